import { bareValue } from '../../data/bare-text.js';
import { isStatedText, type Row } from '../../data/data.js';
import { compareDecimals, type Decimal, toFloat } from '../../values/decimal.js';
import { isPlaceholder } from '../../values/numeral.js';
import { naturalKey } from '../../values/text.js';
import type { Column } from '../bind/column.js';

// What a value is sorted as. The last two stay last in either direction.
const QUANTITY = 0;
const TEXT = 1;
const PLACEHOLDER = 2;
const MISSING = 3;

/** A float holds this many digits exactly; two longer numbers may differ although their floats do not. */
const EXACT_DIGITS = 15;

type Comparer = (a: number, b: number) => number;

/** Stable. Each value is read once, not once for every comparison. */
export function sortRows(rows: readonly Row[], keys: readonly { column: Column; descending: boolean }[]): Row[] {
  const comparers = keys.map(({ column, descending }) => comparer(rows, column, descending ? -1 : 1));
  const order = Array.from(rows, (_, at) => at).sort((a, b) => {
    for (const compare of comparers) {
      const result = compare(a, b);
      if (result !== 0) return result;
    }
    return 0;
  });
  return order.map((at) => rows[at] as Row);
}

function comparer(rows: readonly Row[], column: Column, direction: number): Comparer {
  const ranks = new Uint8Array(rows.length);
  const quantities = new Float64Array(rows.length);
  const texts: string[] = [];
  const long = new Map<number, Decimal>();
  const exactAt = (at: number) => long.get(at) ?? column.quantity(bareValue(rows[at]?.cells[column.position]));
  rows.forEach(({ cells }, at) => {
    const cell = cells[column.position];
    const value = bareValue(cell);
    const exact = isStatedText(cell) ? undefined : column.quantity(value);
    const quantity = exact ? toFloat(exact) : column.date(value);
    if (exact && (exact.digits.length > EXACT_DIGITS || Math.abs(exact.exponent) > 290)) long.set(at, exact);
    if (value === '') ranks[at] = MISSING;
    else if (quantity !== undefined) quantities[at] = quantity;
    else ranks[at] = (column.numeric || column.dateOrder) && isPlaceholder(value) ? PLACEHOLDER : TEXT;
    texts.push(ranks[at] === TEXT ? naturalKey(value) : '');
  });
  return (a, b) => {
    const rank = ranks[a] as number;
    const other = ranks[b] as number;
    if (rank !== other) return (rank - other) * (Math.max(rank, other) > TEXT ? 1 : direction);
    const left = rank === QUANTITY ? (quantities[a] as number) : (texts[a] as string);
    const right = rank === QUANTITY ? (quantities[b] as number) : (texts[b] as string);
    if (left !== right) return left < right ? -direction : direction;
    if (long.size === 0 || !(long.has(a) || long.has(b))) return 0;
    return compareDecimals(exactAt(a) as Decimal, exactAt(b) as Decimal) * direction;
  };
}
