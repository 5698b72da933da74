import { describe, expect, test } from 'vitest';
import { read, render, table } from '../../src/index.js';

const column = (values, options) =>
  table(
    values.map((v) => ({ v })),
    { to: 'grep', escape: false, ...options },
  )
    .replaceAll('""', '')
    .split('\n');

async function withWarnings(text, options) {
  const warnings = [];
  const drawn = table(await read(text), { to: 'grep', onWarning: ({ message }) => warnings.push(message), ...options });
  return { drawn, warnings };
}

describe('sort', () => {
  test.each([
    ['numbers by value', ['-3', '$2', '1e1', '1,000']],
    ['long numbers exactly', ['9007199254740992', '9007199254740993', '1e400', '1e401']],
    ['infinities at the ends', ['-Infinity', '1e400', 'inf']],
    ['text naturally', ['A2', 'a10', 'Émile', 'f']],
    ['dates by time', ['31/12/2023', '02/01/2024', '1 Feb 2024']],
  ])('%s', (_, sorted) => {
    expect(column(sorted.toReversed(), { sort: 'v' })).toEqual(sorted);
    expect(column(sorted, { sort: 'v desc' })).toEqual(sorted.toReversed());
  });

  test('placeholders and missing cells stay last', () => {
    expect(column(['', 'N/A', '1', '2'], { sort: 'v desc' })).toEqual(['2', '1', 'N/A', '']);
  });

  test('is stable, and takes several keys', () => {
    const rows = [
      ['b', 1, 'x'],
      ['a', 1, 'y'],
      ['A', 1, 'z'],
      ['a', 2, 'w'],
    ];
    expect(table(rows, { sort: '1, -2 desc', hide: '1, 2', to: 'csv' })).toBe('w\ny\nz\nx');
  });

  test('says when day and month cannot be told apart', async () => {
    const text = 'd,n\n01/02/2024,a\n02/01/2024,b\n';
    expect((await withWarnings(text, { sort: 'd' })).warnings).toEqual([
      expect.stringContaining('cannot be told apart'),
    ]);
    expect(await withWarnings(text, { sort: 'd', dateOrder: 'day-first', hide: 'd' })).toEqual({
      drawn: 'b\na',
      warnings: [],
    });
  });
});

test.each([
  ['v > 5', ['4', '12%', 'N/A', '', '5.0'], ['12%']],
  ['v > 100', ['1', 'Infinity', '-inf'], ['Infinity']],
  ['v = 5', ['5.0', '5', '50'], ['5.0', '5']],
  ['v = 007', ['007', '7'], ['007']],
  ['v != 5', ['5', ''], ['']],
  ['v < 9007199254740993', ['9007199254740992', '9007199254740993'], ['9007199254740992']],
  ['v >= 1,000', ['999', '1000'], ['1000']],
  ['v = in progress', ['In Progress', 'in'], ['In Progress']],
  ['v contains "a b" or v is missing', ['xA By', 'ab', ''], ['xA By', '']],
  ['not (v = a or v = b) and v is not missing', ['a', 'b', 'c', ''], ['c']],
  ['v > 2024-01-15', ['20/01/2024', '14/01/2024'], ['20/01/2024']],
  ['v < m', ['apple', 'Zebra', ''], ['apple']],
  ['v = red', ['\x1b[31mred\x1b[39m'], ['red']],
])('filter: %s', (filter, values, kept) => {
  expect(column(values, { filter })).toEqual(kept);
});

test.each([
  ['2..3', 'bc'],
  [2, 'ab'],
  ['..2', 'ab'],
  ['-2..', 'cd'],
  ['2..-2', 'bc'],
  ['9..', ''],
])('rows: %s', (rows, kept) => {
  expect(column([...'abcd'], { rows }).join('')).toBe(kept);
});

test.each([
  ['max', ['1', 'inf'], 'inf'],
  ['min', ['1', 'inf'], '1'],
  ['sum', ['1', '-inf'], '-inf'],
  ['mean', ['1', 'inf', '-inf'], 'NaN'],
  ['median', ['1', '2', 'inf'], '2'],
  ['median', ['1', 'inf'], 'inf'],
])('the %s of %j is %s', (total, values, expected) => {
  expect(column(values, { total }).at(-1)).toBe(expected);
});

