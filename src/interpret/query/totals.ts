import type { Properties } from '../../compile/vocabulary/vocabulary.js';
import { bareValue } from '../../data/bare-text.js';
import type { Cell, Markup, Row } from '../../data/data.js';
import { originalValue } from '../../data/program.js';
import { quote, type Warn } from '../../syntax/diagnostic.js';
import type { Column } from '../bind/column.js';
import { Tally } from './tally.js';

export interface Totalled {
  readonly column: Column;
  readonly properties: Properties;
}

const totalLabel = /^(?:(?:grand |sub-? ?)?totals?|sum):?$/i;

/** Feeds the rows to a tally for each column that needs one. A span counts once, in its first column. */
export function tallyRows(
  rows: Iterable<Row>,
  shown: readonly Totalled[],
  tallies: Map<number, Tally>,
  warn: Warn,
): void {
  const needed = shown.flatMap(({ column, properties: { total, scale, bar } }) => {
    if (column.position < 0 || (!total && !(column.numeric && (scale || bar)))) return [];
    const tally = tallies.get(column.position) ?? new Tally(total);
    tallies.set(column.position, tally);
    return [{ column, tally }];
  });
  if (needed.length === 0) return;
  const counted = new WeakSet<Cell>();
  const labelAt = shown.some(({ properties }) => properties.total)
    ? shown.find(({ column }) => !column.numeric)?.column.position
    : undefined;
  for (const { cells, values } of rows) {
    const label = labelAt === undefined ? '' : bareValue(cells[labelAt]);
    if (totalLabel.test(label)) {
      warn({
        message: `the row ${quote(label)} looks like a total already, and is counted in the new one`,
        hint: 'leave it out with "filter" or "rows"',
      });
    }
    for (const { column, tally } of needed) {
      const cell = cells[column.position];
      if (typeof cell === 'object' && cell.merged) {
        if (counted.has(cell) || cells[column.position - 1] === cell) continue;
        counted.add(cell);
      }
      tally.add(cell, column, originalValue(values?.[column.position]));
    }
  }
}

/** For `total` as a default, which passes over text in silence unless the text may be a stray. */
export function warnOfLostTotals(shown: readonly Totalled[], warn: Warn): void {
  for (const { column, properties } of shown) {
    if (!column.spoiled || column.isIndex || properties.total) continue;
    warn({
      message: `${column.title} has text among its numbers, so it has no total`,
      hint: 'give it "type: number" to leave the text out',
    });
  }
}

function likeSample(total: string, sample: unknown): unknown {
  if (typeof sample === 'number') return Number(total);
  if (typeof sample === 'bigint') return /^-?\d+$/.test(total) ? BigInt(total) : undefined;
  return typeof sample === 'object' ? undefined : total;
}

const unformatted: Markup = { properties: { format: undefined }, classes: [] };
const summary: Markup = { properties: { missing: '', link: undefined }, classes: [] };

/** The foot row of totals, and what it has under the row numbers. */
export function totalsRow(
  shown: readonly Totalled[],
  tallies: ReadonlyMap<number, Tally>,
  label: string,
  warn: Warn,
): { row: Row; index: string | Cell } | undefined {
  const hasTotal = ({ column, properties }: Totalled) => properties.total !== undefined && tallies.has(column.position);
  if (!shown.some(hasTotal)) return undefined;
  const cells: (string | Cell)[] = [];
  const values: unknown[] = [];
  for (const { column, properties } of shown.filter(hasTotal)) {
    const { format, total } = properties;
    const rounded = typeof format === 'object' && (format.precision !== undefined || /[^ns]/.test(format.type));
    const tally = tallies.get(column.position) as Tally;
    const value = tally.write(column, rounded, warn);
    values[column.position] = likeSample(value, tally.sample);
    // A program's function can be given only the type of value that it expects, and there is no row to give it.
    const suits = typeof format !== 'function' || (format.length < 2 && values[column.position] !== undefined);
    cells[column.position] = total === 'count' || !suits ? { value, markup: unformatted } : value;
  }
  const labelCell: Cell = { value: label, kind: 'text', markup: unformatted };
  const position = shown.find((one) => !hasTotal(one))?.column.position;
  if (position !== undefined && position >= 0) cells[position] = labelCell;
  return {
    row: { cells: Array.from(cells, (cell) => cell ?? ''), markup: summary, values },
    index: position !== undefined && position < 0 ? labelCell : '',
  };
}
