// Arithmetic on quantities: which may meet, and what their result is written in.

import { limitMessages, limits } from '../limits.js';
import { add, divide, divideWhole, multiply, subtract } from './arithmetic.js';
import { readMeasure } from './candidates.js';
import { DAY, DateNotation, isInCalendar, yearsLater } from './date.js';
import {
  type Decimal,
  decimalsOf,
  fromInteger,
  isWritable,
  magnitude,
  shift,
  shorten,
  toFloat,
  trimZeros,
} from './decimal.js';
import { elapsed, timeUnits } from './duration.js';
import { significant } from './format/digits.js';
import { isPlainNumber, plainNumber, writeShortened } from './number.js';
import { isCurrency } from './numeral.js';
import { isBareZero, type Notation, nouns, type Quantity } from './type.js';

export type Operation = '+' | '-' | '*' | '/';

/** Why two quantities cannot be combined. */
export class Mismatch {
  constructor(
    readonly message: string,
    readonly hint?: string,
  ) {}
}

export const isPercentage = ({ notation }: Quantity): boolean => notation.type === 'number' && notation.unit === '%';

/** A number with no unit, or a percentage, which in arithmetic is its fraction. */
const isFactor = (one: Quantity) => one.notation.type === 'number' && (one.notation.unit === '' || isPercentage(one));

export function asFraction(one: Quantity): Quantity {
  return isPercentage(one) ? { ...one, ...plainNumber(trimZeros(shift(one.amount, -2)), one.notation.mark) } : one;
}

function nounFor(one: Quantity): string {
  if (one.notation.type !== 'number' || one.notation.unit === '') return nouns[one.notation.type].one;
  return isPercentage(one) ? 'a percentage' : `an amount in ${one.notation.unit}`;
}

/** Nothing for a division by zero. */
export function operate(operation: Operation, a: Quantity, b: Quantity): Quantity | Mismatch | undefined {
  if (isTooLong(a.amount) || isTooLong(b.amount)) return new Mismatch(limitMessages.digits);
  const result = operation === '*' ? product(a, b) : operation === '/' ? quotient(a, b) : sum(a, b, operation === '-');
  if (result === null) return undefined;
  if (!result) return mismatch(operation, a, b);
  if (isTooLong(result.amount)) return new Mismatch(limitMessages.digits, 'shorten one with round(x, decimals)');
  if (result.notation.type === 'date' && !isInCalendar(result.amount))
    return new Mismatch('this date would be outside the years 0 to 9999');
  if (!a.isQuotient && !b.isQuotient) return result;
  const isCut = [a, b].some((one) => one.isQuotient && one.amount.digits.length >= SURE_DIGITS);
  return { ...result, amount: isCut ? withoutNoise(result.amount) : result.amount, isQuotient: true };
}

const SURE_DIGITS = 30;

/** The last digits of what is made of quotients are off, and would leave three thirds short of one. */
export const withoutNoise = (amount: Decimal): Decimal =>
  amount.digits.length > SURE_DIGITS
    ? shorten(amount, 0, Math.min(decimalsOf(amount), Math.max(SURE_DIGITS - magnitude(amount), SHOWN_DIGITS)))
    : amount;

const isTooLong = (amount: Decimal) => amount.digits.length > limits.size || !isWritable(amount);

function mismatch(operation: Operation, a: Quantity, b: Quantity): Mismatch {
  const [left, right] = [nounFor(a), nounFor(b)];
  const message = {
    '+': `cannot add ${right} to ${left}`,
    '-': `cannot subtract ${right} from ${left}`,
    '*': `cannot multiply ${left} by ${right}`,
    '/': `cannot divide ${left} by ${right}`,
  }[operation];
  const measure =
    [b, a].find((one) => one.notation.merge && !isPlainNumber(one)) ??
    [b, a].find((one) => one.notation.merge && !isFactor(one));
  const unit =
    measure && (isCurrency(measure.notation.unit) ? `${measure.notation.unit}1` : `1${unitToWrite(measure)}`);
  if (operation === '*' || operation === '/')
    return new Mismatch(message, unit && `make one a plain number first, as in: x / ${unit}`);
  if (isPercentage(b)) return new Mismatch(message, `for a part of it, write: x * (1 ${operation} 20%)`);
  const isMoment = a.notation.type === 'date' || a.notation.type === 'time';
  if (isMoment && isFactor(b)) return new Mismatch(message, 'give the number a unit, as in: 30d, or n * 1d');
  return new Mismatch(
    message,
    unit && (isFactor(a) || isFactor(b)) ? `give the number a unit, as in: n * ${unit}` : undefined,
  );
}

