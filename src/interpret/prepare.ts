import type { Template } from '../compile/template.js';
import type { Data, Row } from '../data/data.js';
import type { Warn } from '../syntax/diagnostic.js';
import { Problems } from '../syntax/source.js';
import { Typesetter } from '../text/text.js';
import { usualMark } from './bind/column.js';
import { type Binding, bindColumns, countColumns } from './bind/names.js';
import { type ColumnSurvey, Survey } from './bind/survey.js';
import { RuleIndex } from './present/rules.js';
import { orderRows } from './query/select.js';
import type { Tally } from './query/tally.js';

/** What one batch of a stream hands on to the next. */
export class StreamState {
  survey = new Survey();
  readonly tallies = new Map<number, Tally>();
  /** Body rows that met the filter, and those of them that were shown. */
  passed = 0;
  shown = 0;
}

export interface InterpretOptions {
  /** Holds what compiling found. All is thrown together once the columns are bound. */
  readonly problems: Problems;
  readonly warn: Warn;
  /** Present when the data is one batch of a stream. */
  readonly stream?: StreamState | undefined;
}

/** Data bound to a template: its columns known and typed, its rows filtered and sorted. */
export interface Prepared {
  readonly typesetter: Typesetter;
  readonly binding: Binding;
  readonly rules: RuleIndex;
  readonly survey: Survey;
  readonly ordered: Iterable<Row>;
  /** How many body rows there are before the filter. */
  readonly rowCount: number;
}

/** Walks the body once, and throws all that is wrong with the spec. */
export function prepare(
  template: Template,
  data: Data,
  { problems, warn, stream = new StreamState() }: InterpretOptions,
): Prepared {
  const { settings } = template;
  const typesetter = new Typesetter(settings.ambiguousWidth, settings.tabSize);
  const rowCount = stream.survey.walk(data.body, typesetter);
  const count = countColumns(template, data, stream.survey.columns.length);
  // With no columns at all, as from an empty query, a name that the spec mentions is no mistake.
  const found = count === 0 ? new Problems() : problems;
  const binding = bindColumns(template, { data, settings, warn }, count, found);
  const rules = new RuleIndex(template.rules, binding.lookup, found);
  const ordered = orderRows(data.body, template, binding, found);
  problems.throwIfAny();

  const { all } = binding;
  const types = rules.typesOf(all);
  for (const column of all) column.type = types[column.position] ?? template.defaults.type ?? 'auto';
  stream.survey.widen(count);
  // The survey gives up on a column at its first text, so one that is declared numeric needs another look.
  const forced = all.filter(({ type }) => type === 'number').map(({ position }) => position);
  if (forced.some((position) => !stream.survey.columns[position]?.forced)) {
    stream.survey = new Survey(new Set(forced));
    stream.survey.widen(count);
    stream.survey.walk(data.body, typesetter);
  }
  const { survey } = stream;
  const mark = usualMark(survey);
  for (const column of all) column.settle(survey.columns[column.position] as ColumnSurvey, mark);
  return { typesetter, binding, rules, survey, ordered, rowCount };
}
