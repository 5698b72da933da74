import { expect, test } from 'vitest';
import { looksLikeYaml } from '../../src/read/yaml/recognise.js';
import { read } from './reading.js';

async function rowsOf(text: string): Promise<string[]> {
  const { head, body } = await read(text, { name: 'd.yaml' });
  return [...head, ...body].map((cells) => cells.join('|'));
}

test.each([
  ['- {a: 1.10, b: 9007199254740993, c: 007, d: 0x1F}', ['a|b|c|d', '1.10|9007199254740993|007|0x1F']],
  ['%YAML 1.1\n---\n- {no: no, on: 2024-01-05, t: 1:30}', ['no|on|t', 'no|2024-01-05|1:30']],
  ['- v: [1, "1", !!str 2, !!int "3", True, ~, !Ref x]', ['v', '[1,"1","2",3,true,null,"x"]']],
  ['- &x {a: 1, b: 2}\n- &y {a: 3, b: 4}\n- {<<: [*y, *x], b: 5}', ['a|b', '1|2', '3|4', '3|5']],
  ['---\na: 1\n---\n---\na: 2\n...\n', ['a', '1', '2']],
  ['a,b\n1,2\n', ['a|b', '1|2']],
  ['# nothing\n', []],
])('%j is read', async (text, rows) => {
  expect(await rowsOf(text)).toEqual(rows);
});

const doubling = Array.from({ length: 40 }, (_, at) => `- &a${at + 1} [*a${at}, *a${at}]\n`).join('');
const deepening = Array.from({ length: 600 }, (_, at) => `- &a${at + 1} [*a${at}]\n`).join('');

test.each([
  ['a bad indent', 'a: 1\nb:\n\t- c\n', /d\.yaml:3:1: error: invalid YAML: tabs/],
  ['an unknown alias', 'a: 1\nb: *c\n', /d\.yaml:2:4: .*"c"/],
  ['a value inside itself', 'a: &x [*x]\n', /d\.yaml:1:8: /],
  ['aliases that double', `- &a0 []\n${doubling}`, /aliases stand for more/],
  ['aliases that nest', `- &a0 []\n${deepening}`, /nesting/],
  ['deep nesting', '['.repeat(5000), /nesting/],
])('%s is refused', async (_, text, message) => {
  await expect(rowsOf(text)).rejects.toThrow(message);
});

test.each([
  'apiVersion: v1\nitems:\n- kind: Pod\n  note: a long\n    value\n  run: |\n    a,b\nkind: List\n',
  '# people\n- name: Ann\n  age: 30\n',
  '---\nname: Ann\n',
  'data:\n  a: 1\n',
])('%j is known by its content', async (text) => {
  expect((await read(text)).from).toBe('yaml');
});

test.each([
  'title: Stock\nborder: plain\n',
  'title: Stock\n| a |\n---\n| b |\n',
  'MemTotal:  100 kB\nMemFree:    50 kB\n',
  'Client:\n Version:    20.1\n',
  'tool:\n  Installed: 5\n  Version table:\n *** 5 500\n',
  'eth0: flags=1\n    inet 10.0.0.1\n',
  '---\ntitle: Rain\n---\ncity,mm\nOslo,763\n',
  'Report:\na,b\n1,2\n',
  '- one\n- two\n',
])('%j is not taken for YAML', (text) => {
  expect(looksLikeYaml(text)).toBe(false);
});
