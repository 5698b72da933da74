import {
  type Expression,
  isCell,
  looksAcross,
  mapOperands,
  nodesOf,
  type Position,
  positionsIn,
  reachOf,
} from '../../compile/expressions/expression.js';
import type { Rule } from '../../compile/template.js';
import type { FilterFunction } from '../../compile/vocabulary/table-parsers.js';
import type { Warn } from '../../syntax/diagnostic.js';
import { type Place, Problem, type Problems } from '../../syntax/source.js';
import { uncomputed } from '../bind/bind.js';
import type { Column } from '../bind/column.js';
import { problemsOf } from '../bind/column-rules.js';
import { bindExpression } from '../bind/expression.js';
import type { Computation } from '../bind/outline.js';
import type { Relation } from '../relation.js';

/** A column to compute, or a part of the filter. */
export type Step = Computation | { readonly keeps: Expression | FilterFunction };

/** When each is done. */
export interface Plan {
  /** With a working column for each call that looks at other rows. */
  readonly relation: Relation;
  readonly beforeSort: readonly Step[];
  readonly afterSort: readonly Step[];
}

/** What must be known before a value can be: its own row, all rows that count, or their order. */
const [ROW, ALL, ORDER] = [0, 1, 2];

/**
 * The parts of the filter that need one row come as early as they can, so that they guard the formulas. Then come the
 * values that need all those rows, the other parts, and after sorting the values that go by order.
 */
export function planOf(relation: Relation, problems: Problems, warn: Warn): Plan {
  const { pending, lookup } = relation;
  const planner = new Planner(relation, warn);
  for (const computation of pending.computations) planner.add(computation);
  const filters = pending.filters.flatMap((filter): { keeps: Expression | FilterFunction }[] => {
    const keeps =
      typeof filter === 'function'
        ? filter
        : problems.attempt(() => planner.filter(bindExpression(filter, { ...pending, lookup })));
    return keeps ? [{ keeps }] : [];
  });
  const computed = new Map(pending.computed);
  for (const rule of relation.rules.all) problemsOf(rule, problems).attempt(() => planner.addCallsOf(rule, computed));

  const needing = <One extends Step>(steps: readonly One[], needs: number) =>
    steps.filter(
      (step) => ('keeps' in step ? planner.needs(step.keeps) : planner.needsAt.get(step.position)) === needs,
    );
  const turn = (step: Step) => {
    if (!('keeps' in step)) return step.position;
    const { keeps } = step;
    const used =
      typeof keeps === 'function'
        ? planner.columns.length
        : Math.max(-1, ...positionsIn(keeps).filter((position) => planner.needsAt.has(position)));
    return used + 0.5;
  };
  const early = needing([...planner.computations, ...filters], ROW).sort((a, b) => turn(a) - turn(b));
  const columns = planner.columns.length > relation.columns.length ? planner.columns : relation.columns;
  return {
    relation: { ...relation, columns, pending: { ...pending, computed } },
    beforeSort: [...early, ...needing(planner.computations, ALL), ...needing(filters, ALL)],
    afterSort: needing(planner.computations, ORDER),
  };
}

class Planner {
  readonly columns: Column[];
  /** Each comes after those that it uses. */
  readonly computations: Computation[] = [];
  readonly needsAt = new Map<number, number>();

  constructor(
    private readonly relation: Relation,
    private readonly warn: Warn,
  ) {
    this.columns = [...relation.columns];
  }

  needs(value: Computation['value']): number {
    if (typeof value === 'function') return ROW;
    const own = !looksAcross(value) ? ROW : reachOf(value) === 'order' ? ORDER : ALL;
    return positionsIn(value).reduce((most, position) => Math.max(most, this.needsAt.get(position) ?? ROW), own);
  }

  add({ position, value: given }: Computation): void {
    const value = typeof given === 'function' ? given : mapOperands(given, (operand) => this.hoisted(operand));
    // A program's function may use any column before it.
    this.needsAt.set(
      position,
      typeof value === 'function' ? Math.max(ROW, ...this.needsAt.values()) : this.needs(value),
    );
    this.computations.push({ position, value });
  }

  filter(condition: Expression): Expression {
    const hoisted = this.hoisted(condition);
    const early = nodesOf(hoisted).find((node) => node.type === 'position' && this.needs(node) === ORDER);
    if (early) throw new Problem(early.place, ...tooEarly('filter'));
    return hoisted;
  }

  /** Rules are tested on rows in any order, so what goes by order is computed for them beforehand. */
  addCallsOf({ selector: { where, column } }: Rule, computed: Map<Place, number>): void {
    const { lookup } = this.relation;
    const goesByOrder = (node: Expression) => node.type === 'call' && reachOf(node) === 'order';
    const inColumn = (node: Expression): Expression => {
      if (!isCell(node)) return mapOperands(node, inColumn);
      const [only, ...others] = column ? lookup.findAll(column) : [];
      if (only && others.length === 0) return { type: 'position', position: only.position, place: node.place };
      throw new Problem(
        node.place,
        '"running" and "previous" need one column, and this rule has several',
        'name the column',
      );
    };
    for (const call of where ? nodesOf(where, goesByOrder).filter(goesByOrder) : []) {
      const hoisted = this.hoisted(inColumn(bindExpression(call, { lookup, hasCell: true })));
      computed.set(call.place, (hoisted as Position).position);
    }
  }

  /** Gives each call that looks at other rows a column, so that it sees the rows that it should, and each of them once. */
  private hoisted(node: Expression): Expression {
    if (!looksAcross(node)) return mapOperands(node, (operand) => this.hoisted(operand));
    const position = this.columns.length;
    this.columns.push(uncomputed({ position, name: '', role: 'working' }, undefined, this.warn));
    this.add({ position, value: node });
    return { type: 'position', position, place: node.place };
  }
}

export const tooEarly = (setting: 'filter' | 'sort'): [message: string, hint: string] => [
  `"${setting}" cannot use "running" or "previous", which go by the order after it`,
  setting === 'filter' ? 'use "rank" or "rows"' : 'sort by the column that it is computed from',
];
