import { type Expression, isSummary, mapOperands } from '../../compile/expressions/expression.js';
import type { SummaryName } from '../../compile/expressions/functions.js';
import { bareValue } from '../../data/bare-text.js';
import { type Cell, cellValue, type Merge, mergeOf, type Row } from '../../data/data.js';
import type { Warn } from '../../syntax/diagnostic.js';
import { compareDecimals } from '../../values/decimal.js';
import { nouns } from '../../values/type.js';
import { uncomputed } from '../bind/bind.js';
import { type Column, strayHint } from '../bind/column.js';
import { columnTitle } from '../bind/heading.js';
import { evaluatorOf } from '../evaluate/evaluate.js';
import type { Environment, Subject } from '../evaluate/evaluator.js';
import { Summariser } from '../evaluate/summary.js';
import { checkedResult, type Tally, tallyFor } from '../evaluate/tally.js';
import { inherited } from './compute.js';

/** One total of one column, over some rows. */
export interface Account {
  add(subject: Subject): void;
  /** Nothing if a default passes the column by after all. */
  result(warn: Warn): string | Cell | undefined;
}

/** Hands out tallies. A stream gives the same ones to each batch. */
type Tallies = (key: string, start: () => Tally) => Tally;

/** Opens an account for each of several sets of rows. A span is counted only in the first that it reaches. */
export type Accountant = (tallies: Tallies) => Account;

/** Adds a column's cells to tallies. A span counts once, in the first of its columns that is shown. */
export function cellAdder(column: Column, shown: readonly Column[], isOnlyCounted = false) {
  const counted = new WeakSet<Merge>();
  return ({ cells }: Row, tally: Tally, rival?: Tally): void => {
    const cell = cells[column.position];
    if (column.source.hasOnlyPlainNumbers && !rival && tally.addPlain((cell ?? '') as string)) return;
    const merge = mergeOf(cell);
    if (merge) {
      if (counted.has(merge) || shown.find(({ position }) => mergeOf(cells[position]) === merge) !== column) return;
      counted.add(merge);
    }
    const value = bareValue(cell);
    tally.add(value, isOnlyCounted ? undefined : column.amount(cell, value), !merge);
    rival?.add(value, column.typing.rival?.type.read(value));
  };
}

/** `byDefault` says that text among the numbers loses the total, where it would otherwise be an error. */
export function summaryAccountant(
  column: Column,
  name: SummaryName,
  shown: readonly Column[],
  byDefault: boolean,
  isStream: boolean,
): Accountant {
  const addCell = cellAdder(column, shown, name === 'count' && !byDefault);
  return (tallies) => {
    const tally = tallies('own', () => tallyFor(name));
    const rival = name !== 'count' && column.typing.rival ? tallies('rival', () => tallyFor(name)) : undefined;
    return {
      add: ({ row }) => addCell(row, tally, rival),
      result(warn) {
        const isLost = name === 'count' ? byDefault && !column.numeric : byDefault || isStream;
        if (tally.stray === undefined || !isLost || column.typing.stated)
          return summaryOf(column, name, tally, rival, warn);
        warn({
          message: `${columnTitle(column)} has text among its numbers, so it has no total`,
          hint: `the first is ${column.locate(tally.stray)}; ${strayHint(column, tally.stray)}`,
        });
        return column.numeric ? '' : undefined;
      },
    };
  };
}

function summaryOf(
  column: Column,
  name: SummaryName,
  tally: Tally,
  rival: Tally | undefined,
  warn: Warn,
): string | Cell {
  const cell = checkedResult(column, tally, name, warn);
  if (cell === '' && tally.rows > 0) {
    const { many } = nouns[column.type.name === 'text' ? 'number' : column.type.name];
    warn({ message: `${columnTitle(column)} holds no ${many} in the rows shown, so its ${name} is empty` });
  }
  if (rival && (name === 'min' || name === 'max' || rival.notation?.merge)) {
    const [own, other] = [cell, rival.result(name)].map((one) => column.typing.rival?.type.read(cellValue(one)));
    if (!own || !other || compareDecimals(own.amount, other.amount) !== 0) warn(column.rivalWarning(name));
  }
  return cell;
}

/** Takes a bound expression, all of whose columns are inside summaries. */
export function expressionAccountant(expression: Expression, environment: Environment): Accountant {
  const summarisers: Summariser[] = [];
  const columns: Column[] = [];
  const outer = (node: Expression): Expression => {
    if (!isSummary(node)) return mapOperands(node, outer);
    const [operand] = node.operands;
    const position =
      summarisers.push(new Summariser(node, operand && evaluatorOf(operand, environment), environment)) - 1;
    columns.push(
      uncomputed({ position, name: '', role: 'working' }, inherited(node, environment.columns), environment.warn),
    );
    return { type: 'position', position, place: node.place };
  };
  const evaluator = evaluatorOf(outer(expression), { ...environment, columns });
  const position = environment.own?.position ?? 0;
  return (tallies) => {
    const own = summarisers.map((summariser, at) => tallies(String(at), () => summariser.start()));
    return {
      add(subject) {
        subject.cell = subject.row.cells[position] ?? '';
        for (const [at, summariser] of summarisers.entries()) summariser.add(own[at] as Tally, subject);
      },
      result: () =>
        evaluator.cell({ row: { cells: summarisers.map((one, at) => one.result(own[at] as Tally)) }, cell: '' }),
    };
  };
}
