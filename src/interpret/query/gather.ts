import { type Call, positionsIn } from '../../compile/expressions/expression.js';
import { visitRows } from '../../data/body.js';
import type { Cell, Row } from '../../data/data.js';
import { limits } from '../../limits.js';
import type { Column } from '../bind/column.js';
import { evaluatorOf } from '../evaluate/evaluate.js';
import { type Environment, newSubject, type Subject } from '../evaluate/evaluator.js';
import { rowKeys } from '../evaluate/keys.js';
import { labelPosition, Summariser, totalRowWatcher } from '../evaluate/summary.js';
import type { Tally } from '../evaluate/tally.js';

/** A summary to take for each value of some of the keys. */
export interface Wanted {
  /** Bound to the data. */
  readonly call: Call;
  readonly by: readonly Column[];
}

interface Gathered {
  /** The first row with each value of the keys, and of the pivot, in the order met. Other cells may be left out. */
  readonly rows: readonly Row[];
  readonly pivotRows: readonly Row[];
  /** For each summary, its cell for a row's values of `by`. It is missing if no row has those. */
  readonly results: readonly ((row: Row) => string | Cell)[];
}

/** Takes every summary in one walk, and holds no more than their tallies. */
export function gather(
  wanted: readonly Wanted[],
  keys: readonly Column[],
  pivot: Column | undefined,
  environment: Environment,
): Gathered {
  const sets = new Map<string, Partition>();
  const partitionBy = (columns: readonly Column[]) => {
    const name = columns.map(({ position }) => position).join();
    if (!sets.has(name)) sets.set(name, new Partition(columns));
    return sets.get(name) as Partition;
  };
  const [byKeys, byPivot] = [partitionBy(keys), pivot && partitionBy([pivot])];
  const results = wanted.map(({ call, by }) => {
    const [operand] = call.operands;
    return partitionBy(by).take(new Summariser(call, operand && evaluatorOf(operand, environment), environment));
  });
  const [subject, partitions] = [newSubject(), [...sets.values()]];
  const columns = [...keys, ...(pivot ? [pivot] : [])];
  const positions = [...columns.map(({ position }) => position), ...wanted.flatMap(({ call }) => positionsIn(call))];
  // As a key, a row's label stays in sight.
  const label = labelPosition(environment.columns);
  const watch = totalRowWatcher(
    columns.some(({ position }) => position === label) ? [] : environment.columns,
    environment.warn,
  );
  visitRows(environment.rows, [...positions, label], (row) => {
    subject.row = row;
    watch(row);
    for (const partition of partitions) partition.add(subject);
    return !byPivot || byPivot.size <= limits.columns;
  });
  return { rows: byKeys.firstRows, pivotRows: byPivot?.firstRows ?? [], results };
}

/** The rows, parted by their values in some columns. */
class Partition {
  private readonly keyOf: (row: Row) => string;
  private readonly summarisers: Summariser[] = [];
  private readonly parts = new Map<string, { readonly first: Row; readonly tallies: readonly Tally[] }>();

  constructor(columns: readonly Column[]) {
    this.keyOf = rowKeys(columns);
  }

  get size(): number {
    return this.parts.size;
  }

  get firstRows(): Row[] {
    return Array.from(this.parts.values(), ({ first }) => first);
  }

  take(summariser: Summariser): (row: Row) => string | Cell {
    const at = this.summarisers.push(summariser) - 1;
    return (row) => {
      const tally = this.parts.get(this.keyOf(row))?.tallies[at];
      return tally ? summariser.result(tally) : '';
    };
  }

  add(subject: Subject): void {
    const { summarisers, parts } = this;
    const key = this.keyOf(subject.row);
    let part = parts.get(key);
    if (!part) {
      part = { first: subject.row, tallies: summarisers.map((one) => one.start()) };
      parts.set(key, part);
    }
    for (let at = 0; at < summarisers.length; at++) summarisers[at]?.add(part.tallies[at] as Tally, subject);
  }
}
