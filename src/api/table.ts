import { type Data, withHeader } from '../data/data.js';
import { DIVIDER, entriesOf, isSpanning, originalValue, StyledCell, toRows, writeValue } from '../data/program.js';
import { resultOf } from '../interpret/interpret.js';
import { quote, TrestleError } from '../syntax/diagnostic.js';
import { Problems } from '../syntax/source.js';
import { suggest } from '../syntax/suggest.js';
import { refuseForeignMethods } from './foreign-methods.js';
import { type AnyOptions, type ColumnOptions, type ComputedColumn, columnRules, type Options } from './options.js';
import { drawTable } from './pipeline.js';
import { start } from './start.js';
import { joinLines } from './string.js';

type Values = readonly unknown[];

/** Values in column order, or by column name. */
export type TableRow = Values | ReadonlyMap<string, unknown> | object;
export type TableColumn = string | ColumnOptions<Values>;

export interface TableOptions extends Omit<Options<Values>, 'columns'> {
  readonly columns?: readonly (TableColumn | ComputedColumn<Values>)[] | undefined;
}

interface Held {
  readonly values: unknown[];
  readonly dividerAbove: boolean;
}

const isComputed = (column: TableColumn | ComputedColumn<Values>): column is ComputedColumn<Values> =>
  typeof column === 'object' && column?.value !== undefined;

const described = (column: TableColumn): ColumnOptions<Values> =>
  typeof column === 'object' ? { ...column } : { name: String(column) };

/**
 * Rows and options to build up and change, drawn as `table` draws them. Rows and columns count from 0, or from the end
 * if negative, as in an array. Methods that change the table return it.
 */
export class Table implements Iterable<unknown[]> {
  #options: AnyOptions;
  #columns: ColumnOptions<Values>[];
  /** They hold no values, so they are drawn after the others. */
  #computed: ComputedColumn<Values>[];
  #rows: Held[] = [];
  #dividerNext = false;

  constructor({ columns = [], ...options }: TableOptions = {}) {
    if (!Array.isArray(columns)) throw new TrestleError({ message: 'the "columns" of a Table are an array' });
    this.#options = options;
    this.#columns = columns.filter((column): column is TableColumn => !isComputed(column)).map(described);
    this.#computed = columns.filter(isComputed);
    this.#start([options])[0].problems.throwIfAny();
  }

  static {
    refuseForeignMethods(Table.prototype);
  }

  /** How many rows there are. */
  get length(): number {
    return this.#rows.length;
  }

  /** The columns' names. */
  get columns(): string[] {
    return this.#columns.map(({ name }) => name);
  }

  /** A name that the table lacks becomes a new column. */
  addRow(row: TableRow): this {
    this.#rows.push({ values: this.#valuesOf(row), dividerAbove: this.#dividerNext });
    this.#dividerNext = false;
    return this;
  }

  addRows(rows: Iterable<TableRow>): this {
    for (const row of [...rows]) this.addRow(row);
    return this;
  }

  /** Draws a rule before the next row added. */
  addRule(): this {
    this.#dividerNext = true;
    return this;
  }

  insertRow(index: number, row: TableRow): this {
    const at = index === this.length ? index : this.#rowAt(index);
    this.#refuseSpanAcross(at);
    this.#rows.splice(at, 0, { values: this.#valuesOf(row), dividerAbove: false });
    return this;
  }

  /** An array replaces the row. Values by name replace only those cells. */
  updateRow(index: number, row: TableRow): this {
    const at = this.#rowAt(index);
    const { values, dividerAbove } = this.#rows[at] as Held;
    this.#rows[at] = { values: this.#valuesOf(row, values), dividerAbove };
    return this;
  }

  removeRow(index: number): this {
    const at = this.#rowAt(index);
    for (const edge of [at, at + 1]) this.#refuseSpanAcross(edge);
    const [removed] = this.#rows.splice(at, 1);
    const next = this.#rows[at];
    if (next && removed?.dividerAbove) this.#rows[at] = { ...next, dividerAbove: true };
    return this;
  }

