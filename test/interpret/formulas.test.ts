import { describe, expect, test } from 'vitest';
import { cell, render, stream, Table, table } from '../../src/index.js';
import { drawn, drawnFile } from '../drawing.js';

const row = {
  a: '0.1',
  b: '0.2',
  p: '$0.50',
  r: '20%',
  t: '1.5 h',
  s: '2G',
  d: '2024-02-27',
  w: 'Alfa Uno',
  n: 'N/A',
  e: '',
  'a-b': 7,
};
const computed = (expression) => drawn([row], { rules: `column x = ${expression}`, columns: 'x' });

// biome-ignore format: several to a line
test.each([
  ['a + b', '0.3'], ['3 * p', '$1.50'], ['50 * r', '10'], ['r + r', '40%'], ['2 + 3 * 4', '14'], ['(2 + 3) * 4', '20'],
  ['8 / 4 * 2 - -1', '5'], ['10 - 2 - 3', '5'], ['100 / 3', '33.3333'], ['1 / 30000', '0.00003333'], ['floor(1 / 3 * 3)', '1'],
  ['9007199254740993 + 1', '9007199254740994'], ['a-b * 2', '14'], ['-a-b', '-7'], ['a - b', '-0.1'], ['[2] * 2', '0.4'],
  ['t * 2', '3.0 h'], ['t / 30m', '3'], ['s / 512M', '4'], ['p / p', '1'], ['t / 1h * p', '$0.75'],
  ['d + 3d', '2024-03-01'], ['d + 1y', '2025-02-27'], ['d + 2d - 1y', '2023-02-28'], ['2024-03-01 - d', '3d'], ['year(d) & "Q" & quarter(d)', '2024Q1'], ['month(d) * 100 + day(d)', '227'],
  ['1 + 2 & 3 * 4', '312'], ['w & n & e & "!"', 'Alfa Uno!'], ['n * 2', ''], ['e + 1', ''], ['coalesce(n, e, b)', '0.2'],
  ['round(2.5)', '3'], ['round(-1.005, 2)', '-1.01'], ['round(1250, -2)', '1300'], ['floor(-1.5)', '-2'], ['ceil(1.2)', '2'], ['abs(0 - p)', '$0.50'],
  ['min(b, a, 3)', '0.1'], ['max(t, 100m)', '100m'], ['max(a, e)', ''],
  ['format(1234.5, ",.2f")', '1,234.50'], ['format(d, "%b %Y")', 'Feb 2024'], ['format(w, "<{}>")', '<Alfa Uno>'],
  ['length("né👍🏽")', '3'], ['left(w, 2) & right(w, 1)', 'Alo'], ['right(w, 0)', ''], ['replace(w, "a U", "$&")', 'Alf$&no'],
  ['split(w, " ", 2)', 'Uno'], ['split(w, " ", -2)', 'Alfa'], ['split(w, " ", 3)', ''], ['split("4x5", "x", 2) * 2', '10'],
  ['if(a > 1, "big", b > 0.1, "middling", "small")', 'middling'], ['if(a > 1, 1)', ''], ['if(a > 1, w * 2, 0)', '0'], ['a < [b]', 'true'],
])('%s is %s', (expression, result) => {
  expect(computed(expression)).toEqual({ lines: result === '' ? [''] : [result], warnings: [] });
});

// biome-ignore format: a line for each
test.each([
  ['w * 2', '"Alfa Uno" in row 1 is not a number'],
  ['t * p', 'x / 1h'],
  ['t + s', 'cannot add a size to a duration'],
  ['p + 1€', 'cannot add an amount in € to an amount in $'],
  ['d + 1', 'as in: 30d'],
  ['d + 9000y', 'outside the years'],
  ['-d', 'a date cannot be negative'],
  ['year(a)', 'is not a date'],
  ['left(w, 1.5)', 'expected a whole number'],
  ['max(t, s)', 'cannot compare'],
])('%s is refused', (expression, message) => {
  expect(() => computed(expression)).toThrow(message);
});

test('dividing by zero gives missing cells and one warning', () => {
  const { lines, warnings } = drawn({ a: [0, 2, 0] }, { rules: 'column q = 1 / a', columns: 'q', missing: '?' });
  expect(lines).toEqual(['?', '0.5', '?']);
  expect(warnings).toEqual([expect.stringContaining('column "q" divides by zero')]);
});

test.each([
  ['squares', '99', (last) => `${last} * ${last}`, '10,000 digits'],
  ['doubles', '"ab"', (last) => `${last} & ${last}`, '1 MiB'],
  ['replaces', '"aa"', (last) => `replace(${last}, "a", ${last})`, '1 MiB'],
])('forty formulas that each %s the last are refused', (_, first, next, message) => {
  const rules = Array.from({ length: 40 }, (_, at) => `column c${at} = ${at === 0 ? first : next(`c${at - 1}`)}`);
  expect(() => table([{ a: 1 }], { rules: rules.join('\n') })).toThrow(message);
});

