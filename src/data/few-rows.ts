import { cellValue, type Row } from './data.js';
import { walkable } from './walk.js';

/** In characters, with each cell counted as some more: about 20 MiB. */
const MOST_HELD = 8_000_000;
const CELL_COST = 16;

/** Rows that one whole walk finds to be few are kept, which spares the later walks their reading. */
export function heldIfFew(rows: Iterable<Row>): Iterable<Row> {
  let held: Row[] | undefined;
  let areMany = false;
  function* holding() {
    const seen: Row[] = [];
    let size = 0;
    for (const row of rows) {
      if (!areMany) {
        for (const cell of row.cells) size += CELL_COST + cellValue(cell).length;
        areMany = size > MOST_HELD;
        if (areMany) seen.length = 0;
        else seen.push({ ...row, cells: row.cells.map((cell) => (typeof cell === 'string' ? detached(cell) : cell)) });
      }
      yield row;
    }
    if (!areMany) held = seen;
  }
  return walkable(() => (held ?? (areMany ? rows : holding()))[Symbol.iterator]());
}

/** In V8 a slice of 13 or more characters keeps alive all that it was cut from (SlicedString::kMinLength). */
const detached = (text: string): string => (text.length < 13 ? text : ` ${text}`.slice(1));
