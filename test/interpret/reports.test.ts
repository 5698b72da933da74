import { describe, expect, test } from 'vitest';
import { cell, table } from '../../src/index.js';
import { drawn, drawnFile } from '../drawing.js';

const sales = { r: ['N', 'S', 'N', 'N'], y: [2024, 2024, 2023, 2024], q: [1, 2, 3, 4] };
const csv = (rules, data = sales) => drawn(data, { rules, to: 'csv' }).lines.join(' ');

describe('totals', () => {
  test.each([
    ['column q { total: max, min }; column y { total: min }', 'Max,,4 Min,2023,1'],
    ['column q { total: max }; column y { total: distinct }', 'Total,2,4'],
    ['column q { total: sum, sum(cell) / 4 }', 'Total,,10 Total,,2.5'],
    [
      'column q { total: sum(q) / sum(y - 2022) as Ratio; format: .2f }; column y { total: count() as Ratio; format: .2f }',
      'Ratio,4,1.43',
    ],
  ])('%s', (rules, foot) => {
    expect(csv(rules).split(' ').slice(5).join(' ')).toBe(foot);
  });

  test('labels get a column where every column has a total', () => {
    expect(csv('columns: q; rows: 1; total: min, max')).toBe(',q ,1 Min,1 Max,1');
  });

  test('shares add up to one', () => {
    expect(csv('column s = share(v) { total: sum }', { k: ['a', 'b', 'c'], v: [1, 1, 1] })).toMatch(
      / c,1,0.3333 Total,,1$/,
    );
  });
});

describe('per', () => {
  test.each([
    ['per: r, y', 'r,y,Count N,2024,2 S,2024,1 N,2023,1'],
    ['per: y; total: sum', 'y,Count 2024,3 2023,1 Total,4'],
    ['per: r; column s = share(Count)', 'r,Count,s N,3,0.75 S,1,0.25'],
    ['per: r; column q = sum(q); column d = q - previous(q); sort: q', 'r,q,d S,2, N,8,6'],
    ['per: r, y; column p = sum(q) / sum(q by r); filter: r = N', 'r,y,p N,2024,0.625 N,2023,0.375'],
    ['per: r; column q = sum(q); filter: q > 4', 'r,q N,8'],
    ['per: r; column q = sum(q); filter: q < mean(q)', 'r,q S,2'],
    ['per: r; filter: y = 2024 and max(q) > 2', 'r,Count N,2'],
    ['column big = q > 2; per: big; column m = median(q)', 'big,m false,1.5 true,3.5'],
    ['per: r; filter: q > 9', 'r,Count'],
  ])('%s', (rules, result) => expect(csv(rules)).toBe(result));

  test('takes one value however it is written, and says so where that could be wrong', async () => {
    expect(await drawnFile('d\n2024-03-01\n1 Mar 2024\n', { per: 'd' })).toEqual({
      lines: ['2024-03-01\t2'],
      warnings: [],
    });
    expect((await drawnFile('v\n3.1\n3.10\n', { per: 'v' })).warnings).toEqual([
      expect.stringContaining('"3.1" and "3.10" are taken as one'),
    ]);
    expect((await drawnFile('v\n$5\n€5\n', { per: 'v' })).lines).toEqual(['$5\t1', '€5\t1']);
  });

  test('keeps the types of its keys', () => {
    expect(table([{ zip: '10115' }], { per: 'zip', to: 'jsonl' })).toBe('{"zip":"10115","Count":1}');
    const columns = [{ name: 'at', format: (at) => at.getUTCFullYear() }, '*'];
    expect(drawn([{ at: new Date(0) }], { per: 'at', columns }).lines).toEqual(['1970\t1']);
  });

  test('reads the data by its rules', () => {
    expect(csv('per: k; column va* { type: number }; column s = sum(value)', { k: ['a'], value: ['007'] })).toBe(
      'k,s a,7',
    );
    expect(csv('per: k; column v { type: number }; column v = sum(v)', { k: ['a', 'a'], v: ['007', 'x'] })).toBe(
      'k,v a,7',
    );
  });
});

describe('pivot', () => {
  const pivot = (rules, data) => csv(`per: r; pivot: y; ${rules}`, data);

  test.each([
    ['', 'r,2023,2024 N,1,2 S,,1'],
    ['column s = sum(q); column n = count()', 'r,2023 s,2023 n,2024 s,2024 n N,3,1,5,2 S,,,2,1'],
    ['column s = sum(q); column p = share(s) { format: .0% }; hide: s', 'r,2023 p,2024 p N,100%,71% S,,29%'],
    ['column s = sum(q) / sum(q by r)', 'r,2023,2024 N,0.375,0.625 S,,1'],
    ['column s = sum(q); column d = [2024] - [2023]; filter: [2024] > 2', 'r,2023,2024,d N,3,5,2'],
    [
      'column s = sum(q) { total: sum(s) * 2 }; column s where cell = max(s) { format: "{}!" }',
      'r,2023,2024 N,3!,5! S,,2 Total,6,14',
    ],
    ['column s = sum(q) { label: Sales }', 'r,2023,2024 N,3,5 S,,2'],
    ['column s = sum(q); columns: r, [2024] as Now', 'r,Now N,5 S,2'],
    ['column s = sum(q); filter: q > 9; sort: r', 'r'],
  ])('%s', (rules, result) => expect(pivot(rules)).toBe(result));

  test('takes no value for the name of another column', () => {
    const data = { r: ['a', 'a', 'a'], y: ['All', '', 'r'], q: [1, 2, 4] };
    expect(pivot('column s = sum(q); column All = sum(q by r)', data)).toBe('r,All,r,(missing),All a,1,4,2,7');
  });

  test('gives its columns one range', () => {
    expect(table(sales, { rules: 'per: r; pivot: y; column s = sum(q) { bar: 5 }' })).toMatch(/3 ███ {3}│ 5 █████ │/);
  });

  test('refuses more columns than a table can have', () => {
    const y = Array.from({ length: 17_000 }, (_, at) => at);
    expect(() => pivot('', { r: y.map(() => 'a'), y })).toThrow('has too many values');
  });
});

