import { type Cell, type Merge, mergeOf, type Row } from '../../data/data.js';
import { type Cells, mergeCells } from '../../data/merge.js';
import type { Column } from '../bind/column.js';
import { ROW_NUMBERS } from '../bind/heading.js';
import type { IndexedRow } from '../relation.js';

/** The head, with labels in its lowest row. Labels alone make a head where there was none. */
export function headRows(
  head: readonly Row[],
  shown: readonly Column[],
  labels: readonly (string | undefined)[],
): IndexedRow[] {
  if (head.length === 0 && labels.every((label) => label === undefined)) return [];
  const rows = (head.length > 0 ? head : [{ cells: [] }]).map((row) => ({
    ...row,
    cells: [...row.cells] as Cells,
    index: '',
  }));
  const lowest = rows.at(-1) as (typeof rows)[number];
  const labelAt = new Map(shown.map(({ position }, slot) => [position, labels[slot]]));
  const spans = new Set<Merge>();
  for (const [position, label] of labelAt) {
    const cell = lowest.cells[position];
    const merge = mergeOf(cell);
    if (position === ROW_NUMBERS) lowest.index = label ?? (shown[0] as Column).name;
    else if (label !== undefined && merge) spans.add(merge);
    else if (label !== undefined) lowest.cells[position] = relabelled(cell, label);
  }
  for (const merge of spans)
    relabelSpan(
      rows.map(({ cells }) => cells),
      merge,
      labelAt,
    );
  lowest.cells = Array.from(lowest.cells, (cell) => cell ?? '');
  return rows;
}

function relabelled(cell: string | Cell | undefined, value: string): Cell {
  return { value, markup: typeof cell === 'object' ? cell.markup : undefined };
}

/** A span is cut between columns whose labels differ, and each piece keeps its whole height. */
function relabelSpan(rows: readonly Cells[], merge: Merge, labelAt: ReadonlyMap<number, string | undefined>): void {
  const lowest = rows.at(-1) as Cells;
  const top = rows.findIndex((cells) => cells.some((cell) => mergeOf(cell) === merge));
  const positions = [...lowest.keys()].filter((position) => mergeOf(lowest[position]) === merge);
  const { merge: _, ...own } = lowest[positions[0] as number] as Cell;
  for (let first = 0, end = 1; first < positions.length; first = end++) {
    const left = positions[first] as number;
    const label = labelAt.get(left);
    while (positions[end] === left + end - first && labelAt.get(positions[end] as number) === label) end++;
    for (const cells of rows.slice(top))
      cells.fill(label === undefined ? own : relabelled(own, label), left, left + end - first);
    mergeCells(rows, { top, left, rows: rows.length - top, columns: end - first });
  }
}
