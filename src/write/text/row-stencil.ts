import { blankRow, type CellStyle, type GridBlock, type GridRow } from '../../interpret/grid.js';
import type { Text } from '../../text/text.js';
import { Stencil } from '../stencil.js';
import { drawLine } from './band.js';
import type { CellPainter } from './cell-painter.js';
import type { PanelPainter } from './panel-painter.js';

const WIDEST = 2048;

/** A shortcut for the commonest rows: those whose cells have nothing but spaces around their text. */
export class RowStencil {
  readonly stencil: Stencil;
  /** The painter of each slot's last cell. */
  private readonly seen: CellPainter[];
  private readonly blank: readonly Text[];

  private constructor(
    private readonly painter: PanelPainter,
    private readonly models: readonly CellPainter[],
    row: GridRow,
  ) {
    const slots = models.map(({ room, style, point }) => ({ room, align: style.align, point }));
    const lineOf = (texts: string[]) => drawLine({ ...row, texts }, painter) as string;
    this.stencil = new Stencil(slots, lineOf, { trims: painter.endsOpen });
    this.seen = [...models];
    this.blank = models.map(() => '');
  }

  /** Nothing if a row in the columns' usual styles cannot be stamped. */
  static for(painter: PanelPainter): RowStencil | undefined {
    const row = blankRow(painter.panel.grid);
    const models = row.styles.map((_, slot) => painter.cellPainter(row, slot));
    const areBare = models.every(({ isBare, room }) => isBare && room > 0);
    return areBare && painter.width <= WIDEST ? new RowStencil(painter, models, row) : undefined;
  }

  /** Adds the row's lines, unless they need more than a stencil can do. */
  stamp({ texts, styles }: GridRow): boolean {
    if (!this.suits(styles, texts)) return false;
    const { seen, painter } = this;
    let isOneLine = true;
    for (let slot = 0; slot < seen.length; slot++) isOneLine &&= (seen[slot] as CellPainter).holds(texts[slot] as Text);
    const lines = isOneLine ? [texts] : this.linesOf(texts);
    if (painter.endsOpen && lines.some((line) => line.some(mayHideEndSpaces))) return false;
    return this.stencil.stampLines(lines, (seen[0] as CellPainter).ink);
  }

  /** Adds a run of a block's rows, and returns the first that it could not. */
  stampRows({ texts, styles }: GridBlock, from: number, to: number): number {
    return this.suits(styles) ? this.stencil.stampRows(texts, from, to) : from;
  }

  private suits(styles: readonly CellStyle[], texts: readonly Text[] = []): boolean {
    const { seen } = this;
    for (let slot = 0; slot < seen.length; slot++) {
      if ((seen[slot] as CellPainter).style === styles[slot]) continue;
      const cellPainter = this.painter.bodyCellPainter(slot, styles[slot] as CellStyle);
      const model = this.models[slot] as CellPainter;
      if (cellPainter.isLike(model)) seen[slot] = cellPainter;
      else if (texts[slot] !== '' || !cellPainter.isBare) return false;
    }
    return true;
  }

  private linesOf(texts: readonly Text[]): Text[][] {
    const { seen, painter } = this;
    const cells = seen.map((cellPainter, slot) => painter.linesOf(texts[slot] as Text, cellPainter));
    let height = 1;
    for (const own of cells) height = Math.max(height, own.length);
    const lines: Text[][] = [];
    while (lines.length < height) lines.push(this.blank.slice());
    for (let slot = 0; slot < cells.length; slot++) {
      const own = cells[slot] as Text[];
      const top = (seen[slot] as CellPainter).topOf(height - own.length);
      for (let at = 0; at < own.length; at++) (lines[top + at] as Text[])[slot] = own[at] as Text;
    }
    return lines;
  }
}

/** Inside escapes, they would outlast the trimming of the line. */
const mayHideEndSpaces = (text: Text) => typeof text !== 'string' && text.plain.endsWith(' ');
