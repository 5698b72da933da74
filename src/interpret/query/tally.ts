import type { Properties } from '../../compile/vocabulary/vocabulary.js';
import { bareValue } from '../../data/bare-text.js';
import { type Cell, isStatedText } from '../../data/data.js';
import { quote, TrestleError, type Warn } from '../../syntax/diagnostic.js';
import { compareDecimals, type Decimal, decimal, isWritable, Sum, toFloat, zero } from '../../values/decimal.js';
import { isPlaceholder, type Numeral, readInfinity, writeNumeral } from '../../values/numeral.js';
import type { Column } from '../bind/column.js';

type Total = NonNullable<Properties['total']>;

/** Enough that a format which rounds the result again rounds it rightly. */
const FORMATTED_PLACES = 30;
const ADDED_PLACES = 2;

/** What totals, scales and bars need to know of one column's shown rows. */
export class Tally {
  private rows = 0;
  private filled = 0;
  private numbers = 0;
  private readonly sum = new Sum();
  private readonly values: Decimal[] = [];
  private least: { value: Decimal; written: string } | undefined;
  private greatest: { value: Decimal; written: string } | undefined;
  private places = 0;
  private shape: Omit<Numeral, 'value'> | undefined;
  private mixedUnits = false;
  /** The first cell that a sum would have to leave out. */
  private stray: string | undefined;
  /** The first of each sign, as written. */
  private readonly infinities: { above?: string; below?: string } = {};
  /** What a program passed for the first number. */
  sample: unknown;

  constructor(private readonly total: Total | undefined) {}

  add(cell: string | Cell | undefined, column: Column, original: unknown): void {
    const written = bareValue(cell);
    this.rows++;
    if (written === '') return;
    this.filled++;
    if (this.total === 'count' && !column.numeric) return;
    const numeral = isStatedText(cell) ? undefined : column.number(written);
    if (!numeral) {
      const infinity = readInfinity(written);
      if (infinity) this.infinities[infinity.negative ? 'below' : 'above'] ??= written;
      if (infinity && this.total === 'median') this.values.push(infinity);
      if (!isPlaceholder(written) && !(typeof cell === 'object' && cell.merged))
        this.stray ??= `${quote(written)} in row ${this.rows}`;
      return;
    }
    const { value } = numeral;
    this.numbers++;
    this.sample ??= original;
    if (!this.least || compareDecimals(value, this.least.value) < 0) this.least = { value, written };
    if (!this.greatest || compareDecimals(value, this.greatest.value) > 0) this.greatest = { value, written };
    if (this.total !== 'sum' && this.total !== 'mean' && this.total !== 'median') return;
    if (!isWritable(value)) {
      throw new TrestleError({
        message: `cannot total ${column.title}: ${quote(written)} would have more than 10,000 digits`,
      });
    }
    if (this.total === 'median') this.values.push(value);
    else this.sum.add(value);
    this.places = Math.max(this.places, -value.exponent);
    this.noteShape(numeral);
  }

  get range(): readonly [least: number, greatest: number] {
    const float = (end: typeof this.least) => Math.max(Math.min(toFloat(end?.value ?? zero), 1e300), -1e300);
    return [float(this.least), float(this.greatest)];
  }

  /** The total, written as the rows are. `rounded` says that a format will round it. */
  write(column: Column, rounded: boolean, warn: Warn): string {
    const { total, shape } = this;
    if (total === 'count') return String(this.filled);
    if (this.stray !== undefined && column.type !== 'number') {
      const hint = 'give the column "type: number" to leave such cells out, or use "total: count"';
      throw new TrestleError({
        message: `cannot take the ${total} of ${column.title}: ${this.stray} is not a number`,
        hint,
      });
    }
    const endless = this.endlessTotal();
    if (endless !== undefined) return endless;
    if (total === 'min' || total === 'max') return (total === 'min' ? this.least : this.greatest)?.written ?? '';
    if (!shape) return total === 'sum' ? '0' : '';
    if (this.mixedUnits)
      warn({ message: `${column.title} mixes currencies or units, and its ${total} takes no account of them` });
    const extra = total === 'sum' ? 0 : rounded ? FORMATTED_PLACES : ADDED_PLACES;
    const sum = total === 'median' ? new Sum() : this.sum;
    if (total === 'median') for (const middle of this.middle()) sum.add(middle);
    let value = sum.dividedBy({ sum: 1, mean: this.numbers, median: 2 }[total ?? 'sum'], this.places + extra);
    while (-value.exponent > this.places && !/[1-9]/.test(value.digits.slice(-1))) {
      value = decimal(value.negative, value.digits.slice(0, -1), value.exponent + 1);
    }
    return writeNumeral({ ...shape, ...(this.mixedUnits && { prefix: '', suffix: '' }), value }, column.mark);
  }

  /** The total, if an infinity decides it. */
  private endlessTotal(): string | undefined {
    let { above, below } = this.infinities;
    if (this.total === 'min' || this.total === 'max') return this.total === 'min' ? below : above;
    if (this.total === 'median' && (above || below)) {
      const endless = this.middle().filter((value) => !isWritable(value));
      if (!endless.some(({ negative }) => negative)) below = undefined;
      if (endless.every(({ negative }) => negative)) above = undefined;
    }
    return above && below ? 'NaN' : (above ?? below);
  }

  private middle(): Decimal[] {
    const sorted = this.values.sort(compareDecimals);
    return [(sorted.length - 1) >> 1, sorted.length >> 1].map((at) => sorted[at] as Decimal);
  }

  private noteShape({ prefix, suffix, group }: Numeral): void {
    const known = this.shape;
    const unit = (prefix + suffix).trim();
    const knownUnit = known && (known.prefix + known.suffix).trim();
    // A sum often has its currency on only some lines, but 12% and 0.5 are not on one scale.
    if (known && unit !== knownUnit && ((knownUnit && unit) || unit === '%' || knownUnit === '%'))
      this.mixedUnits = true;
    this.shape = { ...(knownUnit ? known : { prefix, suffix }), group: known?.group || group };
  }
}
