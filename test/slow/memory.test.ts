import { expect, test } from 'vitest';
import { csvOf, workspace } from '../command.js';

test('a file or pipe larger than the heap draws whole, and leaves nothing in the temporary folder', () => {
  const { sh, temporaries } = workspace({ 'd.csv': csvOf(600_000) });
  const small = 'NODE_OPTIONS=--max-old-space-size=16 trestle --total sum';
  for (const script of [`${small} d.csv`, `cat d.csv | ${small}`]) {
    expect(sh(`${script} | tail -n 4 | grep -F '│' | tr -s ' '`).out).toBe(
      '│ 599999 │ some words to fill the row │\n│ 179999700000 │ Total │\n',
    );
  }
  expect(temporaries()).toEqual([]);
});

test.each([
  [
    'formulas, summaries and running totals',
    'column a = [1] * 2; column b = a - mean(a); column c = running(a); rows: -1..',
    '1199998\t599999\t359999400000',
  ],
  [
    'per',
    'column k = right([1], 1); per: k; column s = sum([1]); column n = count(); rows: 1',
    '0\t17999700000\t60000',
  ],
])('%s need no memory for the rows', (_, rules, end) => {
  const { sh } = workspace({ 'd.csv': csvOf(600_000) });
  const { out, err } = sh(`NODE_OPTIONS=--max-old-space-size=24 trestle d.csv --to grep -e '${rules}'`);
  expect([out.trim().split('\t').slice(-3).join('\t'), err]).toEqual([end, '']);
});
