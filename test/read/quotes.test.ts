import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CsvScanner, type Fields } from '../../src/read/csv/scanner.js';
import type { Diagnostic } from '../../src/syntax/diagnostic.js';
import { read } from './reading.js';

const linesOf = (rows: readonly string[][]) => rows.map((cells) => cells.join('|'));

describe.each([0, 9000])('after %i plain rows', (count) => {
  const readAfter = async (separator: string, text: string) => {
    const { body, warnings } = await read(`id${separator}text\n${`0${separator}plain\n`.repeat(count)}${text}`);
    return [linesOf(body.slice(count)), warnings.length];
  };

  test.each([
    ['1\t"Hello\n2\tplain\n3\t24"\n', ['1|"Hello', '2|plain', '3|24"']],
    ['1\t"Hello\n2\tend\n', ['1|"Hello', '2|end']],
    ['1\t"Hello\n2\t"Bye\n', ['1|"Hello', '2|"Bye']],
    ['1\t"this" or "that"\n', ['1|"this" or "that"']],
    ['1\t"two\nlines"\n', ['1|two\nlines']],
    ['1\t"if:\n\tgo\n\tstop"\n', ['1|if:\n\tgo\n\tstop']],
  ])('between tabs: %j', async (text, rows) => {
    expect(await readAfter('\t', text)).toEqual([rows, 0]);
  });

  test.each([
    ['1,"one\n2,"two"\n', ['1|one', '2|two'], 1],
    ['1,"one, two\r\n2,"three"\r\n', ['1|one, two', '2|three'], 1],
    ['1,"one\n2,say "two"\n', ['1|one', '2|say "two"'], 1],
    ['1,"Hello\n2,plain\n3,24"\n', ['1|Hello\n2,plain\n3,24'], 1],
    ['1,"Mill lane\nLeeds, UK"\n', ['1|Mill lane\nLeeds, UK'], 0],
    ['1,"say \\"hi\\", go"\n', ['1|say "hi", go'], 0],
  ])('between commas: %j', async (text, rows, warnings) => {
    expect(await readAfter(',', text)).toEqual([rows, warnings]);
  });
});

function scanned(separator: string, chunks: readonly string[], last = true) {
  const warnings: Diagnostic[] = [];
  const records: Fields[] = [];
  const scanner = new CsvScanner({ separator, quote: '"' }, 'input', (warning) => warnings.push(warning));
  try {
    for (const chunk of chunks) scanner.scan(chunk, records);
    scanner.scan('', records, last);
  } catch (error) {
    return String(error);
  }
  return { rows: linesOf(records.map(({ cells }) => cells)), warnedAt: warnings.map(({ line }) => line) };
}

test.each([';', '\t'])('among quoted rows, a missing quote is a warning on its line: %j', (separator) => {
  const text = '"k";"v";n\n"a";"one;1\n"b";"two";2\n"c";"three;3\n'.replaceAll(';', separator);
  expect(scanned(separator, [text])).toEqual({ rows: ['k|v|n', 'a|one|1', 'b|two|2', 'c|three|3'], warnedAt: [2, 4] });
});

test('rows after a quote between tabs do not wait for the end of a stream', () => {
  const rows = ['1|"x', ...Array<string>(9).fill('2|y')];
  const chunks = rows.map((row) => `${row.replace('|', '\t')}\n`);
  expect(scanned('\t', chunks, false)).toMatchObject({ rows });
});

test('quotes mean the same wherever the chunks end', () => {
  const cell = fc.constantFrom('1', '2', 'a', 'b', 'c', '', '"a', ' "a', 'a"', '"a"', '""', '"""a', 'a"b', '\\"');
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 2 }), { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(rows, fc.constantFrom(',', '\t'), (rows, separator) => {
      const lines = rows.map((cells) => `${cells.join(separator)}\n`);
      expect(scanned(separator, lines)).toEqual(scanned(separator, [lines.join('')]));
    }),
  );
});

test.each(['1,"a', '1,"""a', '1\t"a'])('every line may have an open quote: %j', async (line) => {
  const text = `a${line[1]}b\n${`${line}\n`.repeat(20_000)}2${line[1]}"z"\n`;
  expect((await read(text)).body).toHaveLength(20_001);
});