describe('doubts are said aloud', () => {
  test.each([
    ['v\n1\noops\n', { total: 'sum' }, 'so it has no total'],
    ['v\n12%\n0.5\n', { total: 'sum' }, 'mixes currencies or units'],
    ['v\n1\n', { filter: 'v > 1k' }, '"1k" is not one'],
  ])('%j with %j', async (text, options, message) => {
    expect((await withWarnings(text, options)).warnings).toEqual([expect.stringContaining(message)]);
  });

  test('a decimal mark that nothing proves, once its value matters', async () => {
    const text = 'k;v\na;1,234\n';
    expect((await withWarnings(text, {})).warnings).toEqual([]);
    expect(await withWarnings(text, { to: 'jsonl' })).toEqual({
      drawn: '{"k":"a","v":1.234}',
      warnings: [expect.stringContaining('both ways')],
    });
    expect(await withWarnings(text, { to: 'jsonl', decimalMark: 'point' })).toEqual({
      drawn: '{"k":"a","v":1234}',
      warnings: [],
    });
    expect(await withWarnings('v;w\n1.234;0,5\n', { to: 'jsonl' })).toEqual({
      drawn: '{"v":1234,"w":0.5}',
      warnings: [],
    });
  });

  test('a total of a total, or of two currencies', async () => {
    const { warnings } = await withWarnings('k,v\na,$1\nTotal,€1\n', { total: 'sum' });
    expect(warnings).toEqual([expect.stringContaining('a total already'), expect.stringContaining('mixes currencies')]);
  });
});

describe('templates', () => {
  const template = 'to: csv\n| QTY | name |\n|---|---|\nfoot\n| end | |';

  test('a head binds by name, in any case', () => {
    expect(render(template, { data: [{ id: 1, ' Name ': 'a', qty: 2 }] })).toBe('QTY,name\n2,a\nend,');
    expect(() => render(template, { data: [{ qty: 2, nmae: 'a' }] })).toThrow(
      /:2:1: error: the data has no column "name"/,
    );
  });

  test('a head binds by position to data without one, and keeps any further columns', () => {
    expect(render(template, { data: [[2, 'a', 'more']] })).toBe('QTY,name,\n2,a,more\nend,,');
  });

  test('columns picks, orders and labels; positions then count among those', () => {
    expect(table([{ a: 1, b: 2, c: 3 }], { columns: 'c as Last one, *', hide: '2', to: 'csv' })).toBe(
      'Last one,b\n3,2',
    );
  });

  test('a column is not lost by being listed twice, and an index may be hidden', () => {
    expect(() => table([{ v: 1 }], { columns: 'v, v as hex' })).toThrow('listed twice');
    expect(table([{ k: 'a', v: 1 }], { index: 'k', hide: 'k', to: 'csv' })).toBe('v\n1');
  });

  test('a foot is drawn although the data is empty', () => {
    expect(render('to: csv\nfoot\n| a |', { data: [] })).toBe('a');
  });

  test('a repeated name means all of its columns', () => {
    expect(render('columns: id; column id { case: upper }; to: csv\n| id | x | id |\n|-|-|-|\n| a | b | c |')).toBe(
      'id,id\nA,C',
    );
  });

  test('type decides what is a number', () => {
    expect(column(['007', 'x', '3'], { type: 'number', total: 'sum' })).toEqual(['007', 'x', '3', '10']);
    expect(table([['12']], { type: 'text', to: 'jsonl' })).toBe('["12"]');
  });
});

describe('the cascade', () => {
  const paint = (source) => render(`border: plain; ${source}`, { color: 16 });

  test('a later rule wins, whatever it selects, and effects accumulate', () => {
    expect(
      paint(
        'style: bold\ncolumn 1 where 1 = x { color: red; style: italic }\nbody { color: blue; style: no-bold underline }\n| x |',
      ),
    ).toBe('\x1b[3m\x1b[4m\x1b[34mx\x1b[39m\x1b[24m\x1b[23m');
  });

  test("the last definition of a variable wins, and only the chosen theme's count", () => {
    expect(paint('theme a { $c: red; body { color: $c } }\ntheme b { $c: blue }\ntheme: a\n| x |')).toBe(
      '\x1b[31mx\x1b[39m',
    );
    expect(paint('theme: a\n| x |\ntheme a { $c: red; body { color: $c } }\n$c: green')).toBe('\x1b[32mx\x1b[39m');
  });

  test('a background covers the padding, and runs on between cells', () => {
    expect(paint('theme: none; padding: 1; background: red\n| a | b |')).toBe('\x1b[41m a    b \x1b[49m');
  });

  test('a scale shades by value, with text that can be read on it', () => {
    expect(table([[0], [10]], { scale: '#fff #000', border: 'plain', color: 'truecolor' }).split('\n')).toEqual([
      '\x1b[48;2;255;255;255m\x1b[38;2;0;0;0m 0\x1b[39m\x1b[49m',
      '\x1b[48;2;0;0;0m\x1b[38;2;255;255;255m10\x1b[39m\x1b[49m',
    ]);
  });

  test('ambiguous characters may be wide in cells, and stay narrow in borders', () => {
    expect(table([['○'], ['abc']], { ambiguousWidth: 'wide', fill: '·' })).toBe('╭─────╮\n│ ○  │\n│ abc │\n╰─────╯');
  });
});
