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
