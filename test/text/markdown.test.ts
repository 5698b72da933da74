import { expect, test } from 'vitest';
import { render, table } from '../../src/index.js';

const drawn = (cell, options) => table([[cell]], { rules: 'format: markdown', border: 'plain', ...options });

// biome-ignore format: a line for each
test.each([
  ['**a** *b* ~~c~~ `d`', '\x1b[1ma\x1b[22m \x1b[3mb\x1b[23m \x1b[9mc\x1b[29m \x1b[36md\x1b[39m'],
  ['[a](https://b.example/?x=1&amp;y)', '\x1b]8;;https://b.example/?x=1&y\x1b\\a\x1b]8;;\x1b\\'],
  ['[a](javascript:b) <b>c</b> <!-- d -->', '[a](javascript:b) <b>c</b> <!-- d -->'],
  ['\\*a\\* &lt;&#233;&#27;&bogus; `&lt;`', '*a* <é&#27;&bogus; \x1b[36m&lt;\x1b[39m'],
  ['# a_b_c 2 * 3', '# a_b_c 2 * 3'],
  ['*a\nb*', '*a\nb*'],
])('%j in a terminal', (cell, shown) => {
  expect(drawn(cell, { color: 16 })).toBe(shown);
});

test.each([
  ['markdown', '**a** `b\\|c` [d](https://e.example/) \\<f>'],
  ['latex', '\\textbf{a} \\texttt{b\\textbar{}c} \\href{https://e.example/}{d} \\textless{}f\\textgreater{}'],
  ['csv', 'a b|c d <f>'],
  ['jsonl', '**a** `b|c` [d](https://e.example/) <f>'],
])('it is written again in %s', (to, source) => {
  expect(drawn('**a** `b|c` [d](https://e.example/) <f>', { to })).toContain(source);
});

test('a very long line is left as it is', () => {
  const cell = '*a '.repeat(5000).trim();
  expect(drawn(cell)).toBe(cell);
});

test('a sheet cannot ask for it', () => {
  expect(() => render('column a { show: "{:markdown}" }', { file: 'a.tss' })).toThrow(
    'cannot have cells read as Markdown',
  );
});

test("a theme's bold head stays out of documents, but one that is asked for does not", () => {
  expect(table([{ a: 1 }], { to: 'latex' })).not.toContain('textbf');
  expect(table([{ a: 1 }], { to: 'latex', rules: 'head { style: bold }' })).toContain('\\textbf{a}');
});
