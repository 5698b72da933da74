import { type Cell, cellValue, type Row } from '../data/data.js';
import { Problems } from '../syntax/source.js';
import type { Column } from './bind/column.js';
import type { ColumnRules } from './bind/column-rules.js';
import type { ColumnLookup } from './bind/lookup.js';
import type { Survey } from './bind/survey.js';

/** Rows under named, typed columns. Every row has its cells at its columns' positions. */
export interface Relation {
  /** By position, shown or not. */
  readonly columns: readonly Column[];
  /** Picked and ordered, without the hidden ones, the index first. */
  readonly shown: readonly Column[];
  readonly lookup: ColumnLookup<Column>;
  readonly rules: ColumnRules;
  readonly title: string | undefined;
  readonly caption: string | undefined;
  readonly head: readonly Row[];
  readonly body: Iterable<Row>;
  readonly foot: readonly Row[];
  /** What the first walk found. It holds for any of the body's rows, though they may no longer all be there. */
  readonly survey: Survey;
  /** How many body rows there are. It may take a walk. */
  count(): number;
}

/** A row that was made, not read, and what it has under the row numbers. */
export interface IndexedRow extends Row {
  readonly index: string | Cell;
}

/** What a program's function is given for a row: its own value, or else the row's text by column name. */
export function originalOf(row: Row, columns: readonly Column[]): unknown {
  if ('original' in row) return row.original;
  if (columns.every(({ name }) => name === '')) return row.cells.map(cellValue);
  return Object.fromEntries(columns.map(({ name, position }) => [name, cellValue(row.cells[position])]));
}

/** With no columns at all, as from an empty query, a name that the spec mentions is no mistake. */
export const problemsWith = (columns: readonly unknown[], problems: Problems): Problems =>
  columns.length === 0 ? new Problems() : problems;
