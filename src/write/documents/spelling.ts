import type { Grid, Label } from '../../interpret/grid.js';
import { plainOf, runsOf, segmentsOf, type Text } from '../../text/text.js';

/** How a format spells text. */
export interface Spelling {
  /** Disarms the syntax in a stretch of one line. Spaces that would collapse come as no-break spaces. */
  escape(text: string): string;
  /** Disarms what is syntax only where it stands in the finished line, as at the start. */
  guard?(line: string): string;
  /** Takes escaped text, and a target that is not yet escaped. */
  link(text: string, target: string, unescaped: string): string;
  /** Without this, any link can be written. One that cannot is left as its text. */
  canLink?(target: string, text: string): boolean;
  /** Parts a link from what touches it, and shows as nothing. */
  readonly glue?: string;
  /** Breaks a line without breaking the line of source. */
  readonly lineBreak: string;
}

interface Stretch {
  text: string;
  readonly target: string | undefined;
}

const plainNumber = /^[-+]?\d[\d,]{0,40}(?:\.\d+)?$/;
const collapsingSpaces = /^ | $|(?<= ) /g;

/** The source of each line of a text. */
export function sourceLines(text: Text, spelling: Spelling, { typesetter, settings }: Grid): string[] {
  if (typeof text === 'string' && (text === '' || (plainNumber.test(text) && !text.includes(',,')))) return [text];
  return typesetter.lines(text).map((line) => {
    const plain = settings.escape ? plainOf(line).replace(collapsingSpaces, '\u00a0') : plainOf(line);
    const stretches = runsOf(line) ? linkStretches(line, plain, spelling) : [{ text: plain, target: undefined }];
    let source = '';
    let glue = '';
    for (const { text, target } of stretches) {
      const escaped = settings.escape ? spelling.escape(text) : text;
      source += glue + (target === undefined ? escaped : spelling.link(escaped, target, text));
      glue = spelling.glue ?? '';
    }
    return settings.escape && spelling.guard ? spelling.guard(source) : source;
  });
}

/** A text as one line of source. */
export const sourceOf = (text: Text, spelling: Spelling, grid: Grid): string =>
  sourceLines(text, spelling, grid).join(spelling.lineBreak);

/** Cuts a line where its links start and end. `plain` is its text, perhaps with other spaces. */
function linkStretches(line: Text, plain: string, spelling: Spelling): Stretch[] {
  const add = (stretches: Stretch[], text: string, target?: string) => {
    const last = stretches.at(-1);
    if (last && last.target === target) last.text += text;
    else if (text !== '') stretches.push({ text, target });
  };
  const linked: Stretch[] = [];
  let at = 0;
  for (const { text, pen } of segmentsOf(line)) {
    add(linked, plain.slice(at, at + text.length), pen.link);
    at += text.length;
  }
  // Most formats refuse a link that starts or ends in a space, so those stand outside it.
  const trimmed: Stretch[] = [];
  for (const { text, target } of linked) {
    const core = text.trim();
    const start = text.length - text.trimStart().length;
    add(trimmed, text.slice(0, start));
    add(trimmed, core, core && target && spelling.canLink?.(target, core) !== false ? target : undefined);
    add(trimmed, text.slice(start + core.length));
  }
  return trimmed;
}

/** A cell's text and its bar. Shading fills the bar's spaces, to keep its width in a proportional font. */
export function textWithBar({ text, style: { bar } }: Label, { typesetter }: Grid): Text {
  return bar === '' ? text : typesetter.join([text, typesetter.text(bar.replaceAll(' ', '░'))], ' ');
}

/** Wikis take any other target for the name of a page. */
export const isWebLink = (target: string): boolean => /^(?:(?:https?|ftp):\/\/|mailto:)./.test(target);

export const characterReference = (character: string): string => `&#${character.codePointAt(0)};`;

export const backslashed = (character: string): string => `\\${character}`;

/** For an ASCII character. */
export const percentEncoded = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

/** For a target in a format that decodes character references there. */
export const withoutReferences = (target: string): string => target.replace(/&(?=#?\w+;)/g, '&amp;');

/** Square brackets end a link in most formats. */
export const withoutBrackets = (target: string): string => target.replace(/[[\]]/g, percentEncoded);

/** One pattern that finds what any of several does. Each must match one character. */
export const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'g');

/** No-break spaces, and the other wide or narrow ones where a reader would trim them. */
export const unusualSpace = /\u00a0|^[^\S ]|[^\S ]$/;

/** The colon of `https://…` or `mailto:…`, by which a reader would make a link of plain text. */
export const schemeColon = /(?<=[A-Za-z]\d?):(?=\S)/;

/** Whether a line starts with a whole word, and so cannot be a list item, a heading or a directive. */
export const startsWithWord = (line: string): boolean => /^[A-Za-z]+(?: |$)/.test(line);
