import type { GridBlock, GridBody, GridRow } from './grid.js';

export const isBlock = (item: GridRow | GridBlock): item is GridBlock => 'rowAt' in item;

/** Deals with as many of a block's rows as it can from one on, and returns the first that it could not. */
type Shortcut = (block: GridBlock, from: number) => number;

/** The rows that a shortcut leaves, with `undefined` for each run of those that it has dealt with. */
export function rowsLeftBy(shortcut: Shortcut, body: GridBody): Iterable<GridRow | undefined> {
  return body.inBlocks ? leftIn(body.inBlocks, shortcut) : body;
}

function* leftIn(items: Iterable<GridRow | GridBlock>, shortcut: Shortcut): Generator<GridRow | undefined> {
  for (const item of items) {
    if (!isBlock(item)) {
      yield item;
      continue;
    }
    for (let row = 0; row < item.texts.rows; ) {
      const next = shortcut(item, row);
      yield next > row ? undefined : item.rowAt(row);
      row = Math.max(next, row + 1);
    }
  }
}
