import type { CellStyle, GridRow } from '../../interpret/grid.js';
import { libraries } from '../../text/libraries.js';
import { drawLine } from './band.js';
import type { CellPainter } from './cell-painter.js';
import type { PanelPainter } from './panel-painter.js';

const SPACE = 0x20;
const LINE_FEED = 0x0a;
/** Stands for a cell's text. No border can hold it. */
const SLOT = '\0';

/** In code units. A line that is longer is drawn in the usual way. */
const CAPACITY = 16_384;

let shared: Uint16Array | undefined;

/**
 * A shortcut for the commonest lines: those whose cells are each one unpainted string. It copies a blank line, as
 * `drawLine` drew it, and writes the texts into that, where joining them would make and then flatten a tree of strings.
 */
export class Stencil {
  private length = 0;
  private readonly starts: number[] = [];
  private readonly blank: Uint16Array;
  private readonly seen: CellPainter[];
  /** Its lines are taken before anything else can draw, so one serves all. */
  private readonly units: Uint16Array;

  private constructor(
    private readonly painter: PanelPainter,
    private readonly models: readonly CellPainter[],
    line: string,
  ) {
    for (let slot = 0, at = 0; slot < models.length; at += (models[slot++] as CellPainter).room) {
      at = line.indexOf(SLOT, at);
      this.starts.push(at);
    }
    this.blank = Uint16Array.from(line.replaceAll(SLOT, ' ').split(''), (unit) => unit.charCodeAt(0));
    this.seen = [...models];
    shared ??= new Uint16Array(CAPACITY);
    this.units = shared;
  }

  /** Nothing if no row like this one can be stamped. */
  static like(row: GridRow, painter: PanelPainter): Stencil | undefined {
    const models = row.styles.map((_, slot) => painter.cellPainter(row, slot));
    if (!models.every(({ isBare, room }) => isBare && room > 0) || painter.width > CAPACITY / 8) return undefined;
    const line = drawLine({ ...row, texts: models.map(({ room }) => SLOT.repeat(room)) }, painter) as string;
    return line.length < CAPACITY / 2 ? new Stencil(painter, models, line) : undefined;
  }

  get isFull(): boolean {
    return this.length + this.blank.length >= CAPACITY;
  }

  /** Adds the row's line, unless it needs more than a stencil can do. */
  stamp({ texts, styles }: GridRow): boolean {
    const { units, starts, seen, blank, length: start } = this;
    units.set(blank, start);
    for (let slot = 0; slot < starts.length; slot++) {
      const text = texts[slot];
      let cellPainter = seen[slot] as CellPainter;
      if (cellPainter.style !== styles[slot]) {
        cellPainter = this.painter.bodyCellPainter(slot, styles[slot] as CellStyle);
        if (!cellPainter.isLike(this.models[slot] as CellPainter)) return false;
        seen[slot] = cellPainter;
      }
      if (typeof text !== 'string' || text.length > cellPainter.room) return false;
      const at = start + (starts[slot] as number) + cellPainter.leadOf(text, cellPainter.room - text.length);
      for (let offset = 0; offset < text.length; offset++) units[at + offset] = text.charCodeAt(offset);
    }
    let end = start + blank.length;
    if (this.painter.endsOpen) while (end > start && units[end - 1] === SPACE) end--;
    units[end] = LINE_FEED;
    this.length = end + 1;
    return true;
  }

  /** The lines since it was last asked, if any. */
  take(): string | undefined {
    if (this.length === 0) return undefined;
    const lines = this.units.subarray(0, this.length - 1);
    this.length = 0;
    return libraries.fromUtf16?.(lines) ?? String.fromCharCode(...lines);
  }
}
