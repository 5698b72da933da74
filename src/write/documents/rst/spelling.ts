import type { Grid, GridRow } from '../../../interpret/grid.js';
import { cellAt, cellLinesOf } from '../cells.js';
import { anyOf, backslashed, type Spelling, schemeColon } from '../spelling.js';

/** An escaped space, which shows as nothing. */
const NOTHING = '\\ ';

const syntax = anyOf(
  /[\\*`|]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/,
  // Automatic links, and the start of a literal block.
  schemeColon,
  /(?<=\S)@|:(?=:)/,
  // Typographic replacements, which Sphinx makes.
  /["']|-(?=-)|\.(?=\.\.)/,
);

// Lists of each kind, directives, tables, doctests, indentation, and a run of one character, which is a transition.
const blockStart = /^(?:[-+•‣⁃:.>/=\s]|\(?(?:\w+|#)[.)](?:\s|$)|([!-/:-@[-`{-~])\1{3})/;

export const spelling: Spelling = {
  escape: (text) =>
    text.replace(syntax, (character, at: number) => {
      // Smart quotes would take even an escaped backslash for the escape of what follows it.
      const isParted = character === '\\' && /[\\"'`.-]/.test(text.charAt(at + 1));
      return backslashed(character) + (isParted ? NOTHING : '');
    }),
  guard(line) {
    const start = blockStart.test(line) ? (/^[\\\s]/.test(line) ? NOTHING : '\\') : '';
    return start + line + (/\s$/.test(line) ? NOTHING : '');
  },
  // Two underscores make the link anonymous, so that equal texts may lead to different places.
  link: (_, target, text) =>
    `\`${spelling.escape(text).replace(/[<>]/g, backslashed)} <${target.replace(/_$/, '\\_')}>\`__`,
  // Docutils unescapes the text of a link twice, which would lose a backslash.
  canLink: (_, text) => !text.includes('\\'),
  // Inline markup does not nest, and none strikes text through.
  emphasise(source, { code, bold, italic }) {
    // Only the role can hold an escaped backquote.
    if (code !== undefined) return code.includes('`') ? `\`${source}\`:literal:` : `\`\`${code}\`\``;
    return bold ? `**${source}**` : italic ? `*${source}*` : source;
  },
  marks: (notes) => notes.map(({ id }) => `[#${id}]_`).join(NOTHING),
  glue: NOTHING,
  lineBreak: ' ',
};

/** The source of a slot. Several lines are a line block, which keeps them apart. */
export function slotLines(row: GridRow, slot: number, grid: Grid): string[] {
  const lines = cellLinesOf(cellAt(row, slot), spelling, grid);
  return lines.length > 1 ? lines.map((line) => (line ? `| ${line}` : '|')) : lines;
}
