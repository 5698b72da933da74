import { expect, test } from 'vitest';
import { table } from '../../src/index.js';
import { workspace } from '../command.js';

// Nothing here is timed. The heap is capped, and the inputs are large enough that quadratic work would not end.

const list = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const lines = (count, make) => `${list(count, make).join('\n')}\n`;
const run = (files, script, heap = 256) =>
  workspace(files).sh(`export NODE_OPTIONS=--max-old-space-size=${heap}; trestle ${script}`);

test.each([
  ['escaped quotes', () => `x${'\\"'.repeat(5e5)}`, 't.tbl:1:1'],
  ['digits in a count', () => `padding: ${'1'.repeat(1e6)}!`, 'a whole number'],
  ['zeros in a format', () => `format: "%${'0'.repeat(1e6)}!"`, 't.tbl:1:9'],
  ['unknown borders', () => lines(10_000, (at) => `border b${at} extends c${at} {}`), 'stopped after 100 errors'],
  ['pipes', () => '|'.repeat(2 ** 25), '16,384 columns'],
  ['wide tabs', () => `tab-size: 10000; width: 80\n|a${'\t'.repeat(1e5)}b`, 'the limit of 500 MiB'],
])('many %s are refused', (_, spec, message) => {
  const { out, err, status } = run({ 't.tbl': `${spec()}\n|a` }, 't.tbl');
  expect({ out, status }).toEqual({ out: '', status: 1 });
  expect(err).toContain(message);
});

test.each([
  ['borders', () => `border a {\n${'top: none\n'.repeat(3e4)}}\n${lines(3e4, (at) => `border b${at} extends a {}`)}`],
  [
    'themes',
    () => `theme a {\n${lines(3e4, (at) => `$v${at}: 1`)}}\n${lines(3e4, (at) => `theme b${at} extends a {}`)}`,
  ],
])('many %s may extend a long one', (_, spec) => {
  expect(run({ 't.tbl': `${spec()}|END` }, 't.tbl --to csv')).toMatchObject({ out: 'END\n', err: '' });
});

test('a spec of short rows can reach its limit', () => {
  const count = Math.floor((2 ** 26 - 20) / 32);
  const { out, err } = run(
    { 't.tbl': `total: sum\n${`|1|${'b'.repeat(27)}|\n`.repeat(count)}` },
    't.tbl --to csv | tail -n 1',
  );
  expect({ out, err }).toEqual({ out: `${count},Total\n`, err: '' });
});

test('a long number does not slow the others', () => {
  const files = { 'd.csv': `a\n1.${'0'.repeat(1e6)}\n${'1\n'.repeat(2e5)}2\n` };
  expect(run(files, 'd.csv --total max --to csv | tail -n 1')).toMatchObject({ out: '2\n', err: '' });
});

test('rules that hold in a million ways need no memory for the rows', () => {
  const flags = (row) => list(20, (bit) => (((row * 40_503) % 2 ** 20) >> bit) & 1);
  const files = {
    'd.csv': `${list(20, (at) => `f${at}`)}\n${lines(10_000, flags)}`,
    's.tss': lines(20, (at) => `row where f${at} = 1 { color: ${1 + (at % 7)} }`),
  };
  const { out, err } = run(files, 'd.csv --use ./s.tss --color always | tail -n 2 | head -n 1', 64);
  expect(err).toBe('');
  expect(new Set(out.match(/(?<=\[3)[1-7](?=m)/g))).toEqual(new Set([String(1 + (flags(9999).lastIndexOf(1) % 7))]));
});

test.each([
  ['different keys', () => list(6000, (at) => ({ [`k${at}`]: 1 })), `${','.repeat(5999)}1\n`],
  [
    'one long column',
    () => Object.fromEntries([['a', list(10_000, (at) => at)], ...list(2000, (at) => [`k${at}`, []])]),
    `9999${','.repeat(2000)}\n`,
  ],
])('JSON with %s is not held as slots', (_, value, last) => {
  const { out, err } = run({ 'd.json': JSON.stringify(value()) }, 'd.json --to csv | tail -n 1', 96);
  expect({ out, err }).toEqual({ out: last, err: '' });
});

test.each([
  ['--sort k5999', `${','.repeat(5998)}1,\n`],
  ['--group k0', `${','.repeat(5999)}1\n`],
])('sparse records are held thinly for %s', (flags, last) => {
  const files = { 'd.json': JSON.stringify(list(6000, (at) => ({ [`k${at}`]: 1 }))) };
  const { out, err } = run(files, `d.json ${flags} --to csv | tail -n 1`, 128);
  expect({ out, err }).toEqual({ out: last, err: '' });
});

test('too many cells to transpose are refused', () => {
  const files = { 'd.json': JSON.stringify(list(8300, (at) => ({ [`k${at}`]: 1 }))) };
  expect(run(files, 'd.json --layout transposed', 3000)).toMatchObject({
    out: '',
    err: expect.stringContaining('67 million cells'),
  });
});

test("a program's sparse records are all drawn", () => {
  const drawn = table(
    list(3200, (at) => ({ [`k${at}`]: at })),
    { to: 'csv' },
  );
  expect(drawn.trimEnd().split('\n').slice(1)).toEqual(
    list(3200, (at) => `${','.repeat(at)}${at}${','.repeat(3199 - at)}`),
  );
});
