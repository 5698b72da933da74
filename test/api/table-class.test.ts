import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { cell, Table, TrestleError, table } from '../../src/index.js';

const people = () =>
  new Table({ columns: ['Name', { name: 'Age', format: '03d' }], border: 'ascii' }).addRows([
    ['Ann', 25],
    { Age: 7, Name: 'Bo' },
  ]);

test('draws as table does, also in console.log', () => {
  const expected = table(
    [
      ['Ann', 25],
      ['Bo', 7],
    ],
    { columns: ['Name', { name: 'Age', format: '03d' }], border: 'ascii' },
  );
  expect([String(people()), inspect(people())]).toEqual([expected, expected]);
  expect(people().render({ to: 'csv', columns: ['Age'] })).toBe('Age\n025\n007');
});

test('rows change', () => {
  const changed = people().insertRow(0, ['Al', 1]).updateRow(-1, { Age: 8, City: 'Oslo' }).removeRow(1);
  expect([changed.columns, ...changed]).toEqual([
    ['Name', 'Age', 'City'],
    ['Al', 1],
    ['Bo', 8, 'Oslo'],
  ]);
  expect(changed.clear()).toHaveLength(0);
});

test('columns change, and keep their properties through a new name', () => {
  const changed = people()
    .insertColumn(0, 'Id', [1, 2, 3])
    .addColumn('X')
    .updateColumn('X', ['x'])
    .removeColumn('Name')
    .rename('Age', 'Years');
  expect(changed.render({ to: 'csv' })).toBe('Id,Years,X\n1,025,x\n2,007,\n3,,');
  expect(changed.getColumn(-2)).toEqual([25, 7, undefined]);
});

test('rows are reordered and copied', () => {
  const original = people();
  expect(original.clone().sort('Age').getColumn('Name')).toEqual(['Bo', 'Ann']);
  expect(
    original
      .clone()
      .sort((a, b) => a[1] - b[1])
      .reverse()
      .getColumn('Name'),
  ).toEqual(['Ann', 'Bo']);
  expect([...original.slice(-1).updateRow(0, { Age: 0 })]).toEqual([['Bo', 0]]);
  expect([...original]).toEqual([
    ['Ann', 25],
    ['Bo', 7],
  ]);
});

test('a rule stays between the same rows', () => {
  const ruled = new Table({ border: 'presto' }).addRow(['a']).addRule().addRow(['b']).addRow(['c']);
  expect(ruled.render()).toBe(' a\n---\n b\n c');
  expect(ruled.reverse().render()).toBe(' c\n b\n---\n a');
});

test('what would misplace a value is refused', () => {
  const spanned = () => new Table({ columns: ['a', 'b'] }).addRow([cell(1, { rowspan: 2 }), 2]).addRow([3]);
  expect(spanned().getColumn('b')).toEqual([2, 3]);
  for (const change of [
    (t) => t.sort('b'),
    (t) => t.removeColumn(0),
    (t) => t.removeRow(0),
    (t) => t.reverse(),
    (t) => t.slice(1),
  ]) {
    expect(() => change(spanned())).toThrow(/span/);
  }
  expect(() => people().removeRow(2)).toThrow('there is no row 2');
  expect(() => people().getColumn('Agee')).toThrow('did you mean "Age"');
  expect(() => new Table({ boarder: 'thin' })).toThrow('did you mean "border"');
});

const csv = (drawn: Table, options = {}) => drawn.render({ to: 'csv', ...options });

test('a column may be blank, unnamed or repeated, and has only its own properties', () => {
  expect(csv(new Table().addRow([1, 2]).addColumn('c', [3]))).toBe(',,c\n1,2,3');
  const columns = ['', { name: '', format: '.1f' }, { name: 'a', format: '.2f' }, 'a'];
  expect(csv(new Table({ columns }).addRow([1, 2, 3, 4]))).toBe(',,a,a\n1,2.0,3.00,4');
  expect(csv(new Table().addRow([1, 2]).styleColumn(1, { format: '.1f' }))).toBe('1,2.0');
  expect(table([[1, 2, 3, 4]], { columns, to: 'csv' })).toBe(',,a,a\n1,2.0,3.00,4');
});

test.each([
  ['addRow', 'x', 'y'],
  ['addRow', [1], [2], [3]],
  ['addRows', [[1]], [[2]]],
  ['addRows', 1],
  ['insertRow', 0, 'x', 'y'],
  ['updateRow', 0, 'x', 'y'],
  ['removeRow', 0, 1],
  ['addColumn', 'c', 1],
  ['addColumn', 'c', [1], [2]],
  ['removeColumn', 0, 1],
  ['sort', 'Age', 'desc'],
  ['rename', 'Age'],
  ['rename', ['one']],
  ['rename', { Name: 'N', Agee: 'A' }],
  ['styleRow', 0, { width: 3 }],
  ['styleColumn', 0, { align: 'up' }],
  ['setOptions', { border: 'none such' }],
  ['setOptions', { columns: ['a'] }],
  ['setOptions', { index: ['a', 'b'] }],
])('%s(%j, %j) is refused and changes nothing', (method, ...given) => {
  const kept = people();
  expect(() => kept[method](...given)).toThrow(TrestleError);
  expect(String(kept)).toBe(String(people()));
});

