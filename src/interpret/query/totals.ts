import {
  type Expression,
  isSummary,
  type Name,
  nodesOf,
  type Position,
  positionsIn,
} from '../../compile/expressions/expression.js';
import type { Template } from '../../compile/template.js';
import type { Total } from '../../compile/vocabulary/report-parsers.js';
import { visitRows } from '../../data/body.js';
import { asCell, type Body, type Cell, type Markup } from '../../data/data.js';
import { quote } from '../../syntax/diagnostic.js';
import { Problem, type Problems } from '../../syntax/source.js';
import { textType } from '../../values/text.js';
import { isAmount } from '../../values/type.js';
import type { Column } from '../bind/column.js';
import type { ColumnSurvey } from '../bind/column-survey.js';
import { bindExpression } from '../bind/expression.js';
import { columnTitle, ROW_NUMBERS } from '../bind/heading.js';
import { environmentOf, newSubject } from '../evaluate/evaluator.js';
import { labelPosition, totalRowWatcher } from '../evaluate/summary.js';
import type { InterpretOptions } from '../options.js';
import type { Relation } from '../relation.js';
import { type Account, type Accountant, expressionAccountant, summaryAccountant } from './accounts.js';
import type { Group, Grouping } from './group.js';
import { Ranges } from './ranges.js';

/** A row of totals. */
export interface TotalLine {
  readonly label: string;
  readonly cells: ReadonlyMap<Column, string | Cell>;
}

export interface Summary {
  readonly totals: readonly TotalLine[];
  readonly subtotals: ReadonlyMap<Group, readonly TotalLine[]>;
  /** The least and greatest amounts of each column that has a bar or scale. */
  readonly ranges: ReadonlyMap<Column, readonly [number, number]>;
}

/** One item of one column's `total`. */
interface Item {
  readonly column: Column;
  readonly label: string;
  /** It counts, so the column's format is not for it. */
  readonly isCount: boolean;
  /** Tells it from the others in every batch of a stream. */
  readonly key: string;
  /** The positions of the cells that it adds up. */
  readonly reads: readonly number[];
  accountant(): Accountant;
}

type Grouped = Relation & { readonly grouping: Grouping | undefined };

/** Looks up the names in the totals now. What it returns walks the rows once, if there is any total, bar or scale. */
export function summarising(
  template: Template,
  relation: Grouped,
  problems: Problems,
  options: InterpretOptions,
): () => Summary {
  const { stream } = options;
  const { grouping, shown } = relation;
  const columns = shown
    .filter(({ position }) => position !== ROW_NUMBERS)
    .map((column) => totalledOf(column, template, relation));
  const items = itemsOf(columns, template, relation, problems, options);
  return () => {
    const accounts = items.map(({ key, accountant }) =>
      accountant()((own, start) => stream?.tallyAt(`${key} ${own}`, start) ?? start()),
    );
    const ranges = new Ranges(
      columns.flatMap(({ column, isShaded }) => (isShaded ? column : [])),
      shown,
    );
    const positions = [...items.flatMap(({ reads }) => reads), ...ranges.positions];
    if (items.length > 0) {
      const watch = totalRowWatcher(shown, options.warn);
      addRows(
        relation.body,
        [...positions, labelPosition(shown)],
        [...accounts, ranges, { add: ({ row }) => watch(row) }],
      );
    } else if (positions.length > 0) addRows(relation.body, positions, [ranges]);
    if (stream) stream.totalsWarnings = [];
    const results = accounts.map((account) =>
      account.result(stream ? (warning) => stream.totalsWarnings.push(warning) : options.warn),
    );
    const kept = items.filter((_, at) => results[at] !== undefined);
    const { subtotals: which } = template.settings;
    const groups =
      grouping && grouping.layout !== 'flat' && which !== 'off' && kept.length > 0 ? grouping.groups() : [];
    return {
      totals: grouping && which === 'only' ? [] : linesOf(items, results),
      subtotals: subtotalsOf(groups, kept),
      ranges: ranges.byColumn,
    };
  };
}

/** The accounts read only these positions. */
function addRows(body: Body, positions: readonly number[], accounts: readonly Pick<Account, 'add'>[]): void {
  const subject = newSubject();
  visitRows(body, positions, (row) => {
    subject.row = row;
    for (const account of accounts) account.add(subject);
  });
}

function subtotalsOf(outermost: readonly Group[], items: readonly Item[]): Map<Group, TotalLine[]> {
  const subtotals = new Map<Group, TotalLine[]>();
  const positions = items.flatMap(({ reads }) => reads);
  for (let level = outermost; level.length > 0; level = level.flatMap(({ groups }) => groups)) {
    const accountants = items.map(({ accountant }) => accountant());
    for (const group of level) {
      const accounts = accountants.map((open) => open((_, start) => start()));
      addRows(group.rows, positions, accounts);
      // Whatever is in doubt has been said of the total.
      subtotals.set(
        group,
        linesOf(
          items,
          accounts.map((account) => account.result(() => undefined) ?? ''),
        ),
      );
    }
  }
  return subtotals;
}

