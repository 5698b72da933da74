import { type Decimal, decimal, splitAtPoint } from './decimal.js';
import type { Candidate, Notation, Type } from './type.js';

const clock = /^(\d\d?)(?::([0-5]\d)(?::([0-5]\d|60)(?:[.,](\d{1,12}))?)?)? ?([ap]\.?m\.?)?$/;

/** Reads `9:30 am`, `13:05` or `12:00:01.25`, in lower case, as seconds since midnight. */
export function readClock(text: string): Decimal | undefined {
  const [, hour, minute, second = '0', fraction = '', half] = clock.exec(text) ?? [];
  if (hour === undefined || (minute === undefined && !half)) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.startsWith('p') ? 12 : 0) : Number(hour);
  const seconds = (hours * 60 + Number(minute ?? 0)) * 60 + Number(second);
  return Number(hour) > (half ? 12 : 24) || seconds > 86_400
    ? undefined
    : decimal(false, seconds + fraction, 0 - fraction.length);
}

export function writeClock(seconds: Decimal): string {
  const [whole, fraction] = splitAtPoint(seconds);
  const written = new Date(Number(whole) * 1000).toISOString().slice(11, 19);
  return fraction ? `${written}.${fraction}` : written.replace(/:00$/, '');
}

const notation: Notation = { type: 'time', unit: '', mark: '.', write: writeClock };

const time: Type = {
  name: 'time',
  read(text) {
    const amount = text.length > 32 ? undefined : readClock(text.toLowerCase().replace(/[\u00a0\u202f]/, ' '));
    return amount && { amount, notation };
  },
};

export const times: Candidate = { name: 'time', varies: 'mark', typeFor: () => time };
