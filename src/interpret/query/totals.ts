import type { Template } from '../../compile/template.js';
import { bareValue } from '../../data/bare-text.js';
import { type Cell, cellValue, type Markup, type Merge, mergeOf } from '../../data/data.js';
import type { Cells } from '../../data/merge.js';
import { quote, TrestleError, type Warn } from '../../syntax/diagnostic.js';
import { compareDecimals } from '../../values/decimal.js';
import { textType } from '../../values/text.js';
import { isAmount, nouns } from '../../values/type.js';
import type { Column } from '../bind/column.js';
import { columnTitle, ROW_NUMBERS } from '../bind/heading.js';
import type { ColumnSurvey } from '../bind/survey.js';
import type { InterpretOptions } from '../options.js';
import type { IndexedRow, Relation } from '../relation.js';
import { type SummaryName, type Tally, tallyFor } from './tally.js';

export interface Summary {
  readonly totals: readonly IndexedRow[];
  /** The least and greatest amounts of each column that has a bar or scale. */
  readonly ranges: ReadonlyMap<Column, readonly [number, number]>;
}

/** A column whose shown cells are added up. */
interface Tallied {
  readonly column: Column;
  readonly total: SummaryName | undefined;
  /** The total is only a default, so text among the numbers loses it, where it would otherwise be an error. */
  readonly byDefault: boolean;
  readonly isShaded: boolean;
  readonly tally: Tally;
  /** The same cells, read in the column's other way. */
  readonly rival: Tally | undefined;
}

/** Walks the rows once, if any column has a total, a bar or a scale. */
export function summarise(template: Template, relation: Relation, options: InterpretOptions): Summary {
  const tallied = relation.shown.flatMap((column) => talliedOf(column, template, relation, options) ?? []);
  if (tallied.length > 0) tallyRows(relation, tallied, options.warn);
  const { stream } = options;
  if (stream) stream.totalsWarnings = [];
  const warn: Warn = stream ? (warning) => stream.totalsWarnings.push(warning) : options.warn;
  const totals = new Map<Column, string | Cell>();
  for (const one of tallied) {
    const cell = one.total && totalOf(one, one.total, { ...options, warn });
    if (cell !== undefined)
      totals.set(one.column, one.total === 'count' ? { ...(cell as Cell), markup: unformatted } : cell);
  }
  return {
    totals: totals.size > 0 ? [totalsRow(totals, relation.shown, template.settings.totalLabel)] : [],
    ranges: new Map(tallied.filter(({ isShaded }) => isShaded).map(({ column, tally }) => [column, tally.range])),
  };
}

function talliedOf(
  column: Column,
  { defaults }: Template,
  { rules, survey }: Relation,
  { stream }: InterpretOptions,
): Tallied | undefined {
  const surveyed = survey.columns[column.position];
  if (!surveyed) return undefined;
  const stated = rules.stated(column, column.numbers);
  const takesDefaults = column.role === 'data' && column.numeric;
  const { total, scale, bar } = takesDefaults ? { ...defaults, ...stated } : stated;
  const isShaded = Boolean(scale || bar) && column.isTyped && isAmount(column.type);
  // The text that keeps a default from a column of numbers may have been filtered out.
  const mayTotal =
    defaults.total && !('total' in stated) && column.role === 'data' && !column.numeric && isSpoiled(column, surveyed);
  const name = mayTotal ? defaults.total : total;
  if (!name && !isShaded) return undefined;
  const names = name ? [name] : [];
  const tallies = stream?.tallies.get(column.position) ?? [tallyFor(names), tallyFor(names)];
  stream?.tallies.set(column.position, tallies);
  const rival = name && name !== 'count' && column.typing.rival ? tallies[1] : undefined;
  return { column, total: name, byDefault: !('total' in stated), isShaded, tally: tallies[0], rival };
}

function isSpoiled(column: Column, survey: ColumnSurvey): boolean {
  const startsWithNumbers = survey.point.numbers + survey.comma.numbers > 0;
  if (column.flush || column.isStatedText || !(startsWithNumbers || survey.hasPlainNumbers)) return false;
  const { type, isMeasure, hasCodes } = column.typing;
  return type === textType
    ? startsWithNumbers && !(hasCodes && (survey.point.holds || survey.comma.holds))
    : type.name === 'number' && !isMeasure && (startsWithNumbers || column.isTyped);
}

const totalLabel = /^(?:(?:grand |sub-? ?)?totals?|sum):?$/i;

