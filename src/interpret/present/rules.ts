import { selectsWholeColumns } from '../../compile/rules.js';
import type { RowChoice, Rule, Selector } from '../../compile/template.js';
import { quote } from '../../syntax/diagnostic.js';
import { Problem, Problems } from '../../syntax/source.js';
import type { Column } from '../bind/column.js';
import type { ColumnLookup } from '../bind/lookup.js';
import { bindCondition, readsCell, type Subject, type Test } from '../query/condition.js';
import { resolveRange } from '../query/select.js';

/** A cell, and where its row stands. */
export interface Situation extends Subject {
  /** From 1, among the rows shown of its part. */
  number: number;
  count: () => number;
}

export interface BoundRule extends Rule {
  /** Its place in the cascade. */
  readonly order: number;
  /** What cannot be known from the column, part and kind alone. Absent from most rules. */
  readonly test: ((situation: Situation) => boolean) | undefined;
}

/** The rules, filed by the column they name. */
export class RuleIndex {
  readonly general: BoundRule[] = [];
  private readonly byColumn = new Map<Column, BoundRule[]>();

  constructor(rules: readonly Rule[], lookup: ColumnLookup, problems: Problems) {
    rules.forEach((rule, order) => {
      // A sheet serves many tables, so a rule for a column that this one lacks just does not apply.
      const inSheet = rule.place.source.kind === 'sheet';
      (inSheet ? new Problems() : problems).attempt(() => {
        const { column, maybeColumn } = rule.selector;
        if (!inSheet && maybeColumn && lookup.named(maybeColumn.name).length > 0) {
          const hint = `for the column, write: column ${maybeColumn.name}; for the selector, put it first`;
          throw new Problem(maybeColumn.place, `${quote(maybeColumn.name)} could be a selector or a column`, hint);
        }
        const columns = column && lookup.find(column);
        const { selector, properties, place } = rule;
        const bound = { selector, properties, place, order, test: testFor(selector, lookup) };
        if (!columns) this.general.push(bound);
        for (const one of columns ?? []) if (!this.byColumn.get(one)?.push(bound)) this.byColumn.set(one, [bound]);
      });
    });
  }

  own(column: Column): readonly BoundRule[] {
    return this.byColumn.get(column) ?? [];
  }

  /** The rules that may reach a column, weakest first. */
  reaching(column: Column): BoundRule[] {
    const numbers = column.numeric && (column.fractions ? 'decimal' : 'integer');
    return [...this.general, ...this.own(column)]
      .filter(
        ({ selector }) => (!selector.index || column.isIndex) && (!selector.numbers || selector.numbers === numbers),
      )
      .sort((a, b) => a.order - b.order);
  }

  /** A column's stated type, which must be known before the rules that depend on it. */
  typesOf(columns: readonly Column[]): Rule['properties']['type'][] {
    const setsType = ({ selector, properties }: BoundRule) =>
      properties.type && selectsWholeColumns(selector) && !selector.numbers;
    const general = this.general.filter(setsType);
    return columns.map((column) => {
      const rules = [...general, ...this.own(column).filter(setsType)].filter(
        ({ selector }) => !selector.index || column.isIndex,
      );
      return rules.sort((a, b) => a.order - b.order).at(-1)?.properties.type;
    });
  }
}

function testFor({ rows, classes, where }: Selector, lookup: ColumnLookup): BoundRule['test'] {
  const tests: ((situation: Situation) => boolean)[] = rows.map(rowTest);
  for (const name of classes) {
    tests.push(({ row, cell }) =>
      Boolean(row.markup?.classes.includes(name) || (typeof cell === 'object' && cell.markup?.classes.includes(name))),
    );
  }
  if (where) tests.push(readsCell(where) ? bindCondition(where, lookup) : oncePerRow(bindCondition(where, lookup)));
  return tests.length > 1 ? (situation) => tests.every((test) => test(situation)) : tests[0];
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