  /** More values than rows add rows. */
  addColumn(column: TableColumn, values: Iterable<unknown> = []): this {
    return this.insertColumn(this.#width, column, values);
  }

  insertColumn(index: number, column: TableColumn, values: Iterable<unknown> = []): this {
    const at = index === this.#width ? index : this.#columnAt(index);
    this.#refuseSpans('change the columns of');
    this.#nameUpTo(at);
    this.#columns.splice(at, 0, described(column));
    for (const row of this.#rows) if (row.values.length > at) row.values.splice(at, 0, undefined);
    return this.updateColumn(at, values);
  }

  updateColumn(column: string | number, values: Iterable<unknown>): this {
    const at = this.#columnAt(column);
    this.#refuseSpans('change the columns of');
    const given = [...values];
    while (this.length < given.length) this.addRow([]);
    for (const [index, row] of this.#rows.entries()) row.values[at] = given[index];
    return this;
  }

  removeColumn(column: string | number): this {
    const at = this.#columnAt(column);
    this.#refuseSpans('change the columns of');
    this.#columns.splice(at, 1);
    for (const { values } of this.#rows) values.splice(at, 1);
    return this;
  }

  getColumn(column: string | number): unknown[] {
    const at = this.#columnAt(column);
    return Array.from(this.#data().body, ({ values }) => originalValue(values?.[at]));
  }

  rename(column: string | number, name: string): this {
    const at = this.#columnAt(column);
    this.#nameUpTo(at + 1);
    this.#columns[at] = { ...this.#columns[at], name };
    return this;
  }

  /** Reorders the rows, by keys such as `'Age desc, Name'` or by a function. Rules between them are dropped. */
  sort(by: string | ((a: Values, b: Values) => number)): this {
    this.#refuseSpans('sort', 'pass the "sort" option, which keeps them');
    const { decimalMark, dateOrder, type, onWarning } = this.#options;
    const [job] = this.#start([{ decimalMark, dateOrder, type, onWarning, sort: by }]);
    const { body } = resultOf(job.template, this.#data(), job);
    this.#rows = Array.from(body, ({ original }) => ({ values: original as unknown[], dividerAbove: false }));
    return this;
  }

  reverse(): this {
    for (let edge = 1; edge < this.length; edge++) this.#refuseSpanAcross(edge, edge - 1);
    this.#rows = this.#rows
      .map(({ values }, at) => ({ values, dividerAbove: this.#rows[at + 1]?.dividerAbove ?? false }))
      .reverse();
    return this;
  }

  /** A new table of some of the rows, as `Array.slice` chooses them. */
  slice(start = 0, end = this.length): Table {
    this.#refuseSpanAcross(start < 0 ? this.length + start : start);
    const copy = new Table({ ...this.#options, columns: [...this.#columns, ...this.#computed] });
    copy.#rows = this.#rows
      .slice(start, end)
      .map(({ values, dividerAbove }) => ({ values: [...values], dividerAbove }));
    return copy;
  }

  clone(): Table {
    const copy = this.slice();
    copy.#dividerNext = this.#dividerNext;
    return copy;
  }

  /** Removes every row, and keeps the columns and options. */
  clear(): this {
    this.#rows = [];
    this.#dividerNext = false;
    return this;
  }

  *[Symbol.iterator](): Iterator<unknown[]> {
    for (const { values } of this.#rows) yield [...values];
  }

  /** Draws the table, with these options over its own. */
  render(options: Options<Values> = {}): string {
    const [job, display] = this.#start([this.#options, options as AnyOptions]);
    const data = this.#data();
    return joinLines(drawTable(job, withHeader(data, job.template.settings.header), display));
  }

  toString(): string {
    return this.render();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.render();
  }

  get #width(): number {
    return this.#rows.reduce((most, { values }) => Math.max(most, values.length), this.#columns.length);
  }

  #start(options: readonly AnyOptions[]) {
    const problems = new Problems();
    return start(columnRules([...this.#columns, ...this.#computed], problems), options, problems);
  }

  #data(): Data {
    const { rows } = toRows(
      this.#rows.flatMap(({ values, dividerAbove }) => (dividerAbove ? [DIVIDER, values] : [values])),
      this.columns,
    );
    return {
      head: this.#columns.length > 0 ? [{ cells: this.columns }] : [],
      body: rows,
      decimalMark: '.',
      typed: true,
    };
  }

  #valuesOf(row: TableRow, before: Values = []): unknown[] {
    const [keys, given] = entriesOf(row);
    if (!keys) return Array.from(given);
    const values = [...before];
    keys.map(writeValue).forEach((name, at) => {
      const known = this.#columns.findIndex((column) => column.name === name);
      values[known < 0 ? this.#columns.push({ name }) - 1 : known] = given[at];
    });
    return values;
  }

  #nameUpTo(count: number): void {
    while (this.#columns.length < count) this.#columns.push({ name: '' });
  }

  #rowAt(index: number): number {
    return within(index, this.length, 'row');
  }

  #columnAt(column: string | number): number {
    if (typeof column === 'number') return within(column, this.#width, 'column');
    const at = this.columns.indexOf(column);
    if (at >= 0) return at;
    throw new TrestleError({
      message: `unknown column ${quote(column)}`,
      hint: suggest(column, this.columns, 'the columns are'),
    });
  }

  // The slots that a span covers are left out of their rows, so moving cells near one would put values in the wrong columns.

  #refuseSpans(action: string, hint?: string): void {
    if (this.#rows.some(({ values }) => values.some(isSpanning)))
      throw new TrestleError({ message: `cannot ${action} a Table that has spans`, hint });
  }

  #refuseSpanAcross(edge: number, from = 0): void {
    for (let at = from; at < edge && edge < this.length; at++) {
      if (this.#rows[at]?.values.some((value) => value instanceof StyledCell && at + value.rowspan > edge)) {
        throw new TrestleError({ message: `cannot part rows ${edge - 1} and ${edge}, which a span ties together` });
      }
    }
  }
}

function within(index: number, length: number, what: string): number {
  if (Number.isInteger(index) && index >= -length && index < length) return index < 0 ? index + length : index;
  throw new TrestleError({ message: `there is no ${what} ${index}`, hint: `the table has ${length}, counted from 0` });
}
