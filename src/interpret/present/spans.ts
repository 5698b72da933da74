import type { CellStyle, Grid, GridRow, Span } from '../grid.js';
import { walkable } from '../grid.js';

/**
 * Finds the spans among rows whose merged slots still each show their text. A merged cell stands in all its slots, so
 * whatever sorting, filtering or picking leaves side by side is a span again, and a part moved away repeats the value.
 */
export function* tieSpans(rows: Iterable<GridRow>): Generator<GridRow> {
  let held: GridRow[] = [];
  for (const row of rows) {
    const above = held.at(-1);
    if (!tie(row, above)) {
      yield* release(held);
      held = [];
    }
    held.push(row);
  }
  yield* release(held);
}

/** Returns whether a span goes on from the row above. */
function tie(row: GridRow, above: GridRow | undefined): boolean {
  const { cells, texts, styles } = row;
  let continues = false;
  for (let left = 0; left < cells.length; left++) {
    const cell = cells[left];
    if (typeof cell !== 'object' || !cell.merged) continue;
    let right = left + 1;
    while (cells[right] === cell) right++;
    let span = above?.cells[left] === cell ? above.spans?.[left] : undefined;
    if (span) {
      span.rows++;
      continues = true;
    } else {
      const style = right - left > 1 ? acrossColumns(styles[left] as CellStyle, row) : (styles[left] as CellStyle);
      span = { top: row, left, columns: right - left, rows: 1, text: texts[left] ?? '', style };
    }
    row.spans ??= new Array<Span | undefined>(cells.length).fill(undefined);
    row.spans.fill(span, left, right);
    styles.fill(span.style, left, right);
    texts.fill('', span.top === row ? left + 1 : left, right);
    left = right - 1;
  }
  return continues;
}

function acrossColumns(style: CellStyle, { part }: GridRow): CellStyle {
  const automatic = style.properties.align === 'auto';
  if (automatic && part === 'head') return { ...style, align: 'center' };
  if (automatic && !style.numeric) return { ...style, align: 'left' };
  return style.align === 'decimal' ? { ...style, align: 'right', bar: '' } : { ...style, bar: '' };
}

/** A merged cell left with one slot is an ordinary cell. */
function* release(rows: readonly GridRow[]): Generator<GridRow> {
  for (const row of rows) {
    const spans = row.spans?.map((span) => (span && span.rows * span.columns > 1 ? span : undefined));
    row.spans = spans?.some(Boolean) ? spans : undefined;
    yield row;
  }
}

/** What a slot shows, or its span does. */
export const textAt = (row: GridRow, slot: number) => row.spans?.[slot]?.text ?? row.texts[slot] ?? '';

/** The grid with only some of its columns. */
export function pickColumns(grid: Grid, slots: readonly number[]): Grid {
  const of = <Item>(items: readonly Item[]) => slots.map((slot) => items[slot] as Item);
  function* pick(rows: Iterable<GridRow>): Generator<GridRow> {
    for (const row of rows) {
      yield {
        ...row,
        texts: slots.map((slot) => textAt(row, slot)),
        styles: of(row.styles),
        cells: of(row.cells),
        spans: undefined,
      };
    }
  }
  return {
    ...grid,
    columns: of(grid.columns),
    head: [...tieSpans(pick(grid.head))],
    body: walkable(() => tieSpans(pick(grid.body))),
    foot: [...tieSpans(pick(grid.foot))],
  };
}
