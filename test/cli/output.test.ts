import { appendFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { table } from '../../src/index.js';
import { fileBytes } from '../../src/node/bytes.js';
import { csvOf, workspace } from '../command.js';

test.each([
  ['bad data', 'trestle bad.csv -o out.txt', 'quote'],
  ['a disk that fills up', 'ulimit -f 8; trestle d.csv -o out.txt', 'too large'],
  ['its own data', 'trestle out.txt -o ./out.txt', 'one of its own inputs'],
  ['its own standard input', 'trestle -o out.txt < out.txt', 'one of its own inputs'],
  ['its own data by another name', 'trestle --data out.txt -o ../work/out.txt', 'one of its own inputs'],
  ['a folder that is not there', 'trestle d.csv -o nowhere/out.txt', 'no such directory'],
  ['a folder', 'trestle d.csv -o .', 'it is a directory'],
  ['a full device', 'trestle d.csv > /dev/full', 'the disk is full'],
])('%s leaves the old file whole and no other behind', (_, script, message) => {
  const { sh, read, list } = workspace({ 'd.csv': csvOf(2000), 'bad.csv': 'a\n"b', 'out.txt': 'old\n' });
  const { err, status } = sh(script);
  expect({ err, failed: status > 0 }).toEqual({ err: expect.stringContaining(message), failed: true });
  expect([read('out.txt'), list()]).toEqual(['old\n', ['bad.csv', 'd.csv', 'out.txt']]);
});

test.each(['SIGINT', 'SIGTERM'])('%s while writing leaves the old file whole and no other behind', async (signal) => {
  const { start, read, list } = workspace({ 'out.txt': 'old\n' });
  const run = start('--stream', '-o', 'out.txt');
  run.child.stdin.write('a,b\n1,2\n');
  await vi.waitFor(() => expect(list()).toHaveLength(2), 20_000);
  run.child.kill(signal);
  expect([await run.ended, read('out.txt'), list()]).toEqual([signal, 'old\n', ['out.txt']]);
});

test('-o keeps a link and a mode, and takes its format from the extension unless told', () => {
  const { sh, read, folder } = workspace({ 'd.csv': 'a\n1\n', 'real.json': '' });
  sh('chmod 640 real.json; ln -s real.json link.json; trestle d.csv -o link.json; trestle d.csv -o told.json --to csv');
  expect([read('real.json'), read('told.json')]).toEqual(['[\n  {"a":1}\n]\n', 'a\n1\n']);
  expect(statSync(join(folder, 'real.json')).mode & 0o777).toBe(0o640);
});

test('a closed pipe ends the command quietly', () => {
  const { sh } = workspace({ 'd.csv': csvOf(50_000) });
  expect(sh('set -o pipefail; trestle d.csv | head -n 1 | wc -l')).toEqual({ out: '1\n', err: '', status: 0 });
  expect(sh('yes a,b | trestle --stream | head -n 1 | wc -l')).toEqual({ out: '1\n', err: '', status: 0 });
});

test('a large file may grow between two walks, but not change', () => {
  const { folder, write } = workspace({ 'd.csv': csvOf(200_000) });
  const bytes = fileBytes(join(folder, 'd.csv'), (error) => error as Error);
  const length = () => [...bytes].reduce((sum, chunk) => sum + chunk.length, 0);
  expect(length()).toBe(bytes.size);
  appendFileSync(join(folder, 'd.csv'), 'more,rows\n');
  expect(length()).toBe(bytes.size);
  write('d.csv', csvOf(200_000).replace('some', 'SOME'));
  expect(length).toThrow('changed while it was being read');
});

test('a descriptor named as a file is used where it stands', () => {
  const { sh, read } = workspace({ 'd.csv': 'skipped\nk\n1\n' });
  sh('{ read; echo before >&3; trestle /dev/stdin -o /dev/fd/3 --to csv; echo after >&3; } < d.csv 3> out');
  expect(read('out')).toBe('before\nk\n1\nafter\n');
});

test('an extension that cannot be written is refused, unless a format is named', () => {
  const { sh, list } = workspace({ 'd.csv': 'k\n1\n' });
  expect(sh('trestle d.csv -o a.PDF; trestle d.csv -o b.pdf --to csv').err).toContain('cannot write .PDF files');
  expect(list()).toEqual(['b.pdf', 'd.csv']);
});

test('a file that is not what its name says draws a warning', () => {
  const { sh } = workspace({ 'd.csv': 'k\n1\n', 'm.tbl': 'to: latex-booktabs\n| k |\n' });
  expect(sh('trestle m.tbl -o m.xlsx').err).toContain('m.xlsx is written as latex-booktabs');
  expect(sh('trestle m.tbl -o m.tex; trestle m.tbl -o m.html --to csv').err).toBe('');
  expect(sh('trestle d.csv d.csv -o two.json').err).toContain('not one JSON document');
});

test.runIf(process.getuid?.() === 0)('a replaced file keeps its owner', () => {
  const { sh } = workspace({ 'd.csv': 'k\n1\n', out: '' });
  expect(sh('chown 12:34 out; trestle d.csv -o out; stat -c %u:%g out').out).toBe('12:34\n');
});

test('the guard covers full-width signs, and a formula after a semicolon', () => {
  const rows = [['x;=1+2', '＝1', '＋a', '－a', '＠a']];
  expect(table(rows, { to: 'csv', header: false })).toBe(`"x;=1+2",'＝1,'＋a,'－a,'＠a`);
});
