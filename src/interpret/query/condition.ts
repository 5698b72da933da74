import type { Condition, Operand } from '../../compile/vocabulary/conditions.js';
import type { ColumnReference } from '../../compile/vocabulary/references.js';
import { bareValue } from '../../data/bare-text.js';
import type { Cell, Row } from '../../data/data.js';
import { quote } from '../../syntax/diagnostic.js';
import { Problem } from '../../syntax/source.js';
import { looksNumeric } from '../../values/numeral.js';
import type { Column } from '../bind/column.js';
import type { ColumnLookup } from '../bind/lookup.js';
import { Comparison } from './comparison.js';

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

/** `aimed` says that `cell` is meant to be of one type, so that a literal of another is a mistake. */
export function bindCondition(condition: Condition, lookup: ColumnLookup<Column>, aimed = false): Test {
  if ('operands' in condition) {
    const tests = condition.operands.map((operand) => bindCondition(operand, lookup, aimed));
    return condition.type === 'and'
      ? (subject) => tests.every((test) => test(subject))
      : (subject) => tests.some((test) => test(subject));
  }
  if (condition.type === 'not') {
    const test = bindCondition(condition.operand, lookup, aimed);
    return (subject) => !test(subject);
  }
  if (isCell(condition.left)) lookup.refuseIfName(condition.left, 'the cell itself');
  const named = isCell(condition.left) ? undefined : lookup.find(condition.left)[0];
  const cellOf = (subject: Subject) => (named ? subject.row.cells[named.position] : subject.cell);
  if (condition.type === 'missing') return (subject) => bareValue(cellOf(subject)) === '';
  const { operator, right } = condition;
  const other = right.isColumn ? lookup.find(right)[0] : undefined;
  if (!other) refuseTwin(right, lookup);
  const speaks = right.place.source.kind !== 'sheet' && (named !== undefined || aimed);
  const comparisons = new Map<Column | undefined, Comparison>();
  return (subject) => {
    const column = named ?? subject.column;
    let comparison = comparisons.get(column);
    if (!comparison) {
      comparison = new Comparison(column, operator, speaks ? right.place : undefined);
      comparisons.set(column, comparison);
    }
    return comparison.holds(cellOf(subject), other ? subject.row.cells[other.position] : right.name, other);
  };
}

function refuseTwin({ name, bare, place }: Operand, lookup: ColumnLookup<Column>): void {
  const [twin] = bare && place.source.kind !== 'sheet' ? lookup.named(name) : [];
  if (!twin) return;
  const hint = `write [${twin.name}] for the column, or "${name}" for the ${looksNumeric(name) ? 'number' : 'text'}`;
  throw new Problem(place, `${quote(name)} could be a value or the column of that name`, hint);
}
