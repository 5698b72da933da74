import { Marked } from 'marked';
import { type Cell, cellValue, type Data } from '../../data/data.js';
import { HtmlText } from '../html/text.js';
import { withoutHidden } from '../html/visibility.js';
import { walkHtml } from '../html/walk.js';
import type { ReadSettings } from '../input.js';
import { checkRow } from '../shared/bounds.js';
import { headSpans } from '../shared/head.js';
import { splitLines } from '../shared/lines.js';
import { choose } from '../shared/pick.js';
import { partsOf, SlotBudget } from '../shared/spans.js';
import { footnotesOf } from './footnotes.js';
import { findTables, isQuoted, splitRow, unquote } from './tables.js';

// The library reads inline markup only. Its own table rule drops the cells of a row that is longer than the head.

export function readMarkdown(text: string, file: string, settings: ReadSettings): Data {
  const lines = splitLines(`${text}\n`);
  const { start, end } = choose(findTables(lines), 'table', file, settings);
  const readCell = cellReader(lines, file);
  const quoted = isQuoted(lines[start]);
  const table = lines.slice(start, end);
  const [head = [], delimiter = [], ...body] = table.map((line, index) => {
    const cells = splitRow(quoted ? unquote(line) : line);
    checkRow(cells, file, start + index + 1);
    return cells;
  });
  // Markdown cannot leave the head out, so people leave it blank.
  const hasHead = head.some((cell) => cell !== '');
  const rows = (hasHead ? [head, ...body] : body).map((cells) => cells.map(readCell));
  const bodyStart = settings.headRows ?? (hasHead && settings.header !== false ? 1 : 0);
  const notes = footnotesOf(table, lines).map(([mark, note]) => `${mark}: ${cellValue(readCell(note))}`);
  return {
    ...partsOf(rows, headSpans(rows.slice(0, bodyStart)), [bodyStart, rows.length], new SlotBudget(file)),
    aligns: delimiter.map(alignOf),
    caption: notes.join('\n') || undefined,
  };
}

function alignOf(delimiter: string): 'left' | 'center' | 'right' | undefined {
  if (delimiter.endsWith(':')) return delimiter.startsWith(':') ? 'center' : 'right';
  return delimiter.startsWith(':') ? 'left' : undefined;
}

/** Matching emphasis takes quadratic time at worst, so a cell with more marks than this is left as written. */
const MOST_MARKS = 200;
const LONGEST_MARKED_CELL = 10_000;

const inlineTag =
  /^<(?:!--|\/?(?:a|abbr|b|blockquote|br|center|code|dd|del|details|div|dl|dt|em|font|h[1-6]|hr|i|img|ins|kbd|li|mark|ol|p|pre|s|samp|small|span|strong|sub|summary|sup|tt|u|ul|var)[\s/>])/i;

function cellReader(lines: readonly string[], file: string): (written: string) => string | Cell {
  // `List<string>` is text to its writer, although a browser would hide it.
  const html = ({ text }: { text: string }) => (inlineTag.test(text) ? text : text.replaceAll('<', '&lt;'));
  const marked = new Marked({ renderer: { html } });
  const links: Record<string, { href: string }> = Object.create(null);
  for (const line of lines) {
    const [, label, href] = /^ {0,3}\[(?!\^)([^\]]+)\]:[ \t]*<?([^\s>]+)/.exec(line) ?? [];
    if (label && href) links[label.toLowerCase()] ??= { href };
  }
  return (written) => {
    const marks = written.length > LONGEST_MARKED_CELL ? 0 : written.replace(/[^*_~`[<&\\]/g, '').length;
    if (marks === 0 || marks > MOST_MARKS) return written.replace(/<br ?\/?>/gi, '\n');
    const lexer = new marked.Lexer(marked.defaults);
    lexer.tokens.links = links;
    const content = new HtmlText();
    walkHtml(marked.Parser.parseInline(lexer.inlineTokens(written), marked.defaults), file, () =>
      withoutHidden(content),
    );
    const cell = content.cell();
    // A bare address is not a link that its writer made.
    return cellValue(cell) === written ? written : cell;
  };
}
