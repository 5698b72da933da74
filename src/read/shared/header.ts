import { stripEscapes } from '../../text/escapes.js';
import { type DateNotation, readDate } from '../../values/date.js';
import { isPlaceholder, looksNumeric } from '../../values/numeral.js';

type Cells = readonly string[];

/** Where a table starts among the first rows of a file or sheet. */
export interface Top {
  /** How many rows stand above the table: titles, comments and blanks. */
  readonly above: number;
  readonly hasHeader: boolean;
}

const MOST_TITLE_ROWS = 100;
const ROWS_COMPARED = 10;

export const isFilled = (cell: string): boolean => cell.trim() !== '';
export const isComment = (cells: Cells): boolean => /^(?:#|%[% ]|\/\/ )/.test(cells[0] ?? '');

/** The number of cells up to the last that has text. */
export const extentOf = (cells: Cells): number => cells.findLastIndex(isFilled) + 1;

const isNumber = (cell: string) => looksNumeric(stripEscapes(cell).trim());

/** `Jan 2` heads columns as often as it fills them. */
const isDated = (cell: string) =>
  (readDate(cell, { dayFirst: true, shortYears: true })?.notation as DateNotation)?.hasYear === true;

/** A number or a date: what a body has and a header seldom does. */
export function isValue(cell: string): boolean {
  return /\d/.test(cell) && (isNumber(cell) || isDated(cell.trim()));
}

/** The commonest of the counts; the largest, of several as common. */
export function commonest(counts: readonly number[]): number {
  const times = new Map<number, number>();
  for (const count of counts) times.set(count, (times.get(count) ?? 0) + 1);
  return [...times].sort(([a, timesA], [b, timesB]) => timesB - timesA || b - a)[0]?.[0] ?? 0;
}

/** With `header` stated, only comments and lines set apart by a blank one are titles, so that a wrong guess can be overruled. */
export function findTop(rows: readonly Cells[], header: boolean | undefined): Top {
  const filled = rows.filter((cells) => extentOf(cells) > 0);
  const width = commonest(
    filled
      .filter((cells) => !isComment(cells))
      .map(extentOf)
      .filter((extent) => extent > 1),
  );
  const above = skipTitles(rows, skipComments(rows, width), width, header === undefined);
  const first = rows[above];
  return { above, hasHeader: first !== undefined && (header ?? namesColumns(first, rows.slice(above + 1))) };
}

/** Any row does but one of numbers alone. Even that does, as years over columns, if only its corner is empty. */
export function namesColumns(first: Cells, below: readonly Cells[]): boolean {
  if (!first.filter(isFilled).every(isNumber)) return true;
  return first[0] === '' && below.length > 0 && below.slice(0, ROWS_COMPARED).every((cells) => cells[0] !== '');
}

/** Not every line that starts with `#` is a comment: `#`, `#id` and `#ff0000` start rows of a table. */
function skipComments(rows: readonly Cells[], width: number): number {
  const end = rows.findIndex((cells) => extentOf(cells) > 0 && !isComment(cells));
  const next = rows[end];
  if (!next) return rows.some(isComment) ? rows.findIndex(isComment) : rows.length;
  const last = rows[end - 1] ?? [];
  if (extentOf(last) < Math.max(width, 1)) return end;
  if (last[0]?.trim() === '#') return width > 1 ? end - 1 : end;

  const isTag = (cells: Cells) => /^#+[^#\s]/.test(cells[0] ?? '') && extentOf(cells) === extentOf(last);
  if (isTag(last)) {
    const headerFollows = width > 1 && standsOut(next, rows.slice(end + 1));
    return headerFollows ? end : rows.slice(0, end).findLastIndex((cells) => !isTag(cells)) + 1;
  }
  // `# time, speed` straight above numbers is the only header there is.
  return width > 1 && extentOf(last) === width && next.some(isValue) ? end - 1 : end;
}

/** Passes over the rows too slight to be the table's first, if what follows them bears that out. */
function skipTitles(rows: readonly Cells[], start: number, width: number, mayGuess: boolean): number {
  const isBlank = (index: number) => extentOf(rows[index] ?? []) === 0;
  const isHeaderAt = (index: number) => {
    const cells = (rows[index] ?? []).slice(0, width);
    const isName = (cell: string) => isFilled(cell) && !isValue(cell) && !isPlaceholder(cell.trim());
    return (
      cells.length === width && cells.every(isName) && !isBlank(index + 1) && standsOut(cells, rows.slice(index + 1))
    );
  };
  const isMinor = (cells: Cells, index: number) => {
    const count = cells.filter(isFilled).length;
    if (count === 0 || (count === 1 && width > 1 && (extentOf(cells) < width || width > 2))) return true;
    // A title with a comma in it may be as wide as the table, but then a blank line and a header follow.
    if (index === start && isBlank(index + 1) && isHeaderAt(index + 2)) return true;
    const isNarrow = extentOf(cells) < width;
    // Such as `Account,1234`, or a note over the last columns.
    if (count * 2 <= width && (isNarrow || (count > 1 && cells[0] === ''))) return true;
    return isNarrow && (isBlank(index + 1) || cells.some(isValue));
  };
  const first = rows.findIndex((cells, index) => index >= start && !isMinor(cells, index));
  if (first <= start || first - start > MOST_TITLE_ROWS) return start;

  const candidate = rows[first] as Cells;
  const titles = rows.slice(start, first);
  const areLines = titles.every((cells) => cells.filter(isFilled).length <= 1);
  const isWordy = !candidate.some(isValue);
  // A blank line after every row sets nothing apart.
  const isSetApart = isBlank(first - 1) && (!isBlank(first + 1) || first + 1 >= rows.length);
  if (isSetApart && (areLines || isWordy || !mayGuess)) return first;
  if (!mayGuess) return start;
  if (standsOut(candidate, rows.slice(first + 1))) return first;
  // `,,total` over a row with values is a header whose other names are empty.
  if (!isWordy && extentOf(titles.at(-1) ?? []) === width) return first - 1;
  return areLines && (isWordy || width > 2 || titles.every((cells) => cells.length <= 1)) ? first : start;
}

/** Whether a row has words where the rows below it have values. */
function standsOut(cells: Cells, below: readonly Cells[]): boolean {
  const count = (row: Cells) => row.filter(isValue).length;
  const counts = below
    .filter((row) => extentOf(row) > 0)
    .slice(0, ROWS_COMPARED)
    .map(count);
  return count(cells) * 2 < commonest(counts);
}

/** The rows above a table as its title, a line each. */
export function titleOf(rows: readonly Cells[], joiner: string): string | undefined {
  const lines = rows.map((cells) =>
    cells
      .filter(isFilled)
      .join(joiner)
      .trim()
      .replace(/^(?:#+|%+|\/\/)(?:\s+|$)/, ''),
  );
  return lines.filter(isFilled).join('\n') || undefined;
}
