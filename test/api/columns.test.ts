import { expect, test } from 'vitest';
import { cell, render, stream, Table, table } from '../../src/index.js';

const csv = (data, options = {}) => table(data, { to: 'csv', ...options });
const streamed = async (rows, options) => {
  let text = '';
  for await (const piece of stream(rows, { to: 'csv', ...options })) text += piece;
  return text;
};

test('a listed key that no object has is an empty column and a warning', async () => {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const columns = ['name', { name: 'error', missing: '-' }, 'at.line'];
  const rows = [{ name: 'a', at: null }];
  expect(csv(rows, { columns, hide: ['secret'], onWarning })).toBe('name,error,at.line\na,-,');
  expect(warnings).toEqual(expect.arrayContaining(['no row has the key "error"', 'no row has the key "secret"']));
  expect(await streamed(rows, { columns, onWarning })).toBe('name,error,at.line\na,-,\n');
  expect(render('columns: name, error; to: csv', { data: rows, onWarning })).toBe('name,error\na,');
  expect(() => render('columns: b\n| a |\n|---|\n| 1 |')).toThrow('unknown column');
});

test('a getter is a key where it is named, or where there is no other', async () => {
  class Closed {
    get twice() {
      return 2;
    }
  }
  class Open extends Closed {
    n = 1;
    get costly() {
      throw new Error('read');
    }
  }
  const columns = ['twice', 'n'];
  expect([csv([new Closed()]), csv([new Open()])]).toEqual(['twice\n2', 'n\n1']);
  expect(csv([new Open()], { columns })).toBe('twice,n\n2,1');
  expect(await streamed([new Open()], { columns })).toBe('twice,n\n2,1\n');
  expect(new Table({ columns }).addRow(new Open()).getRow(0)).toEqual([2, 1]);
  expect(csv([new Error('no')], { columns: ['name', 'message'] })).toBe('name,message\nError,no');
});

test('a format function may return a cell, or null for missing', () => {
  const drawn = (format, options = {}) =>
    table([{ a: 1 }, { a: 22 }], { border: 'plain', theme: 'none', columns: [{ name: 'a', format }], ...options });
  expect(drawn((a) => (a > 1 ? a : cell(a, { color: 'red' })), { color: 16 })).toBe(' a\n \x1b[31m1\x1b[39m\n22');
  expect(drawn((a) => (a > 1 ? a : null), { missing: '-' })).toBe(' a\n -\n22');
  expect(drawn((a) => cell(a * 2, { format: '.1f' }), { to: 'csv' })).toBe('a\n2.0\n44.0');
  expect(drawn((a) => cell(a, { note: 'rough' }))).toContain('rough');
  expect(() => drawn((a) => cell(a, { colspan: 2 }))).toThrow('cannot make a span');
});

test('index labels follow their rows', async () => {
  const rows = [{ n: 3, o: { k: 1.5 } }, { n: 1 }, { n: 2 }];
  const options = { index: ['c', 'a', '007'], columns: ['n'] };
  expect(csv(rows, { ...options, sort: 'n', filter: 'n < 3' })).toBe('#,n\na,1\n007,2');
  expect(csv(rows, { ...options, columns: ['o.k'], to: 'jsonl', rows: 1 })).toBe('{"#":"c","o.k":1.5}');
  expect(table(rows, { ...options, columns: ['n', 'o.k'], group: 'n' })).toMatch(/007/);
  const many = Array.from({ length: 1001 }, (_, n) => [n]);
  expect(await streamed(many, { index: many.map(([n]) => `r${n}`) })).toMatch(/r999,999\nr1000,1000\n$/);
  expect(() => csv(rows, { index: ['a'] })).toThrow('it has 1 for 3');
  expect(() => csv(rows, { ...options, per: 'n' })).toThrow('makes new rows');
});

test('a head has a width of its own', () => {
  const rows = [{ 'Unit price': 1, 'Long name': 'a long body' }];
  expect(table(rows, { maxHeadWidth: 5, border: 'plain' })).toBe(' Unit  Long name\nprice\n    1  a long body');
  expect(table([{ 日本: '' }], { maxHeadWidth: 1, border: 'plain' })).toMatch(/^日\n本/);
});

test.each([
  ['>', 'right'],
  ['{:^}', 'center'],
  ['<', 'left'],
])('the format %s aligns %s', (format, align) => {
  const rows = [
    ['a', 1],
    ['long', 1000],
  ];
  const drawn = (own, to) => table(rows, { to, columns: ['x', 'y'].map((name) => ({ name, ...own })) });
  for (const to of ['text', 'markdown', 'html']) expect(drawn({ format }, to)).toBe(drawn({ align }, to));
  expect(drawn({ format, align: 'left' }, 'text')).toBe(drawn({ align: 'left' }, 'text'));
});

test.each([
  [',.2~f', [1234.567, 2.5, 3, 100, 0.999, -0.001], '1,234.57 2.5 3 100 1 0'],
  ['.1~%', [0.5, 0.1234], '50% 12.3%'],
  ['.3~e', [1500], '1.5e+03'],
])('%s writes at most that many decimals', (format, values, expected) => {
  const drawn = table(values, { columns: [{ name: 'v', format }], to: 'grep' });
  expect(drawn.split('\n').join(' ')).toBe(expected);
});