const unformatted: Markup = { properties: { format: undefined }, classes: [] };

/** Items with one label share a line, unless they are in one column too. */
function linesOf(items: readonly Item[], results: readonly (string | Cell | undefined)[]): TotalLine[] {
  const lines: { label: string; cells: Map<Column, string | Cell> }[] = [];
  for (const [at, { column, label, isCount }] of items.entries()) {
    const cell = results[at];
    if (cell === undefined) continue;
    const line = lines.find((one) => one.label === label && !one.cells.has(column)) ?? { label, cells: new Map() };
    if (line.cells.size === 0) lines.push(line);
    line.cells.set(column, isCount ? { ...asCell(cell), markup: unformatted } : cell);
  }
  return lines;
}

interface Totalled {
  readonly column: Column;
  readonly totals: readonly Total[];
  readonly byDefault: boolean;
  readonly isShaded: boolean;
}

function totalledOf(column: Column, { defaults }: Template, { rules, survey }: Relation): Totalled {
  const stated = rules.stated(column, column.numbers);
  const isData = column.role === 'data';
  const { total, scale, bar } = isData && column.numeric ? { ...defaults, ...stated } : stated;
  const byDefault = !('total' in stated);
  // The text that keeps a default from a column of numbers may have been filtered out.
  const mayTotal =
    defaults.total &&
    byDefault &&
    isData &&
    !column.numeric &&
    isSpoiled(column, survey.columns[column.position] as ColumnSurvey);
  const isShaded = Boolean(scale || bar) && column.isTyped && isAmount(column.type);
  return { column, totals: (mayTotal ? defaults.total : total) ?? [], byDefault, isShaded };
}

function isSpoiled(column: Column, survey: ColumnSurvey): boolean {
  const startsWithNumbers = survey.point.numbers + survey.comma.numbers > 0;
  if (column.flush || column.isStatedText || !(startsWithNumbers || survey.hasPlainNumbers)) return false;
  const { type, isMeasure, hasCodes } = column.typing;
  return type === textType
    ? startsWithNumbers && !(hasCodes && (survey.point.holds || survey.comma.holds))
    : type.name === 'number' && !isMeasure && (startsWithNumbers || column.isTyped);
}

/** In the order in which the spec mentions them. */
function itemsOf(
  columns: readonly Totalled[],
  template: Template,
  relation: Relation,
  problems: Problems,
  { stream, warn }: InterpretOptions,
): Item[] {
  const totalled = columns.filter(({ totals }) => totals.length > 0);
  const isOneRow = totalled.every(({ totals }) => totals.length === 1 && totals[0]?.label === undefined);
  const mention = ({ totals }: Totalled) => template.rules.findIndex(({ properties }) => properties.total === totals);
  return (isOneRow ? totalled : totalled.sort((a, b) => mention(a) - mention(b))).flatMap(
    ({ column, totals, byDefault }) =>
      totals.flatMap(({ of, label, place }, at): Item[] => {
        const name = typeof of === 'string' ? of : of.type === 'call' ? of.name : '';
        const usual =
          isOneRow || typeof of !== 'string' || of === 'sum'
            ? template.settings.totalLabel
            : name.charAt(0).toUpperCase() + name.slice(1);
        const key = `${column.formula ? `=${column.name}` : column.position} ${at}`;
        const item = { column, label: label ?? usual, isCount: name === 'count' || name === 'distinct', key };
        if (typeof of === 'string' && of !== 'distinct')
          return [
            {
              ...item,
              reads: [column.position],
              accountant: () => summaryAccountant(column, of, relation.shown, byDefault, stream !== undefined),
            },
          ];
        const own: Position = { type: 'position', position: column.position, place };
        const bound =
          typeof of === 'string'
            ? ({ type: 'call', name, operands: [own], by: undefined, place } as const)
            : problems.attempt(() => bindTotal(of, column, relation));
        const environment = {
          ...environmentOf(template, relation, warn, `the total of ${columnTitle(column)}`),
          own: column,
        };
        if (!bound) return [];
        const reads = [column.position, ...positionsIn(bound)];
        return [{ ...item, reads, accountant: () => expressionAccountant(bound, environment) }];
      }),
  );
}

function bindTotal(expression: Expression, { spread }: Column, { lookup, pending }: Relation): Expression {
  const explain = (name: Name) => {
    const hint = 'give the sums and counts that it needs columns of their own, as in: total: sum(Sales) / sum(Orders)';
    return (
      pending.explain?.(name) &&
      new Problem(
        name.place,
        `a total adds up the rows that "per" made, which have no column ${quote(name.name)}`,
        hint,
      )
    );
  };
  const bound = bindExpression(expression, { lookup, beside: spread, hasCell: true, explain });
  const stray = nodesOf(bound, isSummary).find(({ type }) => type === 'position' || type === 'name');
  if (stray)
    throw new Problem(
      stray.place,
      'a total is one value, but a column has one for each row',
      'put it in a summary, such as sum(…)',
    );
  return bound;
}
