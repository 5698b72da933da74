import { expect, test } from 'vitest';
import { bytes, read, readStream } from './reading.js';
import { zip } from './workbook.js';

test.each([
  ['Parquet', bytes('PAR1\x15\x04\x15 a,b')],
  ['Arrow', bytes('ARROW1\0\0')],
  ['zstd', bytes('\x28\xb5\x2f\xfd a,b\n')],
  ['xz', bytes('\xfd7zXZ\0')],
  ['bzip2', bytes('BZh91AY&SY')],
  ['tar', bytes(`${'d.csv'.padEnd(257, '\0')}ustar\0`)],
  ['SQLite', bytes('SQLite format 3\0')],
  ['PDF', bytes('%PDF-1.7\n')],
  ['.ods', zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': '<a/>' })],
  ['.xlsb', zip({ 'xl/workbook.bin': 'x' })],
  ['.docx', zip({ 'word/document.xml': '<a/>' })],
  ['XML', bytes('<?xml version="1.0"?>\n<!-- c -->\n<rows><row a="1"/></rows>')],
  ['XML', bytes('<rows>\n  <row><a>1</a></row>\n</rows>')],
  ['SpreadsheetML', bytes('<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Table></Table></Workbook>')],
  ['TOML', bytes('# c\nname = "a"\n\n[owner]\nlist = [\n  1,\n]\n')],
  ['TOML', bytes('[[item]]\nn = 1\n')],
])('%s is refused by name, with a way on', async (name, content) => {
  const message = new RegExp(`this is .*${name}.*\\n {2}hint: `);
  await expect(read(content)).rejects.toThrow(message);
  await expect(readStream(content, 1000)).rejects.toThrow(message);
});

test('the extension is enough for TOML without tables', async () => {
  await expect(read('a = 1\n', { name: 'd.toml' })).rejects.toThrow('TOML');
});

test.each([
  [
    'html',
    '<?xml version="1.0"?>\n<html xmlns="http://www.w3.org/1999/xhtml"><table><tr><td>1</td></tr></table></html>',
  ],
  ['csv', 'PAR1,PAR2\n1,2\n'],
  ['csv', '<DATE>,<OPEN>\n1,2\n'],
  ['columns', 'A=1\nB="x"\n'],
])('%s is still read from %j', async (from, text) => {
  expect((await read(bytes(text))).from).toBe(from);
});
