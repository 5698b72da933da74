import type { Row } from '../../data/data.js';
import { limits } from '../../limits.js';
import { stripEscapes } from '../../text/escapes.js';
import type { ReadSettings } from '../input.js';
import { checkRow } from '../shared/bounds.js';
import { findTop, isFilled, isValue, titleOf } from '../shared/header.js';
import { type LineFormat, lineScanner } from '../shared/line-format.js';
import { splitLines } from '../shared/lines.js';
import type { Sample } from '../shared/sample.js';
import { type Alignment, alignRows, alignToHeader, cellsOf } from './alignment.js';
import { isPadded, type Line, phrasesOf, textOf, type Word, wordsOf } from './words.js';

const SAMPLED_LINES = 500;
const MOST_TITLE_LINES = 10;

/** The line under a head, in the output of many commands. */
const isRule = (line: string) => /^[-=─+ \t]+$/.test(line) && /[-=─]{3}/.test(line);
const isRow = (line: string) => isFilled(stripEscapes(line)) && !isRule(line);

function sampledLines({ text }: Sample): string[] {
  const lines = splitLines(text);
  return lines.slice(0, lines.findIndex((line) => isRow(line) && !line.startsWith('#')) + SAMPLED_LINES);
}

/** How a sample of command output splits into cells. */
export interface ColumnsPlan {
  /** How many lines stand above the table. */
  readonly above: number;
  readonly hasHeader: boolean;
  readonly split: (line: string) => string[];
  /** Which lines of the body are not rows, where that is more than its rules. */
  readonly isDecoration?: (line: string) => boolean;
  /** Why the text looks like a table, if it does: it is padded to line up, or has even rows with figures or of words. */
  readonly look?: 'padded' | 'figures' | 'words' | undefined;
}

/** Finds columns from how the text lines up, or else takes each word for a cell. */
export function planColumns(sample: Sample, header: boolean | undefined): ColumnsPlan {
  const lines = sampledLines(sample);
  const split = (line: string) => joinDeviceNumbers(wordsOf(line, limits.columns + 1));
  const words = lines.map((line) => (isRow(line) ? split(line) : []));
  const above = titleLines(lines, words);
  const [first = [], ...rest] = words.slice(above).filter((line) => line.length > 0);
  const isListing = lines.slice(0, above).some(isListingTotal) || /^[-dlcbps][-rwxsStT]{9}/.test(first[0]?.text ?? '');
  const hasHeader = header ?? (first.length > 0 && !isListing && !looksLikeRows(first, rest));
  const alignment = hasHeader ? alignToHeader(first, rest) : alignRows([first, ...rest], isListing);
  return {
    above,
    hasHeader,
    look: isListing ? 'padded' : lookOf(first, rest, alignment),
    split: (line) => cellsOf(split(line), alignment).map((cell) => textOf(line, cell)),
  };
}

/** In `ls -l`, a device has `10, 234` where a file has its size. */
function joinDeviceNumbers(words: Word[]): Word[] {
  if (!/^[bc][-rwxsStT]{9}/.test(words[0]?.text ?? '')) return words;
  const at = words.findIndex(({ text }) => /^\d+,$/.test(text));
  const [major, minor] = [words[at], words[at + 1]];
  if (major && minor) words.splice(at, 2, { ...major, end: minor.end, to: minor.to });
  return words;
}

/** `NAME=value` lines, each with a name of its own, as `env` prints them. */
export function planVariables(sample: Sample, header: boolean | undefined): ColumnsPlan | undefined {
  const nameIn = (line: string) => /^[A-Za-z_][\w.]*(?==)/.exec(line)?.[0];
  if (nameIn(sample.text) === undefined) return undefined;
  const lines = sampledLines(sample).filter(isRow);
  const names = lines.flatMap((line) => nameIn(line) ?? []);
  // A value may run over several lines.
  if (names.length < Math.max(lines.length * 0.8, 2) || new Set(names).size < names.length) return undefined;
  const split = (line: string) => {
    const name = nameIn(line);
    return name === undefined ? ['', line] : [name, line.slice(name.length + 1)];
  };
  return { above: 0, hasHeader: header ?? false, split };
}

