import type { Call } from '../../compile/expressions/expression.js';
import type { SummaryName } from '../../compile/expressions/functions.js';
import { bareValue } from '../../data/bare-text.js';
import { type Cell, cellValue, type Merge, mergeOf, quantityOf, type Row } from '../../data/data.js';
import { quote, TrestleError, type Warn } from '../../syntax/diagnostic.js';
import { isBareZero, type Quantity } from '../../values/type.js';
import type { Column } from '../bind/column.js';
import { ROW_NUMBERS } from '../bind/heading.js';
import { type Environment, type Evaluator, resultColumns, type Subject } from './evaluator.js';
import { valueKeys } from './keys.js';
import { checkedResult, type Tally, tallyFor } from './tally.js';

/** One call of a summary, fed in one walk. It may keep a tally for each of several sets of rows. */
export class Summariser {
  private readonly name: SummaryName;
  private readonly counted = new WeakSet<Merge>();
  private readonly keyOf: ReturnType<typeof valueKeys> | undefined;
  private sample: Quantity | undefined = undefined;

  constructor(
    private readonly call: Call,
    private readonly operand: Evaluator | undefined,
    private readonly environment: Environment,
  ) {
    this.name = call.name as SummaryName;
    this.keyOf = this.name === 'distinct' ? valueKeys(operand?.plain?.column) : undefined;
  }

  start(): Tally {
    return tallyFor(this.name);
  }

  add(tally: Tally, subject: Subject): void {
    const { operand, keyOf } = this;
    const plain = operand?.plain;
    const cell = plain ? plain.cell(subject) : (operand?.cell(subject) ?? A_ROW);
    if (plain?.column.source.hasOnlyPlainNumbers && tally.addPlain((cell ?? '') as string)) return;
    const merge = mergeOf(cell);
    if (merge && this.counted.has(merge)) return;
    if (merge) this.counted.add(merge);
    const value = bareValue(cell);
    if (keyOf || this.name === 'count') {
      if (plain ? plain.column.isAbsent(value) : value === '') return;
      if (keyOf) tally.addKey(keyOf(cell));
      else tally.add(value, undefined);
    } else if (plain) tally.add(value, plain.column.amount(cell, value), !merge);
    else {
      const quantity = quantityOf(cell) ?? operand?.quantity(subject);
      if (quantity && !isBareZero(quantity)) this.sample ??= quantity;
      tally.add(value, quantity);
    }
  }

  result(tally: Tally): string | Cell {
    const { operand, environment } = this;
    if (!operand) return tally.result(this.name);
    const column = operand.plain?.column ?? resultColumns(operand, environment)(this.sample);
    try {
      return checkedResult(column, tally, this.name, environment.warn, this.call.place);
    } catch (error) {
      if (environment.isLenient && error instanceof TrestleError) return '';
      throw error;
    }
  }
}

/** What `count()` counts. */
const A_ROW = '1';

const totalLabel = /^(?:(?:grand |sub-? ?)?totals?|sum):?$/i;

/** Of the first column of words. */
export const labelPosition = (columns: readonly Column[]): number =>
  columns.find(({ numeric, flush }) => !numeric && !flush)?.position ?? ROW_NUMBERS;

/** Warns of each row that it is shown whose label says that it is a total already. */
export function totalRowWatcher(columns: readonly Column[], warn: Warn): (row: Row) => void {
  const position = labelPosition(columns);
  return ({ cells }) => {
    if (position < 0 || !/total|sum/i.test(cellValue(cells[position]))) return;
    const label = bareValue(cells[position]);
    if (!totalLabel.test(label)) return;
    warn({
      message: `the row ${quote(label)} looks like a total already, and is counted in the new one`,
      hint: 'leave it out with "filter" or "rows"',
    });
  };
}
