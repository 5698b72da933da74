import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDataSync } from '../../src/read/read-sync.js';
import { inChunks, read, settingsOf, utf8 } from './reading.js';

const rain = {
  head: [['city', 'rain']],
  body: [
    ['Oslo', '763'],
    ['Rome', '799'],
  ],
};

describe('ways of saving one table', () => {
  test.each(
    Object.entries({
      commas: 'city,rain\nOslo,763\nRome,799\n',
      semicolons: 'city;rain\nOslo;763\nRome;799\n',
      tabs: 'city\train\nOslo\t763\nRome\t799\n',
      pipes: 'city|rain\nOslo|763\nRome|799\n',
      spaces: 'city rain\nOslo 763\nRome 799\n',
      'spaces and quotes': '"city" "rain"\n"Oslo" 763\n"Rome" 799\n',
      'CRLF and no last line end': 'city,rain\r\nOslo,763\r\nRome,799',
      'lone CR': 'city,rain\rOslo,763\rRome,799\r',
      'doubled CR': 'city,rain\r\r\nOslo,763\r\r\nRome,799\r\r\n',
      'a final Ctrl-Z': 'city,rain\r\nOslo,763\r\nRome,799\r\n\x1a',
      'blank lines': '\ncity,rain\nOslo,763\n  \nRome,799\n\n',
      'empty rows at the end': 'city,rain\nOslo,763\nRome,799\n,\n,\n',
      'trailing separators': 'city,rain,\nOslo,763,\nRome,799,\n',
      'a code fence': '```csv\ncity,rain\nOslo,763\nRome,799\n```\n',
      'a sep line': 'sep=;\ncity;rain\nOslo;763\nRome;799\n',
      'spaces around quotes': '"city", "rain" \n"Oslo" ,763\nRome, "799"\n',
      'single quotes': "'city','rain'\n'Oslo',763\n'Rome',799\n",
    }),
  )('%s', async (_, text) => {
    expect(await read(text, { name: 'rain.csv' })).toMatchObject({ ...rain, title: undefined, warnings: [] });
  });
});

describe('separators', () => {
  test.each([
    ['decimal commas with no header', '1,5;33,25;7,5\n2,5;1,75;8,5\n', ';'],
    ['lists in cells', 'id;sizes\n1;3,4,5\n2;6,7,8\n', ';'],
    ['pipes in cells', '1,red|green|blue,x\n2,cyan|pink|gray,y\n', ','],
    ['commas in tabbed cells', 'Lee, Ann\t3\nRay, Bob\t4\n', '\t'],
    ['a table inside a quoted cell', 'id,note\n1,"a|b|c\n-|-|-\n1|2|3"\n', ','],
  ])('%s', async (_, text, separator) => {
    expect(await read(text)).toMatchObject({ separator });
  });

  test.each([['name\nLee, Ann\nRay, Bob'], ['price\n1,5\n2,25'], ['Full name\nAnn Lee\nBob Ray']])(
    '%j is one column',
    async (text) => {
      const { head, body } = await read(text, { name: 'a.csv' });
      expect([...head, ...body]).toEqual(text.split('\n').map((line) => [line]));
    },
  );

  test.each([...'#:~^§\x01'])('%j parts cells where every line agrees', async (separator) => {
    const saved = (text: string) => read(text.replaceAll('/', separator));
    expect(await saved('East/Mill lane, 4/120\nEast/Dock/95\nWest/Top road, 9/7\n')).toMatchObject({ separator });
    expect(await saved('city/rain\nOslo/763\nRome/799\n')).toMatchObject({ ...rain, warnings: [] });
  });

  test.each([
    '09:15:00\n10:20:30\n11:00:05',
    '2024-01-05T09:15:00Z\n2024-01-05T10:20:30Z\n2024-01-06T11:00:05Z',
    'aa:0b:cc:1d:ee:f0\naa:0b:cc:1d:ee:f1\naa:0b:cc:1d:ee:f2',
    'fe80::1\nfe80::2\nfe80::3',
    'http://a.test:80\nhttp://b.test:81\nhttp://c.test:82',
    '3:1\n2:2\n0:4\n1:0',
    'x^2\ny^2\nz^3',
    'node:20\nnode:22\nredis:7',
    'code\na#b#c\nd#e#f\ng#h#i',
  ])('%j has no separator', async (text) => {
    const { head, body } = await read(text, { name: 'a.csv' });
    expect([...head, ...body]).toEqual(text.split('\n').map((line) => [line]));
  });

  test('a rare separator under a title, and where most lines have a comma too', async () => {
    expect(await read('Rainfall\ncity#rain\nOslo#763\nRome#799\n')).toMatchObject({ ...rain, title: 'Rainfall' });
    expect(await read(`${'a#Mill lane, 4#1\n'.repeat(9)}b#Dock#2\n`)).toMatchObject({ separator: '#' });
  });

  test('what is said to be CSV is split at commas, unless another separator makes a table', async () => {
    expect((await read('p\nq,r,s\n', { from: 'csv', header: false })).body).toEqual([['p'], ['q', 'r', 's']]);
    expect((await read('a;b\n1,5;2\n', { from: 'csv' })).body).toEqual([['1,5', '2']]);
  });

  test('a stated separator wins, and may be several characters', async () => {
    expect((await read('a,b::c\n1,2::3\n', { separator: '::' })).body).toEqual([['1,2', '3']]);
    expect((await read('a,b\n1,2\n', { from: 'tsv' })).body).toEqual([['1,2']]);
  });

  test('semicolons suggest decimal commas, and a stated mark is passed on', async () => {
    expect((await read('a;b\n1;2\n')).data.likelyComma).toBe(true);
    expect((await read('a,b\n1,2\n', { decimalMark: ',' })).data.decimalMark).toBe(',');
  });
});

