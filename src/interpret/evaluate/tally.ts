import type { SummaryName } from '../../compile/expressions/functions.js';
import type { Cell } from '../../data/data.js';
import { quote, TrestleError, type Warn } from '../../syntax/diagnostic.js';
import { diagnosticAt, type Place } from '../../syntax/source.js';
import { add, divide, Sum } from '../../values/arithmetic.js';
import {
  compareDecimals,
  type Decimal,
  FLOAT_DIGITS,
  fromInteger,
  isWritable,
  magnitude,
  round,
  toBoundedFloat,
  zero,
} from '../../values/decimal.js';
import { Middle } from '../../values/middle.js';
import { isPlainNumber, plainNumber, writeShortened } from '../../values/number.js';
import { isInfinite, isPlaceholder } from '../../values/numeral.js';
import { withoutNoise } from '../../values/operations.js';
import type { Notation, Quantity } from '../../values/type.js';
import { isBareZero, nouns } from '../../values/type.js';
import { type Column, strayHint } from '../bind/column.js';
import { columnTitle } from '../bind/heading.js';
import { resultCell } from './evaluator.js';

/** With no format, a mean or median shows this many more decimals than the cells. */
const ADDED_DECIMALS = 2;

const [ZERO, MINUS] = [0x30, 0x2d];

interface Extreme {
  readonly quantity: Quantity;
  readonly value: string;
}

/** What the summaries, scales and bars of some cells need to know of them. */
export class Tally {
  rows = 0;
  filled = 0;
  quantities = 0;
  /** The first cell that a sum would have to leave out. */
  stray: string | undefined = undefined;
  /** The first that is too long to add. */
  unwritable: string | undefined = undefined;
  /** What a result is written in. */
  notation: Notation | undefined = undefined;
  private readonly sum = new Sum();
  private amounts: Middle | undefined = undefined;
  private least: Extreme | undefined = undefined;
  private greatest: Extreme | undefined = undefined;
  private decimals = 0;
  private isQuotient = false;
  private keys: Set<string> | undefined = undefined;
  /** The first of each sign, as written. */
  private readonly infinities: { above?: string; below?: string } = {};

  /** A median holds every amount, and a sum costs time, so each is kept only if asked for. */
  constructor(private readonly keeps: { readonly sum: boolean; readonly amounts: boolean }) {}

  /** `mayStray` is false for a note that only spans the column. */
  add(value: string, quantity: Quantity | undefined, mayStray = true): void {
    this.rows++;
    if (value === '') return;
    this.filled++;
    if (!quantity) {
      if (mayStray && !isPlaceholder(value)) this.stray ??= value;
      return;
    }
    const { amount, notation } = quantity;
    if (notation !== this.notation && !this.takeNotation(quantity)) {
      this.stray ??= value;
      return;
    }
    if (quantity.isQuotient) this.isQuotient = true;
    if (this.keeps.amounts) {
      this.amounts ??= new Middle();
      this.amounts.add(amount);
    }
    if (isInfinite(amount)) {
      this.infinities[amount.negative ? 'below' : 'above'] ??= value;
      return;
    }
    this.quantities++;
    if (!this.least || compareDecimals(amount, this.least.quantity.amount) < 0) this.least = { quantity, value };
    if (!this.greatest || compareDecimals(amount, this.greatest.quantity.amount) > 0)
      this.greatest = { quantity, value };
    if (!this.keeps.sum && !this.keeps.amounts) return;
    if (!isWritable(amount)) this.unwritable ??= value;
    else if (this.keeps.sum) this.sum.add(amount);
    this.decimals = Math.max(this.decimals, -amount.exponent);
  }

  /** The shortcut for a sum of numbers such as `-12.5`, which makes no object. False if it cannot be taken. */
  addPlain(value: string): boolean {
    if (
      !this.keeps.sum ||
      !this.notation ||
      this.notation.type !== 'number' ||
      value.length > FLOAT_DIGITS ||
      value === ''
    )
      return false;
    const isNegative = value.charCodeAt(0) === MINUS;
    let integer = 0;
    let exponent = 0;
    for (let at = isNegative ? 1 : 0; at < value.length; at++) {
      const digit = value.charCodeAt(at) - ZERO;
      if (digit >= 0) integer = integer * 10 + digit;
      else exponent = at + 1 - value.length;
    }
    this.sum.addSmall(isNegative ? -integer : integer, exponent);
    if (-exponent > this.decimals) this.decimals = -exponent;
    this.rows++;
    this.filled++;
    this.quantities++;
    return true;
  }

