// The functions that look at other rows.

import type { Call } from '../../compile/expressions/expression.js';
import { bareValue } from '../../data/bare-text.js';
import { asCell, type Cell, mergeOf, quantityOf } from '../../data/data.js';
import { once } from '../../data/walk.js';
import { compareDecimals, type Decimal, fromInteger, zero } from '../../values/decimal.js';
import { plainNumber } from '../../values/number.js';
import { asFraction } from '../../values/operations.js';
import type { Quantity } from '../../values/type.js';
import type { Column } from '../bind/column.js';
import { operatorAt } from './arithmetic.js';
import {
  type Environment,
  type Evaluator,
  newSubject,
  ofCell,
  ofQuantity,
  resultCell,
  type Subject,
} from './evaluator.js';
import { rowKeys } from './keys.js';
import { Summariser, totalRowWatcher } from './summary.js';

/** The columns after `by`. */
const byColumns = ({ by = [] }: Call, { columns, own }: Environment): Column[] =>
  by.flatMap((node) => (node.type === 'position' ? columns[node.position] : own) ?? []);

/** Walks the rows when it is first asked, and keeps one result for each value of `by`. */
function gathered<State, Result>(
  call: Call,
  environment: Environment,
  start: () => State,
  add: (state: State, subject: Subject) => void,
  finish: (state: State) => Result,
): (subject: Subject) => Result | undefined {
  const keyOf = rowKeys(byColumns(call, environment));
  const { rows, own, columns, warn } = environment;
  const results = once(() => {
    const states = new Map<string, State>();
    const subject = newSubject();
    const watch = totalRowWatcher(call.place.source.kind === 'sheet' ? [] : columns, warn);
    for (const row of rows) {
      const key = keyOf(row);
      const state = states.get(key) ?? start();
      states.set(key, state);
      subject.row = row;
      subject.cell = row.cells[own?.position ?? 0] ?? '';
      add(state, subject);
      watch(row);
    }
    return new Map(Array.from(states, ([key, state]) => [key, finish(state)]));
  });
  return ({ row }) => results().get(keyOf(row));
}

export function ofSummary(call: Call, operand: Evaluator | undefined, environment: Environment): Evaluator {
  const summariser = new Summariser(call, operand, environment);
  const resultFor = gathered(
    call,
    environment,
    () => summariser.start(),
    (tally, subject) => summariser.add(tally, subject),
    (tally) => summariser.result(tally),
  );
  return ofCell(call.place, environment, (subject) => resultFor(subject) ?? '');
}

export function ofShare(call: Call, operand: Evaluator, environment: Environment): Evaluator {
  const sum = ofSummary({ ...call, name: 'sum' }, operand, environment);
  const divide = operatorAt(call.place, '/', environment);
  return ofQuantity(call.place, (subject) => {
    const [part, whole] = [operand.quantity(subject), sum.quantity(subject)];
    // A sum often has its currency on only some lines.
    return divide(part && whole && { ...part, notation: whole.notation }, whole);
  });
}

const fractionOf = (quantity: Quantity | undefined) => quantity && asFraction(quantity);

export function ofRank(call: Call, operand: Evaluator, environment: Environment): Evaluator {
  const { plain } = operand;
  const listed = plain?.column.listed;
  const amountOf = (subject: Subject) =>
    (listed ? listed.read(bareValue(plain.cell(subject))) : fractionOf(operand.quantity(subject)))?.amount;
  const amountsFor = gathered(
    call,
    environment,
    (): Decimal[] => [],
    (amounts, subject) => {
      const amount = amountOf(subject);
      if (amount) amounts.push(amount);
    },
    (amounts) => amounts.sort((a, b) => compareDecimals(b, a)),
  );
  return ofQuantity(call.place, (subject) => {
    const [amount, amounts = []] = [amountOf(subject), amountsFor(subject)];
    if (!amount) return undefined;
    let greater = 0;
    for (let end = amounts.length; greater < end; ) {
      const middle = (greater + end) >> 1;
      if (compareDecimals(amounts[middle] as Decimal, amount) > 0) greater = middle + 1;
      else end = middle;
    }
    return plainNumber(fromInteger(greater + 1));
  });
}

/** What the rows so far leave to the next, for each value of `by`. */
export type Memory = Map<string, string | Cell>;

/** `running` or `previous`, which must be given each row in turn. */
export function inOrder(
  call: Call,
  operand: Evaluator,
  environment: Environment,
): (subject: Subject, memory: Memory) => string | Cell {
  const keyOf = rowKeys(byColumns(call, environment));
  const add = operatorAt(call.place, '+', environment);
  return (subject, memory) => {
    const key = keyOf(subject.row);
    const earlier = memory.get(key) ?? '';
    if (call.name === 'previous') {
      memory.set(key, operand.cell(subject));
      return earlier;
    }
    const merge = mergeOf(operand.plain?.cell(subject));
    const quantity = operand.quantity(subject);
    if (!quantity) return '';
    // A span counts once.
    const isCounted = merge !== undefined && mergeOf(earlier) === merge;
    const sum = add(quantityOf(earlier) ?? plainNumber(zero), isCounted ? plainNumber(zero) : quantity);
    const cell = sum ? resultCell(sum) : '';
    memory.set(key, merge ? { ...asCell(cell), merge } : cell);
    return cell;
  };
}