describe('quotes', () => {
  test.each([
    ['"x,y"', 'x,y'],
    ['"say ""hi"""', 'say "hi"'],
    ['"two\r\nlines"', 'two\r\nlines'],
    ['"two\rlines"', 'two\nlines'],
    ['5" nail', '5" nail'],
    ['"Low" live', '"Low" live'],
    ['"say "hi" now"', 'say "hi" now'],
    ['"say \\"hi\\", go"', 'say "hi", go'],
    ['"C:\\"', 'C:\\'],
  ])('%j', async (written, value) => {
    expect((await read(`a,b\n${written},"2"\n`)).body).toEqual([[value, '2']]);
  });

  test('in tab-separated text a quote may be only text', async () => {
    expect((await read('a\tb\n"x\t1\ny\t2\n')).body).toEqual([
      ['"x', '1'],
      ['y', '2'],
    ]);
  });

  test('an unclosed one names its line', async () => {
    const text = 'a,b\n"1\n1",2\n3,"x\n4,5\n';
    await expect(read(text, { name: 'd.csv' })).rejects.toThrow(/^d\.csv:4: error: a quote opens/);
  });
});

describe('the top of the file', () => {
  test.each([
    ['Rainfall\n\n', 'Rainfall'],
    ['Rainfall\n', 'Rainfall'],
    ['Rainfall,\n,\n', 'Rainfall'],
    ['# Rainfall, by city\n# in mm\n', 'Rainfall, by city\nin mm'],
    ['Rainfall, 2024\n\n', 'Rainfall, 2024'],
  ])('%j is a title', async (top, title) => {
    expect(await read(`${top}city,rain\nOslo,763\nRome,799\n`)).toMatchObject({ ...rain, title });
  });

  test('so are narrow lines of names and values', async () => {
    const { title, head } = await read('Account;42\nFrom;2024-01-01\nday;payee;sum\n1;Ann;5\n2;Bob;6\n3;Cy;7\n');
    expect({ title, head }).toEqual({ title: 'Account;42\nFrom;2024-01-01', head: [['day', 'payee', 'sum']] });
  });

  test.each([
    '#,name\n1,Ann',
    '#id,name\nx,Ann',
    '# time, speed\n1,2',
    ',2020,2021\nOslo,1,2',
    ',n\nOslo,1',
    'a,b\n1,2,3,4\n5,6,7,8',
  ])('the first line of %j is its header', async (text) => {
    expect(await read(text)).toMatchObject({ head: [text.split('\n')[0]?.split(',')], title: undefined });
  });

  test('a row of numbers is not a header, unless that is stated', async () => {
    expect((await read('1,2\n3,4\n')).head).toEqual([]);
    expect((await read('1,2\n3,4\n', { header: true })).head).toEqual([['1', '2']]);
    expect((await read('a,b\n3,4\n', { header: false })).body).toHaveLength(2);
  });

  test('a stated header overrules a guessed title', async () => {
    expect((await read('name\nAnn,x\nBob,y\n', { header: true })).head).toEqual([['name']]);
  });

  test('the header is found after any amount of comment, and may be of any length', async () => {
    expect((await read(`${'## note\n'.repeat(9000)}a,b\n1,2\n`)).head).toEqual([['a', 'b']]);
    expect((await read(`${'x'.repeat(3e6)},b\n1,2\n`)).head[0]?.map(({ length }) => length)).toEqual([3e6, 1]);
  });
});

