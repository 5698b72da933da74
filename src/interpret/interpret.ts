import type { Template } from '../compile/template.js';
import type { Settings } from '../compile/vocabulary/vocabulary.js';
import type { Cell, Data, Row } from '../data/data.js';
import type { Binding } from './bind/names.js';
import { type Grid, type GridRow, walkable } from './grid.js';
import { type InterpretOptions, type Prepared, prepare, type StreamState } from './prepare.js';
import type { Cascade } from './present/cascade.js';
import type { PresentOptions, Shown } from './present/present.js';
import { RowPresenter } from './present/rows.js';
import { Shading } from './present/shading.js';
import { tieSpans } from './present/spans.js';
import { columnCascades, label, surveyedExtent } from './present/styling.js';
import { countRows, originalOf, resolveRange, takeRange } from './query/select.js';
import type { Tally } from './query/tally.js';
import { tallyRows, totalsRow, warnOfLostTotals } from './query/totals.js';

/** Applies a template to data, which may be the template's own content. */
export function interpret(template: Template, data: Data, given: InterpretOptions): Grid {
  const { settings, border } = template;
  const { warn, stream } = given;
  const prepared = prepare(template, data, given);
  const { typesetter, binding, rules, survey } = prepared;
  const { rows, before, count } = takeRows(prepared, settings, stream);
  const tallies = stream?.tallies ?? new Map<number, Tally>();

  const cascades = binding.all.length === 0 ? [] : columnCascades(template, binding, rules);
  const styled = cascades.map((cascade, slot) => ({
    column: binding.shown[slot] as Shown['column'],
    cascade,
    properties: cascade.usual.properties,
  }));
  tallyRows(rows, styled, tallies, warn);
  if (template.defaults.total) warnOfLostTotals(styled, warn);
  const shown = styled.map(({ column, cascade, properties }): Shown => {
    const tally = (properties.scale || properties.bar) && tallies.get(column.position);
    const shading = tally ? new Shading(properties, tally.range) : undefined;
    return { column, cascade, shading, survey: survey.columns[column.position] };
  });

  const options: PresentOptions = {
    typesetter,
    squish: settings.layout === 'matrix' ? settings.squish : 0,
    originalOf: (row) => originalOf(row, binding),
  };
  const presentAll = (part: GridRow['part'], all: readonly IndexedRow[]) => {
    if (all.length === 0 || shown.length === 0) return [];
    const presenter = new RowPresenter(shown, part, () => all.length, options);
    return [...tieSpans(all.map(({ row, index }, at) => presenter.present(row, at + 1, index)))];
  };
  const presenter = new RowPresenter(shown, 'body', count, options);
  const firstIndex = settings.index.type === 'numbers' ? settings.index.start : undefined;
  const presentBody = () => presenter.presentEach(shown.length > 0 ? rows : [], before, firstIndex);
  const totals = totalsRow(styled, tallies, settings.totalLabel, warn);
  const allSurveyed =
    !settings.filter && !settings.rows && !survey.hasRowMarkup && !survey.hasSpans && options.squish === 0 && !stream;

  return {
    settings,
    border,
    typesetter,
    continues: stream !== undefined,
    title: label('title', settings.title ?? data.title, template, rules, typesetter),
    caption: label('caption', settings.caption ?? data.caption, template, rules, typesetter),
    columns: shown.map(({ column, cascade }) => ({
      name: labelOf(column, cascade) ?? column.name,
      isIndex: column.isIndex,
      numeric: column.numeric,
      mark: column.mark,
      number: (value) => column.number(value),
      style: cascade.usual,
      bar: (column.numeric && cascade.usual.properties.bar) || 0,
      extent: allSurveyed ? surveyedExtent(column, cascade, survey.columns[column.position]) : undefined,
    })),
    head: settings.showHead ? presentAll('head', headRows(binding, shown)) : [],
    body: walkable(survey.hasSpans ? () => tieSpans(presentBody()) : presentBody),
    foot: presentAll('foot', [...binding.foot.map((row) => ({ row, index: '' })), ...(totals ? [totals] : [])]),
  };
}

/** A row, and what it has in the column of row numbers. */
interface IndexedRow {
  readonly row: Row;
  readonly index: string | Cell;
}

interface Taken {
  readonly rows: Iterable<Row>;
  /** How many earlier batches of a stream showed. */
  readonly before: number;
  /** How many are shown in all. It may take a walk, and a stream has no end. */
  count(): number;
}

/** Applies `rows`, and moves a stream's counts on. */
function takeRows({ ordered, rowCount }: Prepared, settings: Settings, stream: StreamState | undefined): Taken {
  const [passedBefore, before] = [stream?.passed ?? 0, stream?.shown ?? 0];
  const passed = once(() => (settings.filter ? countRows(ordered) : rowCount));
  const range = settings.rows && resolveRange(settings.rows, passed);
  const rows = range ? walkable(() => takeRange(ordered, range, passedBefore)) : ordered;
  const count = once(() => (range ? countRows(rows) : passed()));
  if (!stream) return { rows, before, count };
  stream.passed += passed();
  stream.shown += count();
  return { rows, before, count: () => Number.POSITIVE_INFINITY };
}

function once(compute: () => number): () => number {
  let value: number | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

const labelOf = (column: Shown['column'], cascade: Cascade) => column.label ?? cascade.usual.properties.label;

/** The head, with labels in its lowest row. Labels alone make a head where there was none. */
function headRows({ head }: Binding, shown: readonly Shown[]): IndexedRow[] {
  const labels = shown.map(({ column, cascade }) => labelOf(column, cascade));
  const lowest = head.at(-1) ?? (labels.some((text) => text !== undefined) ? { cells: [] } : undefined);
  if (!lowest) return [];
  const cells = [...lowest.cells];
  let index = '';
  shown.forEach(({ column }, slot) => {
    const value = labels[slot];
    const cell = cells[column.position];
    if (column.position < 0) index = value ?? column.name;
    else if (value !== undefined)
      cells[column.position] = { value, markup: typeof cell === 'object' ? cell.markup : undefined };
  });
  return [...head.slice(0, -1).map((row) => ({ row, index: '' })), { row: { ...lowest, cells }, index }];
}
