import { expect, test } from 'vitest';
import { table } from '../../src/index.js';
import { plainOf, Typesetter, widthOf } from '../../src/text/text.js';
import { Paragraph } from '../../src/text/wrap.js';
import { columnsOf } from './columns.js';

const typesetter = new Typesetter();
const paragraph = (line) => new Paragraph(typesetter.text(line), typesetter);
const both = (line) => [widthOf(typesetter.text(line)), columnsOf(line)];

// As tmux 3.3a moves its cursor, and as glibc 2.36's wcwidth adds up.
test.each([
  ['ทำ', 2],
  ['น้ำ', 2],
  ['ຄຳ', 2],
  ['ນ້ຳ', 2],
  ['ำ', 1],
  ['\u0e49ำ', 1],
  ['ทำำ', 3],
  ['aำ', 2],
  [' ำ', 2],
  ['東ำ', 3],
  ['😀ำ', 3],
  ['ൎക', 2],
  ['क्ष', 2],
  ['क्षि', 3],
  ['हिन्दी', 5],
  ['स्त्री', 4],
  ['ক্ষ', 2],
  ['ക്ക', 2],
  ['ក្ក', 2],
  ['က္က', 2],
  ['का', 2],
  ['कि', 2],
  ['கொ', 2],
  ['ｶﾞ', 2],
])('%s takes %i columns', (line, columns) => {
  expect(both(line)).toEqual([columns, columns]);
});

test('what follows a letter that is written before its base keeps its width', () => {
  expect(['ൎ1', 'ൎ ', 'ൎ한'].map((line) => widthOf(typesetter.text(line)))).toEqual([2, 2, 3]);
});

test.each(['\u1112\u1161\u11ab', '👩‍🔬', '👍🏽', '🇯🇵'])('the parts of %s share two columns', (line) => {
  expect(both(line)).toEqual([2, 2]);
});

test('escapes take no columns', () => {
  expect(both('\x1b[31mท\x1b[32mำ\x1b[39m')).toEqual([2, 2]);
});

test('wrapping, cutting and the floors count the letter, and keep it with its base', () => {
  expect(paragraph('ทำน้ำทำ').wrap(5).map(plainOf)).toEqual(['ทำน้ำ', 'ทำ']);
  expect(paragraph('ทำน้ำ').chop(1).map(plainOf)).toEqual(['ทำ', 'น้ำ']);
  expect(plainOf(paragraph('ทำน้ำทำ').cut(4, '…'))).toBe('ทำ…');
  expect(paragraph('ทำงาน ดี').floors()).toEqual({ word: 5, grapheme: 2 });
});

test('a table lines up around it', () => {
  expect(table([['ทำ'], ['abc']], { border: 'thin', color: false })).toBe('┌─────┐\n│ ทำ  │\n│ abc │\n└─────┘');
});