test('ragged rows, repeated names and empty rows between others are kept', async () => {
  expect(await read('id,id\na\n,\nb,c,d\n')).toMatchObject({
    head: [['id', 'id']],
    body: [['a'], [''], ['b', 'c', 'd']],
  });
});

test('a header alone, and nothing at all', async () => {
  expect(await read('a,b\n')).toMatchObject({ head: [['a', 'b']], body: [] });
  expect(await read('')).toMatchObject({ head: [], body: [] });
  expect(await read(new Uint8Array())).toMatchObject({ head: [], body: [] });
});

test('rows flow: only the start is read until they are walked, and each walk reads again', () => {
  let served = 0;
  const content = {
    *[Symbol.iterator]() {
      for (let chunk = 0; chunk < 100; chunk++, served++) yield utf8('1,2\n'.repeat(2000));
    },
  };
  const { body } = readDataSync({ name: 'a.csv', content }, settingsOf()).data;
  expect(served).toBeLessThan(20);
  expect([[...body].length, [...body].length]).toEqual([200_000, 200_000]);
});

test('any table survives being written and read, in chunks of any size', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;"\n\té😀'), maxLength: 6 });
  const row = fc.tuple(
    cell.map((text) => `x${text}`),
    cell,
    cell,
  );
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  const dialect = fc.tuple(fc.constantFrom(',', ';', '\t'), fc.constantFrom('\n', '\r\n', '\r'));
  await fc.assert(
    fc.asyncProperty(fc.array(row), dialect, sizes, async (body, [separator, end], sizes) => {
      // Between tabs, a cell with both tabs and line ends may be taken for rows.
      fc.pre(separator !== '\t' || !body.flat().some((text) => text.includes('\t') && text.includes('\n')));
      const write = (text: string) => (/[,;"\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      const text = [['a', 'b', 'c'], ...body].map((cells) => cells.map(write).join(separator) + end).join('');
      expect(await read(inChunks(utf8(text), sizes))).toMatchObject({ head: [['a', 'b', 'c']], body, separator });
    }),
  );
});

test('rows and characters that lie across the pieces of a long file', async () => {
  const body = Array.from({ length: 9000 }, (_, index) => [`é😀${index}`, `two\r\n${'x'.repeat(index % 7)}`]);
  const text = `a,b\r\n${body.map(([a, b]) => `${a},"${b}"\r\n`).join('')}`;
  expect((await read(utf8(text))).body).toEqual(body);
  expect((await read(text)).body).toEqual(body);
});

test('a header that names only its last column is not a title', async () => {
  expect(await read(',,sum\nx,y,1\nz,w,2\n')).toMatchObject({ head: [['', '', 'sum']], title: undefined });
});

describe('a row whose cells have moved', () => {
  const warningsOf = async (row) => (await read(`id,name,qty,price\n1,Ann,4,10\n${row}\n3,Bo,6,30\n`)).warnings;

  test.each([
    ['2,Smith, John,5,20', 'more'],
    ['2,5,20', 'fewer'],
  ])('is warned of in %j', async (row, count) => {
    expect(await warningsOf(row)).toEqual([
      `this row has ${count} cells than the header, and some seem to be under the wrong names`,
    ]);
  });

  test.each(['2,Cy,5', '2,Cy', '2,Cy,5,20,late', '2,Cy,none left', '2,,5'])('is not suspected in %j', async (row) => {
    expect(await warningsOf(row)).toEqual([]);
  });
});
