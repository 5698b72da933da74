import type { Template } from '../../compile/template.js';
import type { Properties } from '../../compile/vocabulary/vocabulary.js';
import { cellValue, type Data, type Row } from '../../data/data.js';
import { sourceTypeAt } from '../../data/program.js';
import { mapRows, once } from '../../data/walk.js';
import { Typesetter } from '../../text/text.js';
import { plainNumbers } from '../../values/number.js';
import type { InterpretOptions } from '../options.js';
import { problemsWith, type Relation } from '../relation.js';
import { Census, takeCensus } from './census.js';
import { Column, type ColumnSource } from './column.js';
import { ColumnRules } from './column-rules.js';
import type { Heading } from './heading.js';
import { ColumnLookup } from './lookup.js';
import { bindNames, countColumns } from './names.js';
import { keepTyping, warnOfContradictions } from './stream.js';
import { type ColumnSurvey, Survey } from './survey.js';
import { type Hints, surveyedMark, surveyedTyping, typingAs, usualMarkOf } from './typing.js';

/** Gives the data's columns their names and types. It walks the body once, or twice if a column needs a census. */
export function bind(template: Template, data: Data, options: InterpretOptions): Relation {
  const { settings } = template;
  const { stream, warn } = options;
  const mark = settings.decimalMark ?? data.decimalMark;
  const body = data.typed && mark !== '.' ? mapRows(data.body, withRealNumbers) : data.body;
  const survey = new Survey(body, new Typesetter(settings.ambiguousWidth, settings.tabSize));
  survey.widen(countColumns(template, data, Math.max(survey.columns.length, stream?.typings.length ?? 0)));
  const problems = problemsWith(survey.columns, options.problems);
  const { headings, picked, shown, head, foot } = bindNames(template, data, survey.columns.length, problems);
  const rules = new ColumnRules(template, new ColumnLookup(headings, picked), problems);

  const dayFirst = settings.dateOrder && settings.dateOrder === 'day-first';
  const hints = { mark, usualMark: usualMarkOf(survey), likelyComma: data.likelyComma === true, dayFirst };
  const stated = headings.map((heading) => ({ ...template.defaults, ...rules.stated(heading) }));
  const typings = findTypings(body, survey, stated, hints, options);
  const rowsBefore = stream?.read;
  const columns = headings.map((heading, position) => {
    const { unit, order } = stated[position] ?? {};
    const fresh = typings[position] as ColumnSource['typing'];
    const typing = stream ? keepTyping(stream, position, fresh) : fresh;
    const { mark } = surveyedMark(survey.columns[position] as ColumnSurvey, hints);
    return new Column(heading, { typing, mark, unit, order, rows: body, rowsBefore, warn });
  });
  if (stream) {
    warnOfContradictions(columns, body, stream, warn);
    stream.read += survey.rows;
  }

  const columnOf = (heading: Heading) =>
    columns[heading.position] ?? new Column(heading, { typing: rowNumbers, rows: [], warn });
  return {
    columns,
    shown: shown.map(columnOf),
    lookup: new ColumnLookup(columns, picked.map(columnOf)),
    rules,
    title: settings.title ?? data.title,
    caption: settings.caption ?? data.caption,
    head,
    body,
    foot,
    survey,
    count: () => survey.rows,
  };
}

const rowNumbers = typingAs(plainNumbers['.']);

/** A real number has a point, whatever the mark of the text around it. */
function withRealNumbers(row: Row): Row {
  const cells = row.cells.map((cell, position) => {
    const value = cellValue(cell);
    const quantity = value.includes('.') && sourceTypeAt(row, position) === 'number' && plainNumbers['.'].read(value);
    return quantity ? { ...(typeof cell === 'string' ? { value } : cell), quantity } : cell;
  });
  return { ...row, cells };
}

/** A census is taken now where it decides how a column is drawn, and otherwise only if its type is asked for. */
function findTypings(
  body: Iterable<Row>,
  survey: Survey,
  stated: readonly Partial<Properties>[],
  hints: Hints,
  { plain }: InterpretOptions,
): ColumnSource['typing'][] {
  const due: Census[] = [];
  const found = survey.columns.map((column, position) => {
    const { type = 'auto', unit } = stated[position] ?? {};
    const census = () => new Census(position, column, type === 'auto' ? undefined : type, unit, hints);
    if (type !== 'auto' || column.point.doubtful || column.comma.doubtful || plain)
      return due[due.push(census()) - 1] as Census;
    return (
      surveyedTyping(column, hints) ??
      once(() => {
        const late = census();
        takeCensus(body, [late]);
        return late.typing;
      })
    );
  });
  takeCensus(body, due);
  return found.map((one) => (one instanceof Census ? one.typing : one));
}
