import fc from 'fast-check';
import sqlite from 'node-sqlite3-wasm';
import { afterAll, expect, test } from 'vitest';
import { read, table } from '../../src/index.js';
import { runs } from '../runs.js';

const db = new sqlite.Database();
db.exec('CREATE TABLE t (id, r, c, y, a, b)');
afterAll(() => db.close());

const number = fc.option(fc.integer({ min: -9, max: 20 }), { freq: 6 });
const row = fc.record({
  r: fc.constantFrom('n', 's', 'w'),
  c: fc.constantFrom('x', 'z'),
  y: fc.integer({ min: 2021, max: 2023 }),
  a: number,
  b: number,
});
const rows = fc.array(row, { minLength: 1, maxLength: 14 }).map((all) => all.map((one, id) => ({ id, ...one })));

/** Each is written twice: for us, and in SQL. */
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', '3', '0.5').map((leaf) => [leaf, leaf]),
    fc
      .tuple(tie('term'), fc.constantFrom(...'+-*'), tie('term'))
      .map(([x, sign, y]) => [0, 1].map((at) => `(${x[at]} ${sign} ${y[at]})`)),
    fc
      .tuple(tie('term'), tie('term'), fc.constantFrom('coalesce', 'min', 'max'))
      .map(([x, y, name]) => [0, 1].map((at) => `${name}(${x[at]}, ${y[at]})`)),
    fc
      .tuple(tie('term'), tie('term'))
      .map(([x, y]) => [`if(a > [b], ${x[0]}, ${y[0]})`, `iif(a > b, ${x[1]}, ${y[1]})`]),
    tie('term').map((x) => x.map((one) => `abs(${one})`)),
  ),
}));

const summary = fc.constantFrom(
  ['sum', 'sum('],
  ['mean', 'avg('],
  ['min', 'min('],
  ['max', 'max('],
  ['count', 'count('],
  ['distinct', 'count(DISTINCT '],
);

const near = (value) => (typeof value === 'number' ? Number(value.toFixed(6)) + 0 : value);

/** From a file, which is walked again for each step, or from a program, whose rows are held. */
async function ours(data, rules, isFile) {
  const source = isFile ? await read(table(data, { to: 'csv' }), { from: 'csv', header: true }) : data;
  const lines = table(source, { rules: `decimal { format: .9f }\n${rules}`, to: 'grep', onWarning() {} }).split('\n');
  return lines
    .filter((line) => line !== '')
    .map((line) => line.split('\t').map((text) => (text === '' ? null : /\d/.test(text) ? near(Number(text)) : text)));
}

function theirs(data, query) {
  db.run('DELETE FROM t');
  for (const one of data)
    db.run(
      'INSERT INTO t VALUES (?, ?, ?, ?, ?, ?)',
      ['id', 'r', 'c', 'y', 'a', 'b'].map((key) => one[key]),
    );
  return db.all(query).map((one) => Object.values(one).map(near));
}

const agrees = (both) =>
  fc.assert(
    fc.asyncProperty(rows, term, summary, fc.boolean(), async (data, [x, sqlX], [name, sqlName], isFile) => {
      const [rules, query] = both({ x, sqlX, name, sqlName, years: [...new Set(data.map(({ y }) => y))].sort() });
      expect(await ours(data, rules, isFile), rules).toEqual(theirs(data, query));
    }),
    runs(0.5),
  );

test('formulas', () =>
  agrees(({ x, sqlX }) => [
    `column v = ${x}; column w = v / b; columns: id, v, w`,
    `SELECT id, ${sqlX} v, 1.0 * ${sqlX} / b w FROM t`,
  ]));

test('summaries, shares and ranks beside the rows', () =>
  agrees(({ x, sqlX }) => [
    `column v = ${x}; column m = mean(v by r); column s = share(v by r, c); column k = rank(v by r); filter: y > 2021 and k <= 2; columns: id, m, s, k`,
    `SELECT * FROM (SELECT id, avg(v) OVER (PARTITION BY r) m, 1.0 * v / sum(v) OVER (PARTITION BY r, c) s,
       iif(v IS NULL, NULL, rank() OVER (PARTITION BY r ORDER BY v DESC)) k FROM (SELECT *, ${sqlX} v FROM t WHERE y > 2021)) WHERE k <= 2 ORDER BY id`,
  ]));

test('running and previous', () =>
  agrees(({ x, sqlX }) => [
    `column v = ${x}; column u = running(v by r); column p = previous(v); sort: y desc; rows: 2..; columns: id, u, p`,
    `SELECT id, iif(v IS NULL, NULL, sum(v) OVER (PARTITION BY r ORDER BY y DESC, id)) u, lag(v) OVER (ORDER BY y DESC, id) p
       FROM (SELECT *, ${sqlX} v FROM t) ORDER BY y DESC, id LIMIT -1 OFFSET 1`,
  ]));

test('per', () =>
  agrees(({ x, sqlX, name, sqlName }) => [
    `per: r, c; column v = ${name}(${x}); column n = count(); filter: count() < 4`,
    `SELECT r, c, ${sqlName}${sqlX}) v, count(*) n FROM t GROUP BY r, c HAVING n < 4 ORDER BY min(id)`,
  ]));

test('pivot', () =>
  agrees(({ x, sqlX, name, sqlName, years }) => [
    `per: r; pivot: y; column v = ${name}(${x}); column all = ${name}(${x} by r)`,
    `SELECT r, ${years.map((y) => `iif(sum(y = ${y}), ${sqlName}${sqlX}) FILTER (WHERE y = ${y}), NULL) y${y}`)}, ${sqlName}${sqlX}) v FROM t GROUP BY r ORDER BY min(id)`,
  ]));

test('subtotals, which add up to the total', () => {
  fc.assert(
    fc.property(rows, term, fc.constantFrom('heading', 'column'), (data, [x, sqlX], groupLayout) => {
      const rules = `column k = "k"; column v = coalesce(${x}, 0) { total: sum }; columns: k, v; group: r, c`;
      const lines = table(data, { rules, groupLayout }).match(/(?:Subt|T)otal[^\d\n-]*-?[\d.]+/g);
      const found = lines.map((line) => near(Number(line.replace(/^[^\d-]*/, ''))));
      const sums = (where) => `SELECT sum(coalesce(${sqlX}, 0)) FROM t ${where}`;
      const expected = [...new Set(data.map(({ r }) => r))].flatMap((r) =>
        [sums(`WHERE r = '${r}' GROUP BY c ORDER BY min(id)`), sums(`WHERE r = '${r}'`)].map((query) =>
          theirs(data, query).flat(),
        ),
      );
      const total = expected.filter((_, at) => at % 2 === 1).reduce((sum, [one]) => sum + one, 0);
      expect(found).toEqual([...expected.flat(), near(total)]);
    }),
    runs(0.5),
  );
});
