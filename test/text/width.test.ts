import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test, vi } from 'vitest';
import { graphemes } from '../../src/text/graphemes.js';
import { libraries } from '../../src/text/libraries.js';
import { plainOf, Typesetter, widthOf } from '../../src/text/text.js';
import { Widths } from '../../src/text/width.js';
import { anyText, plainLine } from '../generators.js';
import { runs } from '../runs.js';
import { columnsOf } from './columns.js';

const segmenter = new Intl.Segmenter();
const hard = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'a\u200d\ufe0f\u0301\u094d\u0600\u20e3क1각가🇯🇵🏽👩ｶﾞ'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
});

test.each([true, false])(
  'every block measured without string-width agrees with it (narrow: %s)',
  (ambiguousIsNarrow) => {
    const widths = new Widths(ambiguousIsNarrow);
    const known = Array.from({ length: 0x10000 }, (_, code) => code).filter((code) => widths.known[code] !== 0);
    expect(known.length).toBeGreaterThan(38_000);
    const wrong = known
      .map((code) => String.fromCharCode(code).repeat(2))
      .filter((pair) => widths.of(pair) !== stringWidth(pair, { ambiguousIsNarrow }));
    expect(wrong).toEqual([]);
  },
);

test('the width of any line is what a terminal gives', () => {
  fc.assert(
    fc.property(fc.oneof(plainLine, hard), fc.constantFrom('narrow', 'wide'), (line, ambiguous) => {
      const typesetter = new Typesetter(ambiguous);
      for (const text of typesetter.lines(typesetter.text(line))) {
        expect(widthOf(text)).toBe(columnsOf(plainOf(text), { ambiguousIsNarrow: ambiguous === 'narrow' }));
      }
    }),
    runs(5),
  );
});

test('a text is as wide as its widest line', () => {
  fc.assert(
    fc.property(anyText, (raw) => {
      const typesetter = new Typesetter();
      expect(widthOf(typesetter.text(raw))).toBe(Math.max(...typesetter.lines(typesetter.text(raw)).map(widthOf)));
    }),
  );
});

test('segmenting by windows finds the same graphemes as segmenting at once', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(hard, fc.integer({ min: 1, max: 90 })), { maxLength: 4 }), (parts) => {
      const text = parts.map(([part, times]) => part.repeat(times)).join('');
      expect(graphemes(text)).toEqual(Array.from(segmenter.segment(text), ({ segment }) => segment));
    }),
    runs(0.3),
  );
});

test('common scripts do not load string-width', () => {
  const load = vi.spyOn(libraries, 'stringWidth');
  expect(new Widths(true).of('Café Ωμέγα Привет 東京 さくら 한글 € — ╭')).toBe(40);
  expect(load).not.toHaveBeenCalled();
  load.mockRestore();
});