function lookOf(first: Line, rest: readonly Line[], { cuts }: Alignment): ColumnsPlan['look'] {
  if (first.length < 2) return undefined;
  const most = (share: number, holds: (line: Line) => boolean) => rest.filter(holds).length >= rest.length * share;
  const isEven = most(0.8, (line) => line.length === first.length);
  const isAligned = cuts !== undefined && cuts.length > 0 && most(0.5, (line) => line.length > 1);
  if ((isEven || isAligned) && (isPadded(first) || (rest.length > 0 && most(0.5, isPadded)))) return 'padded';
  // Rows that run on, as in `7 sleep 5` under `pid command`, need a figure before the last column to be believed.
  const hasFigure = (line: Line) =>
    line.length >= first.length && line.slice(0, first.length - (isEven ? 0 : 1)).some(({ text }) => isValue(text));
  if (rest.length > 0 && most(isEven ? 0.8 : 1, hasFigure)) return 'figures';
  return isEven ? 'words' : undefined;
}

/** Splits each line at a pattern, as python-tabulate's `-s` does. */
export function planSplit(sample: Sample, separator: string | RegExp, header: boolean | undefined): ColumnsPlan {
  const pattern =
    typeof separator === 'string' ? separator : new RegExp(separator.source, separator.flags.replace(/[gy]/g, ''));
  // `split` also returns what the pattern's groups captured, which are not cells.
  const groups =
    typeof pattern === 'string' ? 0 : (new RegExp(`${pattern.source}|`, pattern.flags).exec('')?.length ?? 1) - 1;
  const split = (line: string) => {
    const cells = line
      .split(pattern, (limits.columns + 2) * (groups + 1))
      .filter((_, index) => index % (groups + 1) === 0);
    // Spaces at either end of a line are not separators.
    if (cells[0] === '' && line.startsWith(' ')) cells.shift();
    if (cells.at(-1) === '' && line.endsWith(' ')) cells.pop();
    return cells;
  };
  const rows = sampledLines(sample).map((line) => (isRow(line) ? split(line) : []));
  return { ...findTop(rows, header), split };
}

export function columnsFormat(
  sample: Sample,
  { above, hasHeader, split, isDecoration }: ColumnsPlan,
  { separator = ' ' }: ReadSettings,
): LineFormat {
  const lines = splitLines(sample.text);
  const top = lines.slice(0, above + 1);
  const rowOf = (text: string, line: number): Row => {
    const cells = split(text);
    checkRow(cells, sample.file, line);
    return { cells };
  };
  const titles = top
    .slice(0, above)
    .filter((line) => isRow(line) && !isDecoration?.(line))
    .map((line) => [line]);
  const outline = { head: hasHeader && top[above] ? [rowOf(top[above], above + 1)] : [], title: titleOf(titles, '') };
  const skipped = above + outline.head.length;
  const firstRow = lines.findIndex((line, index) => index >= skipped && isRow(line) && !isDecoration?.(line));
  const topRules = new Set((firstRow < 0 ? lines : lines.slice(0, firstRow)).filter(isRule).map((line) => line.trim()));
  // Further down, `---  ---` is a row of placeholders unless it repeats a rule from the top.
  const isBodyRule = (line: string) => isRule(line) && (topRules.has(line.trim()) || !/[ \t]/.test(line.trim()));
  const isBodyRow = (line: string) => isFilled(stripEscapes(line)) && !(isDecoration ?? isBodyRule)(line);
  return {
    from: 'columns',
    separator: typeof separator === 'string' ? separator : separator.source,
    // A head alone does not show where its columns part, nor a listing's total that it is one.
    premature: firstRow < 0 || (lines.length === 1 && /^total \d/.test(lines[0] as string)),
    outline: () => outline,
    scanner: () => lineScanner((text, line) => (line > skipped && isBodyRow(text) ? [rowOf(text, line)] : [])),
  };
}

