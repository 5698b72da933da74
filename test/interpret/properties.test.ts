import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read, table } from '../../src/index.js';
import { drawn } from '../drawing.js';

const two = (number) => String(number).padStart(2, '0');
const between = (min, max) => fc.integer({ min, max });
const inUnits = (units) =>
  fc
    .tuple(fc.nat(9999), fc.constantFrom(...Object.entries(units)))
    .map(([tenths, [unit, worth]]) => [`${(tenths / 10).toFixed(1)}${unit}`, tenths * worth]);

/** Each type's values as written, beside what they are worth. */
const written = {
  number: between(-99999, 99999).map((cents) => [(cents / 100).toLocaleString('en-US'), cents]),
  size: inUnits({ Ki: 1024, Mi: 1024 ** 2, ' GiB': 1024 ** 3, ' MB': 1e6, kB: 1000 }),
  duration: inUnits({ ms: 1, s: 1000, ' min': 60_000, h: 3_600_000 }),
  unit: between(-999, 999).map((tenths) => [`${tenths / 10}°C`, tenths]),
  time: fc
    .tuple(fc.nat(23), fc.nat(59), fc.boolean())
    .map(([hour, minute, halved]) => [
      halved ? `${hour % 12 || 12}:${two(minute)} ${hour < 12 ? 'AM' : 'PM'}` : `${two(hour)}:${two(minute)}`,
      hour * 60 + minute,
    ]),
  date: fc.tuple(between(0, 20_000), fc.boolean()).map(([day, iso]) => {
    const date = new Date(day * 86_400_000);
    return [iso ? date.toISOString().slice(0, 10) : date.toUTCString().slice(5, 16), day];
  }),
  month: fc.nat(11).map((month) => [new Date(Date.UTC(2000, month)).toUTCString().slice(8, 11), month]),
  text: fc.tuple(fc.nat(12), fc.nat(12), fc.nat(2)).map(([a, b, c]) => [`${a}.${b}.${c}`, (a * 100 + b) * 100 + c]),
};

const operators = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '>': (a, b) => a > b,
};

test.each(Object.entries(written))('sorting and conditions agree with what each %s is worth', (_, value) => {
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 1, maxLength: 8 }),
      fc.nat(),
      fc.constantFrom(...Object.keys(operators)),
      (pairs, pick, operator) => {
        const data = { v: pairs.map(([text]) => text) };
        const texts = (some) => some.map(([text]) => text);
        expect(drawn(data, { sort: 'v' })).toEqual({
          lines: texts(pairs.toSorted((a, b) => a[1] - b[1])),
          warnings: [],
        });
        const [bound, worth] = pairs[pick % pairs.length];
        const kept = pairs.filter(([, own]) => operators[operator](own, worth));
        expect(drawn(data, { filter: `v ${operator} "${bound}"` })).toEqual({ lines: texts(kept), warnings: [] });
      },
    ),
  );
});

test('JSON in is JSON out', async () => {
  const tricky = fc.constantFrom(
    '',
    ' 1 ',
    '007',
    '1.10',
    '527,000',
    '1e3',
    'null',
    'true',
    'N/A',
    '$5',
    '1.5G',
    '[1]',
  );
  const value = fc.oneof(
    tricky,
    fc.string(),
    fc.integer(),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const records = fc.array(fc.record({ a: value, b: value, c: tricky }, { noNullPrototype: true }), {
    minLength: 1,
    maxLength: 5,
  });
  await fc.assert(
    fc.asyncProperty(records, fc.constantFrom('auto', 'comma'), async (rows, decimalMark) => {
      const text = rows.map((row) => JSON.stringify(row)).join('\n');
      const options = { to: 'jsonl', decimalMark, onWarning() {} };
      expect(table(await read(text, { from: 'jsonl' }), options)).toBe(text);
      expect(table(JSON.parse(`[${text.split('\n')}]`), options)).toBe(text);
    }),
  );
});

test('a total is the sum of the cells shown', () => {
  const cents = fc.oneof(fc.bigInt({ min: -(10n ** 20n), max: 10n ** 20n }), fc.bigInt({ min: -999n, max: 999n }));
  const write = (amount) =>
    `${amount < 0n ? '-' : ''}${String(amount < 0n ? -amount : amount)
      .padStart(3, '0')
      .replace(/..$/, '.$&')}`;
  const row = fc.record({
    k: fc.constantFrom('a', 'b'),
    v: fc.oneof({ weight: 5, arbitrary: cents.map(write) }, fc.constantFrom('', 'N/A')),
  });
  const choice = fc.record(
    { filter: fc.constantFrom('k = a', 'v > 0'), sort: fc.constant('v desc'), rows: fc.constantFrom(2, '-3..') },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 8 }),
      choice,
      fc.constantFrom('', ' kg', 'ms'),
      (rows, options, unit) => {
        const data = rows.map(({ k, v }) => ({ k, v: /\d/.test(v) ? v + unit : v }));
        const { lines } = drawn(data, { ...options, hide: 'k', rules: 'column v { total: sum }' });
        const amounts = lines
          .slice(0, -1)
          .filter((line) => /\d/.test(line))
          .map((line) => BigInt(line.replace(/[^-\d]/g, '')));
        fc.pre(amounts.length > 0);
        expect(lines.at(-1)).toBe(write(amounts.reduce((sum, amount) => sum + amount)) + unit);
      },
    ),
  );
});
