import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compactJson, parseJson } from '../../src/read/json/parser.js';
import { read } from './reading.js';

test.each([
  ['records', '[{"a":1,"b":"x"},{"b":"y","a":2}]', 'json'],
  ['arrays', '[["a","b"],[1,"x"],[2,"y"]]', 'json'],
  ['columns', '{"a":[1,2],"b":["x","y"]}', 'json'],
  ['a wrapper', '{"data":{"items":[{"a":1,"b":"x"},{"a":2,"b":"y"}]}}', 'json'],
  ['values one after another', '{\n"a":1,"b":"x"}\n{\n"a":2,"b":"y"}', 'json'],
  ['comments and trailing commas', '[ // rows\n{"a":1,"b":"x",},/* last */{"a":2,"b":"y"},]', 'json'],
  ['lines', '{"a":1,"b":"x"}\r\n\r\n{"a":2,"b":"y"}', 'jsonl'],
  ['lines of arrays', '["a","b"]\n[1,"x"]\n[2,"y"]\n', 'jsonl'],
])('%s', async (_, text, from) => {
  expect(await read(text)).toMatchObject({
    from,
    head: [['a', 'b']],
    body: [
      ['1', 'x'],
      ['2', 'y'],
    ],
    warnings: [],
  });
});

test('digits, key order and every key are kept', async () => {
  expect(await read('{"2020":9007199254740993,"1999":1.10,"__proto__":{"a": [1.0]},"1999":null}')).toMatchObject({
    head: [['2020', '1999', '__proto__', '1999']],
    body: [['9007199254740993', '1.10', '{"a":[1.0]}', '']],
  });
});

test('booleans and nested values are marked as JSON', async () => {
  const [row] = (await read('[[true,"true",[]]]')).data.body;
  expect(row?.cells).toEqual([{ value: 'true', kind: 'json' }, 'true', { value: '[]', kind: 'json' }]);
});

test('a key first seen on the last of many lines is in the head', async () => {
  const { head, body } = await read(`${'{"a":1}\n'.repeat(20_000)}{"b":2}\n`);
  expect([head, body.at(-1)]).toEqual([[['a', 'b']], ['', '2']]);
});

test('what a wrapper leaves out is named, and can be picked', async () => {
  const text = '{"count":1,"users":[{"a":1}],"more":{"teams":[{"b":2}]}}';
  expect((await read(text)).warnings).toEqual(['showing "users" and leaving out "count", "more"']);
  expect(await read(text, { pick: 'more.teams' })).toMatchObject({ head: [['b']], warnings: [] });
  await expect(read(text, { pick: 'user' })).rejects.toThrow('did you mean "users"?');
});

test.each(['[time],[speed]\n1,2\n', '{x},{y}\n1,2\n'])('%j is not JSON', async (text) => {
  expect((await read(text)).from).toBe('csv');
});

test.each([
  ['[{"a":1},\n {"a" 2}]', /input:2:7: .*expected ":" but found "2"/],
  ['[{"a":1},\n', /input:1:10: .*the text ends/],
  ['{"a":1}\n{"a":"x}\n', /input:2:6: .*never closed/],
  ['["\\q"]', /bad escape/],
  ['['.repeat(200_000), /input:1: .*512/],
])('error %#', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('the parser agrees with JSON.parse', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      expect(parseJson(JSON.stringify(value, null, 1), 'a').map(compactJson)).toEqual([JSON.stringify(value)]);
    }),
  );
});

const people = '{"a":"x","b":1},{"a":"y","b":2}';

