import type { Template } from '../../compile/template.js';
import type { Condition } from '../../compile/vocabulary/conditions.js';
import type { FilterFunction } from '../../compile/vocabulary/table-parsers.js';
import type { Row } from '../../data/data.js';
import { countRows, once, walkable } from '../../data/walk.js';
import { type Place, Problem, type Problems } from '../../syntax/source.js';
import { originalOf, type Relation } from '../relation.js';
import { bindCondition, readsCell, type Subject } from './condition.js';

export function filterRows(
  { settings: { filter }, places }: Template,
  relation: Relation,
  problems: Problems,
): Relation {
  const keeps = filter && problems.attempt(() => bindFilter(filter, places.filter, relation));
  if (!keeps) return relation;
  const body = walkable(function* () {
    let dividerAbove = false;
    for (const row of relation.body) {
      dividerAbove ||= row.dividerAbove === true;
      if (!keeps(row)) continue;
      yield dividerAbove ? { ...row, dividerAbove } : row;
      dividerAbove = false;
    }
  });
  return { ...relation, body, count: once(() => countRows(body)) };
}

function bindFilter(
  filter: Condition | FilterFunction,
  place: Place | undefined,
  { columns, lookup }: Relation,
): (row: Row) => unknown {
  if (typeof filter === 'function') return (row) => filter(originalOf(row, columns));
  const test = bindCondition(filter, lookup);
  if (readsCell(filter))
    throw new Problem(place, '"cell" means nothing in a filter, which tests whole rows', 'name a column');
  const subject: Subject = { row: { cells: [] }, cell: '', column: undefined };
  return (row) => {
    subject.row = row;
    return test(subject);
  };
}
