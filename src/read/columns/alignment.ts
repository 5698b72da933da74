import { commonest } from '../shared/header.js';
import { isPadded, type Line, phrasesOf, type Word } from './words.js';

/** How the words of a line fall into cells. */
export interface Alignment {
  /** The most cells in a line. The last takes all the words that remain. */
  readonly count: number;
  /** A screen column in each gap between cells. Absent where the text is not aligned, and only the order of words counts. */
  readonly cuts?: readonly number[];
  /** Nearly every row has one word in each cell but the last, as in `ps`. */
  readonly oneWordEach?: boolean;
}

/** Text this wide was not aligned for a screen. */
const WIDEST_ALIGNED = 4096;

/** How many of the lines have text at each screen column. */
function coverage(lines: readonly Line[]): Uint32Array {
  const covered = new Uint32Array(lines.reduce((widest, words) => Math.max(widest, words.at(-1)?.end ?? 0), 0));
  for (const words of lines) {
    for (const { start, end } of words) for (let at = start; at < end; at++) covered[at] = (covered[at] as number) + 1;
  }
  return covered;
}

const mayBeAligned = (lines: readonly Line[]) =>
  lines.some(isPadded) && lines.every((words) => (words.at(-1)?.end ?? 0) <= WIDEST_ALIGNED);
const wordAt = (words: Line, start: number, end: number) => words.find((word) => word.start < end && word.end > start);
const hasDigit = (word: Word) => /\d/.test(word.text);

/** The space between two words of the header. */
interface Gap {
  readonly cut: number;
  readonly isWide: boolean;
  /** How many rows have text across it. */
  readonly crossings: number;
  /** From each row that has one word under each of the two: those words. */
  readonly pairs: readonly (readonly [Word, Word])[];
}

/**
 * Columns from the header's words. Two or more spaces always part them. One space does (`Used Avail`) or does not
 * (`Mounted on`), according to whether the rows have a word under each.
 */
export function alignToHeader(header: Line, rows: readonly Line[]): Alignment {
  if (!mayBeAligned([header, ...rows])) return { count: header.length };
  if (rows.length === 0 && phrasesOf(header).length * 4 < header.length * 3) return { count: header.length };
  const covered = coverage(rows);
  const gaps = header.slice(1).map((right, index) => gapBetween(header[index] as Word, right, rows, covered));
  const isParted = ({ pairs, crossings }: Gap) => pairs.length > 0 && pairs.length * 2 >= crossings;
  // `Full name` over `John Smith` is chance. Only a table that packs numbers that tightly has one-space gaps.
  const isPacked = ({ pairs }: Gap) => pairs.some(([left, right]) => hasDigit(left) || right.start - left.end > 1);
  const isTight = gaps.every((gap) => !gap.isWide) || gaps.some((gap) => !gap.isWide && isParted(gap) && isPacked(gap));
  const cuts = gaps.filter((gap) => gap.isWide || (isTight && isParted(gap))).map(({ cut }) => cut);

  // Rows that mostly ignore the cuts were not padded to fit the header.
  const fitting = rows.filter((words) => cutInto(words, cuts)).length;
  const allInOrder = rows.every((words) => words.length === header.length);
  if ((fitting * 2 < rows.length || cuts.length === 0) && (allInOrder || fitting < rows.length)) {
    const phrases = phrasesOf(header).length;
    const byPhrase = phrases > 1 && rows.every((words) => phrasesOf(words).length === phrases);
    return byPhrase
      ? { count: phrases, cuts: gaps.filter((gap) => gap.isWide).map(({ cut }) => cut) }
      : { count: header.length };
  }
  const labels = labelCut(header[0] as Word, rows, covered);
  if (labels !== undefined) cuts.unshift(labels);
  const count = cuts.length + 1;
  const phrased = rows.filter((words) => hasPhrase(cutInto(words, cuts) ?? [], count));
  return { count, cuts, oneWordEach: phrased.length * 4 <= rows.length };
}

