import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Sum } from '../../src/values/arithmetic.js';
import { readDate } from '../../src/values/date.js';
import { compareDecimals, round, splitAtPoint, toFloat } from '../../src/values/decimal.js';
import { plainPoint, readNumeral } from '../../src/values/numeral.js';
import { runs } from '../runs.js';

const read = (text, mark = '.') => readNumeral(text, mark)?.value;

test.each([
  ['1,234.5', '.', 1234.5],
  ['1.234,56', ',', 1234.56],
  ['1 234', '.', 1234],
  ["1'234", '.', 1234],
  ['12,34,567', '.', 1234567],
  ['(12.50)', '.', -12.5],
  ['1.234,50-', ',', -1234.5],
  ['$(3)', '.', -3],
  ['−5', '.', -5],
  ['-$5', '.', -5],
  ['12 %', '.', 12],
  ['3,5 €', ',', 3.5],
  ['.5', '.', 0.5],
  ['+1e3', '.', 1000],
])('%s with the mark %s is %d', (text, mark, expected) => {
  expect(toFloat(read(text, mark))).toBe(expected);
});

test.each([
  '007',
  '2020-',
  '4,5,6',
  '1,23',
  '1.2.3',
  '1,234 567',
  '0x10',
  '1e',
  '$',
  '-',
  '--5',
  '(-5)',
  '$5%',
  '2024-01-02',
  '1.',
])('%s is text', (text) => {
  expect(read(text)).toBeUndefined();
});

test('the quick reading of a plain number equals the full one', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'-0123.,'), maxLength: 6 }),
      fc.constantFrom('.', ','),
      (text, mark) => {
        // An exponent of zero changes no value, but forces the full reading.
        if (plainPoint(text, mark) >= 0) expect(read(text, mark)).toEqual(read(`${text}e0`, mark));
      },
    ),
    runs(10),
  );
});

test('long numbers compare and add as big integers do', () => {
  const big = fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n });
  fc.assert(
    fc.property(big, big, (a, b) => {
      const [left, right] = [a, b].map((one) => read(`${one}e-5`));
      expect(Math.sign(compareDecimals(left, right))).toBe(Math.sign(Number(a - b)));
      const sum = new Sum();
      for (const one of [left, right]) sum.add(one);
      const total = round(sum.total, 5);
      expect(BigInt((total.negative ? '-' : '') + splitAtPoint(total).join(''))).toBe(a + b);
    }),
  );
});

test.each([
  '2024-03-05',
  '2024/3/5',
  '05.03.2024',
  '5/3/24',
  '5 March 2024',
  '05-Mar-24',
  'Tue, Mar 5th, 2024',
  '2024年3月5日',
  '2024-03-05T01:00:00+01:00',
  '5/3/2024 12:00 AM',
])('%s is the fifth of March', (text) => {
  expect(toFloat(readDate(text, { dayFirst: true }).amount) * 1000).toBe(Date.UTC(2024, 2, 5));
});
