import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readDataSync } from '../../src/read/read-sync.js';
import { bytes, inChunks, read, readStream, settingsOf, valuesOf } from './reading.js';
import { sheetData, workbook } from './workbook.js';

const members = Buffer.concat([gzipSync('a,b\n1,'), gzipSync(''), gzipSync('2\n3,4\n'), new Uint8Array(9)]);
const rows = [
  ['1', '2'],
  ['3', '4'],
];

test.each([1, 7, 1000])('members and padding are read in chunks of %d', async (size) => {
  const content = inChunks(members, [size]);
  expect(valuesOf(readDataSync({ name: 'input', content }, settingsOf()).data.body)).toEqual(rows);
  expect((await readStream(members, size)).body).toEqual(rows);
});

test('output that outgrows the buffer is whole', async () => {
  expect((await read(gzipSync(`a,b\n${'x,1\n'.repeat(49_151)}`))).body).toHaveLength(49_151);
});

test('the extension before .gz is the hint', async () => {
  expect((await read(gzipSync('a: 1\n'), { name: 'd.yml.gz' })).from).toBe('yaml');
  expect((await read(gzipSync('Full name\nAnn Lee\n'), { name: 'd.csv.gz' })).body).toEqual([['Ann Lee']]);
});

test('a workbook may be packed', async () => {
  expect((await read(gzipSync(workbook({ sheets: { One: sheetData([['k'], [1]]) } })))).body).toEqual([['1']]);
});

const whole = gzipSync('a,b\n1,2\n', { level: 0 });

test.each([
  ['cut short', whole.subarray(0, -1)],
  ['cut short', whole.subarray(0, 18)],
  ['damaged', bytes(whole.toString('latin1').replace('1,2', '1,3'))],
  ['damaged', Buffer.concat([whole, bytes('more')])],
])('a file that is %s is refused', async (state, content) => {
  await expect(read(content)).rejects.toThrow(`this gzip file is ${state}`);
  await expect(readStream(content, 5)).rejects.toThrow(`this gzip file is ${state}`);
});
