import stringWidth from 'string-width';

/**
 * The columns that a terminal gives one line, which may hold escapes, found without the code under test. A narrow letter
 * takes a column wherever it stands, so string-width is shown an `x` for it, which joins no grapheme.
 */
export function columnsOf(line: string, { ambiguousIsNarrow = true } = {}): number {
  const measure = (text: string) => stringWidth(text, { ambiguousIsNarrow });
  const isNarrow = (letter: string) => !/\p{Script=Hangul}/u.test(letter) && measure(letter) === 1;
  return measure(line.replace(/\p{Lo}/gu, (letter) => (isNarrow(letter) ? 'x' : letter)));
}
