import { expect, test } from 'vitest';
import { render, table } from '../../src/index.js';

const rows = Array.from({ length: 9 }, (_, at) => ({ k: 'abc'[Math.floor(at / 3)], n: at + 1 }));
const shown = (options) =>
  table(rows, { border: 'plain', showHead: false, color: false, ...options })
    .split('\n')
    .map((line) => line.trim().replace(/\s+/g, ' '))
    .filter((line) => line !== '')
    .join('; ');

test.each([
  [{ maxRows: 0 }, '… …; 0 of 9 rows'],
  [{ maxRows: 1 }, 'a 1; … …; 1 of 9 rows'],
  [{ maxRows: 5 }, 'a 1; a 2; a 3; … …; c 8; c 9; 5 of 9 rows'],
  [{ maxRows: 2, index: true, caption: 'End' }, '1 a 1; … … …; 9 c 9; 2 of 9 rows; End'],
  [{ maxRows: 2, filter: 'n > 2', sort: 'n desc', ellipsis: '~' }, 'c 9; ~ ~; a 3; 2 of 7 rows'],
  [{ maxRows: 2, total: 'sum' }, 'a 1; … …; c 9; Total 45; 2 of 9 rows'],
  [{ maxRows: 2, layout: 'transposed' }, 'a … c; 1 … 9; 2 of 9 rows'],
  [{ maxRows: 4, group: 'k', groupLayout: 'column' }, 'a 1; 2; … …; c 8; 9; 4 of 9 rows'],
])('%j', (options, expected) => expect(shown(options)).toBe(expected));

test('the last rows keep the heading of their group', () => {
  const data = rows.map(({ k, n }) => ({ k, name: `r${n}`, n }));
  const drawn = table(data, { group: 'k', total: 'sum', maxRows: 2, color: false });
  expect(drawn.match(/\b[abc]\b|r\d|…|Subtotal|\b24\b|45/g)?.join(' ')).toBe('a r1 … … c r9 Subtotal 24 45');
});

test.each([9, 10, 'none'])('max-rows: %s leaves nine rows alone', (maxRows) => {
  expect(table(rows, { maxRows })).toBe(table(rows));
});

test.each(['csv', 'tsv', 'grep', 'json', 'jsonl', 'tbl'])('%s ignores it', (to) => {
  expect(table(rows, { to, maxRows: 2 })).toBe(table(rows, { to }));
});

test('rules go by the place in the whole table, and a row left out has no note or width', () => {
  const spec = 'max-rows: 2\nrow 4 { show: "D" }\nrow 2 { note: "unseen" }\n| a |\n| a long one |\n| c |\n| d |';
  expect(render(spec, { color: false })).toBe('╭───╮\n│ a │\n│ … │\n│ D │\n╰───╯\n2 of 4 rows');
});
