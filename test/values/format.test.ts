import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseFormat } from '../../src/values/format/format.js';
import { formatNumber } from '../../src/values/format/number.js';
import { plainNumbers } from '../../src/values/number.js';

const format = (value, source, mark = '.') =>
  formatNumber(parseFormat(source).fields[0], plainNumbers[mark].read(value));

// Generated with Python's `format` and `decimal`.
test('agrees with Python on exact decimals', () => {
  const lines = readFileSync(new URL('number-formats.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const cases = lines.map((line) => JSON.parse(line));
  expect(cases.map((one) => ({ ...one, expected: format(one.value, one.format) }))).toEqual(cases);
});

test.each([
  ['2.5', '.0f', '3'],
  ['-2.5', 'd', '-3'],
  ['-0.004', '.2f', '0.00'],
  ['12%', '.1%', '12.0%'],
  ['0.12', '.1%', '12.0%'],
  ['1234.50', ',', '1,234.50'],
  ['$1,234.5', '.2f', '1234.50'],
  ['(12.5)', '.2f', '-12.50'],
  ['3', '{{{:d}}}', '{3}'],
  ['3', '${:,.2f} each', '$3.00 each'],
  ['255', '#X', '0XFF'],
  ['65535', '_b', '1111_1111_1111_1111'],
  ['1e999999999', '.2e', '1.00e+999999999'],
  ['1e999999999', '.2f', undefined],
])('%s as %s is %s', (value, source, expected) => {
  expect(format(value, source)).toBe(expected);
});

test('keeps a decimal comma', () => {
  expect(format('1234,5', ',.2f', ',')).toBe('1.234,50');
});
