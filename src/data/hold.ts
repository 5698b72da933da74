import type { Row } from './data.js';
import { isWorthHolding } from './walk.js';

/** A narrower row takes no more room than its thin form would. */
const LEAST_THINNED = 64;

/** Holds rows. Once most slots have proved empty, a wide row keeps only those that are filled. */
export function holdRows(rows: Iterable<Row>, change = (row: Row) => row): Row[] {
  let [slots, values] = [0, 0];
  return Array.from(rows, (given) => {
    const row = change(given);
    if (row.cells.length < LEAST_THINNED) return row;
    const filled: number[] = [];
    for (let at = 0; at < row.cells.length; at++) if (row.cells[at] !== '' || row.sourceTypes?.[at]) filled.push(at);
    slots += row.cells.length;
    values += filled.length;
    return isWorthHolding(slots, values) || 4 * filled.length > row.cells.length ? row : thin(row, filled);
  });
}

/** The thin row that was last read, since each is read many times over before the next. */
let last: { readonly filled: readonly number[]; readonly row: Pick<Row, 'cells' | 'sourceTypes'> } | undefined;

function thin({ cells, sourceTypes, ...rest }: Row, filled: readonly number[]): Row {
  const { length } = cells;
  const kept = { cells: pick(cells, filled), sourceTypes: sourceTypes && pick(sourceTypes, filled) };
  const whole = () => {
    if (last?.filled === filled) return last.row;
    const row = {
      cells: spread(kept.cells, filled, length, ''),
      sourceTypes: kept.sourceTypes && spread(kept.sourceTypes, filled, length, undefined),
    };
    last = { filled, row };
    return row;
  };
  return {
    ...rest,
    get cells() {
      return whole().cells;
    },
    get sourceTypes() {
      return whole().sourceTypes;
    },
  };
}

const pick = <Item>(items: readonly Item[], places: readonly number[]) => places.map((at) => items[at] as Item);

function spread<Item>(items: readonly Item[], places: readonly number[], length: number, blank: Item): Item[] {
  const all = new Array<Item>(length).fill(blank);
  for (const [at, place] of places.entries()) all[place] = items[at] as Item;
  return all;
}
