import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawStream } from '../../src/api/pipeline.js';
import { start } from '../../src/api/start.js';
import { toRows } from '../../src/data/program.js';
import { cell, stream, table } from '../../src/index.js';
import { Problems } from '../../src/syntax/source.js';
import { framedBorder, looks, rowsOf } from '../generators.js';

async function all(pieces) {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text;
}

/** Gives each group of rows only when the text for the one before has been taken. */
async function inTurns(groups, options) {
  let release = () => {};
  async function* source() {
    for (const [at, group] of groups.entries()) {
      const taken = new Promise((resolve) => {
        release = resolve;
      });
      yield* group;
      if (at < groups.length - 1) await taken;
    }
  }
  let text = '';
  for await (const piece of stream(source(), options)) {
    text += piece;
    release();
  }
  return text;
}

/** Exactly these batches, with no clock to part them. */
async function inBatches(batches, options) {
  const [job, display] = start(undefined, [options], new Problems());
  const data = batches.map(({ names, rows }) => ({ head: [{ cells: names }], body: rows }));
  const lines = [];
  for await (const more of drawStream(job, data, display)) lines.push(...more);
  return lines.join('\n');
}

const streamable = (look) => ({
  ...look,
  bar: undefined,
  sort: undefined,
  group: undefined,
  layout: look.layout === 'records' ? 'records' : undefined,
});

test('rows that all come in the first moment draw as a table does', async () => {
  await fc.assert(
    fc.asyncProperty(rowsOf(), framedBorder, looks, async (rows, border, look) => {
      const options = { ...streamable(look), border, color: 256 };
      expect(await all(stream(rows, options))).toBe(`${table(rows, options)}\n`);
    }),
  );
});

test('however rows are parted into batches, they are filtered, numbered, read and added up as in a table', async () => {
  const row = fc.record({
    k: fc.constantFrom('a', 'b'),
    n: fc.integer().map((cents) => cents / 100),
    s: fc.constantFrom('1.5Gi', '768Mi', '3Gi'),
  });
  const choice = fc.record(
    {
      filter: fc.constantFrom('k = a', 'n > 0', 's > 1G'),
      rows: fc.constantFrom('2..', '..5'),
      index: fc.boolean(),
      total: fc.constantFrom('sum', 'mean', 'median'),
    },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 8 }),
      fc.array(fc.boolean(), { minLength: 8 }),
      choice,
      async (rows, cuts, chosen) => {
        const options = { ...chosen, to: 'csv', rules: 'column s { total: sum }; row even { case: upper }' };
        const groups = [];
        for (const [at, one] of rows.entries())
          if (at === 0 || cuts[at]) groups.push([one]);
          else groups.at(-1).push(one);
        expect(
          await inBatches(
            groups.map((group) => toRows(group)),
            options,
          ),
        ).toBe(table(rows, options));
      },
    ),
  );
});

test.each([
  ['a decimal mark', ['1,250', '2,5'], { total: 'sum' }, '1,250|2,5|', ['"2,5" in row 2', 'no total']],
  ['a mark that whole numbers left open', ['1', '2,5', '1,250'], { total: 'sum' }, '1|2,5|1,250|4,750', []],
  [
    'a date order',
    ['25/01/2024', '01/02/2024', '03/01/2024'],
    { filter: 'v > 2024-01-20' },
    '25/01/2024|01/02/2024',
    [],
  ],
  ['a type that comes after blanks', ['-', '1G', '512M'], { rules: 'column v { total: sum }' }, '-|1G|512M|1.5G', []],
])('a stream keeps %s', async (_, values, options, expected, said) => {
  const warnings = [];
  const batches = values.map((value) => ({ names: ['v'], rows: [{ cells: [value] }] }));
  const text = await inBatches(batches, { ...options, to: 'grep', onWarning: ({ message }) => warnings.push(message) });
  expect(text.replace('""', '').replaceAll('\n', '|')).toBe(expected);
  expect(warnings).toEqual(said.map((part) => expect.stringContaining(part)));
});

test('widths wait for a row that the filter keeps', async () => {
  const batches = ['no', 'a longer text'].map((v) => toRows([{ v }]));
  expect(await inBatches(batches, { filter: 'v != no', border: 'plain' })).toBe('v\na longer text');
});

test('later text wraps, while numbering and totals go on', async () => {
  const groups = [[{ note: 'first one', n: 10 }], [{ note: 'a longer second one', n: 20 }]];
  expect(await inTurns(groups, { border: 'plain', index: true, total: 'sum', totalLabel: '=' })).toBe(
    ['#  note        n', '1  first one  10', '2  a longer   20', '   second', '   one', '=             30', ''].join(
      '\n',
    ),
  );
});

test('a new column or a wider number opens a wider table, so nothing is lost or split', async () => {
  expect((await inTurns([[{ n: 1 }], [{ n: 1000 }], [{ n: 2, x: 'y' }]], { border: 'plain' })).split('\n')).toEqual([
    'n',
    '1',
    '   n',
    '1000',
    '   n  x',
    '   2  y',
    '',
  ]);
});

test('streamed CSV names a new column', async () => {
  expect(await inTurns([[{ a: 1 }], [{ a: 2, c: 'x' }]], { to: 'csv' })).toBe('a\n1\n\na,c\n2,x\n');
});

test('an endless source is pulled no faster than its text is taken, and is closed', async () => {
  let pulled = 0;
  let closed = false;
  function* endless() {
    try {
      for (;;) yield [++pulled];
    } finally {
      closed = true;
    }
  }
  let written = 0;
  for await (const piece of stream(endless(), { to: 'csv' })) {
    written += piece.split('\n').length - 1;
    expect(pulled).toBe(written);
    if (written > 3000) break;
  }
  expect(closed).toBe(true);
  expect(await all(stream(endless(), { to: 'csv', filter: '1 > 0', rows: '2..3' }))).toBe(
    `${written + 2}\n${written + 3}\n`,
  );
});

test('a span is not divided between batches', async () => {
  const rows = Array.from({ length: 1002 }, (_, at) =>
    at === 999 ? [cell('s', { rowspan: 2 }), 'x'] : at === 1000 ? ['y'] : ['a', 'b'],
  );
  expect(await all(stream(rows))).toBe(`${table(rows)}\n`);
});

test('rows before a failure are still written', async () => {
  async function* failing() {
    yield ['kept'];
    throw new Error('lost the connection');
  }
  const pieces = stream(failing(), { to: 'csv' });
  expect((await pieces.next()).value).toBe('kept\n');
  await expect(pieces.next()).rejects.toThrow('lost the connection');
});

test.each([{ sort: '1' }, { rows: '-5..' }, { layout: 'transposed' }, { bar: 5 }, { to: 'svg' }])(
  '%j cannot stream',
  (options) => {
    return expect(all(stream([[1]], options))).rejects.toThrow('cannot stream');
  },
);
