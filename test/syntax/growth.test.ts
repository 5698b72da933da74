import fc from 'fast-check';
import { expect, test } from 'vitest';
import { render, TrestleError } from '../../src/index.js';
import { parse } from '../../src/syntax/parser.generated.js';
import { runs } from '../runs.js';

/** How many characters the parser looks at. */
function work(text) {
  let looks = 0;
  const counted = (name) => (at) => {
    looks++;
    return text[name](at);
  };
  const input = {
    length: text.length,
    charAt: counted('charAt'),
    charCodeAt: counted('charCodeAt'),
    substr: (start, length) => text.substr(start, length),
    substring: (start, end) => text.substring(start, end),
  };
  parse(input, { depth: 64, peg$silentFails: 1, mistake() {} });
  return looks;
}

test.each(['x', 'a: ', 'where a = ', 'column a = ', '|@{a:', 'theme a {'])(
  'four times as much after `%s` is about four times the work',
  (start) => {
    for (const unit of ['\\"', ',\\"', '\\" ', 'a:\\";', '"', "'", '[', '{', '1,', '|@{a:', ' ']) {
      expect(work(start + unit.repeat(400)), unit).toBeLessThan(5 * work(start + unit.repeat(100)));
    }
  },
);

test('a spec reads the same when it is long enough to leave its plain rows in the source', () => {
  const piece = fc.constantFrom(
    'a',
    '1',
    '|',
    '|',
    ' ',
    '\t',
    '\u00a0',
    '\u3000',
    '\\',
    '\\|',
    '-',
    '---',
    '@',
    '#',
    ';',
  );
  const plain = fc.array(piece, { maxLength: 6 }).map((pieces) => `|${pieces.join('')}`);
  const other = fc.constantFrom(
    ...['', ': c', '|@^', '|a|@<', '|@"1"', ' |b| @{ color: red }', '|-|-|', '|---|', '---', 'head', 'body', 'foot'],
    ...['header: 3', 'header: on', 'sort: 1', 'rows: -2..', 'columns: p, q', 'index: on; |z'],
  );
  const lines = fc.array(fc.oneof({ arbitrary: plain, weight: 5 }, other), { maxLength: 16, size: 'max' });
  const outcome = (source) => {
    try {
      return render(source, { onWarning() {} });
    } catch (error) {
      if (error instanceof TrestleError) return error.message;
      throw error;
    }
  };
  fc.assert(
    fc.property(lines, fc.constantFrom('\n', '\r\n', '\r'), (all, end) => {
      const source = `${all.join(end)}\n#`;
      expect(outcome(source + 'x'.repeat(2 ** 16))).toBe(outcome(source));
    }),
    runs(0.5),
  );
});
