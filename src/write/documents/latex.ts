import { allRows, continuesDown, type Grid, type GridColumn, type GridRow, titlesOf } from '../../interpret/grid.js';
import type { Lines, OutputFormat } from '../format.js';
import { cellAt, cellLinesOf, sideOf, takesDivider } from './cells.js';
import { streamingDocument, type TableWriting } from './document.js';
import { outgrowsPage, preamble, wrappingWidth } from './latex-page.js';
import { type SourceCell, SourceColumns } from './source-columns.js';
import { anyOf, backslashed, enclosed, labelSource, type Spelling, titleSource } from './spelling.js';

const spellings: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  "'": '\\textquotesingle{}',
  // The default font encoding has a straight double quote only in its typewriter face.
  '"': '\\texttt{"}',
  '\u00a0': '~',
  '-': '-{}',
  ',': ',{}',
};
const syntax = anyOf(/[\\~^<>|`'"\u00a0{}$&#%_]/, /-(?=-)|,(?=,)/);

const spelling: Spelling = {
  escape: (text) => text.replace(syntax, (character) => spellings[character] ?? backslashed(character)),
  // The `\\` or rule before it would take either as an argument.
  guard: (line) => line.replace(/^[[*]/, '{$&}'),
  link: (text, target) => `\\href{${target.replace(/[#%&]/g, backslashed)}}{${text}}`,
  emphasise: (source, emphasis) =>
    enclosed(source, emphasis, {
      code: ['\\texttt{', '}'],
      italic: ['\\textit{', '}'],
      bold: ['\\textbf{', '}'],
      struck: ['\\sout{', '}'],
    }),
  marks: (notes) => `\\textsuperscript{${notes.map(({ number }) => number)}}`,
  lineBreak: ' ',
};

interface Flavour {
  readonly environment: 'tabular' | 'longtable';
  readonly top: string;
  readonly middle: string;
  readonly bottom: string;
  /** Under some columns only. */
  readonly partial: string;
}

const hlines = { top: '\\hline', middle: '\\hline', bottom: '\\hline', partial: '\\cline' };
const booktabs = { top: '\\toprule', middle: '\\midrule', bottom: '\\bottomrule', partial: '\\cmidrule(lr)' };

export const latex = flavoured({ environment: 'tabular', ...hlines }, ['tex']);
export const latexBooktabs = flavoured({ environment: 'tabular', ...booktabs });
export const latexLongtable = flavoured({ environment: 'longtable', ...hlines });

function flavoured(flavour: Flavour, extensions: readonly string[] = []): OutputFormat {
  return streamingDocument({
    extensions,
    // A `tabular` cannot break, so rows past the end of the page would be lost.
    table: (grid) =>
      table(grid.settings.standalone && outgrowsPage(grid) ? { ...flavour, environment: 'longtable' } : flavour, grid),
    whole: (grid) => [preamble(grid), '\n\\end{document}'],
    paragraph: (label, grid) => `\\smallskip\\noindent ${labelSource(label, spelling, grid)}`,
  });
}

function table({ environment, top, middle, bottom, partial }: Flavour, grid: Grid): TableWriting {
  const columns = new SourceColumns(grid);
  for (const row of allRows(grid)) columns.measure(fieldsOf(row, grid));
  const title = titlesOf(grid).length > 0 ? `\\caption{${titleSource(spelling, grid)}}` : undefined;
  const floats = title !== undefined && environment === 'tabular';
  let ruled = true;

  function* rows(part: Iterable<GridRow>): Lines {
    for (const row of part) {
      if (takesDivider(row) && !ruled) yield middle;
      const fields = fieldsOf(row, grid);
      yield columns.line(fields, ['', ' & ', ' \\\\']);
      const spanners =
        row.role === 'spanner'
          ? fields.filter(({ left, source }) => source !== '' && (row.spans?.[left]?.rows ?? 1) === 1)
          : [];
      if (spanners.length > 0)
        yield spanners.map(({ left, columns }) => `${partial}{${left + 1}-${left + columns}}`).join(' ');
      ruled = false;
    }
  }
  function* rule(command: string): Lines {
    if (!ruled) yield command;
    ruled = true;
  }
  return {
    *begin() {
      if (floats) yield* ['\\begin{table}[htbp]', '\\centering', title];
      yield `\\begin{${environment}}{${grid.columns.map(columnType).join('')}}`;
      const head = [top, ...rows(grid.head), ...rule(middle)].join('\n');
      if (title && !floats) yield* [`${title} \\\\`, head, '\\endfirsthead'];
      yield head;
      if (environment === 'longtable') yield '\\endhead';
    },
    body: ({ body }) => rows(body),
    *end({ foot }) {
      if (foot.length > 0) yield* rule(middle);
      yield* rows(foot);
      yield* [bottom, `\\end{${environment}}`];
    },
    afterCaption: floats ? ['\\end{table}'] : [],
  };
}

/** A character takes about half an em. */
function columnType({ style }: GridColumn): string {
  const width = wrappingWidth(style);
  return width === undefined ? sideOf(style).charAt(0) : `p{${width / 2}em}`;
}

/** Unlike most formats, LaTeX wants the slots under a tall cell written too. */
function fieldsOf(row: GridRow, grid: Grid): SourceCell[] {
  const fields: SourceCell[] = [];
  for (let left = 0; left < row.texts.length; ) {
    const span = continuesDown(row, left) ? undefined : row.spans?.[left];
    const { columns = 1, rows = 1 } = span ?? {};
    const cell = cellAt(row, left);
    const { style } = cell;
    const column = grid.columns[left] as GridColumn;
    const side = sideOf(style);
    const isUsual = columns === 1 && side === sideOf(column.style);
    const type = isUsual ? columnType(column) : side.charAt(0);
    const lines = cellLinesOf(cell, spelling, grid, '');
    let source = lines.join(' \\\\ ');
    if (lines.length > 1) source = `\\begin{tabular}[t]{@{}${type}@{}}${source}\\end{tabular}`;
    // `\multirow` makes no room, so text that may be taller than its rows stays in the first, which does.
    if (rows > 1 && lines.length <= rows && type.length === 1) {
      source = `\\multirow[${verticalPlaces[style.properties.valign]}]{${rows}}{*}{${source}}`;
    }
    if (!isUsual && (source !== '' || columns > 1)) source = `\\multicolumn{${columns}}{${type}}{${source}}`;
    fields.push({ source, left, columns, side });
    left += columns;
  }
  return fields;
}

const verticalPlaces = { top: 't', middle: 'c', bottom: 'b' };
