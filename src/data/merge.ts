import { asCell, type Cell, type Merge, mergeOf } from './data.js';

export type Cells = (string | Cell)[];

/**
 * The one way to make a span: puts its owner's cell in every slot. `slots` is how many were asked for. Unless they are
 * the whole rectangle, and none is in another span, it changes nothing and returns false.
 */
export function mergeCells(rows: readonly Cells[], merge: Merge, slots = merge.rows * merge.columns): boolean {
  const { top, left, columns } = merge;
  const covered = rows.slice(top, top + merge.rows);
  if (slots !== covered.length * columns) return false;
  if (covered.some((cells) => cells.slice(left, left + columns).some(mergeOf))) return false;
  if (slots < 2) return true;
  const cell = { ...asCell(covered[0]?.[left]), merge };
  for (const cells of covered) {
    while (cells.length < left + columns) cells.push('');
    cells.fill(cell, left, left + columns);
  }
  return true;
}

/** The cell, to stand somewhere else. */
export function unmerged(cell: string | Cell | undefined = ''): string | Cell {
  return mergeOf(cell) ? { ...(cell as Cell), merge: undefined } : cell;
}
