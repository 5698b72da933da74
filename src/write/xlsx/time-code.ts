import { literal } from './number-code.js';

// biome-ignore format: a line for each family
const strftimeCodes: Readonly<Record<string, string>> = {
  Y: 'yyyy', y: 'yy', m: 'mm', '-m': 'm', b: 'mmm', B: 'mmmm', d: 'dd', '-d': 'd', e: 'd', '-e': 'd', a: 'ddd', A: 'dddd',
  H: 'hh', '-H': 'h', k: 'h', I: 'hh', '-I': 'h', l: 'h', M: 'mm', S: 'ss', p: 'AM/PM', P: 'AM/PM', '%': '"%"',
  F: 'yyyy-mm-dd', T: 'hh:mm:ss', R: 'hh:mm', r: 'hh:mm:ss AM/PM', D: 'mm\\/dd\\/yy', c: 'ddd mmm d hh:mm:ss yyyy',
};

/** A bare slash would become the reader's own separator. */
const between = (text: string) => (/^[-: ]*$/.test(text) ? text : literal(text));

/** Nothing if the pattern has a part that sheets lack, such as the week. */
export function patternCode(pattern: string): string | undefined {
  const parts = Array.from(pattern.matchAll(/(\.%f)|%([-:]?.)|[^%.]+|\./g), ([text, fraction, code]) =>
    fraction ? '.000' : code === undefined ? between(text) : strftimeCodes[code],
  );
  return parts.includes(undefined) ? undefined : parts.join('');
}

const clock = /(\d\d?)(:\d\d)(:\d\d)?([.,]\d+)?( ?[ap]\.?m\b\.?)?/i;

/** As a time of day is written. */
export function clockCode(shown: string): string {
  const [, hour, , second, fraction = '', half] = clock.exec(shown) ?? [];
  if (hour === undefined) return /[ap]\.?m/i.test(shown) ? 'h AM/PM' : 'hh:mm:ss';
  const seconds = second ? `:ss${decimals(fraction.length - 1)}` : '';
  return `${hour.length > 1 && !half ? 'hh' : 'h'}:mm${seconds}${half ? ' AM/PM' : ''}`;
}

/** A sheet shows thousandths of a second at most. */
const decimals = (count: number) => (count > 0 ? `.${'0'.repeat(Math.min(count, 3))}` : '');

const datePieces = new RegExp(`${clock.source}(?: ?[-+]\\d\\d:?\\d\\d)?|\\d+|[a-z]+|[^a-z\\d]+`, 'gi');
const monthName = /^(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i;
const dayName = /^(?:mon|tue|wed|thu|fri|sat|sun)/i;

/** As a date is written. Nothing if some number in it is not its year, month or day. */
export function dateCode(shown: string, date: Date, dayFirst: boolean): string | undefined {
  const pieces = shown.match(datePieces) ?? [];
  const fields = { y: date.getUTCFullYear() % 100, m: date.getUTCMonth() + 1, d: date.getUTCDate() };
  const order = dayFirst && !/^\d{4}/.test(shown) ? (['d', 'm', 'y'] as const) : (['m', 'd', 'y'] as const);
  const hasName = pieces.some((piece) => monthName.test(piece));
  const left = new Set(order.filter((field) => field !== 'm' || !hasName));
  // In `11/12/2024` nothing shows whether the column pads its numbers, and most do.
  const isPadded = !hasName && !pieces.some((piece) => /^\d$/.test(piece));
  const codes = pieces.map((piece) => {
    if (clock.test(piece)) return clockCode(piece) + literal(piece.replace(clock, ''));
    if (monthName.test(piece)) return piece.length > 3 ? 'mmmm' : 'mmm';
    if (dayName.test(piece)) return piece.length > 3 ? 'dddd' : 'ddd';
    if (/^(?:st|nd|rd|th)$/i.test(piece)) return '';
    if (!/^\d/.test(piece)) return between(piece);
    if (piece.length === 4 && Number(piece) === date.getUTCFullYear()) return 'yyyy';
    const field = [...left].find((one) => fields[one] === Number(piece));
    if (field) left.delete(field);
    return field?.repeat(field === 'y' || isPadded || piece.startsWith('0') ? 2 : 1);
  });
  return codes.includes(undefined) ? undefined : codes.join('').replaceAll('""', '');
}

/** A sheet counts elapsed time in hours, minutes and seconds, so `2d` is `48h` and `180ms` is `0m 0.180s`. */
export function durationCode(shown: string, seconds: number): string {
  const thousandths = String(Math.round(seconds * 1000) % 1000).padStart(3, '0');
  const places = /\d ?ms/.test(shown) ? 3 : thousandths.replace(/0+$/, '').length;
  if (shown.includes(':')) return `[h]:mm:ss${decimals(places)}`;
  // LibreOffice cannot show a fraction after `[s]`, and without any brackets the cell would be a time of day.
  if (seconds < 60) return places === 0 ? '[s]"s"' : `[m]"m" s${decimals(places)}"s"`;
  const rest = seconds % 60 === 0 ? '' : ` s${shown.includes('.') ? decimals(places) : ''}"s"`;
  if (seconds < 3600) return `[m]"m"${rest}`;
  return seconds % 3600 === 0 ? '[h]"h"' : `[h]"h" m"m"${rest}`;
}
