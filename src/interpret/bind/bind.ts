import type { Template } from '../../compile/template.js';
import { asCell, cellValue, type Data, type Row } from '../../data/data.js';
import { sourceTypeAt } from '../../data/program.js';
import { mapRows } from '../../data/walk.js';
import type { Warn } from '../../syntax/diagnostic.js';
import { Problems } from '../../syntax/source.js';
import { plainNumbers } from '../../values/number.js';
import { textType } from '../../values/text.js';
import type { InterpretOptions } from '../options.js';
import { problemsWith, type Relation } from '../relation.js';
import { withAbsentKeys } from './absent.js';
import { Column, type TypeRules } from './column.js';
import { ColumnRules } from './column-rules.js';
import type { ColumnSurvey } from './column-survey.js';
import { findTypings } from './find-typings.js';
import { agendaOf, defineAll, defineBeforePer } from './formulas.js';
import type { Heading } from './heading.js';
import { withIndexLabels } from './index-labels.js';
import { ColumnLookup } from './lookup.js';
import { bindNames, type Names } from './names.js';
import { countColumns, headingsOf } from './naming.js';
import { warnOfHiddenPaths, withNested } from './nested.js';
import { Outline } from './outline.js';
import { keepTyping, warnOfContradictions } from './stream.js';
import { Survey } from './survey.js';
import { surveyedMark, typingAs, usualMarkOf } from './typing.js';

/** Gives the data's columns their names and types. It walks the body once, or twice if a column needs a census. */
export function bind(template: Template, given: Data, options: InterpretOptions): Relation {
  const { settings } = template;
  const { stream, warn } = options;
  const { data: nested, places } = withNested(template, given, stream?.places);
  const data = withIndexLabels(template, withAbsentKeys(template, nested, warn), options);
  const mark = settings.decimalMark ?? data.decimalMark;
  const rows = options.plain && data.body.inBlocks ? [...data.body] : data.body;
  const body = data.typed && mark !== '.' ? mapRows(rows, withRealNumbers) : rows;
  const survey = new Survey(body, settings);
  survey.widen(countColumns(template, data, Math.max(survey.columns.length, stream?.typings.length ?? 0)));
  const problems = problemsWith(survey.columns, options.problems);
  const { headings: own, isNamed } = headingsOf(template, data, survey.columns.length);
  const outline = new Outline(
    places.length > 0 ? own.map((heading) => ({ ...heading, nested: places[heading.position]?.kind })) : own,
  );
  const whole = agendaOf(own.length > 0 ? template : { ...template, formulas: [] }, outline.lookup);
  const [agenda, afterPer] = settings.per && own.length > 0 ? defineBeforePer(outline, whole, problems) : [whole];
  defineAll(outline, agenda.formulas, problems);
  const content = template.content === given ? undefined : template.content;
  const names = afterPer ? unpicked(outline, data) : bindNames(template, data, content, outline, isNamed, problems);
  warnOfHiddenPaths(settings.hide ?? [], names, places, warn);
  // A rule for a column that the data lacks may be for one of the result.
  const rules = new ColumnRules(
    agenda.rules,
    new ColumnLookup(names.headings, names.picked),
    afterPer ? new Problems() : problems,
  );

  const [dayFirst, yearFirst] = ['day-first', 'year-first'].map(
    (order) => settings.dateOrder && settings.dateOrder === order,
  );
  const hints = { mark, usualMark: usualMarkOf(survey), likelyComma: data.likelyComma === true, dayFirst, yearFirst };
  const readings = names.headings.map((heading) => rules.typeRules(heading, names.headings, template.defaults));
  const typings = findTypings(body, survey, readings.slice(0, own.length), hints, options.plain);
  const rowsBefore = stream?.read;
  const columns = names.headings.map((heading, position) => {
    const [fresh, reading] = [typings[position], readings[position]];
    if (!fresh) return uncomputed(heading, reading, warn);
    const typing = stream ? keepTyping(stream.typings, position, fresh) : fresh;
    const surveyed = survey.columns[position] as ColumnSurvey;
    const { mark } = surveyedMark(surveyed, hints);
    const isPlain =
      typeof typing !== 'function' && typing.type === plainNumbers['.'] && !typing.guess && !options.plain;
    const hasOnlyPlainNumbers = isPlain && surveyed.clean && surveyed.point.holds && surveyed.point.isPlain;
    return new Column(heading, { ...reading, typing, mark, hasOnlyPlainNumbers, rows: body, rowsBefore, warn });
  });
  if (stream) {
    warnOfContradictions(columns.slice(0, own.length), body, stream, warn);
    stream.read += survey.rows;
  }
  return {
    ...namedColumns(names, columns, warn),
    rules,
    title: settings.title ?? data.title,
    caption: settings.caption ?? data.caption,
    body,
    survey,
    hints,
    count: () => survey.rows,
    pending: {
      computations: outline.computations,
      filters: agenda.filters,
      per: afterPer && { ...afterPer, content, isNamed },
    },
  };
}

const unpicked = (outline: Outline, data: Data): Names => ({
  headings: outline.headings,
  picked: outline.order,
  shown: outline.order,
  head: outline.widened(data.head, true),
  foot: outline.widened(data.foot ?? []),
});

/** It has its type once it has its cells. */
export const uncomputed = (heading: Heading, reading: TypeRules | undefined, warn: Warn): Column =>
  new Column(heading, { ...reading, typing: typingAs(textType), isComputed: true, isPending: true, rows: [], warn });

const rowNumbers = (heading: Heading, warn: Warn): Column =>
  new Column(heading, { typing: typingAs(heading.hasLabels ? textType : plainNumbers['.']), rows: [], warn });

export function namedColumns({ picked, shown, head, foot }: Names, columns: readonly Column[], warn: Warn) {
  const columnOf = (heading: Heading) => columns[heading.position] ?? rowNumbers(heading, warn);
  return { columns, shown: shown.map(columnOf), lookup: new ColumnLookup(columns, picked.map(columnOf)), head, foot };
}

/** A real number has a point, whatever the mark of the text around it. */
function withRealNumbers(row: Row): Row {
  const cells = row.cells.map((cell, position) => {
    const value = cellValue(cell);
    const quantity = value.includes('.') && sourceTypeAt(row, position) === 'number' && plainNumbers['.'].read(value);
    return quantity ? { ...asCell(cell), quantity } : cell;
  });
  return { ...row, cells };
}
