import { cascade } from '../../compile/properties.js';
import type { Template } from '../../compile/template.js';
import { initialProperties } from '../../compile/vocabulary/vocabulary.js';
import { walkable } from '../../data/walk.js';
import { Typesetter } from '../../text/text.js';
import type { Column } from '../bind/column.js';
import type { Grid, GridRow, Label } from '../grid.js';
import type { InterpretOptions } from '../options.js';
import type { Result } from '../query/query.js';
import type { IndexedRow } from '../relation.js';
import { Cascade } from './cascade.js';
import type { Shown } from './cells.js';
import { columnCascades, surveyedExtent } from './column-styles.js';
import { Formatter } from './formatter.js';
import { headRows } from './heads.js';
import { RowPresenter } from './rows.js';
import { type BoundRule, bindRules } from './rules.js';
import { Shading } from './shading.js';
import { tieSpans } from './spans.js';

/** Styles and formats the rows. Those of the body are made afresh on each walk. */
export function present(template: Template, result: Result, options: InterpretOptions): Grid {
  const { settings, border } = template;
  const { survey } = result;
  const bound = bindRules(template, result, options);
  const typesetter = new Typesetter(settings.ambiguousWidth, settings.tabSize);
  const formatter = new Formatter(template, result, typesetter, options.warn);
  const { totals, ranges } = result.summary();

  const cascades = result.columns.length === 0 ? [] : columnCascades(template, result, bound, options.plain);
  const shown = cascades.map((cascade, slot): Shown => {
    const column = result.shown[slot] as Column;
    const range = ranges.get(column);
    const shading = range && new Shading(column, cascade.usual.properties, range);
    return { column, cascade, shading, survey: options.plain ? undefined : survey.columns[column.position] };
  });
  const labels = shown.map(({ column, cascade }) => column.label ?? cascade.usual.properties.label);
  formatter.warnOfIdleFormats(result.shown);

  const presentAll = (part: GridRow['part'], rows: readonly IndexedRow[]) => {
    if (rows.length === 0 || shown.length === 0) return [];
    const presenter = new RowPresenter(shown, part, () => rows.length, formatter);
    return [...tieSpans(rows.map((row, at) => presenter.present(row, at + 1, row.index)))];
  };
  const presenter = new RowPresenter(shown, 'body', result.count, formatter);
  const firstIndex = settings.index.type === 'numbers' ? settings.index.start : undefined;
  const presentBody = () => presenter.presentEach(shown.length > 0 ? result.body : [], result.before, firstIndex);
  const allSurveyed =
    !settings.filter && !settings.rows && !survey.hasRowMarkup && !survey.hasSpans && formatter.squish === 0;

  const label = (part: 'title' | 'caption') =>
    labelOf(part, result[part], template, bound(result.rules.general), formatter);
  return {
    settings,
    border,
    typesetter,
    continues: options.stream !== undefined,
    title: label('title'),
    caption: label('caption'),
    columns: shown.map(({ column, cascade, shading, survey }, slot) => ({
      name: labels[slot] ?? column.name,
      isIndex: column.role === 'index',
      numeric: column.numeric || column.flush,
      mark: column.mark,
      source: column,
      style: cascade.usual,
      bar: (shading && cascade.usual.properties.bar) || 0,
      extent: allSurveyed ? surveyedExtent(column, cascade, survey) : undefined,
    })),
    head: settings.showHead ? presentAll('head', headRows(result.head, result.shown, labels)) : [],
    body: walkable(survey.hasSpans ? () => tieSpans(presentBody()) : presentBody),
    foot: presentAll('foot', [...result.foot.map((row) => ({ ...row, index: '' })), ...totals]),
  };
}

function labelOf(
  part: 'title' | 'caption',
  written: string | undefined,
  { border }: Template,
  rules: readonly BoundRule[],
  formatter: Formatter,
): Label | undefined {
  if (!written) return undefined;
  const { paddingLeft = 1, paddingRight = 1 } = border.properties;
  const general = rules.filter(({ selector }) => !selector.index && !selector.numbers);
  const base = cascade(initialProperties, { paddingLeft, paddingRight });
  const situation = { row: { cells: [] }, cell: written, column: undefined, number: 1, count: () => 1 };
  const style = new Cascade(base, general, { numeric: false, flush: false }, undefined).of(part, 'text').for(situation);
  return { text: formatter.finish(formatter.typesetter.text(written), style, situation, part), style };
}
