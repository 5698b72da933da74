import type { CellStyle, Grid, GridColumn, GridRow, Label } from '../../interpret/grid.js';
import { titlesOf } from '../../interpret/grid.js';
import { isFlat, plainOf, runsOf, segmentsOf, type Text } from '../../text/text.js';
import { escapeEntities } from '../entities.js';
import type { Lines } from '../format.js';
import { type PlacedCell, sideOf, spanRows } from './cells.js';
import { streamingDocument, type TableWriting } from './document.js';
import { type Declarations, HtmlLines, penDeclarations, spanAttributes, styleAttribute } from './html-style.js';

const attribute = (name: string, value: string | undefined) => (value ? ` ${name}="${escapeEntities(value)}"` : '');

const collapsingSpace = /^ | $| {2}|\t/m;

/** A fragment: one table, and a paragraph for its caption. */
export const html = streamingDocument({
  extensions: ['html', 'htm'],
  table: (grid) => new HtmlTable(grid),
  paragraph: (label, grid) => labelElement('p', label, grid),
});

class HtmlTable implements TableWriting {
  private readonly htmlLines: HtmlLines;
  private readonly pens = { td: new WeakMap<CellStyle, string>(), th: new WeakMap<CellStyle, string>() };

  private hasRows = false;

  constructor(private readonly grid: Grid) {
    this.htmlLines = new HtmlLines(grid);
  }

  *begin(): Lines {
    const { title, subtitle, head, settings } = this.grid;
    const names = attribute('id', settings.htmlId) + attribute('class', settings.htmlClass);
    yield `<table${names}${styleAttribute(this.htmlLines.frame)}>`;
    if (subtitle)
      yield `  <caption>${titlesOf(this.grid)
        .map((label) => labelElement('div', label, this.grid))
        .join('')}</caption>`;
    else if (title) yield `  ${labelElement('caption', title, this.grid)}`;
    yield* this.section('thead', head, this.htmlLines.line('head', 'bottom'));
    yield '  <tbody>';
  }

  body({ body }: Grid): Lines {
    return this.rows(body);
  }

  *end({ foot }: Grid): Lines {
    yield '  </tbody>';
    yield* this.section('tfoot', foot, this.htmlLines.line('foot', 'top'));
    yield '</table>';
  }

  private *section(tag: string, rows: readonly GridRow[], border: string | false): Lines {
    if (rows.length === 0) return;
    yield `  <${tag}${styleAttribute([border])}>`;
    yield* this.rows(rows);
    yield `  </${tag}>`;
  }

  private *rows(rows: Iterable<GridRow>): Lines {
    for (const { row, cells } of spanRows(rows)) {
      if (row.opensGroup && this.hasRows) yield '  </tbody>\n  <tbody>';
      if (row.part === 'body') this.hasRows = true;
      const isTall = row.spans !== undefined || !row.texts.every(isFlat);
      const style = styleAttribute([isTall && 'vertical-align: top', this.htmlLines.line('rows', 'top')]);
      yield `    <tr${style}>${cells.map((cell) => this.cell(cell, row)).join('')}</tr>`;
    }
  }

  private cell(cell: PlacedCell, row: GridRow): string {
    const { text, style, left, columns, rows } = cell;
    const { grid, htmlLines } = this;
    const column = grid.columns[left] as GridColumn;
    const scope = scopeOf(cell, row, column);
    const tag = scope ? 'th' : 'td';
    const attributes =
      (scope ? ` scope="${scope}"` : '') +
      spanAttributes(columns, rows) +
      styleAttribute([
        this.look(tag, style),
        left > 0 && htmlLines.line('columns', 'left'),
        row.dividerAbove && htmlLines.rule('top'),
        row.role === 'spanner' && rows === 1 && text !== '' && htmlLines.rule('bottom'),
        keptSpaces(text, grid),
      ]);
    // Cells without a bar leave room for one, so that a total stands under its numbers.
    const hasBar = column.bar > 0 && row.part !== 'head' && columns === 1;
    return `<${tag}${attributes}>${content(text, grid)}${hasBar ? bar(style.bar.padEnd(column.bar)) : ''}</${tag}>`;
  }

  private look(tag: 'td' | 'th', style: CellStyle): string {
    let look = this.pens[tag].get(style);
    if (look === undefined) {
      const { valign, overflow, paddingLeft, paddingRight } = style.properties;
      const side = sideOf(style);
      const declarations: Declarations = [
        (tag === 'th' || side !== 'left') && `text-align: ${side}`,
        overflow === 'keep' && 'white-space: nowrap',
        valign !== 'top' && `vertical-align: ${valign}`,
        ...penDeclarations(style.pen, tag === 'th'),
        this.htmlLines.drawn
          ? `padding: 0.25em ${paddingRight}ch 0.25em ${paddingLeft}ch`
          : style.indent !== undefined && `padding-left: ${paddingLeft}ch`,
      ];
      look = declarations.filter(Boolean).join('; ');
      this.pens[tag].set(style, look);
    }
    return look;
  }
}

function scopeOf({ text, columns, rows }: PlacedCell, { part, role }: GridRow, column: GridColumn): string | undefined {
  if (part === 'head') return role === 'spanner' && columns > 1 && rows === 1 ? 'colgroup' : 'col';
  if (role === 'group') return text === '' ? undefined : 'rowgroup';
  return column.isIndex ? 'row' : undefined;
}

const bar = (blocks: string) =>
  `<span aria-hidden="true" style="font-family: monospace; white-space: pre"> ${blocks}</span>`;

function labelElement(tag: 'caption' | 'div' | 'p', { text, style }: Label, grid: Grid): string {
  const align = style.properties.align !== 'auto' && `text-align: ${sideOf(style)}`;
  const attributes = styleAttribute([align, ...penDeclarations(style.pen), keptSpaces(text, grid)]);
  return `<${tag}${attributes}>${content(text, grid)}</${tag}>`;
}

function keptSpaces(text: Text, { settings }: Grid): string | false {
  const plain = plainOf(text);
  if (!settings.escape || !collapsingSpace.test(plain)) return false;
  return `white-space: pre-wrap${plain.includes('\t') ? `; tab-size: ${settings.tabSize}` : ''}`;
}

function content(text: Text, { settings }: Grid): string {
  const source = (plain: string) => (settings.escape ? escapeEntities(plain) : plain).replaceAll('\n', '<br>');
  if (!runsOf(text)) return source(plainOf(text));
  return segmentsOf(text)
    .map(({ text, pen }) => {
      if (pen.marks) return `<sup>${pen.marks.map(({ number }) => number)}</sup>`;
      const attributes = attribute('href', pen.link) + styleAttribute(penDeclarations(pen));
      const tag = pen.link ? 'a' : 'span';
      return attributes ? `<${tag}${attributes}>${source(text)}</${tag}>` : source(text);
    })
    .join('');
}
