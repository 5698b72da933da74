import type { Cell } from '../../data/data.js';
import { limits } from '../../limits.js';
import type { Place, Problems } from '../../syntax/source.js';

/** A slot marked `@<` or `@^`. */
export interface PendingMerge {
  readonly column: number;
  readonly toward: 'left' | 'up';
  readonly place: Place;
}

interface Mergeable {
  readonly cells: (string | Cell)[];
  readonly merges: readonly PendingMerge[] | undefined;
}

interface Extent {
  readonly top: number;
  readonly left: number;
  bottom: number;
  right: number;
  slots: number;
  last: Place;
}

/** Puts each span's cell in every slot that it covers, and checks that it is a rectangle within these rows. */
export function mergeMarked(rows: readonly Mergeable[], problems: Problems): void {
  const spans = new Map<Cell, Extent>();
  rows.forEach(({ cells, merges }, row) => {
    for (const { column, toward, place } of merges ?? []) {
      const [top, left] = toward === 'left' ? [row, column - 1] : [row - 1, column];
      const neighbours = rows[top]?.cells;
      if (!neighbours || left < 0) {
        const message =
          left < 0 ? 'there is no cell to the left to merge with' : 'there is no cell above to merge with in this part';
        problems.add(place, message, `for the text itself, write @"@${left < 0 ? '<' : '^'}"`);
        continue;
      }
      while (neighbours.length <= left) neighbours.push('');
      const neighbour = neighbours[left] as string | Cell;
      let owner = neighbour as Cell;
      let extent = spans.get(owner);
      if (!extent) {
        owner = typeof neighbour === 'string' ? { value: neighbour, merged: true } : { ...neighbour, merged: true };
        extent = { top, left, bottom: top, right: left, slots: 1, last: place };
        spans.set(owner, extent);
      }
      neighbours[left] = cells[column] = owner;
      extent.bottom = row;
      extent.right = Math.max(extent.right, column);
      extent.slots++;
      extent.last = place;
    }
  });
  for (const { top, left, bottom, right, slots, last } of spans.values()) {
    const [height, width] = [bottom - top + 1, right - left + 1];
    if (height * width !== slots) {
      problems.add(last, 'this span is not a rectangle', 'put @^ or @< in every cell that it covers');
    } else if (Math.max(height, width) > limits.size) {
      problems.add(last, 'a span can cover 10,000 rows or columns at most');
    }
  }
}