describe('a formula', () => {
  test('replaces a column in place, and later ones see the new', async () => {
    const { lines } = await drawnFile('a,b\n1,2\n', {
      to: 'csv',
      rules: 'column c = a; column A = a * 10; column d = a + c',
    });
    expect(lines).toEqual(['A,b,c,d', '10,2,1,11']);
  });

  test('leaves out what a stated type does, and reads a replaced column by that type', () => {
    expect(
      drawn({ a: ['1', 'x', '007'] }, { rules: 'column a { type: number }; column b = a * 2', columns: 'b' }).lines,
    ).toEqual(['2', '', '14']);
    expect(
      drawn({ a: ['20240301'] }, { rules: 'column a { type: date }; column a = month(a) + 1', total: 'sum' }).lines,
    ).toEqual(['4', '4']);
  });

  test('keeps the meaning of the cells that it copies', async () => {
    const rules = 'column c = coalesce(d, e); sort: c; columns: c';
    expect((await drawnFile('d;e\n02/01/2024;13/01/2024\n01/02/2024;\n13/02/2024;\n', { rules })).lines).toEqual([
      '02/01/2024',
      '01/02/2024',
      '13/02/2024',
    ]);
    expect((await drawnFile('k;v\na;1,5\nb;2,25\n', { rules: 'column w = v * 2', columns: 'w' })).lines).toEqual([
      '3,0',
      '4,50',
    ]);
  });

  test('counts the unit of its column', () => {
    const rules = 'column t { unit: ms }; column all = sum(t) { format: duration }; column s = t / 1s';
    expect(drawn({ t: [1500] }, { rules }).lines).toEqual(['1500\t1.5s\t1.5']);
  });

  test('is guarded by the filter', () => {
    expect(
      drawn({ a: ['1', 'x'] }, { rules: 'column b = a * 2; column c = b + 1', filter: 'a != x and b > 0' }).lines,
    ).toEqual(['1\t2\t3']);
  });

  test('stands where `columns` puts it among the names that it gives', () => {
    expect(table([[2, 3]], { to: 'csv', columns: ['a', { name: 'x', value: 'a * b' }, 'b'] })).toBe('a,x,b\n2,6,3');
    expect(table([[2, 3]], { to: 'csv', columns: 'a, b', rules: 'column a = a + b' })).toBe('a,b\n5,3');
  });

  test('fills a short row as any other', () => {
    expect(render('to: csv; missing: ?; column c = a + 1\n| a | b |\n|---|---|\n| 1 | 2 |\n| 3 |')).toBe(
      'a,b,c\n1,2,2\n3,?,4',
    );
  });

  test('is only a rule where the data has a column with all its text for a name', () => {
    expect(table([{ 'n = f(x)': 1 }], { to: 'csv', rules: 'column n = f(x) { format: .1f }' })).toBe('n = f(x)\n1.0');
  });

  test('puts percentages and plain numbers on one scale', () => {
    const rows = { p: ['10%', '', '2.5%'] };
    expect(drawn(rows, { rules: 'column p = coalesce(p, 0) { total: sum }' })).toEqual({
      lines: ['10%', '0', '2.5%', '12.5%'],
      warnings: [],
    });
    expect(drawn(rows, { rules: 'column p = coalesce(p, 0.4) { total: sum }; sort: p' })).toEqual({
      lines: ['2.5%', '10%', '0.4', '0.525'],
      warnings: [],
    });
  });

  test("is seen by a program's functions", () => {
    const columns = [
      { name: 'v', value: 'q / sum(q)' },
      { name: 'w', value: ({ v }) => v * 4 },
      { name: 'u', value: 'q * 2' },
    ];
    expect(
      drawn([{ q: 9 }, { q: 3 }, { q: 1 }], { columns, filter: ({ u }) => u < 10, sort: (a, b) => a.w - b.w }).lines,
    ).toEqual(['0.25\t1\t2', '0.75\t3\t6']);
    expect(
      new Table({ to: 'csv', columns: ['a', { name: 'c', value: 'a * b' }, 'b'] }).addRow([2, 3]).clone().render(),
    ).toBe('a,b,c\n2,3,6');
  });

  test('may be a function, called once for each row', () => {
    let calls = 0;
    const twice = {
      name: 'twice',
      value: ({ a }) => (calls++ === 0 ? a * 2 : cell(null, {})),
      format: (n) => n.toFixed(1),
    };
    expect(drawn([{ a: 1 }, { a: 2 }], { columns: [twice], total: 'sum' }).lines).toEqual(['2.0', '', '2.0']);
    expect(calls).toBe(2);
    expect(
      new Table({ to: 'csv', columns: ['a', { name: 'b', value: '0 - a' }] })
        .addRows([[1], [2]])
        .sort('b')
        .render(),
    ).toBe('a,b\n2,-2\n1,-1');
  });
});

