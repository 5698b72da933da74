// Asks string-width about common characters now, because loading it and a segmenter takes longer than drawing a table.
import { writeFileSync } from 'node:fs';
import stringWidth from 'string-width';

const codesIn = (blocks) =>
  blocks.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
// What this Node's Unicode has not assigned is left for the Node that draws it.
const charactersIn = (...blocks) =>
  codesIn(blocks)
    .map((code) => String.fromCodePoint(code))
    .filter((character) => !/[\p{Cn}\p{Zl}\p{Zp}]/u.test(character));

/** The first and last code point of each run of neighbours. */
function rangesOf(characters) {
  const ranges = [];
  for (const character of characters) {
    const code = character.codePointAt(0);
    if (ranges.at(-1)?.[1] === code - 1) ranges.at(-1)[1] = code;
    else ranges.push([code, code]);
  }
  return ranges.flat();
}

const segmenter = new Intl.Segmenter();

function kindOf(character) {
  if (segmenter.segment(`a${character}${character}a`).containing(1).segment !== character) return 'joining';
  const widths = `${stringWidth(character)} ${stringWidth(character, { ambiguousIsNarrow: false })}`;
  return { '1 1': 'narrow', '1 2': 'ambiguous', '2 2': 'wide' }[widths] ?? 'joining';
}

export function generateWidths() {
  const common = charactersIn(
    [0xa0, 0x58f],
    [0x1e00, 0x200d],
    [0x2010, 0x2bff],
    [0x3000, 0x33ff],
    [0xfe00, 0xfe6f],
    [0xff00, 0xffef],
    [0x1f000, 0x1faff],
  );
  const kinds = { narrow: [], ambiguous: [], wide: [], joining: [] };
  for (const character of common) kinds[kindOf(character)].push(character);
  kinds.rightToLeft = charactersIn([0x590, 0x6ff]).filter((character) => kindOf(character) === 'narrow');

  const isWide = (text) => stringWidth(text) === 2;
  const emoji = common.filter((one) => /(?=\p{Emoji})\p{Extended_Pictographic}/u.test(one) && isWide(`${one}\ufe0f`));
  const letters = charactersIn([0x1f1e6, 0x1f1ff]);
  const flags = letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter(isWide)
    .map((flag) => Array.from(flag, (letter) => String.fromCharCode(65 + letters.indexOf(letter))).join(''));
  const sets = { ...kinds, emoji, takesSkinTone: emoji.filter((one) => isWide(`${one}\u{1f3fd}`)) };
  writeFileSync(
    'src/text/widths.generated.ts',
    `// Measured by the string-width package (MIT). Each list holds the first and last code points of its ranges.
${Object.entries(sets)
  .map(([name, characters]) => `export const ${name}: readonly number[] = [${rangesOf(characters)}];`)
  .join('\n')}
export const flags: string = '${flags.join(' ')}';
`,
  );
}