describe('groups', () => {
  const body = (data, options) =>
    table(data, { border: 'plain', showHead: false, ...options })
      .split('\n')
      .map((line) => line.trim().replace(/ +/g, ' '));

  test('leave data formats plain, with the key first unless it is listed', () => {
    expect(csv('group: r; columns: q; column q { total: sum }')).toBe('r,q N,1 N,3 N,4 S,2 Total,10');
    expect(csv('group: y; columns: q, y; rows: 1; total: sum')).toBe('q,y 1,2024 1,Total');
  });

  test('count a span once, so that subtotals add up to the total', () => {
    const lines = body(
      [
        ['a', 'x', cell(5, { rowspan: 2 })],
        ['b', 'y'],
      ],
      { group: [1], total: 'sum' },
    );
    expect(lines.filter((line) => /total/i.test(line))).toEqual(['Subtotal 5', 'Subtotal 0', 'Total 5']);
  });

  test('are repeated in each panel, beside the row numbers', () => {
    const lines = body([['North', 'Oslo', 'a-long-word', 'another-one']], { group: [1], index: true, width: 28 });
    expect(lines).toEqual(['North', '1 Oslo a-long-word', '', 'North', '1 Oslo another-one']);
  });

  test('have subtotals as asked', () => {
    const labels = (subtotals) =>
      body(sales, { group: 'r', total: 'sum', subtotals })
        .join()
        .match(/\w*total/gi);
    expect([true, false, 'only'].map(labels)).toEqual([
      ['Subtotal', 'Subtotal', 'Total'],
      ['Total'],
      ['Subtotal', 'Subtotal'],
    ]);
  });
});

describe('patterns', () => {
  const data = [{ a: 1, q1: 2, q2: 3, b: 4 }];

  test.each([
    ['columns: q*, *', 'q1,q2,a,b'],
    ['columns: *, Q*', 'a,b,q1,q2'],
    ['columns: q*, a, q1', 'q2,a,q1'],
    ['hide: 2..-2', 'a,b'],
    ['columns: b, 1..2; hide: *1', 'b,a'],
    ['column q* { under: 2024; label: v }; column q2 { under: 2025 }', 'a,2024 v,2025 v,b'],
  ])('%s', (rules, head) => expect(drawn(data, { rules, to: 'csv' }).lines[0]).toBe(head));

  test('yield to a column of that name', () => {
    expect(csv('hide: q*, 1..2', [{ 'q*': 1, q1: 2, '1..2': 3 }])).toBe('q1 2');
  });
});

test.each([
  ['per: r; column twice = q * 2', '"per" leaves it out'],
  ['per: r; column q = sum(q); column part = q / sum(q)', 'share(q)'],
  ['group: r; column c = running(q)', 'before they were grouped'],
])('%s is warned of', (rules, warning) => {
  expect(drawn(sales, { rules }).warnings).toEqual([expect.stringContaining(warning)]);
});

test('a default for missing cells does not name a key', () => {
  expect(csv('per: r; pivot: y; missing: 0', { r: ['a', ''], y: [1, 2] })).toBe('r,1,2 a,1,0 ,0,1');
});

test('a panel has no rows for the spanning heads of others', () => {
  const [first] = table([{ name: 'long-name', other: 'somewhere', q: 1 }], {
    width: 27,
    rules: 'column q { under: 2024 }',
  }).split('\n\n');
  expect(first.split('\n')[1]).toMatch(/name +│ other/);
});

describe('what would be wrong in silence', () => {
  test.each([
    [300, '1', '0.0033'],
    [2000, '-1', '-0.0005'],
    [30, '1', '0.03'],
    [300, '0', '0'],
  ])('the mean of %i zeros but for a %s is %s', (count, last, mean) => {
    const v = [...Array.from({ length: count - 1 }, () => '0'), last];
    expect(drawn({ v }, { total: 'mean' }).lines.at(-1)).toBe(mean);
  });

  test('a stated number may end in its point', () => {
    expect(drawn({ v: ['1.5', '5.', '2.5.'] }, { rules: 'column v { type: number; total: sum }' }).lines.at(-1)).toBe(
      '6.5',
    );
  });

  test('"per" warns of a row of totals whose label it leaves out', async () => {
    const { warnings } = await drawnFile('d,k,v\nx,a,1\ny,a,2\nTotal,,3', { per: 'k', rules: 'column s = sum(v)' });
    expect(warnings).toEqual([expect.stringContaining('the row "Total" looks like a total already')]);
  });

  test('a lost total names the cell that is no number, and how to read a code as one', async () => {
    expect((await drawnFile('zip\n12345\n01234', { total: 'sum' })).warnings).toEqual([
      'column "zip" has text among its numbers, so it has no total; the first is "01234" in row 2; to read such cells as numbers, write: column zip { type: number }',
    ]);
  });
});