  /** False if it is of another type. A bare zero suits any type and unit. */
  private takeNotation(quantity: Quantity): boolean {
    const { notation } = quantity;
    if (isInfinite(quantity.amount) || (this.notation && isBareZero(quantity))) return true;
    const isFirst = !this.notation || [this.least, this.greatest].every((one) => !one || isBareZero(one.quantity));
    const own = isFirst ? notation : (this.notation as Notation);
    if (own.type === notation.type) this.notation = own.merge?.(notation) ?? notation;
    return own.type === notation.type;
  }

  /** For `distinct`. */
  addKey(key: string): void {
    this.keys ??= new Set();
    this.keys.add(key);
  }

  get range(): readonly [least: number, greatest: number] {
    return [
      toBoundedFloat(this.least?.quantity.amount ?? zero),
      toBoundedFloat(this.greatest?.quantity.amount ?? zero),
    ];
  }

  /** Written as the cells are, beside its exact amount. */
  result(name: SummaryName): string | Cell {
    if (name === 'count') return resultCell(plainNumber(fromInteger(this.filled)));
    if (name === 'distinct') return resultCell(plainNumber(fromInteger(this.keys?.size ?? 0)));
    const endless = this.endless(name);
    if (endless !== undefined) return endless;
    const { notation, decimals, isQuotient } = this;
    if (!notation) return name === 'sum' && this.rows === 0 ? resultCell(plainNumber(zero)) : '';
    if (name === 'min' || name === 'max') return (name === 'min' ? this.least : this.greatest) as Extreme;
    const sum = isQuotient ? withoutNoise(this.sum.total) : this.sum.total;
    if (name === 'sum') return resultCell({ amount: sum, notation, isQuotient });
    const [total, count] = name === 'mean' ? [sum, this.quantities] : [this.middle().reduce(add), 2];
    const quantity = { amount: divide(total, fromInteger(count)), notation, isQuotient: true };
    if (isQuotient) return resultCell(quantity);
    const usual = decimals + ADDED_DECIMALS;
    // A rate of one in a thousand must not be shown as 0.
    const isLost = quantity.amount.digits !== '' && round(quantity.amount, usual).digits === '';
    return {
      value: writeShortened(quantity, decimals, isLost ? ADDED_DECIMALS - magnitude(quantity.amount) : usual),
      quantity,
    };
  }

  /** The result, if an infinity decides it. */
  private endless(name: SummaryName): string | undefined {
    let { above, below } = this.infinities;
    if (name === 'min' || name === 'max')
      return (name === 'min' ? below : above) ?? (this.quantities === 0 ? (above ?? below) : undefined);
    if (name === 'median' && (above || below)) {
      const endless = this.middle().filter(isInfinite);
      if (!endless.some(({ negative }) => negative)) below = undefined;
      if (endless.every(({ negative }) => negative)) above = undefined;
    }
    return above && below ? 'NaN' : (above ?? below);
  }

  private middle(): Decimal[] {
    return this.amounts?.pair ?? [];
  }
}

export const tallyFor = (name?: SummaryName): Tally =>
  new Tally({ sum: name === 'sum' || name === 'mean', amounts: name === 'median' });

/** A summary of a column's cells. It throws if it would be wrong, and warns if it may be. */
export function checkedResult(
  column: Column,
  tally: Tally,
  name: SummaryName,
  warn: Warn,
  place?: Place,
): string | Cell {
  if (name === 'count' || name === 'distinct') return tally.result(name);
  const { stray, unwritable, notation } = tally;
  const { stated } = column.source;
  const refuse = (why: string, hint?: string) =>
    new TrestleError(diagnosticAt(place, `cannot take the ${name} of ${columnTitle(column)}: ${why}`, hint));
  const adds = name !== 'min' && name !== 'max';
  if (adds && notation && !notation.merge) {
    const hint =
      notation.type === 'time'
        ? 'if they are lengths of time, give the column "type: duration"'
        : 'take their min or max';
    throw refuse(`${nouns[notation.type].many} cannot be added up`, hint);
  }
  if (stray !== undefined && (!stated || stated === 'text')) {
    const wanted = column.type.name === 'text' ? 'number' : column.type.name;
    throw refuse(
      `${column.locate(stray)} is not ${nouns[wanted].one}`,
      column.name === '' && column.role === 'working' ? undefined : strayHint(column, stray),
    );
  }
  if (unwritable !== undefined)
    throw new TrestleError({
      message: `cannot total ${columnTitle(column)}: ${quote(unwritable)} would have more than 10,000 digits`,
    });
  if (notation?.mixed)
    warn({ message: `${columnTitle(column)} mixes currencies or units, and its ${name} takes no account of them` });
  else if (
    stated &&
    notation?.type === 'number' &&
    !isPlainNumber({ amount: zero, notation }) &&
    column.typing.units.includes('')
  )
    warn({
      message: `${columnTitle(column)} mixes bare numbers with those in ${quote(notation.unit)}, and its ${name} takes them all as that`,
    });
  return tally.result(name);
}