function gapBetween(left: Word, right: Word, rows: readonly Line[], covered: Uint32Array): Gap {
  const cut = clearest(covered, left.end, right.start);
  const pairs = rows.flatMap((words) => {
    const before = words.findLast((word) => word.end <= cut && word.end > left.start);
    const after = words.find((word) => word.start > cut && word.start < right.end);
    return before && after && !wordAt(words, cut, cut + 1) ? [[before, after] as const] : [];
  });
  return { cut, isWide: right.start - left.end > 1, crossings: covered[cut] ?? 0, pairs };
}

/** The last column of the widest stretch that the fewest rows cross. */
function clearest(covered: Uint32Array, start: number, end: number): number {
  let best = { at: start, crossings: Number.POSITIVE_INFINITY, width: 0 };
  for (let at = start, width = 0; at < end; at++) {
    const crossings = covered[at] ?? 0;
    width = crossings === (covered[at - 1] ?? 0) ? width + 1 : 1;
    if (crossings < best.crossings || (crossings === best.crossings && width >= best.width))
      best = { at, crossings, width };
  }
  return best.at;
}

/** Where a first column with no head ends, as with the `Mem:` and `Swap:` of `free`. */
function labelCut(first: Word, rows: readonly Line[], covered: Uint32Array): number | undefined {
  const isLabelled = ([label, ...rest]: Line) =>
    label && label.end < first.start && wordAt(rest, first.start, first.end);
  if (rows.filter(isLabelled).length * 2 <= rows.length) return undefined;
  const shortest = rows.reduce((end, words) => Math.min(end, words[0]?.end ?? end), first.start);
  const cut = clearest(covered, shortest, first.start);
  return covered[cut] === 0 ? cut : undefined;
}

/** Columns from the screen columns that are blank in every row. */
export function alignRows(rows: readonly Line[], lastHasSpaces: boolean): Alignment {
  const fewest = rows.reduce((least, words) => Math.min(least, words.length), Number.POSITIVE_INFINITY);
  const inOrder = { count: lastHasSpaces ? fewest : Number.POSITIVE_INFINITY };
  if (!mayBeAligned(rows)) return inOrder;
  const covered = coverage(rows);
  const starts = [...covered.keys()].filter((at) => covered[at] !== 0 && !covered[at - 1]);
  // One space parts columns only if every row goes on after it: in some rows alone, it is a space in a name.
  const isColumn = (start: number, index: number) =>
    index > 0 &&
    (covered[start - 2] === 0 || rows.every((words) => wordAt(words, start, starts[index + 1] ?? covered.length)));
  const cuts = starts.filter(isColumn).map((start) => start - 1);
  const phrases = commonest(rows.map((words) => phrasesOf(words).length));
  const isRagged =
    cuts.length + 1 < phrases ||
    (cuts.length + 1 < fewest && rows.every((words) => words.length === fewest) && cuts.length + 1 !== phrases);
  return isRagged ? inOrder : { count: cuts.length + 1, cuts };
}

/** The words of each cell by position, unless one lies across a cut. */
function cutInto(words: Line, cuts: readonly number[]): Word[][] | undefined {
  const cells: Word[][] = [[]];
  for (const word of words) {
    while (word.start > (cuts[cells.length - 1] ?? word.start)) cells.push([]);
    if (word.end > (cuts[cells.length - 1] ?? word.end)) return undefined;
    cells.at(-1)?.push(word);
  }
  return cells;
}

/** Whether a cell before the last has several words. */
const hasPhrase = (cells: readonly Line[], count: number) =>
  cells.some((cell, index) => cell.length > 1 && index < count - 1);

/** The words of each cell. A line that a long value has pushed out of place is read by the order of its words. */
export function cellsOf(words: Line, { count, cuts, oneWordEach }: Alignment): Line[] {
  if (cuts) {
    const cells = cutInto(words, cuts);
    const isPushed = cells && oneWordEach && hasPhrase(cells, count) && cells.some((cell) => cell.length === 0);
    if (cells && !isPushed) return cells;
    const phrases = phrasesOf(words);
    if (phrases.length === count && !oneWordEach) return phrases;
  }
  const cells = words.slice(0, count - 1).map((word) => [word]);
  return words.length < count ? cells : [...cells, words.slice(count - 1)];
}
