import { type Grid, type Label, titlesOf } from '../../../interpret/grid.js';
import type { Pen } from '../../../text/pen.js';
import { segmentsOf } from '../../../text/text.js';
import { escapeEntities } from '../../entities.js';
import { sideOf } from '../cells.js';
import { styleAttribute } from '../html-style.js';
import { attribute, content, type Dress, keptSpaces } from './inline.js';
import { isFilled, pagePen, penOnPage } from './page-colors.js';
import { penDeclarations } from './pens.js';
import { styleSheet } from './style-sheet.js';

export function aroundPage(grid: Grid): [opening: string, closing: string] {
  const [language] = Intl.getCanonicalLocales(grid.settings.locale?.tag);
  const opening = [
    '<!doctype html>',
    `<html${attribute('lang', language)}>`,
    '<head>',
    '<meta charset="utf-8">',
    // Without a least scale, a phone lays a wide table out beyond its screen, and the head scrolls away.
    '<meta name="viewport" content="width=device-width, initial-scale=1, minimum-scale=1">',
    `<title>${escapeEntities(nameOf(grid))}</title>`,
    `<style>\n${styleSheet(grid)}\n</style>`,
    '</head>',
    '<body>',
    '<main>',
  ];
  return [opening.join('\n'), '</main>\n</body>\n</html>'];
}

/** A caption cannot stand in for the title, since a stream's is not known until its end. */
function nameOf(grid: Grid): string {
  const words = segmentsOf(titlesOf(grid)[0]?.text ?? '').map(({ text, pen }) => (pen.marks ? '' : text));
  return words.join('').replace(/\s+/g, ' ').trim() || 'Table';
}

/** For text within something drawn with this pen. On a background, colours are the same in the dark. */
export const dressWithin = (pen: Pen): Dress => ({
  pen: isFilled(pen) ? penDeclarations : pagePen,
  mark: ({ number }) => `<a href="#note-${number}" role="doc-noteref">${number}</a>`,
});

/** The title, the subtitle, the caption or a note. */
export function pageLabel(label: Label, grid: Grid): string {
  const { text, style } = label;
  const pen = penOnPage(style, grid);
  const align = style.properties.align !== 'auto' && `text-align: ${sideOf(style)}`;
  const look = styleAttribute([align, ...pagePen(pen), keptSpaces(text, grid)]);
  const element = (tag: string, attributes: string, dress = dressWithin(pen)) =>
    `<${tag}${attributes}${look}>${content(text, grid, dress)}</${tag}>`;
  if (label === grid.title) return element('h1', '');
  if (label === grid.subtitle) return element('p', ' class="subtitle"');
  if (label === grid.caption) return element('p', '');
  const mark = segmentsOf(text)[0]?.pen.marks?.[0];
  if (!mark) return element('p', ' role="note"');
  return element('p', ` id="note-${mark.number}" role="doc-footnote"`, { pen: pagePen, mark: () => `${mark.number}` });
}
