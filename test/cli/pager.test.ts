import { describe, expect, test } from 'vitest';
import { workspace } from '../command.js';

const wide = 'key,first,second\nabcdefgh,abcdefgh,abcdefgh\n';
const less = (version) =>
  `#!/bin/sh\nif [ "$1" = --version ]; then echo "less ${version} (x)"; else echo "less $*"; cat; fi\n`;

describe.runIf(process.platform === 'linux')('in a terminal', () => {
  const inTerminal = (script, files = {}) =>
    workspace({ 'd.csv': wide, ...files })
      .sh(`chmod +x *; PATH=$PWD:$PATH NO_COLOR=1 script -qec '${script}' /dev/null`)
      .out.replaceAll('\r', '');

  test.each([
    [590, 'less -RS -F'],
    [608, 'less -RS -F --header=3'],
  ])('less %i gets the flags it knows, and the whole width', (version, called) => {
    const lines = inTerminal('stty cols 26 rows 20; trestle d.csv --pager', { less: less(version) }).split('\n');
    expect([lines[0], lines[4]]).toEqual([called, '│ abcdefgh │ abcdefgh │ abcdefgh │']);
  });

  test('a pager may quit early', () => {
    expect(inTerminal('seq 30000 | PAGER="head -1" trestle --to csv --pager; echo $?')).toBe('1\n0\n');
  });

  test('the table is printed if the pager is missing', () => {
    const out = inTerminal('PAGER=no-such-pager trestle d.csv --to csv --pager');
    expect(out).toContain('warning: the pager "no-such-pager" cannot be run');
    expect(out.slice(-wide.length)).toBe(wide);
  });

  test.each([
    [10, ['panel 1 of 2', 'panel 2 of 2']],
    [11, null],
  ])('panels of eleven lines, in a terminal of %i', (rows, labels) => {
    expect(inTerminal(`stty cols 26 rows ${rows}; trestle d.csv`).match(/panel.*/g)).toEqual(labels);
  });
});

test('a pipe is not paged', () => {
  expect(workspace({ 'd.csv': wide }).sh('PAGER=false trestle d.csv --to csv --pager').out).toBe(wide);
});
