// A computed column has the type that its cells turn out to have.

import type { Template } from '../../compile/template.js';
import type { Row } from '../../data/data.js';
import { once } from '../../data/walk.js';
import { Column, type ColumnSource, type TypeRules } from '../bind/column.js';
import { findTypings } from '../bind/find-typings.js';
import { keepTyping } from '../bind/stream.js';
import { Survey } from '../bind/survey.js';
import type { InterpretOptions } from '../options.js';
import { type Relation, withColumns } from '../relation.js';

export function firstComputed(columns: readonly Column[]): number {
  const position = columns.findIndex(({ source }) => source.isComputed);
  return position < 0 ? columns.length : position;
}

function surveyed(
  rows: Iterable<Row>,
  columns: readonly Column[],
  { settings }: Template,
  relation: Relation,
  earlier?: Survey,
) {
  const [from, to] = [(columns[0] as Column).position, (columns.at(-1) as Column).position + 1];
  const survey = new Survey(rows, settings, { from, to, earlier });
  const readings: TypeRules[] = [];
  for (const { position, role, source } of columns) if (role !== 'working' || !earlier) readings[position] = source;
  return { survey, typings: findTypings(rows, survey, readings, relation.hints) };
}

/** A column whose cells are now in `rows`. They are walked only if its type is asked for. */
export function filled(
  column: Column,
  { unit, order }: TypeRules,
  rows: Iterable<Row>,
  template: Template,
  relation: Relation,
): Column {
  const typing = once(() => {
    const found = surveyed(rows, [column], template, relation).typings[column.position] as ColumnSource['typing'];
    return typeof found === 'function' ? found() : found;
  });
  const { source } = column;
  return new Column(column, {
    ...source,
    isPending: false,
    unit: source.unit ?? unit,
    order: source.order ?? order,
    rows,
    typing,
  });
}

/** Drawing needs the types and sizes of the computed columns, which takes a walk. */
export function typeResults(template: Template, relation: Relation, { stream }: InterpretOptions): Relation {
  const from = firstComputed(relation.columns);
  const computed = relation.columns.slice(from, relation.columns.findLastIndex(({ role }) => role !== 'working') + 1);
  if (computed.length === 0) return relation;
  const { survey, typings } = surveyed(relation.body, computed, template, relation, relation.survey);
  const columns = relation.columns.map((column) => {
    const fresh = typings[column.position];
    const typing = fresh && stream ? keepTyping(stream.computedTypings, column.position - from, fresh) : fresh;
    return typing ? new Column(column, { ...column.source, typing }) : column;
  });
  return { ...withColumns(relation, columns), survey };
}