/** A span counts once, in the first of its columns that is shown. */
function tallyRows({ body, shown }: Relation, tallied: readonly Tallied[], warn: Warn): void {
  const counted = new WeakSet<Merge>();
  const labelAt = tallied.some(({ total }) => total)
    ? shown.find(({ numeric, flush }) => !numeric && !flush)?.position
    : undefined;
  for (const { cells } of body) {
    const label = labelAt === undefined ? '' : bareValue(cells[labelAt]);
    if (totalLabel.test(label)) {
      warn({
        message: `the row ${quote(label)} looks like a total already, and is counted in the new one`,
        hint: 'leave it out with "filter" or "rows"',
      });
    }
    for (const { column, total, byDefault, isShaded, tally, rival } of tallied) {
      const cell = cells[column.position];
      const merge = mergeOf(cell);
      if (merge) {
        if (counted.has(merge) || shown.find(({ position }) => mergeOf(cells[position]) === merge) !== column) continue;
        counted.add(merge);
      }
      const value = bareValue(cell);
      const isOnlyCounted = total === 'count' && !isShaded && !byDefault;
      tally.add(value, isOnlyCounted ? undefined : column.amount(cell, value), !merge);
      rival?.add(value, column.typing.rival?.type.read(value));
    }
  }
}

/** Nothing if a default passes the column by after all. */
function totalOf(
  { column, tally, rival, byDefault }: Tallied,
  name: SummaryName,
  { warn, stream }: InterpretOptions,
): string | Cell | undefined {
  const { stray } = tally;
  if (
    stray !== undefined &&
    (name === 'count' ? byDefault && !column.numeric : byDefault || stream) &&
    !column.typing.stated
  ) {
    warn({
      message: `${columnTitle(column)} has text among its numbers, so it has no total`,
      hint: 'give it "type: number" to leave the text out',
    });
    return column.numeric ? '' : undefined;
  }
  const cell = checkedResult(column, tally, name, warn);
  if (rival && (name === 'min' || name === 'max' || rival.notation?.merge)) {
    const [own, other] = [cell, rival.result(name)].map((one) => column.typing.rival?.type.read(cellValue(one)));
    if (!own || !other || compareDecimals(own.amount, other.amount) !== 0) warn(column.rivalWarning(name));
  }
  return cell;
}

/** A summary of a column's cells. It throws if it would be wrong, and warns if it may be. */
export function checkedResult(column: Column, tally: Tally, name: SummaryName, warn: Warn): string | Cell {
  if (name === 'count') return tally.result(name);
  const { stray, unwritable, notation } = tally;
  const { type, stated } = column.typing;
  const refuse = (why: string, hint?: string) =>
    new TrestleError({ message: `cannot take the ${name} of ${columnTitle(column)}: ${why}`, hint });
  const adds = name !== 'min' && name !== 'max';
  if (adds && notation && !notation.merge) {
    const hint =
      type.name === 'time' ? 'if they are lengths of time, give the column "type: duration"' : 'take their min or max';
    throw refuse(`${nouns[type.name].many} cannot be added up`, hint);
  }
  if (stray !== undefined && (!stated || type === textType)) {
    const wanted = type.name === 'text' ? 'number' : type.name;
    throw refuse(
      `${column.locate(stray)} is not ${nouns[wanted].one}`,
      `give the column "type: ${wanted}" to leave such cells out, or use "total: count"`,
    );
  }
  if (unwritable !== undefined)
    throw new TrestleError({
      message: `cannot total ${columnTitle(column)}: ${quote(unwritable)} would have more than 10,000 digits`,
    });
  if (notation?.mixed)
    warn({ message: `${columnTitle(column)} mixes currencies or units, and its ${name} takes no account of them` });
  const cell = tally.result(name);
  if (cell === '' && tally.rows > 0)
    warn({
      message: `${columnTitle(column)} holds no ${nouns[type.name === 'text' ? 'number' : type.name].many} in the rows shown, so its ${name} is empty`,
    });
  return cell;
}

const unformatted: Markup = { properties: { format: undefined }, classes: [] };
/** The markup by which a row of totals is known. */
export const totalsMarkup: Markup = { properties: { missing: '', link: undefined }, classes: [] };

function totalsRow(totals: ReadonlyMap<Column, string | Cell>, shown: readonly Column[], label: string): IndexedRow {
  const cells: Cells = [];
  for (const [{ position }, cell] of totals) cells[position] = cell;
  const labelCell: Cell = { value: label, kind: 'text', markup: unformatted };
  const position = shown.find((column) => !totals.has(column))?.position;
  if (position !== undefined && position !== ROW_NUMBERS) cells[position] = labelCell;
  return {
    cells: Array.from(cells, (cell) => cell ?? ''),
    markup: totalsMarkup,
    index: position === ROW_NUMBERS ? labelCell : '',
  };
}
