import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { csvOf } from '../command.js';
import { editor, messages, rangeOf } from '../editor-client.js';

test('the language server reads only the start of long data, and notices a change', async () => {
  // The cut falls inside a quoted cell, and the end is broken.
  const csv = `id,note\n${`1,"${'é\n'.repeat(333)}"\n`.repeat(1200)}2,"never closed`;
  const files = {
    'a.csv': csv,
    'a.csv.gz': gzipSync(csv),
    'a.jsonl': `${'{"id":1,"note":"é"}\n'.repeat(1e5)}{`,
    'a.json': JSON.stringify(Array(1e5).fill({ id: 1, note: 'a' })),
  };
  const { open, next, write } = await editor({ ...files, 'long.json': JSON.stringify([{ id: 'x'.repeat(5e6) }]) });
  const withData = async (name) => messages(await open(`${name}.tbl`, `data: ${name}\nsort: nose\n`));
  for (const name of Object.keys(files))
    expect(await withData(name), name).toBe('unknown column "nose"\nhint: did you mean "note"?');
  expect(await withData('long.json')).toContain('over 4 MiB');
  write('a.csv', 'id,nose\n1,a\n');
  expect(await next('a.csv.tbl')).toEqual([]);
});

test('the language server gives up on a slow spec, and answers meanwhile', async () => {
  const { open, edit, ask, end } = await editor({ 'a.csv': csvOf(50_000) });
  const columns = Array.from({ length: 900 }, (_, at) => `column c${at} = rank(id * ${at}.37 / 7)\n`);
  const first = open('a.tbl', `data: a.csv\n${columns.join('')}`);
  const help = ask('hover', 'a.tbl', { position: { line: 0, character: 1 } });
  expect(await Promise.race([first, help])).toMatchObject({ range: rangeOf(0, 0, 4) });
  expect(messages(await first)).toContain('not checked here');
  const rest = { start: { line: 1, character: 0 }, end: { line: 901, character: 0 } };
  expect(await edit('a.tbl', rest, 'sort: note')).toEqual([]);
  expect(await end()).toEqual({ status: 0, err: '' });
});
