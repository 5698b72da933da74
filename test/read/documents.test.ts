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

describe('HTML as a browser shows it', () => {
  test.each([
    ['<span hidden>0005</span>5', '5'],
    ['<b style="color:red; DISPLAY : None !important">9</b>5', '5'],
    ['<span style="visibility:hidden">00</span>5', '5'],
    ['<template><td>9</template>5', '5'],
    ['<section>1</section><address>2</address><span style="display:block">3</span>', '1\n2\n3'],
    ['<div style="display:inline">1</div>2', '12'],
    ['10<sub>2</sub> 10<sup>+3</sup>', '10₂ 10⁺³'],
    ['5<sup>1.5</sup> 5<sup>&minus;1.5</sup> 2<sup>n</sup> 7<sub>0.5</sub>', '5^1.5 5^−1.5 2^n 7_0.5'],
    ['1<sup>st</sup> 5<sup>†</sup>', '1st 5†'],
    ['120<sup><a href="#n">[1]</a></sup>', '120[1]'],
    ['120<a href="#n"><sup>2</sup></a>', '120[2]'],
    ['<a href="/x">go</a><sup><a href="#n">1</a></sup>', { value: 'go[1]', link: '/x' }],
  ])('%s', async (content, cell) => {
    const [row] = (await read(`<table><tr><th>a</th></tr><tr><td>${content}</td></tr></table>`)).data.body;
    expect(row?.cells).toEqual([cell]);
  });

  test('hidden rows, cells and groups take no room', async () => {
    const html =
      '<table><tr><th hidden>id<th>a<tr style="display:none"><td>0<td>x<tr><td hidden>1<td>y<template><tr><td>t</template><tbody hidden><tr><td>z</table>';
    expect(await read(html)).toMatchObject({ head: [['a']], body: [['y']] });
  });

  test.each([
    '<template><table><tr><th>x</table></template>',
    '<div hidden><table><tr><th>x</table></div>',
    '<table role="presentation"><tr><td>x<td>y</table>',
    '<table><tr><td>A notice</table>',
  ])('%s is passed over', async (before) => {
    expect(await read(`${before}<table><tr><th>a<tr><td>1</table>`)).toMatchObject({ head: [['a']], warnings: [] });
  });

  test('a hidden table can be picked', async () => {
    const html = '<table><tr><th>a</table><table id=later hidden><tr><th>b</table>';
    expect((await read(html, { pick: 'later' })).head).toEqual([['b']]);
  });
});

test.each([
  '<table><tr><td><td>n<td><tr><td>k<td>a<td>b<tr><td>x<td>1<td>2</table>',
  '| | n | n |\n|-|-|-|\n| k | a | b |\n| x | 1 | 2 |\n',
])('a head of two rows, whose upper cells span: %j', async (text) => {
  const { data, head, body } = await read(text, { header: true, headRows: 2 });
  expect([head[1], body]).toEqual([['k', 'a', 'b'], [['x', '1', '2']]]);
  expect(data.head[0]?.cells[2]).toMatchObject({ value: 'n', merge: { left: 1, columns: 2 } });
});

test('Markdown: footnote marks stay, and their definitions are the caption', async () => {
  const { data } = await read('| a |\n|-|\n| 120[^1] |\n[^1]: *Estimated*\n    in May\n[^2]: Elsewhere\n');
  expect([[...data.body].map(({ cells }) => cells), data.caption]).toEqual([[['120[^1]']], '[^1]: Estimated in May']);
});

test.each([
  ['code is passed over', 'So:\n\n    | x |\n    |---|\n\n| a |\n|---|\n'],
  ['a fence in code opens nothing', '    ```\n\n| a |\n|---|\n'],
  ['a table in a list is no code', '1. So:\n\n    | a |\n    |---|\n\nAnd:\n\n    | x |\n    |---|\n'],
  ['the only table is read all the same', '    | a |\n    |---|\n'],
])('Markdown, indented: %s', async (_, text) => {
  expect(await read(text, { from: 'markdown' })).toMatchObject({ head: [['a']], warnings: [] });
});
