import type { Template } from '../../compile/template.js';
import type { RowRange } from '../../compile/vocabulary/references.js';
import { cellValue, type Row } from '../../data/data.js';
import { Problem, type Problems } from '../../syntax/source.js';
import type { Binding } from '../bind/names.js';
import { walkable } from '../grid.js';
import { bindCondition, readsCell, type Subject } from './condition.js';
import { sortRows } from './sort.js';

/** What a program's function is given for a row: its own value, or else the row's text by column name. */
export function originalOf(row: Row, { all }: Binding): unknown {
  if ('original' in row) return row.original;
  if (all.every(({ name }) => name === '')) return row.cells.map(cellValue);
  return Object.fromEntries(all.map(({ name, position }) => [name, cellValue(row.cells[position])]));
}

export function countRows(rows: Iterable<Row>): number {
  let count = 0;
  for (const _ of rows) count++;
  return count;
}

/** The body rows that meet `filter`, in the order of `sort`. Nothing is walked until they are. */
export function orderRows(
  body: Iterable<Row>,
  template: Template,
  binding: Binding,
  problems: Problems,
): Iterable<Row> {
  const { sort } = template.settings;
  const keeps = problems.attempt(() => bindFilter(template, binding));
  const kept = keeps ? walkable(() => filterRows(body, keeps)) : body;
  if (!sort) return kept;
  const keys =
    typeof sort === 'function'
      ? []
      : sort.flatMap(({ column, descending }) => {
          const found = problems.attempt(() => binding.lookup.find(column)[0]);
          return found ? [{ column: found, descending }] : [];
        });
  let sorted: readonly Row[] | undefined;
  return walkable(() => {
    // A rule parted two neighbours, and means nothing once they have moved.
    const held = () => Array.from(kept, (row) => (row.dividerAbove ? { ...row, dividerAbove: false } : row));
    sorted ??=
      typeof sort === 'function'
        ? held()
            .map((row) => ({ row, original: originalOf(row, binding) }))
            .sort((a, b) => sort(a.original, b.original))
            .map(({ row }) => row)
        : sortRows(held(), keys);
    return sorted[Symbol.iterator]();
  });
}

function bindFilter({ settings: { filter }, places }: Template, binding: Binding): ((row: Row) => unknown) | undefined {
  if (!filter) return undefined;
  if (typeof filter === 'function') return (row) => filter(originalOf(row, binding));
  const test = bindCondition(filter, binding.lookup);
  if (readsCell(filter))
    throw new Problem(places.filter, '"cell" means nothing in a filter, which tests whole rows', 'name a column');
  const subject: Subject = { row: { cells: [] }, cell: '', column: undefined };
  return (row) => {
    subject.row = row;
    return test(subject);
  };
}

function* filterRows(rows: Iterable<Row>, keeps: (row: Row) => unknown): Generator<Row> {
  let dividerAbove = false;
  for (const row of rows) {
    dividerAbove ||= row.dividerAbove === true;
    if (!keeps(row)) continue;
    yield dividerAbove ? { ...row, dividerAbove } : row;
    dividerAbove = false;
  }
}

/** `count` is asked for only when the range counts from the end. */
export function resolveRange({ from, to }: RowRange, count: () => number): RowRange {
  if (to === -1 && from > 0) return { from, to: Number.POSITIVE_INFINITY };
  const resolve = (end: number) => (end < 0 ? count() + end + 1 : end);
  return { from: resolve(from), to: resolve(to) };
}

/** The rows in a resolved range, when `passed` have gone before these. */
export function* takeRange(rows: Iterable<Row>, { from, to }: RowRange, passed: number): Generator<Row> {
  let number = passed;
  for (const row of rows) {
    if (++number > to) return;
    if (number >= from) yield row;
  }
}