test('forEach may hand its rows over', () => {
  const filled = new Table();
  for (const rows of [[[1]], new Set([[2]]), new Map([['k', [3]]])]) rows.forEach(filled.addRow, filled);
  expect([...filled]).toEqual([[1], [2], [3]]);
});

test('a header stays on top and names the columns', () => {
  const headed = () =>
    new Table({ header: true }).addRows([
      ['n', 'v'],
      ['b', 2],
      ['a', 10],
    ]);
  expect(csv(headed().sort('v desc'))).toBe('n,v\na,10\nb,2');
  expect(csv(headed().reverse())).toBe('n,v\na,10\nb,2');
  expect(csv(headed().slice(-1))).toBe('n,v\na,10');
  const changed = headed().addColumn({ name: 'w', format: '.1f' }, [5]).rename({ n: 'N' }).addRow({ v: 3, x: 4 });
  expect(csv(changed)).toBe('N,v,w,x\nb,2,5.0,\na,10,,\n,3,,4');
});

test('sort reads cells as drawing does, and keeps the rows that drawing would drop', () => {
  const sorted = (column, rules) =>
    new Table({ columns: [column], rules })
      .addRows([['1.10'], ['1.9'], ['1.2']])
      .sort('v')
      .getColumn(0);
  expect(sorted('v', '')).toEqual(['1.10', '1.2', '1.9']);
  expect(sorted('v', 'column v { type: text }; rows: 1; filter: v = x')).toEqual(['1.2', '1.9', '1.10']);
  expect(sorted({ name: 'v', order: ['1.9'] }, 'per: v; column n = count(); column n { color: red }')[0]).toBe('1.9');
});

test('listed columns pick from objects, as in table', () => {
  const rows = [
    { id: 2, name: 'Ann', home: { city: 'Oslo' } },
    { id: 1, name: 'Bo', home: null },
  ];
  const columns = ['Name', 'home.city', { name: 'next', value: 'id + 1' }];
  const picked = new Table({ columns }).addRows(rows);
  expect(csv(picked)).toBe('Name,home.city,next\nAnn,Oslo,3\nBo,,2');
  expect(csv(picked.updateRow(0, { id: 5 }).sort('id').slice())).toBe('Name,home.city,next\nBo,,2\nAnn,Oslo,6');
  expect(csv(picked.addColumn('id'), { hide: 'next' })).toBe('Name,home.city,id\nBo,,1\nAnn,Oslo,5');
  expect(csv(new Table().addRow({ a: 1 }).addRow({ b: 2 }))).toBe('a,b\n1,\n,2');
  const warnings = [];
  csv(new Table({ columns: ['nmae'] }).addRows(rows), { onWarning: ({ hint }) => warnings.push(hint) });
  expect(warnings).toEqual(['did you mean "name"?']);
});

test('options and styles change', () => {
  const changed = people().setOptions({ to: 'csv' }).styleRow(0, { case: 'upper' }).styleRow(0, { missing: '?' });
  expect(changed.updateRow(0, ['Al']).sort('Name desc').reverse().clone().render()).toBe('Name,Age\nAL,?\nBo,007');
  expect(String(people().setOptions({ to: 'csv' }).setOptions({ to: undefined }))).toBe(String(people()));
});

test('columns are renamed at once, and a row is read as a copy', () => {
  expect(csv(people().rename({ Name: 'Age', Age: 'Name' }))).toBe('Age,Name\nAnn,025\nBo,007');
  expect(new Table().addRow([1, 2]).rename(['a', 'b']).columns).toEqual(['a', 'b']);
  const read = people();
  read.getRow(-1).pop();
  expect(read.getRow(-1)).toEqual(['Bo', 7]);
});

test('functions read the rows of a Table by name as well as by position', () => {
  const made = () =>
    new Table({ columns: ['n', 'v'], to: 'csv' }).addRows([
      { n: 'b', v: 10 },
      { n: 'a', v: 9 },
    ]);
  expect(made().toString({ filter: (row) => row.v > 9 && row[0] === 'b' })).toBe('n,v\nb,10');
  expect(
    made()
      .sort((a, b) => a.v - b.v)
      .getColumn('n'),
  ).toEqual(['a', 'b']);
  expect(made().render({ columns: [{ name: 'w', value: (row) => row.v * 2 }] })).toBe('w\n20\n18');
});

test.each([(row) => -row[0], (a, b) => a[0] > b[0]])('a sort function that is no comparison is warned of', (sort) => {
  const warnings = [];
  new Table().addRows([[1], [3], [2]]).render({ sort, onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining('must compare two rows')]);
});