describe('conditions', () => {
  const rows = { k: ['a', 'b', 'c'], v: [5, 25, 70], r: ['5%', '30%', '60%'], s: ['open', 'Late', 'done'] };
  const kept = (filter, rules = '') => drawn(rows, { filter, rules, columns: 'k' });

  // biome-ignore format: several to a line
  test.each([
    ['s in (open, late)', 'a b'], ['v not in (5, 70)', 'b'], ['s starts with LA or s ends with ne', 'b c'], ['v * 2 > 100', 'c'],
    ['v > mean(v)', 'c'], ['share(v) > 10%', 'b c'], ['r > share(v)', 'b'], ['r > mean(r) * 1.5', 'c'], ['left(s, 1) = d', 'c'],
    ['v < 70 and rank(v) = 1', 'b'], ['rank(v) > 1 and share(v) < 0.1', 'a'], ['(v / 0) is missing and v = 1', ''],
  ])('%s keeps %s', (filter, keys) => {
    expect(kept(filter).lines.join(' ')).toBe(keys);
  });

  test('a percentage against plain numbers in the data is warned of', () => {
    expect(kept('v > 10%')).toEqual({
      lines: ['b', 'c'],
      warnings: [expect.stringContaining('"10%" is taken as "10"')],
    });
  });

  test('a rule sees the rows shown, and can go by their order', () => {
    const marked = (rules, more) =>
      drawn({ v: [3, 9, 5, 7] }, { rules: `${rules} { format: "{}!" }`, ...more }).lines.join(' ');
    expect(marked('column v where cell = max(cell)', { rows: '3..' })).toBe('5 7!');
    expect(marked('column v where cell > previous(cell)', { rows: '2..' })).toBe('9! 5 7!');
  });

  test('a rule for every column passes by those that it does not suit', () => {
    const lines = drawn(rows, { rules: 'where cell * 2 > 100 or cell = min(cell) { show: X }', columns: 'k, v' });
    expect(lines).toEqual({ lines: ['a\tX', 'b\t25', 'c\tX'], warnings: [] });
  });
});

describe('across rows', () => {
  test('a share in what goes by order is still a share of everything', () => {
    const rules = 'column c = running(v) / sum(v); filter: rank(v) <= 2; sort: v desc; columns: c';
    expect(drawn({ v: [10, 60, 30] }, { rules }).lines).toEqual(['0.6', '0.9']);
  });

  test('what goes by order sees rows that a condition passes over', () => {
    expect(
      drawn({ v: [1, 2, 3] }, { rules: 'column c = if(v = 3, running(v) & "/" & previous(v))', columns: 'c' }).lines,
    ).toEqual(['', '', '6/2']);
  });

  test('a span counts once', () => {
    const data = [[cell(5, { rowspan: 2 })], [], [1]];
    expect(drawn(data, { columns: 'v', rules: 'column s = sum(v); column r = running(v); hide: v' }).lines).toEqual([
      '6\t5',
      '6\t5',
      '6\t6',
    ]);
  });

  test('a row that is a total already is warned of', () => {
    const { warnings } = drawn({ k: ['a', 'Total'], v: [1, 1] }, { rules: 'column s = share(v)' });
    expect(warnings).toEqual([expect.stringContaining('looks like a total already')]);
  });

  test('a file gives what a program does', async () => {
    const rules =
      'column d = v - mean(v); column q = sum(d * d); column r = running(d); filter: rank(v) < 3; sort: v desc';
    expect(await drawnFile('k,v\na,1\nb,2\nc,6\n', { rules })).toEqual(
      drawn({ k: ['a', 'b', 'c'], v: [1, 2, 6] }, { rules }),
    );
    expect((await drawnFile('k,v\na,1\nb,2\nc,6\n', { rules })).lines).toEqual(['c\t6\t3\t14\t3', 'b\t2\t-1\t14\t2']);
  });
});

describe('a stream', () => {
  const whole = async (rows, options) => {
    let text = '';
    for await (const piece of stream(rows, options)) text += piece;
    return text;
  };

  test('computes as a table does, from batch to batch', async () => {
    const rows = Array.from({ length: 1600 }, (_, at) => ({ k: 'ab'[at % 2], v: at }));
    const rules =
      'column w = v * 1.5 { total: sum, sum(w) / count() as Each }; column r = running(w by k); column p = previous(v); filter: w != 3';
    expect(await whole(rows, { rules, to: 'csv' })).toBe(`${table(rows, { rules, to: 'csv' })}\n`);
  });

  test.each(['column s = share(v)', 'filter: v > mean(v)', 'where v = max(v) { color: red }', 'per: v', 'group: v'])(
    'refuses %s',
    (rules) => expect(whole([{ v: 1 }], { rules })).rejects.toThrow('needs every row first'),
  );
});
