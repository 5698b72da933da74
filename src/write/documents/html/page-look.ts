import { bareValue } from '../../../data/bare-text.js';
import { type CellStyle, type Grid, type GridColumn, type GridRow, titlesOf } from '../../../interpret/grid.js';
import { formatList } from '../../../values/format/list.js';
import type { Lines } from '../../format.js';
import { isSparkline } from '../../sparkline.js';
import { type PlacedCell, sideOf, spanRows } from '../cells.js';
import { joinDeclarations, spanAttributes, styleAttribute } from '../html-style.js';
import { drawBar, drawSparkline } from './graphics.js';
import { attribute, content, type Dress, keptSpaces } from './inline.js';
import { dressWithin, pageLabel } from './page.js';
import { isFilled, isStripe, pagePen, penOnPage } from './page-colors.js';
import { Points } from './points.js';
import { gutterOf } from './strokes.js';
import { hasRoomForBar, isSpanningHead, type Look, scopeOf } from './table.js';

/** What all cells of one style share. */
interface Shared {
  readonly classes: string;
  readonly declarations: string;
  readonly dress: Dress;
  readonly bar: string | undefined;
  readonly isSparkline: boolean;
}

const names = (classes: readonly (string | false | undefined)[]) => classes.filter(Boolean).join(' ');

const classAttribute = (classes: string) => classes && ` class="${classes}"`;

/** Classes for the page's style sheet, and inline styles for what a spec says of particular cells. */
export class PageLook implements Look {
  private readonly shared = new WeakMap<CellStyle, Shared>();
  private readonly points: Points;
  /** The rows of the head that are written. */
  private readonly head: readonly GridRow[];

  constructor(private readonly grid: Grid) {
    this.points = new Points(grid);
    this.head = Array.from(spanRows(grid.head), ({ row }) => row);
  }

  tableAttributes(): string {
    return '';
  }

  *preamble(): Lines {
    const { grid } = this;
    const titles = titlesOf(grid).map((label) => pageLabel(label, grid));
    if (titles.length > 0) yield `<caption>${titles.join('')}</caption>`;
    const [top] = spanRows(grid.head);
    if (top?.row.role === 'spanner')
      yield top.cells.map(({ columns }) => `<colgroup span="${columns}"></colgroup>`).join('');
  }

  sectionAttributes(): string {
    return '';
  }

  rowAttributes({ role, dividerAbove }: GridRow): string {
    return classAttribute(names([role, dividerAbove && 'divided']));
  }

  cell(cell: PlacedCell, row: GridRow): string {
    const { text, style, left, columns, rows } = cell;
    const { grid } = this;
    const column = grid.columns[left] as GridColumn;
    const shared = this.sharedBy(style);
    const scope = this.scopeOf(cell, row, column);
    const tag = scope ? 'th' : 'td';
    const isLowest = row.part === 'head' && this.head.indexOf(row) + rows === this.head.length;
    const isOverBars = isLowest && columns === 1 && column.bar > 0 && sideOf(style) === 'right';
    const classes = names([
      shared.classes,
      left === 0 && 'first',
      row.part !== 'head' && column.source?.type.name === 'date' && 'whole',
      isLowest && 'lowest',
      isOverBars && 'over-bars',
      isSpanningHead(cell, row) && 'spanning',
    ]);
    const attributes =
      (scope ? ` scope="${scope}"` : '') +
      spanAttributes(columns, rows) +
      classAttribute(classes) +
      styleAttribute([shared.declarations, isOverBars && `--size: ${column.bar}`, keptSpaces(text, grid)]);
    const values = shared.isSparkline && formatList('list', bareValue(row.cells[left]));
    const dress = values ? { ...shared.dress, draw: (source: string) => drawSparkline(source, values) } : shared.dress;
    const lacking = columns === 1 && this.points.lacking(text, style, left);
    const room = lacking ? `<span${attribute('data-room', lacking)}></span>` : '';
    const bar = hasRoomForBar(cell, row, column) ? (shared.bar ?? drawBar('', column.bar)) : '';
    return `<${tag}${attributes}>${content(text, grid, dress)}${room}${bar}</${tag}>`;
  }

  /** The words in the stub name their row. Only the top row of spanning heads has groups of columns to name. */
  private scopeOf(cell: PlacedCell, row: GridRow, column: GridColumn): string | undefined {
    const scope = scopeOf(cell, row, column);
    if (scope) return scope === 'colgroup' && row !== this.head[0] ? 'col' : scope;
    const { stub, columns } = this.grid;
    const namesRow = cell.left < stub && cell.columns < columns.length && cell.text !== '' && !cell.style.numeric;
    return namesRow ? 'row' : undefined;
  }

  private sharedBy(style: CellStyle): Shared {
    const known = this.shared.get(style);
    if (known) return known;
    const { grid } = this;
    const { valign, overflow, paddingLeft, paddingRight } = style.properties;
    const pen = penOnPage(style, grid);
    const side = sideOf(style);
    const padding = (edge: string, spaces: number) => {
      const extra = spaces + gutterOf(grid) - 1;
      return extra !== 0 && `padding-${edge}: calc(var(--padding) + ${extra}ch)`;
    };
    const shared = {
      classes: names([
        side !== 'left' && side,
        (style.numeric || style.bar !== '' || overflow === 'keep') && 'whole',
        isStripe(style, grid) && 'stripe',
        isFilled(pen) ? 'filled' : pen.color !== undefined && 'inked',
      ]),
      declarations: joinDeclarations([
        valign !== 'top' && `vertical-align: ${valign}`,
        ...pagePen(pen),
        padding('left', paddingLeft),
        padding('right', paddingRight),
      ]),
      dress: dressWithin(pen),
      bar: style.bar === '' ? undefined : drawBar(style.bar, style.bar.length),
      isSparkline: isSparkline(style),
    };
    this.shared.set(style, shared);
    return shared;
  }
}
