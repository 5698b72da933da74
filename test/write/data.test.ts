import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cell, read, render, table } from '../../src/index.js';
import { stripEscapes } from '../../src/text/escapes.js';
import { anyText, borders, looks, numberText, rowsOf, spannedRows } from '../generators.js';

const syntax = fc
  .array(fc.constantFrom(...'ab ,;"\'\t\n|=@\\:-+#$é東', '@<', '@"', '@{', '---', '\\|'), { maxLength: 6 })
  .map((parts) => parts.join(''));

test.each([
  ['csv', ','],
  ['csv', ';'],
  ['tsv', '\t'],
])('%s with %j gives back the cells that went in', async (to, separator) => {
  await fc.assert(
    fc.asyncProperty(rowsOf([syntax]), async (cells) => {
      // In TSV, a quoted cell that holds what look like rows is read as those.
      fc.pre(to === 'csv' || !cells.flat().some((cell) => cell.includes('\t') && cell.includes('\n')));
      // Readers take empty rows and a last empty column for padding.
      const rows = cells.map((row) => ['x', ...row, 'y']);
      const text = table(rows, { to, outputSeparator: separator, escape: false, trim: false });
      expect([...(await read(text, { from: 'csv', separator, header: false }))]).toEqual(rows);
    }),
  );
});

test('formulas are disarmed, and numbers are not', () => {
  const values = ['=1+2', '@SUM(1)', '+cmd|x', ' =x', '-1+1', '-5', '+1.5%', '-$3', '-', 'a=b'];
  expect(table([values], { to: 'tsv', trim: false }).split('\t')).toEqual([
    "'=1+2",
    "'@SUM(1)",
    "'+cmd|x",
    "' =x",
    "'-1+1",
    '-5',
    '+1.5%',
    '-$3',
    '-',
    'a=b',
  ]);
  expect(render('to: csv\ncolumn 1 { format: "{} kg" }\ncolumn 2 { format: "=F({})" }\n| -5 | 1 |')).toBe(
    "-5 kg,'=F(1)",
  );
});

test('JSON gives back any text, less its escapes, and holds no control character', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const value = `x${text.replaceAll('\x1b', '')}x`;
      const json = table([{ [value]: `\x1b[31m${value}` }], { to: 'jsonl' });
      expect(JSON.parse(json)).toEqual({ [value]: value });
      expect(json).not.toMatch(/[\0-\x1f\x7f-\x9f\u202e]/);
    }),
  );
});

test('JSON has values, not formatted text', () => {
  const source =
    'to: json; format: ".1f"; missing: none\n| a | a | a_2 | n |\n|-|-|-|-|\n| $1,200.50 | | 007 | N/A |\n| (.5) | x | @< | 1e999999 |';
  expect(render(source)).toBe(
    '[\n  {"a":1200.50,"a_3":null,"a_2":"007","n":"N/A"},\n  {"a":-0.5,"a_3":"x","a_2":"x","n":1e999999}\n]',
  );
  expect(table([[true, { a: [1] }]], { to: 'jsonl' })).toBe('[true,{"a":[1]}]');
  expect(table([], { to: 'json' })).toBe('[]');
});

test('a spec written from data draws the same table', () => {
  const rows = fc.oneof(
    rowsOf([syntax, anyText.map((text) => `x${text}`), numberText.map(stripEscapes)]),
    spannedRows(syntax).map((spanned) => spanned.rows),
  );
  const more = fc.record(
    {
      missing: fc.constant('?'),
      case: fc.constant('upper'),
      layout: fc.constantFrom('records', 'transposed', 'matrix'),
      link: fc.constant('https://a.example/{}'),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(rows, fc.constantFrom(...borders), looks, more, (data, border, look, other) => {
      const options = {
        ...look,
        ...other,
        border,
        title: look.title?.replaceAll('\x1b', ''),
        subtitle: look.subtitle?.replaceAll('\x1b', ''),
      };
      // A span cannot be written across the head and the body.
      options.header &&= typeof data[0][0] === 'string';
      // Written out as rows, subtotals are rearranged like any others, and one under a bar is text.
      if (options.layout || options.maxWidth) options.subtotals = false;
      const spec = table(data, { ...options, to: 'tbl' });
      expect(spec).not.toContain('\x1b');
      expect(render(spec, { color: 256 }), spec).toBe(table(data, { ...options, color: 256 }));
    }),
  );
});

test('a written spec is plain where the table is', () => {
  expect(table([{ a: 'x|y', n: cell(1, { color: 'red' }) }], { to: 'tbl', border: 'thick' })).toBe(
    [
      'border: thick',
      '',
      '| a    | n                 |',
      '|------|-------------------|',
      '| x\\|y | @{ color: red } 1 |',
    ].join('\n'),
  );
});

test('a coloured number stays a number in a written spec, and keeps its colour', () => {
  expect(table([['\x1b[32m42\x1b[39m']], { to: 'tbl' })).toBe('| @{ color: green } 42 |');
});
