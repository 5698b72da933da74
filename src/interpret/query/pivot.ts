import { type Expression, isSummary, nodesOf } from '../../compile/expressions/expression.js';
import { withRuns } from '../../compile/expressions/runs.js';
import type { Formula, Template } from '../../compile/template.js';
import { bareValue } from '../../data/bare-text.js';
import { type Cell, loosely, type Row } from '../../data/data.js';
import { limitMessages, limits } from '../../limits.js';
import { TrestleError } from '../../syntax/diagnostic.js';
import { diagnosticAt, type Place, Problem } from '../../syntax/source.js';
import type { Column } from '../bind/column.js';
import { columnTitle, type Heading, NO_VALUE } from '../bind/heading.js';
import { sortBy } from './sort.js';

/** One value of the pivot, and a cell that has it. */
export interface PivotValue {
  readonly value: string;
  readonly cell: string | Cell;
}

/** In sorted order, each named as it is written. `rows` has one for each value. */
export function pivotValues(rows: readonly Row[], pivot: Column, { places }: Template): PivotValue[] {
  if (rows.length > limits.columns) throw tooManyColumns(pivot, places.pivot);
  return sortBy(rows, [{ column: pivot, descending: false }]).map(({ cells }) => {
    const cell = cells[pivot.position] ?? '';
    return { value: bareValue(cell) || NO_VALUE, cell };
  });
}

export const tooManyColumns = (pivot: Column, place: Place | undefined): TrestleError =>
  new TrestleError(
    diagnosticAt(
      place,
      `${limitMessages.columns}, and ${columnTitle(pivot)} has too many values`,
      'swap "per" and "pivot", or pivot on something coarser',
    ),
  );

/** The formulas that have a column for each value: those with a summary that does, and those that use such a one. */
export function spreadAmong(formulas: readonly Formula[], isSpreadCall: (call: Expression) => boolean): Set<Formula> {
  const spread = new Set<Formula>();
  const families = new Set<string>();
  for (const formula of formulas) {
    const { name, value } = formula;
    if (typeof value === 'function' || value instanceof Problem) continue;
    const isFamily = (other: string) => families.has(loosely(other));
    const nodes = nodesOf(withRuns(value, isFamily), isSummary);
    if (!nodes.some((node) => isSpreadCall(node) || (node.type === 'name' && isFamily(node.name)))) continue;
    spread.add(formula);
    families.add(loosely(name));
  }
  return spread;
}

/** The spread columns stand together, where the first did, with those of one value side by side. */
export function byPivotValue(order: readonly Heading[], values: readonly PivotValue[]): Heading[] {
  const ranks = new Map(values.map(({ value }, rank) => [value, rank]));
  const rankOf = ({ spread }: Heading) => ranks.get(spread?.value ?? '') ?? 0;
  const spread = order.filter((one) => one.spread).sort((a, b) => rankOf(a) - rankOf(b));
  const first = Math.max(
    order.findIndex((one) => one.spread),
    0,
  );
  return [...order.slice(0, first), ...spread, ...order.slice(first).filter((one) => !one.spread)];
}
