import type { RowChoice, Rule, Selector, Template } from '../../compile/template.js';
import type { Properties } from '../../compile/vocabulary/vocabulary.js';
import type { Column } from '../bind/column.js';
import { problemsOf } from '../bind/column-rules.js';
import type { ColumnLookup } from '../bind/lookup.js';
import type { InterpretOptions } from '../options.js';
import { bindCondition, readsCell, type Subject, type Test } from '../query/condition.js';
import { resolveRange } from '../query/rows.js';
import { problemsWith, type Relation } from '../relation.js';

/** A cell, and where its row stands. */
export interface Situation extends Subject {
  /** From 1, among the rows shown of its part. */
  number: number;
  count: () => number;
}

export interface BoundRule extends Rule {
  /** What cannot be known from the column, part and kind alone. Absent from most rules. */
  readonly test: ((situation: Situation) => boolean) | undefined;
}

export type BoundRules = (rules: readonly Rule[]) => BoundRule[];

/** Looks up the columns that rules test and show. These are the last names, so all that is wrong is then thrown. */
export function bindRules(
  { defaults }: Template,
  { columns, rules, lookup }: Relation,
  options: InterpretOptions,
): BoundRules {
  const problems = problemsWith(columns, options.problems);
  const bound = new Map<Rule, BoundRule>();
  problems.attempt(() => checkFields(defaults, lookup));
  for (const rule of rules.all) {
    problemsOf(rule, problems).attempt(() => {
      checkFields(rule.properties, lookup);
      bound.set(rule, { ...rule, test: testFor(rule.selector, lookup) });
    });
  }
  options.problems.throwIfAny();
  return (some) => some.flatMap((rule) => bound.get(rule) ?? []);
}

function checkFields({ format, show }: Partial<Properties>, lookup: ColumnLookup<Column>): void {
  for (const stated of [format, show]) {
    if (typeof stated !== 'object') continue;
    for (const { column } of stated.fields) if (column !== undefined) lookup.findNameOrPosition(column, stated.place);
  }
}

function testFor({ rows, classes, where, column, kind }: Selector, lookup: ColumnLookup<Column>): BoundRule['test'] {
  const tests: ((situation: Situation) => boolean)[] = rows.map(rowTest);
  for (const name of classes) {
    tests.push(({ row, cell }) =>
      Boolean(row.markup?.classes.includes(name) || (typeof cell === 'object' && cell.markup?.classes.includes(name))),
    );
  }
  const test = where && bindCondition(where, lookup, column !== undefined || kind === 'number');
  if (test) tests.push(readsCell(where) ? test : oncePerRow(test));
  return tests.length > 1 ? (situation) => tests.every((one) => one(situation)) : tests[0];
}

function rowTest(choice: RowChoice): (situation: Situation) => boolean {
  if (choice === 'odd' || choice === 'even') {
    const remainder = choice === 'odd' ? 1 : 0;
    return ({ number }) => number % 2 === remainder;
  }
  if (choice.from > 0 && choice.to > 0) return ({ number }) => number >= choice.from && number <= choice.to;
  return ({ number, count }) => {
    const { from, to } = resolveRange(choice, count);
    return number >= from && number <= to;
  };
}

function oncePerRow(test: Test): Test {
  let row: Subject['row'] | undefined;
  let holds = false;
  return (subject) => {
    if (subject.row !== row) {
      row = subject.row;
      holds = test(subject);
    }
    return holds;
  };
}
