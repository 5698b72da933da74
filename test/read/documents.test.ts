import { describe, expect, test } from 'vitest';
import { readDataSync } from '../../src/read/read-sync.js';
import { bytes, read, settingsOf, valuesOf } from './reading.js';

describe('Markdown', () => {
  const page =
    '# Stock\n\n```\n| x |\n|---|\n```\n\n| a | b | c |\n|:--|:-:|--:|\n| 1 | 2 | 3 | 4 |\n\n## Staff\n\nname | age\n--- | ---\nAnn | 3\n';

  test('the first table outside code, with its alignments and every cell', async () => {
    const { head, body, data, warnings } = await read(page);
    expect([head, body, data.aligns]).toEqual([[['a', 'b', 'c']], [['1', '2', '3', '4']], ['left', 'center', 'right']]);
    expect(warnings).toEqual(['showing table 1 ("Stock") and leaving out 2 ("Staff")']);
  });

  test.each(['2', 'staff'])('pick %s', async (pick) => {
    expect(await read(page, { pick })).toMatchObject({ body: [['Ann', '3']], warnings: [] });
  });

  test.each([
    ['**bold** `a\\|b` &amp; \\*', 'bold a|b & *'],
    ['one<br>two', 'one\ntwo'],
    ['List<string> in snake_case_name', 'List<string> in snake_case_name'],
    ['[home](https://example.com)', { value: 'home', link: 'https://example.com' }],
    ['[home][site]', { value: 'home', link: 'https://example.org' }],
  ])('%s', async (written, cell) => {
    const [row] = (await read(`| a |\n|---|\n| ${written} |\n\n[site]: https://example.org\n`)).data.body;
    expect(row?.cells).toEqual([cell]);
  });

  test('a page with no table', async () => {
    await expect(read('# Notes\n', { name: 'a.md' })).rejects.toThrow('a.md: error: found no table');
  });
});

describe('HTML', () => {
  test('parts, caption and omitted end tags', async () => {
    const html =
      '<table><caption>Rain</caption><thead><tr><td>a<td>b<tfoot><tr><td>sum<td>1<tbody><tr><td><b>Z&uuml;rich</b><td>1</table>';
    const { title, head, body, data } = await read(html);
    expect([title, head, body, valuesOf(data.foot ?? [])]).toEqual([
      'Rain',
      [['a', 'b']],
      [['Zürich', '1']],
      [['sum', '1']],
    ]);
  });

  test.each([
    ['  one\n two <br> three', 'one two\nthree'],
    ['<p>one</p><p>two</p>', 'one\ntwo'],
    ['<span style="display:none">007</span>7<script>x</script>', '7'],
    [' <a href="/x"><i>go</i></a> ', { value: 'go', link: '/x' }],
    ['see <a href="/x">this</a>', 'see this'],
    ['<table><tr><td>1</td><td>2</td></tr><tr><td>3</td></tr></table>', '1 2\n3'],
  ])('%j', async (content, cell) => {
    const [row] = (await read(`<table><tr><th>a</th></tr><tr><td>${content}</td></tr></table>`)).data.body;
    expect(row?.cells).toEqual([cell]);
  });

  test('a span is one object in every slot, and stops at the edge of its part', async () => {
    const html =
      '<table><thead><tr><th rowspan=9>a<th>b<th>c</thead><tr><td rowspan=0>x<td colspan=99>y<tr><td>1<td>2</table>';
    const { head, body, data } = await read(html);
    expect([head, body]).toEqual([
      [['a', 'b', 'c']],
      [
        ['x', 'y', 'y'],
        ['x', '1', '2'],
      ],
    ]);
    const [first, second] = data.body;
    expect(first?.cells[0]).toEqual({ value: 'x', merge: { top: 1, left: 0, rows: 2, columns: 1 } });
    expect(first?.cells[0]).toBe(second?.cells[0]);
    expect(first?.cells[1]).toBe(first?.cells[2]);
  });

  test('a declared charset is believed', async () => {
    const html = bytes('<meta charset="iso-8859-7"><table><tr><th>\xe1</table>');
    expect(await read(html)).toMatchObject({ head: [['α']], warnings: [] });
  });

  test('pick by id; an unknown pick lists the tables', async () => {
    const html = '<table><tr><td>a</table><table id=second><tr><td>b</table>';
    expect((await read(html, { pick: 'second' })).head).toEqual([['b']]);
    await expect(read(html, { pick: '3' })).rejects.toThrow('the tables are 1, 2 ("second")');
  });

  test('it cannot be read synchronously', () => {
    expect(() => readDataSync({ name: 'a', content: '<table></table>' }, settingsOf())).toThrow('await read(');
  });
});

describe('HTML is repaired as a browser would', () => {
  test.each([
    ['a stray end tag', '<div><table><tr><th>a<th>b<tr><td>1</div><td>2<tr><td>3<td>4</table></div>'],
    ['a form across cells', '<table><tr><th>a<th>b<tr><td>1<td>2</tr><form><tr><td>3</td></form><td>4</table>'],
    ['an end tag in a later cell', '<table><tr><th>a<th>b<tr><td><b>1<td></b>2<tr><td>3<td>4</table>'],
  ])('%s', async (_, html) => {
    expect(await read(html)).toMatchObject({
      head: [['a', 'b']],
      body: [
        ['1', '2'],
        ['3', '4'],
      ],
    });
  });

  test('unclosed tags in cells do not add up to the nesting limit', async () => {
    expect((await read(`<table><tr><th>a${'<tr><td><font>1'.repeat(600)}</table>`)).body).toHaveLength(600);
  });
});

test('HTML: exponents stay apart from their numbers, and a field shows its value', async () => {
  const html =
    '<table><tr><th>a<th>b<tr><td>10<sup>&minus;3</sup><td><input value="5"><input type=hidden value=x></table>';
  expect((await read(html)).body).toEqual([['10⁻³', '5']]);
});

test.each(['- item', '1. item', '> quote'])('Markdown: %j ends a table', async (line) => {
  expect((await read(`a | b\n--|--\n>5 | 2\n${line}\n`)).body).toEqual([['>5', '2']]);
});

test('Markdown: a table in a comment is passed over', async () => {
  const text = '<!--\n| old |\n|---|\n-->\n\n| new |\n|---|\n';
  expect(await read(text, { name: 'a.md' })).toMatchObject({ head: [['new']], warnings: [] });
});
