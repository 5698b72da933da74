import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputFormats } from '../../src/compile/vocabulary/vocabulary.js';
import { render, TrestleError, table } from '../../src/index.js';
import { parseEscapes } from '../../src/text/escapes.js';
import { Typesetter } from '../../src/text/text.js';
import { escapes } from '../generators.js';
import { runs } from '../runs.js';
import { mutated, validSources } from './sources.js';

const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e]/;

/** The result or the error's message. Any other failure fails the test. */
function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof TrestleError) return error.message;
    throw error;
  }
}

test('a mutated spec gives a table or an error, and neither can drive a terminal', () => {
  const to = fc.oneof(fc.constant('text'), fc.constantFrom(...outputFormats));
  fc.assert(
    fc.property(mutated(validSources), to, fc.constantFrom('none', 30), (source, format, width) => {
      expect(outcome(() => render(source, { to: format, width, color: false, onWarning() {} }))).not.toMatch(CONTROLS);
    }),
    runs(3),
  );
});

test('a mutated format gives a table or an error', () => {
  const formats = mutated(
    [',.2f', '${:>10,.2f}', '#010b', '+.1%', '{{{:.3g}}}', '*^9e', '_x', '{} kg'],
    [...'{}:<^=+#0,_.9nsdg%é東', '9999'],
  );
  fc.assert(
    fc.property(formats, (format) => {
      const rows = ['0', '-1.5', '999.995', '1e400', '1e-999999999', '12%', 'N/A'].map((value) => [value]);
      expect(outcome(() => table(rows, { columns: [{ name: 'n', format }], onWarning() {} }))).not.toMatch(
        /undefined|NaN|Infinity/,
      );
    }),
  );
});

test('mutated escapes leave safe text, and runs that cover it', () => {
  fc.assert(
    fc.property(mutated([`${escapes.join('ab')}cd`], [...'\x1b[];:m8\x07\\\x9bP(1', '999']), (raw) => {
      const { plain, runs } = parseEscapes(raw);
      expect(plain).not.toMatch(CONTROLS);
      expect(runs?.at(-1).end ?? plain.length).toBe(plain.length);
      const drawn = table([[raw]], { color: 'truecolor' });
      expect(drawn.replace(/\x1b\[[\d;]+m|\x1b\]8;;[!-~]*?\x1b\\/g, '')).not.toMatch(CONTROLS);
    }),
  );
});

test('the quick reading of one colour around plain text equals the full one', () => {
  const typesetter = new Typesetter();
  fc.assert(
    fc.property(mutated(['\x1b[31mred\x1b[39m', '\x1b[39mé\x1b[41m'], [...'\x1b[m019\n\u2068漢']), (raw) => {
      // A sequence that does nothing keeps it from the shortcut.
      expect(typesetter.text(raw)).toEqual(typesetter.text(`\x1b[2J${raw}`));
    }),
  );
});
