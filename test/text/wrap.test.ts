import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphemes } from '../../src/text/graphemes.js';
import { plainOf, Typesetter, widthOf } from '../../src/text/text.js';
import { Paragraph } from '../../src/text/wrap.js';
import { plainLine } from '../generators.js';

const typesetter = new Typesetter();
const paragraph = (line) => new Paragraph(typesetter.text(line), typesetter);
const visible = (texts) => texts.flatMap((text) => graphemes(plainOf(text))).filter((one) => one !== ' ');
const width = fc.integer({ min: 1, max: 14 });

test.each([
  ['one two three', 7, ['one two', 'three']],
  ['a extraordinary b', 6, ['a', 'extrao', 'rdinar', 'y b']],
  ['  indented text', 10, ['  indented', 'text']],
  ['これは本です。次', 12, ['これは本で', 'す。次']],
  ['彼は「はい」と', 6, ['彼は', '「は', 'い」と']],
  ['한국어 단어는 유지', 8, ['한국어', '단어는', '유지']],
  ['山川', 1, ['山', '川']],
])('%s wraps at %i', (line, room, expected) => {
  expect(paragraph(line).wrap(room).map(plainOf)).toEqual(expected);
});

test.each(['wrap', 'chop'])('%s loses no character, splits no grapheme and keeps the width', (method) => {
  fc.assert(
    fc.property(plainLine, width, (line, room) => {
      const lines = paragraph(line)[method](room);
      expect(visible(lines)).toEqual(visible([line]));
      for (const one of lines) expect(widthOf(one) <= room || visible([one]).length === 1).toBe(true);
    }),
  );
});

test('no word breaks at the width of the longest, and counting agrees with wrapping', () => {
  fc.assert(
    fc.property(plainLine, fc.nat(5), (line, spare) => {
      const room = Math.max(paragraph(line).floors().word, 1) + spare;
      expect(paragraph(line).count(room)).toEqual({ lines: paragraph(line).wrap(room).length, brokenWords: 0 });
    }),
  );
});

test('a cut keeps whole graphemes and ends in its mark', () => {
  fc.assert(
    fc.property(plainLine, width, (line, room) => {
      const cut = paragraph(line).cut(room, '…');
      expect(widthOf(cut)).toBeLessThanOrEqual(room);
      const kept = graphemes(plainOf(cut));
      expect(kept).toEqual([...graphemes(line).slice(0, kept.length - 1), '…']);
    }),
  );
});
