// Compiled against the packed package by package.test.ts. Each expected error must occur.
import {
  cell,
  compile,
  type Options,
  parse,
  type RenderOptions,
  type RowOf,
  type RowOptions,
  read,
  render,
  stream,
  Table,
  type TableColumn,
  type TableData,
  type TableOptions,
  type TableRow,
  type Tag,
  TrestleError,
  table,
  tbl,
  write,
} from 'trestle';

interface User {
  name: string;
  age: number | null;
}
declare const users: User[];

export const texts: string[] = [
  table(users, {
    border: 'thick',
    sort: 'age desc',
    columns: ['name', { name: 'age', format: (age, user) => age.toFixed(1) + user.name }],
  }),
  table(users, {
    sort: (a, b) => a.name.localeCompare(b.name),
    filter: (user) => user.age,
    hide: ['age'],
    border: 'my-own',
  }),
  table([[1, cell(2, { color: 'red', colspan: 2, style: 'bold italic' })]], {
    columns: ['a', 'b', 'c'],
    lines: 'no-frame',
    rows: '2..5',
  }),
  table({ x: [1], y: ['a'] }, { columns: [{ name: 'x', format: (x) => x + 1 }], to: 'md', width: 'none', maxWidth: 9 }),
  table(users, {
    per: 'name',
    group: ['name'],
    subtotals: 'only',
    columns: [
      '*',
      { name: 'years', value: 'sum(age)', total: ['sum', 'max'] },
      { name: 'next', value: (user) => user.name.length, format: (n: number) => `${n}!` },
    ],
  }),
  table(users, { columns: [{ name: 'age', value: 'age * 12', format: (months: number) => months.toFixed(0) }] }),
  new Table({
    columns: ['a', { name: 'b', format: (b) => `${b}` }, { name: 'c', value: (row) => row.length }],
  }).render(),
  table(users, { columns: users.map(({ name }) => name as 'name') }),
  table([[1]], { columns: users.map(({ name }) => name) }),
  table(new Float64Array(2), { layout: 'matrix', squish: 'off' }),
  table(new Set([new Map([['a', 1]])]), { columns: ['a'] }),
  table([] as unknown[], { columns: ['any'] }),
  table(await read('a,b', { from: 'csv', header: true }), { columns: ['a'] }),
  render('| a |', { data: users, columns: ['name'], vars: { n: 1 }, color: 256 }),
  compile('title: x', { file: 'r.tbl' }).render(users, { to: 'html', columns: ['age'] }),
  tbl.with({ theme: 'ocean' })`| ${1} |`,
  new Table({ columns: ['a', { name: 'b', align: 'right' }] }).addRow([1, 2]).addRule().toString(),
  ...parse('').statements.map((statement) => statement.type),
];

for await (const text of stream(users, { columns: ['name'] })) texts.push(text);
export const bytes: Uint8Array<ArrayBuffer> = await write(users, { columns: ['name'], file: 'users.xlsx' });
export const line = (error: unknown) => error instanceof TrestleError && error.diagnostics[0]?.line;
export const shared: Options<User> = { index: 'name', total: 'sum' };

const column: TableColumn = { name: 'a', format: (a) => (a ? cell(a, { color: 'red' }) : null) };
const options: TableOptions = { columns: ['', column] };
const dim: RowOptions = { style: 'dim' };
const row: TableRow = users[0];
export const built = new Table(options).addRow(row).styleRow(0, dim).styleColumn('a', { maxHeadWidth: 4 });
export const values: unknown[] = built.rename({ a: 'A' }).rename(['x', 'y']).setOptions({ title: 'T' }).getRow(0);
export const labelled: RenderOptions<User[]> = { data: users, index: ['a', 'b'] };
export const tag: Tag = tbl;
export const wrap = <Input extends TableData>(data: Input, own: Options<RowOf<Input>>) => table(data, own);
// A declaration must be able to name whatever is inferred.
export const inferred = [
  tbl.with({}),
  built.addRow,
  built.addColumn,
  built.styleRow,
  built.setOptions,
  render,
] as const;
users.forEach(built.addRow, built);

// @ts-expect-error: a row is one argument
built.addRow([1], [2]);
// @ts-expect-error: columns have methods of their own
built.setOptions({ columns: ['a'] });
// @ts-expect-error: no such column
table(users, { columns: ['nmae'] });
// @ts-expect-error: no such column
table(users, { columns: [{ name: 'years' }] });
// @ts-expect-error: a name is text
table(users, { columns: [{ name: 'name', format: (name) => name.toFixed() }] });
// @ts-expect-error: no such column
write(users, { columns: ['nmae'] });
// @ts-expect-error: no such option
table(users, { boarder: 'thick' });
// @ts-expect-error: no such alignment
table(users, { align: 'middle' });
// @ts-expect-error: no such format
table(users, { to: 'pdf' });
// @ts-expect-error: text is read first
table('a,b');
// @ts-expect-error: a column's property
cell(1, { total: 'sum' });
