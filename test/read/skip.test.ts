import { expect, test } from 'vitest';
import { bytes, read, readStream, utf8 } from './reading.js';

test.each([
  ['csv', 'a,b\n1,2\n'],
  ['columns', 'a   b\n1   2\n'],
  ['json', '[{"a":1,"b":2}]'],
  ['jsonl', '{"a":1,"b":2}\n{}\n'],
  ['yaml', '- a: 1\n  b: 2\n'],
  ['markdown', '| a | b |\n|---|---|\n| 1 | 2 |\n'],
  ['html', '<table><tr><th>a<th>b<tr><td>1<td>2</table>'],
])('%s is detected after the skipped lines', async (from, text) => {
  const found = await read(`"open\n\n{x;y;z\n${text}`, { skip: 3 });
  expect([found.from, found.head, found.body[0], found.title]).toEqual([from, [['a', 'b']], ['1', '2'], undefined]);
});

test.each(['\n', '\r\n', '\r'])('lines that end in %j are counted however they arrive', async (end) => {
  const content = utf8(['x', '', 'y', 'a,b', '1,2', ''].join(end));
  for (const size of [1, 2, 100]) expect((await readStream(content, size, { skip: 3 })).body).toEqual([['1', '2']]);
});

test.each([
  ['{"a":1}\n{"a":?}\n', /input:11:6: .*\n {2}11 \| \{"a":\?\}\n {5}\| {6}\^/],
  ['[\n{"a":?}]\n', /input:11:6: /],
  ['a,b\n1,\xff\n', /input:11: .*not valid utf-8/],
])("errors in %j name the file's own lines", async (text, message) => {
  const content = bytes('x\n'.repeat(9) + text);
  const options = { skip: 9, encoding: 'utf-8' };
  await expect(read(content, options)).rejects.toThrow(message);
  await expect(readStream(content, 100, options)).rejects.toThrow(message);
});

test('skipping past the end is said', async () => {
  expect(await read('a\nb\n', { skip: 5 })).toMatchObject({ body: [], warnings: ['every line is skipped'] });
});
