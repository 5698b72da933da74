import { type Call, callsIn, type Name, nodesOf, type Position } from '../../compile/expressions/expression.js';
import { withRuns } from '../../compile/expressions/runs.js';
import type { Formula, Template } from '../../compile/template.js';
import type { ColumnReference } from '../../compile/vocabulary/references.js';
import type { FilterFunction } from '../../compile/vocabulary/table-parsers.js';
import { asCell, loosely, type Row } from '../../data/data.js';
import { unmerged } from '../../data/merge.js';
import { sourceTypeAt } from '../../data/program.js';
import { limits } from '../../limits.js';
import { quote } from '../../syntax/diagnostic.js';
import { type Place, Problem, type Problems } from '../../syntax/source.js';
import type { Column } from '../bind/column.js';
import { ColumnRules } from '../bind/column-rules.js';
import { bindExpression } from '../bind/expression.js';
import { type Agenda, COUNT } from '../bind/formulas.js';
import { columnTitle } from '../bind/heading.js';
import { environmentOf } from '../evaluate/evaluator.js';
import type { InterpretOptions } from '../options.js';
import { givenFor, type Pending, type Relation } from '../relation.js';
import { takeSteps } from './compute.js';
import { gather, type Wanted } from './gather.js';
import { warnOfTwoMeanings, warnOfUnused } from './per-doubts.js';
import { resultOfPer, type Slot } from './per-result.js';
import { pivotValues, spreadAmong, tooManyColumns } from './pivot.js';
import { planOf } from './plan.js';

/** Applies `per` and `pivot`: a new table, whose formulas are still to be computed from its summaries. */
export function onePer(
  template: Template,
  source: Relation,
  agenda: NonNullable<Pending['per']>,
  options: InterpretOptions,
): Relation {
  const { problems, warn } = options;
  const { keys, pivot } = keysOf(template, source, problems);
  const formulas = withCount(agenda.formulas, keys, template.places.per as Place);
  const wanted = summariesOf({ ...agenda, formulas }, source, keys, pivot, problems);
  const plan = planOf({ ...source, rules: new ColumnRules([], source.lookup, problems) }, problems, warn);
  problems.throwIfAny();

  warnOfUnused(plan, [...keys, ...(pivot ? [pivot] : [])], wanted, warn);
  for (const [at, formula] of formulas.entries()) warnOfTwoMeanings(formula, formulas.slice(0, at), warn);

  const data = takeSteps(template, plan.relation, plan.beforeSort, options);
  const at = (column: Column) => data.columns[column.position] as Column;
  const environment = environmentOf(template, data, warn, 'a summary');
  const gathered = gather(
    wanted.map(({ call, by }) => ({ call, by: by.map(at) })),
    keys.map(at),
    pivot && at(pivot),
    environment,
  );
  const values = pivot ? pivotValues(gathered.pivotRows, at(pivot), template) : [];
  const isSpread = ({ by }: Wanted) => pivot !== undefined && by.includes(pivot);
  const slots = wanted.flatMap((one, index) =>
    (isSpread(one) ? values : [undefined]).map(
      (value): Slot => ({ call: one.call, value, cellFor: gathered.results[index] as Slot['cellFor'] }),
    ),
  );
  const spread = spreadAmong(formulas, ({ place }) => wanted.some((one) => one.call.place === place && isSpread(one)));
  if (pivot && keys.length + slots.length + formulas.length + spread.size * values.length > limits.columns)
    throw tooManyColumns(pivot, template.places.pivot);
  if (pivot && spread.size === 0)
    problems.add(
      template.places.pivot,
      '"pivot" has no summary to spread',
      'add one with no "by", as in: column Total = sum(Sales)',
    );

  const body = gathered.rows.map((first) => resultRow(first, keys, pivot, slots));
  return resultOfPer(template, data, { keys: keys.map(at), slots, body, formulas, spread, values }, options);
}

function keysOf({ settings: { per = [], pivot } }: Template, { lookup }: Relation, problems: Problems) {
  const find = (reference: ColumnReference) => problems.attempt(() => lookup.findOne(reference));
  const keys = [...new Set(per.flatMap((reference) => find(reference) ?? []))];
  const found = pivot && find(pivot);
  if (found && keys.includes(found))
    problems.add(pivot?.place, `${columnTitle(found)} is in both "per" and "pivot"`, 'leave it out of "per"');
  return { keys, pivot: found };
}

function withCount(formulas: readonly Formula[], keys: readonly Column[], place: Place): readonly Formula[] {
  if (formulas.some(({ value }) => 'type' in value && callsIn(value, 'summary').length > 0)) return formulas;
  const name = keys.some((key) => loosely(key.name) === loosely(COUNT)) ? 'Rows' : COUNT;
  return [
    { name, place, rule: undefined, value: { type: 'call', name: 'count', operands: [], by: undefined, place } },
    ...formulas,
  ];
}

/** Those of the formulas, and those of the filter that add up the data and not the result. */
function summariesOf(
  { formulas, filters }: Agenda,
  { lookup, columns }: Relation,
  keys: readonly Column[],
  pivot: Column | undefined,
  problems: Problems,
): Wanted[] {
  const all = pivot ? [...keys, pivot] : keys;
  const isResult = (name: string) => formulas.some((formula) => loosely(formula.name) === loosely(name));
  const explain = ({ name, place }: Name) =>
    isResult(name)
      ? new Problem(
          place,
          `with "per", a summary adds up the data, which has no column ${quote(name)}`,
          `for its part of the whole, write: share(${name})`,
        )
      : undefined;
  const want = (call: Call, usual: readonly Column[]): Wanted => {
    const bound = bindExpression(call, { lookup, explain }) as Call;
    const [inner] = bound.operands.flatMap((operand) => callsIn(operand, 'all', 'order'));
    if (inner)
      throw new Problem(
        inner.place,
        `with "per", "${inner.name}" works on the result`,
        `put the summary inside, as in: ${inner.name}(sum(x))`,
      );
    const by = (bound.by as Position[] | undefined)?.map(({ position, place }) => {
      const column = columns[position] as Column;
      if (all.includes(column)) return column;
      throw new Problem(
        place,
        `${columnTitle(column)} is not in "per", so a row of the result may have several of its values`,
        'add it to "per"',
      );
    });
    return { call: bound, by: by ?? usual };
  };
  const summariesIn = (value: Formula['value'] | FilterFunction) => ('type' in value ? callsIn(value, 'summary') : []);
  const isOfData = (call: Call) =>
    nodesOf(withRuns(call, isResult)).every(
      (node) => node.type !== 'name' || (!isResult(node.name) && (node.bare || lookup.has(node.name))),
    );
  return [
    ...formulas.flatMap(({ value }) => summariesIn(value)).map((call) => () => want(call, all)),
    ...filters
      .flatMap(summariesIn)
      .filter(isOfData)
      .map((call) => () => want(call, keys)),
  ].flatMap((work) => problems.attempt(work) ?? []);
}

function resultRow(first: Row, keys: readonly Column[], pivot: Column | undefined, slots: readonly Slot[]): Row {
  const probe = { cells: first.cells.slice() };
  const summaries = slots.map(({ value, cellFor }) => {
    if (pivot && value) probe.cells[pivot.position] = value.cell;
    return cellFor(probe);
  });
  const cells = keys.map((key) => {
    const cell = unmerged(first.cells[key.position]);
    return first.values ? { ...asCell(cell), given: givenFor(first, key) } : cell;
  });
  return { cells: [...cells, ...summaries], sourceTypes: keys.map(({ position }) => sourceTypeAt(first, position)) };
}
