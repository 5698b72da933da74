import { expect, test } from 'vitest';
import { cell, render, stream, table } from '../../src/index.js';

const head = 'border: plain; align: left\nhead\n| A | @< | c |\n| @^ | @^ | d |\nbody\n| 1 | 2 | 3 |\n';

test('a label replaces the whole of a head that spans rows', () => {
  expect(render(`${head}column A { label: X }`)).toBe('X     c\n      d\n1  2  3');
});

test('a label for one of its columns cuts the span there', () => {
  expect(render(`${head}column 1 { label: X }`)).toBe('X  A  c\n      d\n1  2  3');
});

test('a total counts a span once, in the first of its columns that is shown', () => {
  const spec = 'to: csv; total: sum\n| k | a | b |\n|-|-|-|\n| x | 5 | @< |\n| y | 1 | 2 |\n';
  const total = (more) =>
    render(spec + more)
      .split('\n')
      .at(-1);
  expect([total(''), total('hide: a'), total('columns: k, b, a')]).toEqual(['Total,6,2', 'Total,7', 'Total,7,1']);
});

test("a lone span reaches across a spec's head, and the columns of a stream", async () => {
  const wide = [cell('wide', { colspan: 2 })];
  expect(render('to: html\n| a | b |\n|-|-|', { data: [wide] })).toContain('colspan="2"');
  const rows = [...Array(1000).fill(['a', 'b']), wide];
  let text = '';
  for await (const piece of stream(rows)) text += piece;
  expect(text).toBe(`${table(rows)}\n`);
});
