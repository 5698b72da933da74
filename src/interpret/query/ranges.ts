import type { Column } from '../bind/column.js';
import type { Subject } from '../evaluate/evaluator.js';
import { type Tally, tallyFor } from '../evaluate/tally.js';
import { cellAdder } from './accounts.js';

/** Finds the ends of the columns that have a bar or scale. Those that `pivot` made of one formula share theirs. */
export class Ranges {
  private readonly entries: readonly { column: Column; tally: Tally; addCell: ReturnType<typeof cellAdder> }[];

  constructor(columns: readonly Column[], shown: readonly Column[]) {
    const tallies = new Map<unknown, Tally>();
    this.entries = columns.map((column) => {
      const owner = column.spread?.family ?? column;
      if (!tallies.has(owner)) tallies.set(owner, tallyFor());
      return { column, tally: tallies.get(owner) as Tally, addCell: cellAdder(column, shown) };
    });
  }

  get positions(): number[] {
    return this.entries.map(({ column }) => column.position);
  }

  add({ row }: Subject): void {
    for (const { tally, addCell } of this.entries) addCell(row, tally);
  }

  get byColumn(): Map<Column, readonly [number, number]> {
    return new Map(this.entries.map(({ column, tally }) => [column, tally.range]));
  }
}
