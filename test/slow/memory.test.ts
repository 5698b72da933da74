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
