import type { Settings } from '../../compile/vocabulary/vocabulary.js';
import { bareValue } from '../../data/bare-text.js';
import type { Row } from '../../data/data.js';
import { holdRows } from '../../data/hold.js';
import { once, walkable } from '../../data/walk.js';
import { quote } from '../../syntax/diagnostic.js';
import type { Problems } from '../../syntax/source.js';
import { areUnlike, looseType } from '../../values/candidates.js';
import { compareDecimals, type Decimal, FLOAT_DIGITS, toFloat } from '../../values/decimal.js';
import { isPlaceholder } from '../../values/numeral.js';
import { compareKeys, naturalKey, textType } from '../../values/text.js';
import type { Quantity, Type } from '../../values/type.js';
import type { Column } from '../bind/column.js';
import { TEXT_HINT } from '../bind/column.js';
import { columnTitle } from '../bind/heading.js';
import { originalOf, type Relation } from '../relation.js';
import { type Step, tooEarly } from './plan.js';

const NO_COMPARISON = {
  message: 'a "sort" function must compare two rows and return a number, so this order may be wrong',
  hint: 'write: (a, b) => a.size - b.size',
};

/** `later` are the steps that wait for the order. */
export function sortRows(
  { sort, rows }: Settings,
  relation: Relation,
  later: readonly Step[],
  problems: Problems,
  isPlain = false,
): Relation {
  if (!sort) return relation;
  const held = () => holdRows(relation.body, undivided);
  let sorted: () => readonly Row[];
  if (typeof sort === 'function') {
    const paired = () => held().map((row) => ({ row, original: originalOf(row, relation.columns) }));
    const compare = (a: unknown, b: unknown) => {
      const order: unknown = sort(a, b);
      if (sort.length === 1 || typeof order === 'boolean') relation.columns[0]?.source.warn(NO_COMPARISON);
      return order as number;
    };
    sorted = once(() =>
      paired()
        .sort((a, b) => compare(a.original, b.original))
        .map(({ row }) => row),
    );
  } else {
    const keys = sort.flatMap(({ column, descending }) => {
      const found = problems.attempt(() => relation.lookup.findOne(column));
      if (later.some((step) => 'position' in step && step.position === found?.position))
        problems.add(column.place, ...tooEarly('sort'));
      return found ? [{ column: found, descending }] : [];
    });
    const wanted = rows && rows.from > 0 && rows.to > 0 && !isPlain ? rows.to : undefined;
    sorted = once(() => (wanted ? firstSorted(relation.body, keys, wanted) : sortBy(held(), keys)));
  }
  return { ...relation, body: walkable(() => sorted()[Symbol.iterator]()), count: () => sorted().length };
}

/** A divider parted two neighbours, and means nothing once they have moved. */
export const undivided = (row: Row): Row => (row.dividerAbove ? { ...row, dividerAbove: false } : row);

interface SortedBy {
  readonly column: Column;
  readonly descending: boolean;
}

/** A row that is held keeps the piece of the file that it was cut from, so few are. */
const SPARE_ROWS = 200;

/** The first rows in order. It holds those, and sorts again whenever enough others have come. */
function firstSorted(rows: Iterable<Row>, keys: readonly SortedBy[], count: number): Row[] {
  const [{ column, descending } = { column: undefined, descending: false }] = keys;
  const floatOf = ({ cells }: Row) => Number.parseFloat(cells[column?.position ?? 0] as string) * (descending ? -1 : 1);
  let held: Row[] = [];
  // Floats that differ are in the order of the numbers that they round.
  let cutoff = Number.NaN;
  for (const row of rows) {
    if (cutoff < Number.POSITIVE_INFINITY && floatOf(row) > cutoff) continue;
    if (held.push(undivided(row)) < 2 * count + SPARE_ROWS) continue;
    held = sortBy(held, keys).slice(0, count);
    if (column?.source.hasOnlyPlainNumbers && !column.listed) cutoff = floatOf(held.at(-1) as Row);
  }
  return sortBy(held, keys).slice(0, count);
}

