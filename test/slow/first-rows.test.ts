import { expect, test } from 'vitest';
import { workspace } from '../command.js';

const numbers = `(echo n,k; seq -f %.0f,x 1 inf)`;
const many = `(echo n,k; seq -f %.0f,x 300000)`;
const trestle = 'timeout 20 trestle --to csv';

test.each([
  ['CSV', `${numbers} | ${trestle} --rows 2..3`, 'n,k 2,x 3,x'],
  ['a filter', `${numbers} | ${trestle} --rows 1 --filter 'n > 700000'`, 'n,k 700001,x'],
  ['gzip', `${numbers} | gzip -1 | ${trestle} --rows 1`, 'n,k 1,x'],
  ['a named pipe', `${trestle} --rows 1 <${numbers}`, 'n,k 1,x'],
  ['columns', `(echo 'A   B'; yes 'x   1') | ${trestle} --rows 1`, 'A,B x,1'],
  ['JSON Lines', `yes '{"a":1}' | ${trestle} --rows 1`, 'a 1'],
  ['a late key', `(yes '{"a":1}' | head -200000; yes '{"b":2}') | ${trestle} --rows 1 --filter 'b = 2'`, 'a,b ,2'],
  [
    'Shift JIS',
    `(echo a,b; yes "$(echo 日本語のテキストです,東京都 | iconv -t sjis)") | ${trestle} --rows 1`,
    'a,b 日本語のテキストです,東京都',
  ],
  ['a total', `${numbers} | ${trestle} --rows 2 --columns k,n --total sum`, 'k,n x,1 x,2 Total,3'],
  ['sort needs all', `${many} | ${trestle} --rows 1 --sort 'n desc'`, 'n,k 300000,x'],
  ['a summary needs all', `${many} | ${trestle} --rows 1 -e 'column m = max(n)'`, 'n,k,m 1,x,300000'],
  ['the end needs all', `${many} | ${trestle} --rows=-1..`, 'n,k 300000,x'],
  ['too few pass', `${many} | ${trestle} --rows 2 --filter 'n = 300000'`, 'n,k 300000,x'],
])('%s', (_, script, expected) => {
  const { out, status } = workspace().sh(script);
  expect([out.trim().replaceAll('\n', ' '), status]).toEqual([expected, 0]);
});

test('a misspelt name is reported, though the input never ends', () => {
  expect(workspace().sh(`${numbers} | ${trestle} --rows 1 --filter 'zz > 1'`).err).toContain('unknown column "zz"');
});

test('where it stops does not depend on how the bytes arrive', () => {
  // The keys that are seen show where it stopped.
  const lines = Array.from({ length: 150_000 }, (_, at) => `{"k${Math.floor(at / 1000)}":1}\n`);
  const { sh } = workspace({ d: lines.join('') });
  const { out } = sh(`${trestle} --rows 1 d`);
  expect(out).toContain('k90,');
  expect(out).not.toContain('k149');
  for (const source of ['cat d', 'dd if=d bs=777 status=none', 'gzip -c d'])
    expect(sh(`${source} | ${trestle} --rows 1`).out).toBe(out);
});

test('max-rows holds only the rows that it shows', () => {
  const script = `(echo n,k; seq -f %.0f,x 1500000) | NODE_OPTIONS=--max-old-space-size=48 trestle --max-rows 2`;
  expect(workspace().sh(script).out).toContain('2 of 1,500,000 rows');
});
