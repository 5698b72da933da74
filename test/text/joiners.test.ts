import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainOf, Typesetter, widthOf } from '../../src/text/text.js';
import { Paragraph } from '../../src/text/wrap.js';

const typesetter = new Typesetter();
const paragraph = (line) => new Paragraph(typesetter.text(line), typesetter);

describe.each([
  ['U+2060', '\u2060'],
  ['U+FEFF', '\ufeff'],
])('the joiner %s, written +', (_, joiner) => {
  const joined = (line) => paragraph(line.replaceAll('+', joiner));
  const shown = (lines) => lines.map((line) => plainOf(line).replaceAll(joiner, '+'));

  test.each([
    ['山川+海', 4, ['山', '川+海'], 4],
    ['山川++海', 5, ['山', '川++海'], 4],
    ['山a+川', 3, ['山', 'a+川'], 3],
    ['山川+a', 4, ['山', '川+a'], 3],
    ['山𠮷+𠮷', 4, ['山', '𠮷+𠮷'], 4],
    ['a b +c', 4, ['a', 'b +c'], 3],
    ['a b  +c', 4, ['a', 'b  +c'], 4],
    ['a b+ +c', 3, ['a', 'b+ +c'], 3],
    ['a b\u200b+c', 3, ['a', 'b\u200b+c'], 2],
    // This break is after the space, where the joiner has no say.
    ['ab+ cd', 3, ['ab+', 'cd'], 2],
  ])('%s wraps at %i', (line, room, lines, word) => {
    expect(shown(joined(line).wrap(room))).toEqual(lines);
    expect(joined(line).count(room)).toEqual({ lines: lines.length, brokenWords: 0 });
    expect(joined(line).floors().word).toBe(word);
  });

  test.each([
    ['abc+de', 3, ['ab', 'c+de']],
    ['ab+c+de', 3, ['a', 'b+c+d', 'e']],
    ['abc +d', 4, ['ab', 'c +d']],
    ['ae\u0301+b', 2, ['a', 'e\u0301+b']],
    ['a+b+c+d', 2, ['a+b+', 'c+d']],
    ['+山+川+', 1, ['+山+', '川+']],
  ])('%s is forced apart at %i', (line, room, lines) => {
    expect(shown(joined(line).wrap(room))).toEqual(lines);
    expect(shown(joined(line).chop(room))).toEqual(lines);
    expect(joined(line).count(room)).toEqual({ lines: lines.length, brokenWords: 1 });
  });

  test('the longest word is the least width that breaks none', () => {
    const line = fc.string({ unit: fc.constantFrom(...'ab山川。 ++\u00a0\u200b'), maxLength: 14 });
    fc.assert(
      fc.property(line, (text) => {
        const { word, grapheme } = joined(text).floors();
        const room = Math.max(word, 1);
        const lines = joined(text).wrap(room);
        expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(room);
        expect(shown(lines).join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
        expect(shown(lines).join('\n')).not.toMatch(/\n *\+/);
        expect(joined(text).count(room).brokenWords).toBe(0);
        if (word > grapheme) expect(joined(text).count(word - 1).brokenWords).toBeGreaterThan(0);
      }),
    );
  });
});

describe.each([
  ['U+00A0', '\u00a0'],
  ['U+202F', '\u202f'],
  ['U+2007', '\u2007'],
  ['U+2011', '\u2011'],
])('the no-break character %s, written _', (_, glue) => {
  test.each([
    ['山川_海', 5, ['山', '川_海'], 5],
    ['山川_a', 4, ['山', '川_a'], 4],
    ['山5_円', 4, ['山', '5_円'], 4],
    ['山 _川', 3, ['山', '_川'], 3],
    ['山\u200b_川', 3, ['山\u200b', '_川'], 3],
  ])('%s wraps at %i', (line, room, lines, word) => {
    const glued = paragraph(line.replace('_', glue));
    expect(glued.wrap(room).map((one) => plainOf(one).replace(glue, '_'))).toEqual(lines);
    expect(glued.floors().word).toBe(word);
  });
});
