import type { Grid } from '../../interpret/grid.js';
import { titlesOf } from '../../interpret/grid.js';
import type { NoteMark, Pen } from '../../text/pen.js';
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
  /** Takes a whole line of source. */
  strong(source: string): string;
  /** Refers to notes in the format's own way. Without this, their marks are text. */
  marks?(notes: readonly Footnote[]): string;
  /** Parts a link from what touches it, and shows as nothing. */
  readonly glue?: string;
  /** Breaks a line without breaking the line of source. */
  readonly lineBreak: string;
}

export interface Footnote {
  readonly number: number;
  /** It depends on the text, so that the notes of two tables in one document do not take each other's place. */
  readonly id: string;
  readonly source: string;
}

export function footnoteOf({ number, note }: NoteMark, spelling: Spelling, grid: Grid): Footnote {
  let hash = 0;
  for (let at = 0; at < note.length; at++) hash = (hash * 31 + note.charCodeAt(at)) % 36 ** 4;
  return {
    number,
    id: `n${number}-${hash.toString(36)}`,
    source: sourceOf(grid.typesetter.text(note), spelling, grid),
  };
}

interface Stretch {
  text: string;
  readonly target?: string | undefined;
  readonly marks?: Pen['marks'];
}

const plainNumber = /^[-+]?\d[\d,]{0,40}(?:\.\d+)?$/;
const collapsingSpaces = /^ | $|(?<= ) /g;

/** The source of each line of a text. */
export function sourceLines(text: Text, spelling: Spelling, grid: Grid): string[] {
  const { typesetter, settings } = grid;
  if (typeof text === 'string' && (text === '' || (plainNumber.test(text) && !text.includes(',,')))) return [text];
  return typesetter.lines(text).map((line) => {
    const plain = settings.escape ? plainOf(line).replace(collapsingSpaces, '\u00a0') : plainOf(line);
    const stretches: Stretch[] = runsOf(line) ? stretchesOf(line, plain, spelling) : [{ text: plain }];
    let source = '';
    let glue = '';
    for (const { text, target, marks } of stretches) {
      const escaped =
        (marks && spelling.marks?.(marks.map((mark) => footnoteOf(mark, spelling, grid)))) ??
        (settings.escape ? spelling.escape(text) : text);
      source += glue + (target === undefined ? escaped : spelling.link(escaped, target, text));
      glue = spelling.glue ?? '';
    }
    return settings.escape && spelling.guard ? spelling.guard(source) : source;
  });
}

/** A text as one line of source. */
export const sourceOf = (text: Text, spelling: Spelling, grid: Grid): string =>
  sourceLines(text, spelling, grid).join(spelling.lineBreak);

/** Cuts a line where its links and marks start and end. `plain` is its text, perhaps with other spaces. */
function stretchesOf(line: Text, plain: string, spelling: Spelling): Stretch[] {
  const add = (stretches: Stretch[], text: string, target?: string, marks?: Pen['marks']) => {
    const last = stretches.at(-1);
    if (last && last.target === target && last.marks === marks) last.text += text;
    else if (text !== '') stretches.push({ text, target, marks });
  };
  const linked: Stretch[] = [];
  let at = 0;
  for (const { text, pen } of segmentsOf(line)) {
    add(linked, plain.slice(at, at + text.length), pen.link, pen.marks);
    at += text.length;
  }
  // Most formats refuse a link that starts or ends in a space, so those stand outside it.
  const trimmed: Stretch[] = [];
  for (const { text, target, marks } of linked) {
    const core = text.trim();
    const start = text.length - text.trimStart().length;
    add(trimmed, text.slice(0, start));
    add(trimmed, core, core && target && spelling.canLink?.(target, core) !== false ? target : undefined, marks);
    add(trimmed, text.slice(start + core.length));
  }
  return trimmed;
}

/** The title and subtitle, for a format that has one place for both. */
export function titleSource(spelling: Spelling, grid: Grid): string {
  return titlesOf(grid)
    .map(({ text }) => sourceOf(text, spelling, grid))
    .join(spelling.lineBreak === ' ' ? ' — ' : spelling.lineBreak);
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

/** For `Syntax.footnotes`: a line for each. */
export const definitionsBy =
  (spelling: Spelling, define: (footnote: Footnote) => string) =>
  (marks: readonly NoteMark[], grid: Grid): string =>
    marks.map((mark) => define(footnoteOf(mark, spelling, grid))).join('\n');
