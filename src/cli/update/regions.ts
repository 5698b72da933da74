import { limitMessages } from '../../limits.js';
import type { Range } from '../../syntax/ast.js';
import { TrestleError } from '../../syntax/diagnostic.js';
import { type Place, Problem, type Problems, placeIn, type Source } from '../../syntax/source.js';
import type { Language } from './language.js';
import { type Marker, markersIn } from './markers.js';

export interface Operand {
  readonly path: string;
  readonly place: Place;
}

export interface Region {
  /** The first line of the opening marker. */
  readonly place: Place;
  readonly operands: readonly Operand[];
  /** The later lines of the marker, on the lines and columns that they have in the document. */
  readonly statements: Source;
  /** All that lies between the markers. */
  readonly inside: Range;
  /** What starts a line that stays in the same list item, block quote or element. */
  readonly margin: string;
  /** What stands before the closing marker on its line. */
  readonly closingMargin: string;
  readonly lineEnd: string;
}

const CLOSING = '<!-- /trestle -->';
export const lineEnds = /\r\n?|\n/g;

export function regionsOf(document: Source, language: Language, problems: Problems): Region[] {
  const regions: Region[] = [];
  const refuse = (marker: Marker, message: string, hint?: string) =>
    problems.add(placeIn(document, marker), message, hint);
  const unclosed = (marker: Marker, hint: string) => refuse(marker, 'this region is not closed', hint);
  let opening: Marker | undefined;
  for (const marker of markersOf(document, language)) {
    const comment = document.text.slice(marker.start, marker.end);
    const open = opening;
    opening = undefined;
    if (!comment.endsWith('-->') || /.<!--[ \t]*\/trestle\s*-->$/s.test(comment)) {
      refuse(marker, 'this comment is not closed', 'end it with -->');
    } else if (!marker.closes) {
      if (open) unclosed(open, `regions cannot nest, so write ${CLOSING} before the next one`);
      opening = marker;
    } else if (open) problems.attempt(() => regions.push(regionBetween(open, marker, document, language)));
    else refuse(marker, 'there is no region to close here', 'open one with: <!-- trestle FILE -->');
  }
  if (opening) unclosed(opening, `write ${CLOSING} after it, outside any code`);
  return regions;
}

function markersOf({ name, text }: Source, language: Language): Marker[] {
  try {
    return markersIn(text, language);
  } catch (error) {
    // The Markdown parser recurses for each list and block quote.
    throw error instanceof RangeError ? new TrestleError({ file: name, message: limitMessages.nesting }) : error;
  }
}

function regionBetween(opening: Marker, closing: Marker, document: Source, language: Language): Region {
  const { text } = document;
  const lines = text.slice(0, opening.start).split(lineEnds);
  const before = lines.at(-1) ?? '';
  const beforeClosing = text.slice(opening.end, closing.start).split(lineEnds).slice(1).at(-1);
  const margin = language === 'html' ? before.replace(/\S.*/s, '') : before.replace(/[^>\t]/g, ' ');
  const closingMargin = beforeClosing !== undefined && isMargin[language].test(beforeClosing) ? beforeClosing : margin;
  if (language === 'markdown') {
    if (!/^(?:[ \t>]|(?:[-+*]|\d+[.)])[ \t])*$/.test(before))
      throw new Problem(placeIn(document, opening), 'in Markdown, a marker must start its line');
    if (quoteDepth(margin) !== quoteDepth(closingMargin))
      throw new Problem(placeIn(document, closing), 'a region must close in the block quote where it opened');
  }
  checkWhole(opening, closing, document);
  const [first = '', ...later] = text.slice(opening.start, opening.end - '-->'.length).split(lineEnds);
  const quoteMarks = new RegExp(`^(?:[ \\t]*>){0,${quoteDepth(margin)}}`);
  const statements = later.map((line) => line.replace(quoteMarks, (marks) => ' '.repeat(marks.length)));
  const place = placeIn(document, { start: opening.start, end: opening.start + first.trimEnd().length });
  return {
    place,
    operands: operandsAt(place),
    statements: { ...document, text: '\n'.repeat(lines.length) + statements.join('\n') },
    inside: { start: opening.end, end: closing.start },
    margin,
    closingMargin,
    lineEnd: /\r\n?|\n/.exec(text.slice(opening.start))?.[0] ?? /\r\n?|\n/.exec(text)?.[0] ?? '\n',
  };
}

/** A `-->` among the statements ends the comment, and the rest of them would be overwritten as an old table. */
function checkWhole(opening: Marker, closing: Marker, document: Source): void {
  const [untilMarkup = ''] = document.text.slice(opening.end, closing.start).split(/```|~~~|</, 1);
  if (!/^[ \t]*\S.*[\r\n]/.test(untilMarkup) && !/^[ \t>]*-->[ \t]*$/m.test(untilMarkup)) return;
  const place = placeIn(document, { start: opening.end - '-->'.length, end: opening.end });
  throw new Problem(place, 'this --> ends the marker before its statements end', 'move such text to a .tbl file');
}

const isMargin = { markdown: /^[ \t>]*$/, html: /^[ \t]*$/ };
const quoteDepth = (margin: string) => margin.split('>').length - 1;

/** The words after `trestle`. Quotes keep a name with spaces whole. */
function operandsAt({ source, start, end }: Place): Operand[] {
  const from = source.text.indexOf('trestle', start) + 'trestle'.length;
  return Array.from(source.text.slice(from, end).matchAll(/"([^"]*)"|'([^']*)'|\S+/g), (match) => {
    const [word, doubleQuoted, singleQuoted] = match;
    const place = { source, start: from + match.index, end: from + match.index + word.length };
    if (/^-|^[\w-]+:$/.test(word))
      throw new Problem(place, 'the first line of a marker names files only', 'write statements on the lines after it');
    return { path: doubleQuoted ?? singleQuoted ?? word, place };
  });
}
