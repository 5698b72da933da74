import { type Expression, positionsIn, reachOf } from '../../compile/expressions/expression.js';
import type { Template } from '../../compile/template.js';
import type { FilterFunction } from '../../compile/vocabulary/table-parsers.js';
import { Block } from '../../data/block.js';
import { bodyOf } from '../../data/body.js';
import { asCell, type Body, type Row } from '../../data/data.js';
import { heldIfFew } from '../../data/few-rows.js';
import type { Cells } from '../../data/merge.js';
import { originalValue, toCell, writeValue } from '../../data/program.js';
import { countRows, mapRows, once, walkable } from '../../data/walk.js';
import { quote } from '../../syntax/diagnostic.js';
import { plainNumbers } from '../../values/number.js';
import type { Column, TypeRules } from '../bind/column.js';
import { columnTitle } from '../bind/heading.js';
import type { Computation } from '../bind/outline.js';
import { inOrder, type Memory } from '../evaluate/across.js';
import { evaluatorOf, testOf } from '../evaluate/evaluate.js';
import { type Environment, environmentOf, newSubject } from '../evaluate/evaluator.js';
import type { InterpretOptions } from '../options.js';
import { originalOf, type Relation, withColumns } from '../relation.js';
import type { Step } from './plan.js';
import { filled, firstComputed } from './result-types.js';

/** Does one step to each row of one walk, in turn. It returns whether the row stays. */
type Run = (row: Row) => unknown;

/** Computes columns and drops rows. Rows that are held anyway are worked on once, and the others on every walk. */
export function takeSteps(
  template: Template,
  relation: Relation,
  steps: readonly Step[],
  options: InterpretOptions,
): Relation {
  if (steps.length === 0) return relation;
  const { stream, warn } = options;
  const columns = [...relation.columns];
  const computes = steps.some((step) => 'position' in step);
  const isHeld = computes && (stream !== undefined || Array.isArray(relation.body));
  const source = computes ? mapRows(relation.body, (row) => withRoom(row, columns.length)) : relation.body;
  const starts: (() => Run)[] = [];
  let body = isHeld ? [...source] : source;
  for (const step of steps) {
    const column = 'position' in step ? (columns[step.position] as Column) : undefined;
    const environment = environmentOf(template, { ...relation, columns: [...columns], body }, warn, titleOf(column));
    const start =
      'position' in step
        ? computing(step, environment, stream?.memoryAt(step.position - firstComputed(columns)))
        : keeping(step.keeps, environment);
    const count = starts.push(start);
    body = isHeld
      ? [...passing(body, [start()])]
      : walkable(() =>
          passing(
            source,
            starts.slice(0, count).map((one) => one()),
          ),
        );
    if (column && 'position' in step)
      columns[step.position] = filled(column, inherited(step.value, columns), body, template, relation);
  }
  const drops = steps.some((step) => 'keeps' in step);
  const { inBlocks } = relation.body;
  const filters = steps.flatMap((step) => ('keeps' in step && typeof step.keeps !== 'function' ? step.keeps : []));
  let rows: Body = body;
  if (inBlocks && filters.length === steps.length) {
    const positions = filters.flatMap(positionsIn);
    rows = bodyOf(
      heldIfFew(
        walkable(() =>
          passing(
            inBlocks,
            starts.map((one) => one()),
            positions,
          ),
        ),
      ),
    );
  } else if (drops && !isHeld && !options.plain) rows = heldIfFew(body);
  return {
    ...(computes ? withColumns(relation, columns) : relation),
    body: rows,
    count: drops ? once(() => countRows(rows)) : relation.count,
  };
}

function titleOf(column: Column | undefined): string {
  if (!column) return 'the filter';
  return column.formula ? `column ${quote(column.formula.name)}` : columnTitle(column);
}

function withRoom(row: Row, width: number): Row {
  const cells = row.cells.slice();
  while (cells.length < width) cells.push('');
  return { ...row, cells };
}

/** A divider above a row that is dropped goes to the next. Of a block, the runs are shown only these positions. */
function* passing<Item extends Row | Block>(
  items: Iterable<Item>,
  runs: readonly Run[],
  positions: readonly number[] = [],
): Generator<Item> {
  let dividerAbove = false;
  for (const item of items) {
    if (item instanceof Block) {
      const kept: number[] = [];
      for (let row = 0; row < item.rows; row++)
        if (passes({ cells: item.someCellsAt(row, positions) }, runs)) kept.push(row);
      if (kept.length > 0) yield item.keep(kept) as Item;
      continue;
    }
    dividerAbove ||= item.dividerAbove === true;
    if (!passes(item, runs)) continue;
    yield dividerAbove ? { ...item, dividerAbove } : item;
    dividerAbove = false;
  }
}

function passes(row: Row, runs: readonly Run[]): boolean {
  for (const run of runs) if (!run(row)) return false;
  return true;
}

function keeping(filter: Expression | FilterFunction, environment: Environment): () => Run {
  if (typeof filter === 'function') return () => (row) => filter(originalOf(row, environment.columns));
  const test = testOf(filter, environment);
  return () => {
    const subject = newSubject();
    return (row) => {
      subject.row = row;
      return test(subject);
    };
  };
}

/** `lasting` is what a stream's earlier rows left. */
function computing({ position, value }: Computation, environment: Environment, lasting: Memory | undefined): () => Run {
  const cellFor = cellsOf(value, environment);
  return () => {
    const [subject, memory] = [newSubject(), lasting ?? new Map()];
    return (row) => {
      subject.row = row;
      (row.cells as Cells)[position] = cellFor(subject, memory);
      return true;
    };
  };
}

function cellsOf(value: Computation['value'], environment: Environment): ReturnType<typeof inOrder> {
  if (typeof value === 'function') {
    return ({ row }) => {
      const given = value(originalOf(row, environment.columns));
      const quantity = typeof originalValue(given) === 'number' ? plainNumbers['.'].read(writeValue(given)) : undefined;
      return { ...asCell(toCell(given)), given, quantity };
    };
  }
  if (value.type !== 'call' || reachOf(value) !== 'order') return evaluatorOf(value, environment).cell;
  return inOrder(value, evaluatorOf(value.operands[0] as Expression, environment), environment);
}

const keepUnits = new Set(['sum', 'mean', 'median', 'min', 'max', 'running', 'previous', 'round', 'abs', 'coalesce']);

/** A copy or a sum of a column counts what that column does. */
export function inherited(value: Computation['value'], columns: readonly Column[]): TypeRules {
  if (typeof value === 'function') return {};
  if (value.type === 'call' && value.operands[0] && keepUnits.has(value.name))
    return { unit: inherited(value.operands[0], columns).unit };
  const { unit, order } = (value.type === 'position' && columns[value.position]?.source) || {};
  return { unit, order };
}