/** The first line of `ls -l`, in any language that has one word for it. */
const isListingTotal = (line: string) => /^[^\s\d]+ \d[\d.,]*[a-zA-Z]?$/.test(stripEscapes(line));

const isWordy = (line: Line) => line.every(({ text }) => !isValue(text));

/** How many lines stand above the table: comments, then a heading, summary or total. */
function titleLines(lines: readonly string[], words: readonly Line[]): number {
  const rows = [...words.keys()].filter((index) => words[index]?.length !== 0);
  const isComment = (index: number) => /^#+ /.test(lines[index] ?? '') && !isPadded(words[index] as Line);
  const numbers = rows.slice(
    Math.max(
      rows.findIndex((index) => !isComment(index)),
      0,
    ),
  );
  const filled = numbers.map((index) => words[index] as Line);
  const [start] = numbers;
  if (start === undefined) return lines.length;
  if (isListingTotal(lines[start] as string) && (filled[1]?.length ?? 0) > 4) return numbers[1] as number;
  const followsBlank = (index: number) => index > 0 && lines[(numbers[index] ?? 0) - 1]?.trim() === '';
  const titles = setApart(filled, followsBlank) ?? unpadded(filled) ?? 0;
  return numbers[titles <= MOST_TITLE_LINES ? titles : 0] as number;
}

/** A few lines, a blank one, then a table: a heading, or the summary that `top` starts with. */
function setApart(lines: readonly Line[], followsBlank: (index: number) => boolean): number | undefined {
  const count = lines.findIndex((_, index) => followsBlank(index));
  const [first = [], header] = [lines[0], lines[count]];
  if (!header || count === lines.length - 1 || followsBlank(count + 1)) return undefined;
  const differs = header.length !== first.length;
  if (count === 1 && !isPadded(first)) return differs || isWordy(header) ? count : undefined;
  return differs && isWordy(header) && !isWordy(first) ? count : undefined;
}

/** Lines of plain prose straight above a padded table. */
function unpadded(lines: readonly Line[]): number | undefined {
  const count = lines.findIndex(isPadded);
  const [first, ...rest] = lines.slice(count);
  if (count < 1 || !first || rest.length === 0 || !rest.every(isPadded)) return undefined;
  const lengths = lines.slice(0, count).map((line) => line.length);
  const isHeader = first.every(({ text }) => !/\d/.test(text));
  if (count === 1)
    return isHeader && ![first.length, phrasesOf(first).length].includes(lengths[0] ?? 0) ? count : undefined;
  return isHeader || (lengths[0] ?? 0) < first.length ? count : undefined;
}

/** Whether the first line has values where the rows below have them, and so is not a header. */
function looksLikeRows(first: Line, rest: readonly Line[]): boolean {
  const startsWithDigit = (word: Word | undefined) => /^[-+]?\d/.test(word?.text ?? '');
  if (first.every(({ text }) => isValue(text)))
    return first[0]?.start === 0 || rest.every((line) => line.length <= first.length);
  if (rest.length === 0) return first.some(({ text }) => isValue(text));
  // The `on` and `type` of `mount` stand in every line, which the name of a column does not.
  const isConstant = ({ text }: Word, index: number) =>
    /\p{L}/u.test(text) && rest.every((line) => line[index]?.text === text);
  if (rest.length > 1 && first.some(isConstant)) return true;
  const numeric = first.map((_, index) => rest.filter((line) => startsWithDigit(line[index])).length * 2 > rest.length);
  const fitting = first.filter((word, index) => numeric[index] && startsWithDigit(word));
  const areYears = fitting.length > 1 && fitting.every(({ text }) => /^(?:19|20)\d\d$/.test(text));
  return !areYears && fitting.length * 2 > numeric.filter(Boolean).length;
}