// biome-ignore format: a line for each
test.each([
  ['{"a":{"0":"x","1":"y"},"b":{"0":1,"1":2}}', 'a,b x,1 y,2'],
  ['{"a":{"0":"x","7":"y"}}', 'index,a 0,x 7,y'],
  ['{"0":{"a":"x","b":1},"1":{"a":"y","b":2}}', 'a,b x,1 y,2'],
  ['{"columns":["a","b"],"index":[0,1],"data":[["x",1],["y",2]]}', 'a,b x,1 y,2'],
  ['{"columns":["a"],"index":["p","q"],"data":[["x"],["y"]]}', 'index,a p,x q,y'],
  ['{"columns":[{"name":"a","type":"text"}],"rows":[["x"],["y"]]}', 'a x y'],
  ['{"columns":["a","b"],"rows":[]}', 'a,b'],
  ['{"Oslo":{"2020":1,"2021":2},"Rome":{"2020":3,"2021":4}}', 'key,2020,2021 Oslo,1,2 Rome,3,4'],
  ['{"p":{"key":1},"q":{"key":2,"more":3}}', '_key,key,more p,1 q,2,3'],
  ['{"home":{"a":1},"work":{"b":2}}', 'home,work {"a":1},{"b":2}'],
  ['[[{"a":1},{"a":2}],[],[{"a":3}]]', 'a 1 2 3'],
  ['{"items":[]}', ''],
  ['{"a":[],"b":[]}', 'a,b'],
  ['{"host":"h","errors":[],"load":1}', 'host,errors,load h,[],1'],
  ['{"id":5,"items":[{"a":1}]}', 'id,items 5,[{"a":1}]'],
  ['{"data":{"id":5,"tags":[{"a":1}]}}', 'id,tags 5,[{"a":1}]'],
  ['{"data":{"columns":["a"],"rows":[["x"]]}}', 'a x'],
])('%s is %s', async (text, expected) => {
  const { head, body, warnings } = await read(text);
  expect([[...head, ...body].join(' '), warnings]).toEqual([expected, []]);
});

test.each([
  [`{"links":[{"rel":"next"}],"users":[${people}]}`, 'users', 2],
  [`{"paging":{"pages":[{"n":1}]},"errors":[],"result":{"users":[${people}]}}`, 'result.users', 2],
  [`{"jsonrpc":"2.0","id":1,"result":[${people}]}`, 'result', 2],
  [`[{"page":1,"pages":5},[${people}]]`, '1', 2],
  ['{"users":[],"page":1,"total":0}', 'users', 0],
])('in %s the rows are %s', async (text, path, count) => {
  const { body, warnings } = await read(text);
  expect([body.length, warnings]).toEqual([count, [expect.stringContaining(`showing "${path}"`)]]);
});

test("the spec's names settle which shape is meant", async () => {
  const headFor = async (text, name) => (await read(text, { mentions: (other) => other === name })).head.join();
  expect(await headFor(`{"title":"t","users":[${people}]}`, 'a')).toBe('a,b');
  expect(await headFor(`{"host":"t","users":[${people}]}`, 'host')).toBe('host,users');
  expect((await read('{"a":{"0":1,"1":2}}', { mentions: (name) => name === 'a' })).body).toHaveLength(2);
  expect(await headFor('{"p":{"a":1},"q":{"a":2}}', 'p')).toBe('p,q');
});

test('one object in another is in doubt, and "pick" settles it', async () => {
  const text = '{"chalk":{"now":4,"latest":5}}';
  expect((await read(text)).warnings).toEqual([expect.stringContaining('may be the name of a row')]);
  expect(await read(text, { pick: '*' })).toMatchObject({ body: [['chalk', '4', '5']], warnings: [] });
  expect(await read(text, { pick: '.' })).toMatchObject({ head: [['chalk']], warnings: [] });
  expect((await read('[{"l":[{"a":1},{"a":2}]},{"l":[{"a":3}]}]', { pick: '*.l.*' })).body.join(' ')).toBe('1 2 3');
  expect((await read('{"a":1,"b":2}', { pick: '*' })).body.join(' ')).toBe('a,1 b,2');
});

test.each(['[["A","A"],["x","y"],[1,2]]', '["A","A"]\n["x","y"]\n[1,2]\n'])(
  '%s can have a head of two rows',
  async (text) => {
    expect(await read(text, { header: true, headRows: 2 })).toMatchObject({
      head: [
        ['A', 'A'],
        ['x', 'y'],
      ],
      body: [['1', '2']],
    });
  },
);
