import type { Properties, Settings } from '../../compile/vocabulary/vocabulary.js';
import { bareValue } from '../../data/bare-text.js';
import type { Data } from '../../data/data.js';
import { type Diagnostic, quote, type Warn } from '../../syntax/diagnostic.js';
import { type DateOrder, readDate } from '../../values/date.js';
import type { Decimal } from '../../values/decimal.js';
import {
  type DecimalMark,
  isPlaceholder,
  type Numeral,
  plainPoint,
  readInfinity,
  readNumeral,
} from '../../values/numeral.js';
import type { ColumnSurvey, Survey } from './survey.js';

/** The position of the row numbers, which are in no row's cells. */
export const ROW_NUMBERS = -1;

/** What every column needs to know to read its values. */
export interface Surroundings {
  readonly data: Data;
  readonly settings: Settings;
  readonly warn: Warn;
}

/** A column of the data, shown or not, and how its values are read. */
export class Column {
  /** From `columns: name as Label`. */
  label: string | undefined = undefined;
  isIndex = false;
  type: Properties['type'] = 'auto';
  numeric = false;
  fractions = false;
  /** It starts with numbers, and is text only because of a later cell. */
  spoiled = false;
  mark: DecimalMark = '.';
  /** The cells allow either mark, so the first use of a value as a number is warned about. */
  markIsGuess = false;
  private dates: { order: DateOrder | undefined } | undefined = undefined;

  constructor(
    readonly position: number,
    public name: string,
    private readonly surroundings: Surroundings,
  ) {}

  /** For messages. */
  get title(): string {
    return this.name === '' ? `column ${this.position + 1}` : `column ${quote(this.name)}`;
  }

  /** `usualMark` is what the other columns show, if they agree. */
  settle(survey: ColumnSurvey, usualMark: DecimalMark | undefined): void {
    const { settings, data } = this.surroundings;
    const stated = settings.decimalMark ?? data.decimalMark;
    const { point, comma } = survey;
    const proven = provenMark(survey);
    const ambiguous = !proven && point.holds && (point.fractions || comma.fractions);
    // With nothing else to go on, the mark in `1.234` or a semicolon file's `1,234` is taken for a decimal one.
    const guess = data.likelyComma && ambiguous && comma.fractions ? ',' : '.';
    this.mark = stated ?? proven ?? (data.likelyComma || !ambiguous ? usualMark : undefined) ?? guess;
    this.markIsGuess = ambiguous && !stated && (data.likelyComma ? !usualMark : usualMark === ',');
    const evidence = survey.evidence(this.mark);
    this.numeric = this.type === 'auto' ? evidence.holds && evidence.numbers > 0 : this.type === 'number';
    this.fractions = evidence.fractions;
    this.spoiled = this.type === 'auto' && !evidence.holds && evidence.numbers > 0;
  }

  isNumber(value: string): boolean {
    if (this.type === 'text') return false;
    return plainPoint(value, this.mark) >= 0 || readNumeral(value, this.mark, this.type === 'number') !== undefined;
  }

  number(value: string): Numeral | undefined {
    if (this.type === 'text') return undefined;
    if (this.markIsGuess && /[.,]/.test(value)) {
      this.markIsGuess = false;
      this.warn({
        message: `${this.title}: "${this.mark}" is taken as the decimal mark, but ${quote(value)} can be read both ways`,
        hint: 'settle it with --decimal-mark point or --decimal-mark comma',
      });
    }
    return readNumeral(value, this.mark, this.type === 'number');
  }

  /** What the value is worth when compared or sorted. */
  quantity(value: string): Decimal | undefined {
    return this.number(value)?.value ?? (this.numeric ? readInfinity(value) : undefined);
  }

  warn(diagnostic: Diagnostic): void {
    this.surroundings.warn(diagnostic);
  }

  /** The value as a moment in time, if this is a column of dates. */
  date(value: string): number | undefined {
    return this.dateOrder && readDate(value, this.dateOrder);
  }

  /** Nothing unless this is a column of dates. Finding out takes a walk, so it waits until asked. */
  get dateOrder(): DateOrder | undefined {
    this.dates ??= { order: this.numeric || this.type === 'text' ? undefined : this.findDateOrder() };
    return this.dates.order;
  }

  private findDateOrder(): DateOrder | undefined {
    const { data, settings, warn } = this.surroundings;
    let orders: DateOrder[] = data.likelyComma ? ['day-first', 'month-first'] : ['month-first', 'day-first'];
    if (settings.dateOrder) orders = [settings.dateOrder];
    let ambiguous: string | undefined;
    for (const { cells } of data.body) {
      const value = bareValue(cells[this.position]);
      if (value === '' || isPlaceholder(value)) continue;
      const times = orders.map((order) => readDate(value, order));
      if (times[0] !== times.at(-1)) ambiguous ??= value;
      orders = orders.filter((_, at) => times[at] !== undefined);
      if (orders.length === 0) return undefined;
    }
    if (orders.length > 1 && ambiguous) {
      warn({
        message: `${this.title}: day and month cannot be told apart in dates such as ${quote(ambiguous)}; read as ${orders[0]}`,
        hint: 'settle it with --date-order day-first or --date-order month-first',
      });
    }
    return orders[0];
  }
}

function provenMark({ point, comma }: ColumnSurvey): DecimalMark | undefined {
  const count = ({ holds, numbers }: typeof point) => (holds ? numbers : 0);
  if (count(point) === count(comma)) return undefined;
  return count(point) > count(comma) ? '.' : ',';
}

/** The mark that the columns prove, unless they prove both or neither. */
export function usualMark(survey: Survey): DecimalMark | undefined {
  const marks = new Set(survey.columns.map(provenMark));
  if (marks.has('.') === marks.has(',')) return undefined;
  return marks.has('.') ? '.' : ',';
}
