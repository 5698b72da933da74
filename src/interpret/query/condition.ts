import type { Condition, Operand } from '../../compile/vocabulary/conditions.js';
import type { ColumnReference } from '../../compile/vocabulary/references.js';
import { bareValue } from '../../data/bare-text.js';
import { type Cell, isStatedText, type Row } from '../../data/data.js';
import type { Operator } from '../../syntax/ast.js';
import { quote } from '../../syntax/diagnostic.js';
import { diagnosticAt, Problem } from '../../syntax/source.js';
import { readDate } from '../../values/date.js';
import { compareDecimals, toFloat } from '../../values/decimal.js';
import { isPlaceholder, looksNumeric, type Numeral, plainPoint, readNumeral } from '../../values/numeral.js';
import { naturalKey } from '../../values/text.js';
import type { Column } from '../bind/column.js';
import type { ColumnLookup } from '../bind/lookup.js';

/** What a condition looks at. `cell` and `column` are the cell being styled, where there is one. */
export interface Subject {
  row: Row;
  cell: string | Cell;
  column: Column | undefined;
}

export type Test = (subject: Subject) => boolean;

const isCell = ({ name, bare }: ColumnReference) => bare && name.toLowerCase() === 'cell';

export function readsCell(condition: Condition): boolean {
  if ('operands' in condition) return condition.operands.some(readsCell);
  return condition.type === 'not' ? readsCell(condition.operand) : isCell(condition.left);
}

export function bindCondition(condition: Condition, lookup: ColumnLookup): Test {
  if ('operands' in condition) {
    const tests = condition.operands.map((operand) => bindCondition(operand, lookup));
    return condition.type === 'and'
      ? (subject) => tests.every((test) => test(subject))
      : (subject) => tests.some((test) => test(subject));
  }
  if (condition.type === 'not') {
    const test = bindCondition(condition.operand, lookup);
    return (subject) => !test(subject);
  }
  if (isCell(condition.left)) lookup.refuseIfName(condition.left, 'the cell itself');
  const column = isCell(condition.left) ? undefined : lookup.find(condition.left)[0];
  const cellOf = (subject: Subject) => (column ? subject.row.cells[column.position] : subject.cell);
  if (condition.type === 'missing') return (subject) => bareValue(cellOf(subject)) === '';
  const rightOf = bindOperand(condition.right, lookup);
  const holds = operators[condition.operator];
  // Types are not known until the first row is tested.
  let unchecked = column !== undefined && condition.operator !== 'contains';
  return (subject) => {
    if (unchecked && column) warnIfIncomparable(column, condition.right);
    unchecked = false;
    const cell = cellOf(subject);
    return holds(bareValue(cell), isStatedText(cell) ? undefined : (column ?? subject.column), rightOf(subject.row));
  };
}

function warnIfIncomparable(column: Column, { name, isColumn, place }: Operand): void {
  if (
    !column.numeric ||
    isColumn ||
    place.source.kind === 'sheet' ||
    name === '' ||
    looksNumeric(name) ||
    isPlaceholder(name)
  )
    return;
  const hint =
    name.toLowerCase() === 'missing'
      ? 'write "is missing"'
      : 'compare it with a number, or with another column in brackets';
  column.warn(diagnosticAt(place, `${column.title} holds numbers, and ${quote(name)} is not one`, hint));
}

/** The right side, read every way that it may be compared. */
class Comparand {
  readonly lower: string;
  readonly float: number;
  /** Whether it is worth the walk that finding a column of dates takes. */
  readonly mayBeDate: boolean;
  private key: string | undefined;
  private date: { beside: Column; time: number | undefined } | undefined;

  constructor(
    readonly value: string,
    readonly numeral: Numeral | undefined,
    private readonly column?: Column,
  ) {
    this.mayBeDate = !numeral && /\d/.test(value);
    this.lower = value.toLowerCase();
    this.float = numeral ? toFloat(numeral.value) : Number.NaN;
  }

  get naturalKey(): string {
    this.key ??= naturalKey(this.value);
    return this.key;
  }

  /** A literal is read in the order of the dates it is compared with, if it can be. */
  dateBeside(other: Column): number | undefined {
    if (this.date?.beside !== other) {
      const { value } = this;
      const time = (this.column ?? other).date(value) ?? readDate(value, 'day-first') ?? readDate(value, 'month-first');
      this.date = { beside: other, time };
    }
    return this.date.time;
  }
}

function bindOperand(operand: Operand, lookup: ColumnLookup): (row: Row) => Comparand {
  const { name, bare, place } = operand;
  if (operand.isColumn) {
    const [column] = lookup.find(operand);
    return ({ cells }) => {
      const value = bareValue(cells[column.position]);
      return new Comparand(value, column.number(value), column);
    };
  }
  const literal = new Comparand(name, readNumeral(name, '.') ?? readNumeral(name, ','));
  const [twin] = bare && place.source.kind !== 'sheet' ? lookup.named(name) : [];
  if (!twin) return () => literal;
  const hint = `write [${twin.name}] for the column, or "${name}" for the ${literal.numeral ? 'number' : 'text'}`;
  throw new Problem(place, `${quote(name)} could be a value or the column of that name`, hint);
}

/** Negative, zero or positive for two numbers or two dates; otherwise nothing. */
function compareValues(value: string, column: Column | undefined, right: Comparand): number | undefined {
  if (!column) return undefined;
  if (right.numeral) {
    // Floats settle it unless they are equal, when digits that they lack may not be.
    const rough =
      column.type !== 'text' && column.mark === '.' && !column.markIsGuess && plainPoint(value, '.') >= 0
        ? Number(value) - right.float
        : 0;
    if (rough) return rough;
    const quantity = column.quantity(value);
    return quantity && compareDecimals(quantity, right.numeral.value);
  }
  const other = right.mayBeDate && column.dateOrder ? right.dateBeside(column) : undefined;
  const date = other === undefined ? undefined : column.date(value);
  return date === undefined || other === undefined ? undefined : date - other;
}

type Holds = (value: string, column: Column | undefined, right: Comparand) => boolean;

const equals: Holds = (value, column, right) => {
  if (value === right.value) return true;
  const order = compareValues(value, column, right);
  return order === undefined ? value.length <= right.lower.length && value.toLowerCase() === right.lower : order === 0;
};

const isAbsent = (value: string, column: Column | undefined) =>
  value === '' || (column?.type !== 'text' && isPlaceholder(value));

function ordered(accepts: (order: number) => boolean): Holds {
  return (value, column, right) => {
    const order = compareValues(value, column, right);
    if (order !== undefined) return accepts(order);
    if (isAbsent(value, column) || isAbsent(right.value, column)) return false;
    // A word is neither above nor below a number, but a version such as 1.2.3 is.
    if (right.numeral ? !/^\d/.test(value) : column?.numeric) return false;
    const key = naturalKey(value);
    return accepts(key === right.naturalKey ? 0 : key < right.naturalKey ? -1 : 1);
  };
}

const operators: Record<Operator, Holds> = {
  '=': equals,
  '!=': (value, column, right) => !equals(value, column, right),
  '<': ordered((order) => order < 0),
  '<=': ordered((order) => order <= 0),
  '>': ordered((order) => order > 0),
  '>=': ordered((order) => order >= 0),
  contains: (value, _, right) => value.toLowerCase().includes(right.lower),
};
