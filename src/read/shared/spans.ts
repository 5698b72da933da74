import { type Cell, cellValue, type Data } from '../../data/data.js';
import { pastLimit } from './bounds.js';

export type Cells = (string | Cell)[];

/** A merged rectangle whose value is in its first slot. The ends are exclusive. */
export interface Rectangle {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** A few bytes can ask for a vast grid of merged or skipped slots, so those are counted. */
export class SlotBudget {
  private left = 2 ** 24;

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
): Pick<Data, 'head' | 'body' | 'foot'> {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
  for (const span of spans) {
    const partEnd = [bodyStart, footStart].find((end) => end > span.top) ?? rows.length;
    const covered = rows.slice(span.top, Math.min(span.bottom, partEnd));
    const right = Math.min(span.right, width);
    budget.spend(covered.length * Math.max(right - span.left, 1));
    merge(covered, span.left, right, budget);
  }
  const part = (start: number, end: number) => rows.slice(start, end).map((cells) => ({ cells }));
  return { head: part(0, bodyStart), body: part(bodyStart, footStart), foot: part(footStart, rows.length) };
}

function merge(rows: readonly Cells[], left: number, right: number, budget: SlotBudget): void {
  const slots = rows.flatMap((cells) => cells.slice(left, right));
  const [owner = ''] = rows[0]?.slice(left, left + 1) ?? [];
  // A span that overlaps another, or would hide a different value, is not merged.
  const isTaken = (slot: string | Cell) =>
    (typeof slot !== 'string' && slot.merged) || (slot !== '' && cellValue(slot) !== cellValue(owner));
  if (rows.length * (right - left) < 2 || slots.some(isTaken)) return;
  const cell = { ...(typeof owner === 'string' ? { value: owner } : owner), merged: true };
  for (const cells of rows) {
    padTo(cells, right, budget);
    cells.fill(cell, left, right);
  }
}

export function padTo(cells: Cells, length: number, budget: SlotBudget): void {
  // Ordinary sparse rows are free, so that a long table is never refused for them.
  budget.spend(Math.max(length - cells.length - 64, 0));
  while (cells.length < length) cells.push('');
}
