import { expect, test } from 'vitest';
import { workspace } from '../command.js';

// Nothing here is timed. The inputs are large enough that quadratic work would not end, and the heap is capped.

const times = (count, make, separator = '\n') => Array.from({ length: count }, (_, at) => make(at)).join(separator);
const chain = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`s${at}.tss`, make(at)]));
const run = (files, args = '') => workspace(files).sh(`NODE_OPTIONS=--max-old-space-size=512 trestle t.* ${args}`);

test.each([
  ['a spec', () => ({ 't.tbl': '#'.repeat(2 ** 26 + 1) }), '64 MiB'],
  ['a cell', () => ({ 't.tbl': `| ${'x'.repeat(2 ** 24 + 1)} |` }), '16 MiB'],
  ['columns', () => ({ 't.tbl': '|'.repeat(16_386) }), '16,384'],
  ['transposed rows', () => ({ 't.tbl': `layout: transposed\n${'|a\n'.repeat(16_385)}` }), '16,384'],
  ['a span', () => ({ 't.tbl': `|a\n${'|@^\n'.repeat(10_000)}` }), '10,000'],
  ['a line', () => ({ 't.tbl': `padding: 10000\n${'|a'.repeat(16_000)}` }), 'longer than 64 MiB'],
  ['a width', () => ({ 't.tbl': 'column 1 { width: 10001 }\n|a' }), '10,000'],
  ['parentheses', () => ({ 't.tbl': `row where ${'('.repeat(65)}1 = a${')'.repeat(65)} {}\n|a` }), '64'],
  [
    'extends',
    () => ({ 't.tbl': `border b0 {}\n${times(66, (at) => `border b${at + 1} extends b${at} {}`)}\n|a` }),
    '64',
  ],
  ['use', () => ({ 't.tbl': 'use "./s0.tss"\n|a', ...chain(70, (at) => `use "./s${at + 1}.tss"`) }), '64'],
  [
    'variables that double',
    () => ({ 't.tbl': `$v0: x\n${times(60, (at) => `$v${at + 1}: $v${at}$v${at}`)}\ntitle: $v60\n|a` }),
    '16 MiB',
  ],
  ['a total of a huge exponent', () => ({ 't.tbl': 'total: sum\n| 1e999999999 |' }), '10,000 digits'],
  ['errors', () => ({ 't.tbl': `|a\n${'nonsense\n'.repeat(200_000)}` }), 'stopped after 100 errors'],
])('past the limit on %s there is a clear refusal', (_, files, message) => {
  const { out, err, status } = run(files());
  expect({ out, status, short: err.length < 30_000 }).toEqual({ out: '', status: 1, short: true });
  expect(err).toContain(message);
});

test.each([
  ['a 10 MB cell of words', () => ({ 't.tbl': `| ${'word '.repeat(2e6)}END | b |` }), '--width 80'],
  ['a 10 MB word', () => ({ 't.csv': `a,b\n${'x'.repeat(1e7)}END,b` }), '--width 80'],
  [
    'a long coloured cell',
    () => ({ 't.csv': `a,b\n${'\x1b[31m東 \x1b[32mb'.repeat(2e5)} END,b` }),
    '--width 80 --color always',
  ],
  ['a million combining marks', () => ({ 't.tbl': `| a${'\u0301'.repeat(1e6)} END |` }), '--width 9'],
  ['a long text of clusters', () => ({ 't.tbl': `| ${'กิน'.repeat(2e5)} END |` }), '--width 80'],
  [
    '10,000 columns',
    () => ({ 't.csv': `${times(1e4, (at) => `c${at}`, ',')}\n${times(20, () => `${'1,'.repeat(9999)}END`)}` }),
    '--width 80',
  ],
  [
    '10,000 rules on 10,000 columns',
    () => ({
      't.tbl': `${times(1e4, (at) => `column c${at} { color: ${at % 256} }`)}\nheader: on\n|${times(1e4, (at) => `c${at}`, '|')}\n|END`,
    }),
    '',
  ],
  [
    '10,000 conditions',
    () => ({
      't.tbl': `${times(1e4, (at) => `row where 1 = v${at} { color: red }`)}\n${times(300, (at) => `|v${at}|END`)}`,
    }),
    '',
  ],
  ['100,000 continuations', () => ({ 't.tbl': `|a|b\n${':c|d\n'.repeat(1e5)}:|END` }), ''],
  ['100,000 rows with spans', () => ({ 't.tbl': `${'|a|@<\n|@^|@^\n'.repeat(5e4)}|END` }), '--lines all'],
  ['a huge exponent', () => ({ 't.tbl': 'format: .2f; sort: 1; bar: 5\n| 1e999999999 | END |\n| 1e-999999999 |' }), ''],
  [
    'a number of a million digits',
    () => ({ 't.tbl': `format: ",.2f"; total: sum\n| ${'9'.repeat(1e6)}.999 | END |` }),
    '',
  ],
  [
    'sheets that use each other many times',
    () => ({
      't.tbl': 'use "./s0.tss"\n|END',
      ...chain(51, (at) => (at < 50 ? `use "./s${at + 1}.tss"\n`.repeat(9) : '')),
    }),
    '',
  ],
  [
    'a long condition',
    () => ({ 't.tbl': `filter: ${'not '.repeat(1e5)}${times(1e5, (at) => `1 = v${at}`, ' or ')} or 1 = END\n|END` }),
    '',
  ],
])('%s is drawn', (_, files, args) => {
  const { out, err, status } = run(files(), args);
  expect({ err, status, whole: out.replace(/\x1b\[\d+m|[\s│]/g, '').includes('END') }).toEqual({
    err: '',
    status: 0,
    whole: true,
  });
});
