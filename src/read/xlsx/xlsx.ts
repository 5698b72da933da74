import { type Cell, cellValue, type Data, type SourceType } from '../../data/data.js';
import type { Cells } from '../../data/merge.js';
import { limits } from '../../limits.js';
import type { Warn } from '../../syntax/diagnostic.js';
import { isJsonNumber } from '../../values/numeral.js';
import type { ReadSettings } from '../input.js';
import { pastLimit } from '../shared/bounds.js';
import { findTop, isValue, titleOf } from '../shared/header.js';
import { choose } from '../shared/pick.js';
import { padTo, partsOf, type Rectangle, SlotBudget } from '../shared/spans.js';
import type { Attributes } from '../shared/tags.js';
import { showNumber, tidyIsoDate } from './values.js';
import { StringText, Workbook } from './workbook.js';

const SAMPLED_ROWS = 200;
const MOST_EMPTY_SHEETS = 16;

/** The rows that have a value, each with its number from 0, and the merges by those numbers. */
interface Sheet {
  readonly rows: Map<number, Cells>;
  readonly types: Map<number, (SourceType | undefined)[]>;
  readonly merges: Rectangle[];
}

export function readXlsx(bytes: Uint8Array, file: string, settings: ReadSettings): Data {
  const workbook = new Workbook(bytes, file);
  const budget = new SlotBudget(file);
  const choices = workbook.sheets.map(({ name, path, hidden }) => ({ path, names: [name], minor: hidden }));
  // An empty first sheet is passed over, which is known only once it is read.
  for (let tries = 1; ; tries++) {
    const warnings: Parameters<Warn>[0][] = [];
    const warn: Warn = (warning) => warnings.push(warning);
    const choice = choose(choices, 'sheet', file, { ...settings, warn });
    const sheet = readSheet(workbook, choice.path, budget, warn);
    choice.minor = true;
    const isLast = settings.pick !== undefined || tries > MOST_EMPTY_SHEETS || choices.every(({ minor }) => minor);
    if (sheet.rows.size === 0 && !isLast) continue;
    for (const warning of warnings) settings.warn(warning);
    return dataOf(sheet, settings.header, budget);
  }
}

