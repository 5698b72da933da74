import { cellValue, type Data, type Row } from '../../data/data.js';
import { type Cells, mergeCells } from '../../data/merge.js';
import { limits } from '../../limits.js';
import { pastLimit } from './bounds.js';

/** A merged rectangle whose value is in its first slot. The ends are exclusive. */
export interface Rectangle {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** A few bytes can ask for a vast grid of merged or skipped slots, so those are counted. */
export class SlotBudget {
  private left = limits.slots;

  constructor(private readonly file: string) {}

  spend(slots: number): void {
    this.left -= slots;
    if (this.left < 0) throw pastLimit('slots', this.file);
  }
}

/** Divides rows into head, body and foot, and merges each span as far as the part and the table reach. */
export function partsOf(
  rows: readonly Cells[],
  spans: readonly Rectangle[],
  [bodyStart, footStart]: readonly [number, number],
  budget: SlotBudget,
  sourceTypes: readonly Row['sourceTypes'][] = [],
): Pick<Data, 'head' | 'body' | 'foot'> {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
  for (const span of spans) {
    const partEnd = [bodyStart, footStart].find((end) => end > span.top) ?? rows.length;
    const covered = rows.slice(span.top, Math.min(span.bottom, partEnd));
    const right = Math.min(span.right, width);
    budget.spend(covered.length * Math.max(right - span.left, 1));
    // A span that would hide a different value is not merged.
    const owner = cellValue(covered[0]?.[span.left]);
    const hides = (cells: Cells) =>
      cells.slice(span.left, right).some((slot) => slot !== '' && cellValue(slot) !== owner);
    if (right <= span.left || covered.some(hides)) continue;
    for (const cells of covered) padTo(cells, right, budget);
    mergeCells(rows, { top: span.top, left: span.left, rows: covered.length, columns: right - span.left });
  }
  const part = (start: number, end: number) =>
    rows.slice(start, end).map((cells, at) => ({ cells, sourceTypes: sourceTypes[start + at] }));
  return { head: part(0, bodyStart), body: part(bodyStart, footStart), foot: part(footStart, rows.length) };
}

export function padTo(cells: Cells, length: number, budget: SlotBudget): void {
  // Ordinary sparse rows are free, so that a long table is never refused for them.
  budget.spend(Math.max(length - cells.length - 64, 0));
  while (cells.length < length) cells.push('');
}