/** Stable. Each value is read once, not once for every comparison. */
export function sortBy(rows: readonly Row[], keys: readonly SortedBy[]): Row[] {
  const columns = keys.map(({ column, descending }) => new SortColumn(rows, column, descending ? -1 : 1));
  const compare = (a: number, b: number, count = columns.length) => {
    for (let at = 0; at < count; at++) {
      const result = (columns[at] as SortColumn).compare(a, b);
      if (result !== 0) return result;
    }
    return 0;
  };
  const order = Array.from(rows, (_, at) => at).sort(compare);
  for (const [at, column] of columns.entries()) column.raiseDoubts(order, (a, b) => compare(a, b, at) === 0);
  return order.map((at) => rows[at] as Row);
}

// What a value is sorted as. They stay in this order in either direction.
const QUANTITY = 0;
const TEXT = 1;
const PLACEHOLDER = 2;
const MISSING = 3;

class SortColumn {
  private readonly ranks: Uint8Array;
  private readonly floats: Float64Array;
  private readonly keys: string[] = [];
  private readonly long = new Set<number>();

  constructor(
    private readonly rows: readonly Row[],
    private readonly column: Column,
    private readonly direction: number,
  ) {
    this.ranks = new Uint8Array(rows.length);
    this.floats = new Float64Array(rows.length);
    const isText = column.type === textType && !column.listed;
    for (let at = 0; at < rows.length; at++) {
      const value = this.valueAt(at);
      const amount = isText ? undefined : this.amountAt(at, value);
      if (amount) this.floats[at] = toFloat(amount);
      else this.ranks[at] = value === '' ? MISSING : !isText && isPlaceholder(value) ? PLACEHOLDER : TEXT;
      if (amount && (amount.digits.length > FLOAT_DIGITS || Math.abs(amount.exponent) > 290)) this.long.add(at);
      this.keys.push(this.ranks[at] === TEXT ? naturalKey(value) : '');
    }
  }

  compare(a: number, b: number): number {
    const { ranks, floats, long, direction } = this;
    const rank = ranks[a] as number;
    if (rank !== ranks[b]) return rank - (ranks[b] as number);
    if (rank !== QUANTITY) return compareKeys(this.keys[a] as string, this.keys[b] as string) * direction;
    if (floats[a] !== floats[b]) return (floats[a] as number) < (floats[b] as number) ? -direction : direction;
    if (long.size === 0 || !(long.has(a) || long.has(b))) return 0;
    return compareDecimals(this.amountAt(a) as Decimal, this.amountAt(b) as Decimal) * direction;
  }

  /** `together` says whether the keys before this one leave two rows to it. */
  raiseDoubts(order: readonly number[], together: (a: number, b: number) => boolean): void {
    const { column } = this;
    const { type, rival, stated, hasCodes, units } = column.typing;
    if (column.listed) return;
    const stray = type === textType ? -1 : this.ranks.indexOf(TEXT);
    if (stray >= 0) column.warnOfStray(this.valueAt(stray), 'it sorts last');
    if (rival && this.disorder(order, together, rival.type)) column.source.warn(column.rivalWarning('order'));
    if (type.name === 'number' && units.filter((unit) => unit !== '').length > 1)
      column.source.warn({
        message: `${columnTitle(column)} mixes currencies or units, and its order takes no account of them`,
      });
    const pair = type === textType && !stated && !hasCodes && this.disorder(order, together, looseType(column.mark));
    if (!pair) return;
    column.source.warn({
      message: `${columnTitle(column)} is sorted as text, which puts ${pair.map(quote).join(' before ')}`,
      hint: TEXT_HINT,
    });
  }

  /** The first two values that another reading would put the other way round, or could not compare. */
  private disorder(
    order: readonly number[],
    together: (a: number, b: number) => boolean,
    type: Type,
  ): string[] | undefined {
    let last: { at: number; quantity: Quantity } | undefined;
    for (const at of order) {
      const quantity = type.read(this.valueAt(at));
      if (!quantity) continue;
      if (last && together(last.at, at)) {
        if (
          areUnlike(last.quantity, quantity) ||
          compareDecimals(last.quantity.amount, quantity.amount) * this.direction > 0
        )
          return [last.at, at].map((one) => this.valueAt(one));
      }
      last = { at, quantity };
    }
    return undefined;
  }

  private valueAt(at: number): string {
    return bareValue(this.rows[at]?.cells[this.column.position]);
  }

  private amountAt(at: number, value = this.valueAt(at)): Decimal | undefined {
    const { column } = this;
    return (column.listed ? column.listed.read(value) : column.quantity(this.rows[at]?.cells[column.position], value))
      ?.amount;
  }
}
