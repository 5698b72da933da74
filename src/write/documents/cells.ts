import { type CellStyle, continuesDown, type GridRow, isCovered, type Label, type Span } from '../../interpret/grid.js';

// The two ways in which formats list the cells of a row.

export interface PlacedCell extends Label {
  readonly left: number;
  readonly columns: number;
  rows: number;
}

export interface PlacedRow {
  readonly row: GridRow;
  readonly cells: readonly PlacedCell[];
}

export type Side = 'left' | 'center' | 'right';

/** No document format lines numbers up on their point. */
export const sideOf = ({ align }: CellStyle): Side => (align === 'decimal' ? 'right' : align);

export function cellAt(row: GridRow, left: number): PlacedCell {
  return { text: row.texts[left] ?? '', style: row.styles[left] as CellStyle, left, columns: 1, rows: 1 };
}

/** For a format without spans: a cell in every slot, and a span's text in its first. */
export function* slotRows(rows: Iterable<GridRow>): Generator<PlacedRow> {
  for (const row of rows) yield { row, cells: row.texts.map((_, slot) => cellAt(row, slot)) };
}

/**
 * For a format with spans: only the cells that start in each row. A row in which none does cannot be written, so it is
 * left out, and the spans through it are shortened.
 */
export function* spanRows(rows: Iterable<GridRow>): Generator<PlacedRow> {
  const tall = new Map<Span, PlacedCell>();
  let held: PlacedRow[] = [];
  let rowsToCome = 0;
  for (const row of rows) {
    const cells: PlacedCell[] = [];
    for (let slot = 0; slot < row.texts.length; slot++) {
      if (isCovered(row, slot)) continue;
      const span = row.spans?.[slot];
      const cell = span ? { ...cellAt(row, slot), columns: span.columns, rows: span.rows } : cellAt(row, slot);
      if (span && span.rows > 1) tall.set(span, cell);
      rowsToCome = Math.max(rowsToCome, cell.rows);
      cells.push(cell);
    }
    if (cells.length > 0) held.push({ row, cells });
    else for (const span of new Set(row.spans)) (tall.get(span as Span) as PlacedCell).rows--;
    if (--rowsToCome > 0) continue;
    yield* held;
    held = [];
    if (tall.size > 0) tall.clear();
  }
}

/** Whether a rule is asked for above the row, and would cut through no span. */
export const takesDivider = (row: GridRow): boolean =>
  row.dividerAbove && !row.spans?.some((_, at) => continuesDown(row, at));
