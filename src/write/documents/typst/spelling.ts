import { type Color, toHex } from '../../../text/color.js';
import { hasEffect, type Pen } from '../../../text/pen.js';
import { anyOf, backslashed, enclosed, type Spelling } from '../spelling.js';

const syntax = anyOf(
  /[\\#$*_`<@[\]~'"\u00a0\u2028\u2029]/,
  // Comments and automatic links.
  /\/(?=\/)/,
  // Shorthands for dashes, a soft hyphen and an ellipsis.
  /-(?=[-?])|\.(?=\.\.)/,
  // A minus sign, which Typst makes before a numeral of any script, except within a word.
  /(?<![A-Za-z\d])-(?=[\d\u0080-\uffff])/,
  // Headings and lists, which may start any content.
  /^[-=]|^[+/](?= |$)|\.(?<=^\d+\.)(?!\d)/,
  // What would continue a call that stands before it.
  /^[(.;]/,
);

// Typst takes the separators of lines and paragraphs for line ends in its source.
const spellings: Readonly<Record<string, string>> = { '\u00a0': '~', '\u2028': '\\u{2028}', '\u2029': '\\u{2029}' };

export const spelling: Spelling = {
  escape: (text) => text.replace(syntax, (character) => spellings[character] ?? backslashed(character)),
  escapesMinus: true,
  link: (text, target) => `#link(${quoted(target)})[${text}]`,
  // Calls, unlike stars and underscores, work inside a word.
  emphasise: (source, emphasis) =>
    enclosed(emphasis.code === undefined ? source : `#raw(${quoted(emphasis.code)})`, emphasis, {
      italic: ['#emph[', ']'],
      bold: ['#strong[', ']'],
      struck: ['#strike[', ']'],
    }),
  paint,
  marks: (notes) => `#super[${notes.map(({ number }) => number)}]`,
  lineBreak: ' \\ ',
};

export const quoted = (text: string): string => `"${text.replace(/["\\]/g, backslashed)}"`;

export const rgb = (color: Color): string => `rgb("${toHex(color)}")`;

/** The colours of a pen, on white paper. */
export function colorsOf(pen: Pen): { ink: string | undefined; paper: string | undefined } {
  const [color, background] = [pen.color, pen.background].map((one) => (one === undefined ? undefined : rgb(one)));
  const [ink, paper] = hasEffect(pen, 'inverse') ? [background ?? 'white', color ?? 'black'] : [color, background];
  return { ink: hasEffect(pen, 'dim') ? `${ink ?? 'black'}.transparentize(40%)` : ink, paper };
}

/** All of a pen but its background and its emphasis. */
export function inked(source: string, pen: Pen): string {
  const { ink } = colorsOf(pen);
  const underlined = hasEffect(pen, 'underline') ? `#underline[${source}]` : source;
  return ink ? `#text(${ink})[${underlined}]` : underlined;
}

export function paint(source: string, pen: Pen): string {
  const { paper } = colorsOf(pen);
  return paper ? `#highlight(fill: ${paper})[${inked(source, pen)}]` : inked(source, pen);
}
