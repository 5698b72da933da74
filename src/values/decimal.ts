import { limits } from '../limits.js';

/** An exact number: `digits` × 10^`exponent`. Digits have no leading zero, so zero has none at all. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

export function decimal(negative: boolean, digits: string, exponent: number): Decimal {
  const significant = digits.charCodeAt(0) === 0x30 ? digits.replace(/^0+/, '') : digits;
  return { negative: negative && significant !== '', digits: significant, exponent };
}

export const zero = decimal(false, '', 0);

/** The number of digits before the point; negative when zeros follow it. */
export const magnitude = ({ digits, exponent }: Decimal): number => digits.length + exponent;

/** Whether its digits can be written out in full. `1e999999999` is short to type, and a gigabyte to print. */
export function isWritable({ digits, exponent }: Decimal): boolean {
  return exponent <= limits.size && digits.length + exponent >= -limits.size;
}

export function toFloat({ negative, digits, exponent }: Decimal): number {
  return Number(`${negative ? '-' : ''}${digits || '0'}e${exponent}`);
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  const sign = signOf(a);
  if (sign !== signOf(b) || sign === 0) return sign - signOf(b);
  if (magnitude(a) !== magnitude(b)) return magnitude(a) > magnitude(b) ? sign : -sign;
  const length = Math.max(a.digits.length, b.digits.length);
  const left = a.digits.padEnd(length, '0');
  const right = b.digits.padEnd(length, '0');
  if (left === right) return 0;
  return left > right ? sign : -sign;
}

function signOf({ negative, digits }: Decimal): number {
  if (digits === '') return 0;
  return negative ? -1 : 1;
}

/** With exactly `places` decimals, rounding half away from zero. */
export function round({ negative, digits, exponent }: Decimal, places: number): Decimal {
  const dropped = -places - exponent;
  if (digits === '') return decimal(false, '', -places);
  if (dropped <= 0) return decimal(negative, digits + '0'.repeat(-dropped), -places);
  const kept = digits.slice(0, Math.max(digits.length - dropped, 0));
  return decimal(negative, digits.charAt(digits.length - dropped) >= '5' ? increment(kept) : kept, -places);
}

function increment(digits: string): string {
  let at = digits.length - 1;
  while (digits[at] === '9') at--;
  return `${digits.slice(0, Math.max(at, 0))}${Number(digits[at] ?? 0) + 1}${'0'.repeat(digits.length - at - 1)}`;
}

/** The digits before and after the point. */
export function splitAtPoint({ digits, exponent }: Decimal): [whole: string, fraction: string] {
  if (exponent >= 0) return [digits === '' ? '0' : digits + '0'.repeat(exponent), ''];
  const padded = digits.padStart(1 - exponent, '0');
  return [padded.slice(0, exponent), padded.slice(exponent)];
}

/** Adds numbers of each exponent apart, so that one long number does not slow down every addition. */
export class Sum {
  private readonly byExponent = new Map<number, bigint>();

  add({ negative, digits, exponent }: Decimal): void {
    const amount = BigInt(digits);
    this.byExponent.set(exponent, (this.byExponent.get(exponent) ?? 0n) + (negative ? -amount : amount));
  }

  /** The sum over `count`, to `places` decimals, which must be as many as any of its terms has. */
  dividedBy(count: number, places: number): Decimal {
    let total = 0n;
    for (const [exponent, amount] of this.byExponent) total += amount * 10n ** BigInt(exponent + places + 1);
    const quotient = total / BigInt(count);
    return round(decimal(quotient < 0n, String(quotient < 0n ? -quotient : quotient), -places - 1), places);
  }
}