/** `B3` as row 2 and column 1. */
function placeOf(reference = ''): [row: number, column: number] | undefined {
  const [, letters, digits] = /^\$?([A-Z]{1,4})\$?([1-9]\d{0,8})$/.exec(reference) ?? [];
  if (letters === undefined) return undefined;
  return [Number(digits) - 1, [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1];
}

function readSheet(workbook: Workbook, path: string, budget: SlotBudget, warn: Warn): Sheet {
  const { file } = workbook;
  const sheet: Sheet = { rows: new Map(), types: new Map(), merges: [] };
  const content = new StringText();
  let [row, column] = [-1, -1];
  let cell: Attributes = {};
  let formula: string | undefined;
  let inFormula = false;
  let uncomputed: number | undefined;

  function store(): void {
    const written = content.take();
    const isUncomputed = written === '' && formula !== undefined && cell.t !== 'str';
    if (isUncomputed) uncomputed ??= row + 1;
    const value = isUncomputed ? `=${formula}` : shownValue(written, cell, workbook);
    if (value === '') return;
    if (column >= limits.columns) throw pastLimit('columns', file, row + 1);
    if (cellValue(value).length > limits.cellLength) throw pastLimit('cell', file, row + 1);
    const cells = sheet.rows.get(row) ?? [];
    padTo(cells, column, budget);
    cells[column] = value;
    const types = sheet.types.get(row) ?? [];
    types[column] = sourceTypeOf(value, cell);
    sheet.rows.set(row, cells);
    sheet.types.set(row, types);
  }

  workbook.walk(path, {
    open(name, attributes) {
      content.open(name);
      inFormula = name === 'f';
      if (inFormula) formula = '';
      else if (name === 'row') [row, column] = [placeOf(`A${attributes.r}`)?.[0] ?? row + 1, -1];
      else if (name === 'c') {
        [row, column] = placeOf(attributes.r) ?? [row, column + 1];
        [cell, formula] = [attributes, undefined];
      } else if (name === 'mergeCell') {
        const [first, last] = (attributes.ref ?? '').split(':').map(placeOf);
        if (first && last)
          sheet.merges.push({ top: first[0], left: first[1], bottom: last[0] + 1, right: last[1] + 1 });
      }
    },
    text(text) {
      if (inFormula) formula += text;
      else content.text(text);
    },
    close(name) {
      content.close(name);
      inFormula = false;
      if (name === 'c') store();
    },
  });
  if (uncomputed !== undefined) {
    const hint = 'open the workbook in a spreadsheet program and save it';
    warn({ message: 'formulas that have no saved result are shown as written', hint, file, line: uncomputed });
  }
  return sheet;
}

function shownValue(written: string, { t: type = 'n', s: style = '0' }: Attributes, workbook: Workbook): string | Cell {
  if (written === '') return '';
  if (type === 'n') return showNumber(written, workbook.formats[Number(style)] ?? { kind: 'plain' }, workbook.from1904);
  if (type === 'b') return { value: written === '0' || written === 'false' ? 'false' : 'true', kind: 'json' };
  if (type === 'd') return tidyIsoDate(written);
  const text = type === 's' ? workbook.strings[Number(written)] : written;
  if (text === undefined) throw workbook.damaged();
  return text;
}

/** A number that is shown as a date, a code or a percentage is left to its column. */
function sourceTypeOf(shown: string | Cell, { t: type = 'n' }: Attributes): SourceType | undefined {
  if (typeof shown !== 'string') return undefined;
  return type !== 'n' ? 'string' : isJsonNumber(shown) ? 'number' : undefined;
}

function dataOf(sheet: Sheet, header: boolean | undefined, budget: SlotBudget): Data {
  const numbers = [...sheet.rows.keys()].sort((a, b) => a - b);
  const filled = numbers.map((number) => sheet.rows.get(number) as Cells);
  const texts = (cells: Cells) => cells.map((cell) => cellValue(cell));

  // Empty rows are not kept, but they help to tell a title from the table.
  const margin = marginOf(filled);
  const sampled = filled.slice(0, SAMPLED_ROWS).flatMap((cells, index) => {
    const follows = index === 0 || numbers[index - 1] === (numbers[index] as number) - 1;
    return [...(follows ? [] : [[]]), texts(cells).slice(margin)];
  });
  const { above, hasHeader } = findTop(sampled, header);
  const titles = sampled.slice(0, above).filter((cells) => cells.length > 0);

  const table = filled.slice(titles.length);
  const left = marginOf(table);
  const rows = table.map((cells) => cells.slice(left));
  const kept = numbers.slice(titles.length);
  const spans = sheet.merges
    .filter((merge) => merge.left >= left && kept[countBelow(kept, merge.top)] === merge.top)
    .map((merge) => ({
      top: countBelow(kept, merge.top),
      bottom: countBelow(kept, merge.bottom),
      left: merge.left - left,
      right: merge.right - left,
    }));
  // A header that groups columns or reaches down has a second row of names.
  const isStacked = spans.some(({ top }) => top === 0) && rows.length > 2 && !texts(rows[1] as Cells).some(isValue);
  const bodyStart = hasHeader ? (isStacked ? 2 : 1) : 0;
  const types = kept.map((number) => sheet.types.get(number)?.slice(left));
  return { ...partsOf(rows, spans, [bodyStart, rows.length], budget, types), title: titleOf(titles, ' '), typed: true };
}

/** How many columns at the left are empty in every row. */
function marginOf(rows: readonly Cells[]): number {
  return rows.reduce<number>(
    (least, cells) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== ''),
      ),
    limits.columns,
  );
}

function countBelow(ascending: readonly number[], limit: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((ascending[middle] as number) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
