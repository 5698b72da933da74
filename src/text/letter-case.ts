export const letterCases = ['none', 'upper', 'lower', 'title', 'sentence'] as const;

type LetterCase = (typeof letterCases)[number];

/** Returns a converter to be fed one text, piece by piece: a colour may change in the middle of a word. */
export function caseConverter(letterCase: Exclude<LetterCase, 'none'>): (piece: string) => string {
  if (letterCase === 'upper') return (piece) => piece.toUpperCase();
  if (letterCase === 'lower') return (piece) => piece.toLowerCase();
  const boundary = letterCase === 'title' ? /[^\p{M}'’]/u : /[.!?](?:\s|$)/;
  let capital = true;
  return (piece) =>
    piece.toLowerCase().replace(/([\p{L}\p{N}]+)|[^\p{L}\p{N}]+/gu, (found, word: string | undefined) => {
      const starts = capital && word !== undefined;
      capital = word === undefined && (capital || boundary.test(found));
      return starts ? found.replace(/^./u, (first) => first.toUpperCase()) : found;
    });
}
