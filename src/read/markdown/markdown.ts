import { Marked } from 'marked';
import { type Cell, cellValue, type Data } from '../../data/data.js';
import { limits } from '../../limits.js';
import { HtmlText } from '../html/text.js';
import { walkHtml } from '../html/walk.js';
import type { ReadSettings } from '../input.js';
import { checkRow } from '../shared/bounds.js';
import { splitLines } from '../shared/lines.js';
import { choose } from '../shared/pick.js';

// The library reads inline markup only. Its own table rule drops the cells of a row that is longer than the head.

export function readMarkdown(text: string, file: string, settings: ReadSettings): Data {
  const lines = splitLines(`${text}\n`);
  const { start, end } = choose(findTables(lines), 'table', file, settings);
  const readCell = cellReader(lines, file);
  const quoted = isQuoted(lines[start]);
  const [head, delimiter = [], ...body] = lines.slice(start, end).map((line, index) => {
    const cells = splitRow(quoted ? unquote(line) : line);
    checkRow(cells, file, start + index + 1);
    return cells;
  });
  const rowOf = (cells: readonly string[]) => ({ cells: cells.map(readCell) });
  // Markdown cannot leave the head out, so people leave it blank.
  const first = head?.some((cell) => cell !== '') ? [rowOf(head)] : [];
  const hasHeader = settings.header ?? true;
  return {
    head: hasHeader ? first : [],
    body: [...(hasHeader ? [] : first), ...body.map(rowOf)],
    aligns: delimiter.map(alignOf),
  };
}

const unquote = (line: string) => line.replace(/^[ \t>]+/, '');
const isQuoted = (line = '') => line.trimStart().startsWith('>');
const headingIn = (line: string) => /^#{1,6}[ \t](.*)/.exec(line)?.[1]?.trim();
const startsBlock = (line: string) => /^(?:[#<>]|[-*_]{3}|[-*+] |\d{1,9}[.)] )/.test(line);
const fenceIn = (line: string) => /^(?:`{3,}(?!.*`)|~{3,})/.exec(line.slice(0, 200))?.[0];

/** Each table's lines, outside code fences and comments. The heading above a table names it. */
function findTables(lines: readonly string[]): { start: number; end: number; names: string[] }[] {
  const tables = [];
  const lineAt = (index: number) => unquote(lines[index] ?? '');
  let heading: string | undefined;
  let fence: string | undefined;
  let inComment = false;
  for (let at = 0; at < lines.length; at++) {
    const line = lineAt(at);
    if (fence !== undefined) {
      if (line.startsWith(fence)) fence = undefined;
      continue;
    }
    if (inComment || line.startsWith('<!--')) {
      inComment = !line.includes('-->');
      continue;
    }
    fence = fenceIn(line);
    if (!line.includes('|') || !isDelimiter(lineAt(at + 1))) {
      heading = headingIn(line) ?? heading;
      continue;
    }
    const start = at++;
    const goesOn = (next: string) => next.trim() !== '' && !fenceIn(next) && (next.includes('|') || !startsBlock(next));
    const quoted = isQuoted(lines[start]);
    while (goesOn(quoted ? lineAt(at + 1) : (lines[at + 1] ?? '').trimStart())) at++;
    tables.push({ start, end: at + 1, names: heading ? [heading] : [] });
  }
  return tables;
}

const isDelimiter = (line: string) => /[|:]/.test(line) && splitRow(line).every((cell) => /^:?-+:?$/.test(cell));

function splitRow(line: string): string[] {
  const cells = line
    .trim()
    .replace(/^\|/, '')
    .split(/(?<!\\)\|/, limits.columns + 2);
  if (cells.length > 1 && cells.at(-1) === '') cells.pop();
  return cells.map((cell) => cell.trim().replaceAll('\\|', '|'));
}

function alignOf(delimiter: string): 'left' | 'center' | 'right' | undefined {
  if (delimiter.endsWith(':')) return delimiter.startsWith(':') ? 'center' : 'right';
  return delimiter.startsWith(':') ? 'left' : undefined;
}

/** Matching emphasis takes quadratic time at worst, so a cell with more marks than this is left as written. */
const MOST_MARKS = 200;
const LONGEST_MARKED_CELL = 10_000;

const inlineTag =
  /^<(?:!--|\/?(?:a|abbr|b|br|code|del|details|div|em|font|i|img|ins|kbd|li|mark|ol|p|pre|s|samp|small|span|strong|sub|summary|sup|tt|u|ul|var)[\s/>])/i;

function cellReader(lines: readonly string[], file: string): (written: string) => string | Cell {
  // `List<string>` is text to its writer, although a browser would hide it.
  const html = ({ text }: { text: string }) => (inlineTag.test(text) ? text : text.replaceAll('<', '&lt;'));
  const marked = new Marked({ renderer: { html } });
  const links: Record<string, { href: string }> = Object.create(null);
  for (const line of lines) {
    const [, label, href] = /^ {0,3}\[([^\]]+)\]:[ \t]*<?([^\s>]+)/.exec(line) ?? [];
    if (label && href) links[label.toLowerCase()] ??= { href };
  }
  return (written) => {
    const marks = written.length > LONGEST_MARKED_CELL ? 0 : written.replace(/[^*_~`[<&\\]/g, '').length;
    if (marks === 0 || marks > MOST_MARKS) return written.replace(/<br ?\/?>/gi, '\n');
    const lexer = new marked.Lexer(marked.defaults);
    lexer.tokens.links = links;
    const content = new HtmlText();
    walkHtml(marked.Parser.parseInline(lexer.inlineTokens(written), marked.defaults), file, () => content);
    const cell = content.cell();
    // A bare address is not a link that its writer made.
    return cellValue(cell) === written ? written : cell;
  };
}
