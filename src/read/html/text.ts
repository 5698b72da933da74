import type { Cell } from '../../data/data.js';
import type { Attributes, TagListener } from '../shared/tags.js';

const blocks = new Set('p div li tr dt dd option pre blockquote hr table h1 h2 h3 h4 h5 h6'.split(' '));
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const unseen = new Set(['script', 'style', 'template']);

/** Keeps an exponent or a footnote's number from joining the digits before it. */
function raise(text: string): string {
  if (!/^[-−]?\d*$/.test(text)) return text;
  return text.replace(/./g, (character) => RAISED[Number(character)] ?? '⁻');
}

/** Gathers what a browser would show of an element's content, as plain text. */
export class HtmlText implements TagListener {
  private value = '';
  /** White space that counts only if text follows. */
  private spaced = false;
  private breaks = 0;
  private readonly links = new Set<string>();
  private inLink = false;
  private hasUnlinkedText = false;
  private preformatted = 0;
  private hidden = 0;
  private raised = false;

  open(name: string, { href, alt, style = '', type = 'text', value }: Attributes): void {
    // Sortable tables hide their sort keys in the cells.
    if (this.hidden > 0 || unseen.has(name) || /display: *none/.test(style)) this.hidden++;
    else if (name === 'br') this.breaks++;
    else if (name === 'img') this.text(alt ?? '');
    else if (name === 'input' && !/^(?:hidden|password|checkbox|radio)$/i.test(type)) this.text(value ?? '');
    else if (name === 'sup') this.raised = true;
    else if (name === 'pre') this.preformatted++;
    else if (name === 'a' && href) {
      this.links.add(href);
      this.inLink = true;
    }
    if (this.hidden === 0) this.part(name);
  }

  text(text: string): void {
    if (this.hidden > 0) return;
    if (this.preformatted > 0) {
      this.verbatim(text);
      return;
    }
    const words = (this.raised ? raise(text) : text).replace(/[ \t\r\n\f]+/g, ' ');
    this.spaced ||= words.startsWith(' ');
    this.verbatim(words.replace(/^ | $/g, ''));
    this.spaced ||= words.endsWith(' ');
  }

  /** Adds text with its white space as it is. */
  verbatim(words: string): void {
    if (words === '' || this.hidden > 0) return;
    this.value += ('\n'.repeat(this.breaks) || (this.spaced ? ' ' : '')) + words;
    this.spaced = false;
    this.breaks = 0;
    this.hasUnlinkedText ||= !this.inLink && words.trim() !== '';
  }

  close(name: string): void {
    if (this.hidden > 0) {
      this.hidden--;
      return;
    }
    if (name === 'a') this.inLink = false;
    if (name === 'sup') this.raised = false;
    if (name === 'pre' && this.preformatted > 0) this.preformatted--;
    this.part(name);
  }

  /** With its link, if one covers all of it. */
  cell(): string | Cell {
    const value = this.value.trim();
    const [link] = this.links;
    return link !== undefined && this.links.size === 1 && !this.hasUnlinkedText && value !== ''
      ? { value, link }
      : value;
  }

  private part(name: string): void {
    if (blocks.has(name)) this.breaks ||= 1;
  }
}
