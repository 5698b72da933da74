import { bareValue } from '../data/bare-text.js';
import type { Body } from '../data/data.js';
import { asCell, type Cell, cellValue, type Data, type Row } from '../data/data.js';
import { originalValue } from '../data/program.js';
import { type Place, Problems } from '../syntax/source.js';
import { toFloat } from '../values/decimal.js';
import { isPlainNumber } from '../values/number.js';
import type { Column } from './bind/column.js';
import type { ColumnRules } from './bind/column-rules.js';
import type { Visible } from './bind/expression.js';
import type { Agenda } from './bind/formulas.js';
import type { ColumnLookup } from './bind/lookup.js';
import type { Computation } from './bind/outline.js';
import type { Survey } from './bind/survey.js';
import type { Hints } from './bind/typing.js';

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
  readonly body: Body;
  readonly foot: readonly Row[];
  /** What the first walk found. It holds for any of the body's rows, though they may no longer all be there. */
  readonly survey: Survey;
  readonly hints: Hints;
  readonly pending: Pending;
  /** How many body rows there are. It may take a walk. */
  count(): number;
}

/** What binding leaves to the query. The cells of the computed columns are not yet in the rows. */
export interface Pending {
  readonly computations: readonly Computation[];
  readonly filters: Agenda['filters'];
  /** Calls that have a column of their own, by their places. */
  readonly computed?: ReadonlyMap<Place, number> | undefined;
  readonly explain?: Visible['explain'];
  /** What applies to the result of `per`, with the spec's own head and foot. */
  readonly per?: (Agenda & { readonly content: Data | undefined; readonly isNamed: boolean }) | undefined;
}

/** The relation with other columns at the same positions, and perhaps more after them. */
export function withColumns(relation: Relation, columns: readonly Column[]): Relation {
  const shown = relation.shown.map((column) => columns[column.position] ?? column);
  return { ...relation, columns, shown, lookup: relation.lookup.over(columns) };
}

/** A row that was made, not read, and what it has under the row numbers. */
export interface IndexedRow extends Row {
  readonly index: string | Cell;
}

/** What a program's function is given for a row: its own value, or else its cells by name; with what is computed so far. */
export function originalOf(row: Row, columns: readonly Column[]): unknown {
  const computed = columns.filter(({ formula, source }) => formula && !source.isPending);
  const byName = (some: readonly Column[]) =>
    Object.fromEntries(some.map((column) => [column.name, givenFor(row, column)]));
  const { original } = row;
  if ('original' in row)
    return computed.length > 0 && isPlainObject(original) ? { ...original, ...byName(computed) } : original;
  const read = columns.filter(({ source }) => !source.isComputed);
  if (computed.length === 0 && read.every(({ name }) => name === '')) return row.cells.map(cellValue);
  return {
    ...Object.fromEntries(read.map(({ name, position }) => [name, cellValue(row.cells[position])])),
    ...byName(computed),
  };
}

const isPlainObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** What a program's function is given for a cell: what the program passed, a result as a number, or else its text. */
export function givenFor({ cells, values }: Row, { position, source }: Column): unknown {
  const cell = asCell(cells[position]);
  if ('given' in cell) return originalValue(cell.given);
  if (!source.isComputed) return values ? originalValue(values[position]) : bareValue(cell);
  return cell.quantity && isPlainNumber(cell.quantity) ? toFloat(cell.quantity.amount) : bareValue(cell);
}

/** With no columns at all, as from an empty query, a name that the spec mentions is no mistake. */
export const problemsWith = (columns: readonly unknown[], problems: Problems): Problems =>
  columns.length === 0 ? new Problems() : problems;