function unitToWrite({ notation: { type, unit } }: Quantity): string {
  if (type === 'number') return unit;
  return readMeasure(`1${unit}`)?.notation.type === type ? unit : type === 'size' ? 'MB' : 'h';
}

/** As a result, without what was peculiar to one cell, such as its footnote mark or the unit that suited its size. */
const general = (notation: Notation, other = notation): Notation => notation.merge?.(other) ?? notation;

function sum(left: Quantity, right: Quantity, subtracts: boolean): Quantity | undefined {
  const combine = subtracts ? subtract : add;
  const [first, second] = [left.notation.type, right.notation.type];
  if (first === 'date' || first === 'time') {
    if (second === first)
      return subtracts && hasYear(left) === hasYear(right) ? elapsed(combine(left.amount, right.amount)) : undefined;
    if (second !== 'duration') return undefined;
    const [years, rest] = divideWhole(right.amount, timeUnits.year.seconds);
    if (first === 'date' && /^y/i.test(right.notation.unit) && rest.digits === '')
      return yearsLater(left, toFloat(years) * (subtracts ? -1 : 1));
    const amount = combine(left.amount, right.amount);
    return { amount: first === 'time' ? divideWhole(amount, fromInteger(DAY))[1] : amount, notation: left.notation };
  }
  if (second === 'date' || second === 'time') return subtracts ? undefined : sum(right, left, false);
  const amount = () => combine(left.amount, right.amount);
  if (isBareZero(left) || isBareZero(right))
    return { amount: amount(), notation: general((isBareZero(left) ? right : left).notation) };
  if (isPercentage(left) !== isPercentage(right))
    return isFactor(left) && isFactor(right) ? sum(asFraction(left), asFraction(right), subtracts) : undefined;
  const notation = first === second ? left.notation.merge?.(right.notation) : undefined;
  return notation && !notation.mixed ? { amount: amount(), notation } : undefined;
}

const hasYear = ({ notation }: Quantity) => notation instanceof DateNotation && notation.hasYear;

/** The notation of a quantity that is multiplied or divided by a plain number. */
const scaledBy = ({ notation }: Quantity, factor: Quantity) =>
  general(notation, notation.type === 'number' ? factor.notation : notation);

function product(left: Quantity, right: Quantity): Quantity | undefined {
  const [a, b] = isFactor(right) ? [asFraction(left), asFraction(right)] : [right, asFraction(left)];
  if (!isFactor(b) || !a.notation.merge) return undefined;
  // Zeros past the decimals that either was written with say nothing.
  const decimals = Math.max(...[left, right].map((one) => (isPercentage(one) ? 0 : decimalsOf(one.amount))));
  return { amount: trimZeros(multiply(a.amount, b.amount), decimals), notation: scaledBy(a, b) };
}

/** `null` for a division by zero. */
function quotient(left: Quantity, right: Quantity): Quantity | undefined | null {
  const [a, b] = [asFraction(left), asFraction(right)];
  if (!a.notation.merge || !b.notation.merge) return undefined;
  const isLike =
    a.notation.type === b.notation.type && (a.notation.type !== 'number' || a.notation.unit === b.notation.unit);
  // A sum often has its currency on only some lines.
  const isRatio = isLike || isBareZero(a) || (isFactor(a) && isCurrency(b.notation.unit));
  if (!isFactor(b) && !isRatio) return undefined;
  if (b.amount.digits === '') return null;
  const amount = divide(a.amount, b.amount);
  if (isFactor(b)) return { amount, notation: scaledBy(a, b), isQuotient: true };
  return { ...plainNumber(trimZeros(amount), a.notation.mark === ',' ? ',' : b.notation.mark), isQuotient: true };
}

/** Changes the number that is shown, in the unit that it is shown in. */
export function withFigure({ amount, notation }: Quantity, change: (figure: Decimal) => Decimal): Quantity | undefined {
  const figure = notation.figure?.(amount).value;
  if (!figure || notation.type === 'number' || figure.digits === '')
    return figure && { amount: change(figure), notation };
  const unit = trimZeros(significant(divide(amount, figure), UNIT_DIGITS)[0]);
  return { amount: multiply(change(figure), unit), notation };
}

/** More than any unit has, and fewer than the quotient that it is recovered from. */
const UNIT_DIGITS = 28;

const SHOWN_DIGITS = 4;

/** With no format, a quotient shows four decimals at most, or four significant digits if it is below 1. */
export function writeQuantity(quantity: Quantity): string {
  const { amount, notation, isQuotient } = quantity;
  const most = SHOWN_DIGITS - Math.min(amount.digits === '' ? 0 : magnitude(amount), 0);
  return isQuotient && decimalsOf(amount) > most ? writeShortened(quantity, 0, most) : notation.write(amount);
}
