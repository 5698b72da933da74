import { conjunctsOf, type Expression, looksAcross, type Name, nodesOf } from '../../compile/expressions/expression.js';
import { withRuns } from '../../compile/expressions/runs.js';
import type { Formula, Rule, Template } from '../../compile/template.js';
import type { ColumnReference } from '../../compile/vocabulary/references.js';
import type { FilterFunction } from '../../compile/vocabulary/table-parsers.js';
import { loosely } from '../../data/data.js';
import { Problem, Problems } from '../../syntax/source.js';
import { closest } from '../../syntax/suggest.js';
import { bindExpression } from './expression.js';
import type { ColumnLookup } from './lookup.js';
import type { Outline } from './outline.js';

/** The column that `per` gives where nothing is summarised. */
export const COUNT = 'Count';

/** What of a template is still to be applied to a table. */
export interface Agenda {
  readonly formulas: readonly Formula[];
  readonly rules: readonly Rule[];
  /** What `and` joins in the filter. */
  readonly filters: readonly (Expression | FilterFunction)[];
}

/** Tells the formulas from the rules that look like them, which only the data can. */
export function agendaOf({ formulas, rules, settings }: Template, lookup: ColumnLookup): Agenda {
  const { filter, columns = [] } = settings;
  const isColumn = (name: string) =>
    lookup.has(name) || columns.some(({ label }) => label !== undefined && loosely(label) === loosely(name));
  const asRules = formulas.filter(
    ({ otherwise }) => otherwise?.selector.column && isColumn(otherwise.selector.column.name),
  );
  return {
    formulas: formulas.filter((formula) => !asRules.includes(formula)),
    rules:
      asRules.length === 0
        ? rules
        : rules.map((rule) => asRules.find((formula) => formula.rule === rule)?.otherwise ?? rule),
    filters: !filter ? [] : typeof filter === 'function' ? [filter] : conjunctsOf(filter),
  };
}

export function defineAll(outline: Outline, formulas: readonly Formula[], problems: Problems): void {
  for (const [at, formula] of formulas.entries()) outline.define(formula, formulas.slice(at + 1), problems);
}

/** Defines the formulas that need only one row of the data, and parts the agenda into what comes before `per` and after. */
export function defineBeforePer(outline: Outline, agenda: Agenda, problems: Problems): [before: Agenda, after: Agenda] {
  const later: Formula[] = [];
  const results = new Set<string>();
  const isResult = (name: string) => results.has(loosely(name));
  const needsOneRow = (value: Formula['value']) => {
    if (value instanceof Problem || typeof value === 'function') return true;
    const { lookup } = outline;
    const nodes = nodesOf(withRuns(value, (name) => isResult(name) || lookup.has(name)));
    if (nodes.some((node) => looksAcross(node) || (node.type === 'name' && isResult(node.name)))) return false;
    // What the data lacks may be a column that `pivot` will make, or one that `per` adds.
    return !nodes.some((node) => node.type === 'name' && !lookup.has(node.name) && mayComeLater(node, lookup));
  };
  for (const [at, formula] of agenda.formulas.entries()) {
    if (!isResult(formula.name) && needsOneRow(formula.value))
      outline.define(formula, agenda.formulas.slice(at + 1), problems);
    else if (later.push(formula)) results.add(loosely(formula.name));
  }
  const filters = agenda.filters.filter(needsOneRow);
  const rules = agenda.rules.filter(
    (rule) => !later.some((formula) => formula.rule === rule) && !countsColumns(rule.selector.column),
  );
  return [
    { formulas: [], rules, filters },
    { formulas: later, rules: agenda.rules, filters: agenda.filters.filter((filter) => !filters.includes(filter)) },
  ];
}

/** A position, a value and a slip for one of the data's names do not. */
function mayComeLater(node: Name, lookup: ColumnLookup): boolean {
  if (new Problems().attempt(() => bindExpression(node, { lookup }))) return false;
  return !node.bare || loosely(node.name) === loosely(COUNT) || !closest(node.name, lookup.names);
}

/** A position or a range of them, which beside `per` counts the columns of the result. */
export const countsColumns = (column: ColumnReference | undefined): boolean =>
  column?.bare === true && /^[-\d.]+$/.test(column.name);
