import { type CellStyle, type Grid, type GridColumn, type GridRow, isCovered } from '../interpret/grid.js';
import { isFlat, type Text, widthOf } from '../text/text.js';
import { barRoom, floorsOf, marginOf, naturalWidth, paddingOf, tailOf } from './cell.js';

/** What the cells of one column, or of one span of columns, ask for: widths of text beside the usual padding. */
export class Need {
  head = 0;
  body = 0;
  /** The most that numbers take before their point, and from it on. */
  lead = 0;
  tail = 0;
  // Found only by a close look.
  headWord = 0;
  bodyWord = 0;
  grapheme = 0;
  number = 0;
}

export interface SpanNeed {
  readonly left: number;
  readonly columns: number;
  /** Its widths include its padding. */
  readonly need: Need;
}

export interface Measurement {
  readonly columns: readonly Need[];
  readonly spans: readonly SpanNeed[];
  /** Rows spread evenly through the table, from a close look. */
  readonly sample: readonly GridRow[];
}

const MOST_SAMPLED = 256;

/**
 * A close look also finds words and characters and keeps a sample, which only a table that must give up space needs.
 * Otherwise the body is walked only if some column's extent is unknown.
 */
export function measure(grid: Grid, closely: boolean): Measurement {
  const { columns, typesetter } = grid;
  const ellipsis = typesetter.text(grid.settings.ellipsis);
  const needs = columns.map(() => new Need());
  const spans = new Map<string, SpanNeed>();

  const seeCell = (need: Need, text: Text, style: CellStyle, isHead: boolean, extra: number, column?: GridColumn) => {
    const width = naturalWidth(text, style, ellipsis, typesetter) + extra;
    if (isHead) need.head = Math.max(need.head, width);
    else if (width > need.body) need.body = width;
    const tail = column && style.align === 'decimal' ? tailOf(text, style.mark ?? column.mark, typesetter) : -1;
    if (tail >= 0) {
      need.tail = Math.max(need.tail, tail);
      need.lead = Math.max(need.lead, width - tail);
    }
    const isKept = style.properties.overflow === 'keep';
    if (isKept) need.grapheme = Math.max(need.grapheme, width);
    if (!closely) return;
    if (style.numeric && isFlat(text)) need.number = Math.max(need.number, width);
    const word = isHead ? 'headWord' : 'bodyWord';
    if (!isKept && typeof text === 'string' && width <= need[word] && extra < need.grapheme) return;
    const floors = floorsOf({ text, style }, typesetter);
    need.grapheme = Math.max(need.grapheme, Math.max(floors.grapheme, Math.min(widthOf(text), 1)) + extra);
    need[word] = Math.max(need[word], Math.min(floors.word + extra, width));
  };

  const seeRow = (row: GridRow, slots: readonly number[]) => {
    const isHead = row.part === 'head';
    for (const slot of slots) {
      const column = columns[slot] as GridColumn;
      const style = row.styles[slot] as CellStyle;
      const text = row.texts[slot] as Text;
      const span = row.spans?.[slot];
      if (span && isCovered(row, slot)) continue;
      if (span && span.columns > 1) {
        const key = `${slot} ${span.columns}`;
        if (!spans.has(key)) spans.set(key, { left: slot, columns: span.columns, need: new Need() });
        seeCell((spans.get(key) as SpanNeed).need, text, style, isHead, paddingOf(style));
      } else {
        // The head may use the room of the bar.
        const extra = paddingOf(style) + (isHead ? 0 : barRoom(column)) - marginOf(column);
        seeCell(needs[slot] as Need, text, style, isHead, extra, column);
      }
    }
  };

  const all = columns.map((_, slot) => slot);
  const unknown = closely ? all : all.filter((slot) => !columns[slot]?.extent);
  for (const [slot, { extent, style }] of columns.entries()) {
    if (!extent || closely) continue;
    const need = needs[slot] as Need;
    need.body = extent.width;
    if (style.properties.overflow === 'keep') need.grapheme = extent.width;
    need.lead = extent.lead;
    need.tail = extent.tail;
  }
  let sample: GridRow[] = [];
  let seen = 0;
  let stride = 1;
  for (const row of unknown.length > 0 ? grid.body : []) {
    seeRow(row, unknown);
    if (!closely || seen++ % stride !== 0 || sample.push(row) < MOST_SAMPLED) continue;
    sample = sample.filter((_, at) => at % 2 === 0);
    stride *= 2;
  }
  for (const row of [...grid.head, ...grid.foot]) seeRow(row, all);
  return {
    columns: needs,
    spans: [...spans.values()].sort((a, b) => a.columns - b.columns),
    sample: closely ? [...grid.head, ...sample, ...grid.foot].slice(0, 2 * MOST_SAMPLED) : [],
  };
}
