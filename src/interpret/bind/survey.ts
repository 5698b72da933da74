import type { Settings } from '../../compile/vocabulary/vocabulary.js';
import { bareValue, trimAll, trimSpaces } from '../../data/bare-text.js';
import type { Cell, Row } from '../../data/data.js';
import { limitMessages, limits } from '../../limits.js';
import { TrestleError } from '../../syntax/diagnostic.js';
import { isSimple } from '../../text/simple.js';
import { isFlat, plainOf, Typesetter, widthOf } from '../../text/text.js';
import { mayBeMeasure } from '../../values/candidates.js';
import { isLookalike } from '../../values/number.js';
import {
  type DecimalMark,
  hasDigit,
  isPlaceholder,
  looksNumeric,
  plainPoint,
  pointOf,
  readNumeral,
} from '../../values/numeral.js';
import { isBareZero, type Quantity } from '../../values/type.js';

const MINUS = 0x2d;

/** What a column's cells say, supposing that they are numbers with one decimal mark. */
export class Evidence {
  /** Every cell so far is a number or a placeholder. */
  holds = true;
  numbers = 0;
  placeholders = false;
  fractions = false;
  currency = '';
  /** Some number is such that only a census can tell what the column is. */
  doubtful = false;
  /** Every cell is a number such as `-12.5`, and these are the furthest from zero on each side. */
  isPlain = true;
  readonly above = { value: '', point: 0 };
  readonly below = { value: '', point: 0 };
  lead = 0;
  tail = 0;

  constructor(private readonly mark: DecimalMark) {}

  see(value: string, typesetter: Typesetter): void {
    const point = plainPoint(value, this.mark);
    if (point >= 0) this.seePlain(value, point);
    else {
      this.isPlain = false;
      const numeral = readNumeral(value, this.mark);
      if (!numeral) {
        this.placeholders = true;
        this.holds = isPlaceholder(value);
        this.doubtful ||= !this.holds && mayBeMeasure(value, this.mark);
        return;
      }
      const currency = (numeral.prefix + numeral.suffix).trim() || this.currency;
      this.doubtful ||= currency !== (this.currency || currency) || isLookalike(value);
      this.currency = currency;
      this.fractions ||= numeral.value.exponent < 0;
      const tail = typesetter.widths.of(value.slice(pointOf(value, this.mark)));
      this.count(typesetter.widths.of(value) - tail, tail);
    }
  }

  seePlain(value: string, point: number): void {
    if (point < value.length) this.fractions = true;
    const end = value.charCodeAt(0) === MINUS ? this.below : this.above;
    if (point > end.point || (point === end.point && value > end.value)) [end.point, end.value] = [point, value];
    this.count(point, value.length - point);
  }

  private count(lead: number, tail: number): void {
    this.numbers++;
    if (lead > this.lead) this.lead = lead;
    if (tail > this.tail) this.tail = tail;
  }
}

const MOST_UNITS = 16;

/** What the cells of a computed column say, where they carry their quantities. */
class Results {
  sample: Quantity | undefined = undefined;
  count = 0;
  fractions = false;
  isMixed = false;
  readonly units = new Set<string>();

  see(quantity: Quantity): void {
    const { sample, units } = this;
    this.count++;
    this.fractions ||= quantity.amount.exponent < 0;
    if (!sample || isBareZero(sample) || (quantity.notation.mark === ',' && !isBareZero(quantity)))
      this.sample = quantity;
    if (isBareZero(quantity)) return;
    this.isMixed ||= sample !== undefined && !isBareZero(sample) && sample.notation.type !== quantity.notation.type;
    if (units.size < MOST_UNITS) units.add(quantity.notation.unit);
  }
}

export class ColumnSurvey {
  readonly point = new Evidence('.');
  readonly comma = new Evidence(',');
  width = 0;
  /** How many cells are not missing. */
  values = 0;
  hasDigits = false;
  /** Some cell of a column that is not all numbers is a plain one. */
  hasPlainNumbers = false;
  /** Whether `width` and the evidence tell all there is to know about the cells' size. */
  regular = true;
  /** Every cell is a string that is already `Text`, with nothing to trim. */
  clean = true;
  /** Every cell is a string that is not missing, in the rows that reach this far. */
  filled = true;

  results: Results | undefined = undefined;

  /** `simple` is whether to find out if every cell is simple text, and then whether it is. */
  constructor(public simple = false) {}

  evidence(mark: DecimalMark): Evidence {
    return mark === '.' ? this.point : this.comma;
  }

  seeString(raw: string, typesetter: Typesetter, isAscii: boolean): void {
    if (raw === '') this.filled = false;
    else if (trimSpaces(raw).length === raw.length && (isAscii || typesetter.widths.isNarrow(raw)))
      this.seeValue(raw, raw.length, typesetter);
    else this.seeUnclean(raw, typesetter);
  }

  seeCell(cell: Cell, typesetter: Typesetter): void {
    const { point, comma } = this;
    this.filled = this.clean = false;
    this.regular &&=
      !cell.markup && !cell.merge && !cell.quantity && cell.display === undefined && cell.kind !== 'text';
    const isNote = cell.merge !== undefined && !looksNumeric(bareValue(cell));
    if (cell.quantity) this.results?.see(cell.quantity);
    if (cell.quantity || (isNote && hasDigit(cell.value))) {
      point.doubtful = this.hasDigits = true;
      this.values++;
    } else if (!isNote) {
      // A note across several columns says nothing about any of them.
      if (cell.kind === 'text' && bareValue(cell) !== '') point.holds = comma.holds = false;
      this.seeUnclean(cell.value, typesetter);
    }
  }

  private seeUnclean(raw: string, typesetter: Typesetter): void {
    this.clean = false;
    const text = typesetter.text(trimSpaces(raw));
    const plain = plainOf(text);
    const value = trimAll(plain);
    if (value === '') this.filled = false;
    this.seeValue(value, widthOf(text), typesetter);
    if (value.length !== plain.length || !isFlat(text)) this.regular &&= !this.point.holds && !this.comma.holds;
  }

  private seeValue(value: string, width: number, typesetter: Typesetter): void {
    if (width > this.width) this.width = width;
    if (value === '') return;
    if (value.length > limits.cellLength) throw new TrestleError({ message: limitMessages.cell });
    this.values++;
    if (!this.hasDigits) this.hasDigits = hasDigit(value);
    const { point, comma } = this;
    const at = point.holds || (this.hasDigits && !this.hasPlainNumbers) ? plainPoint(value, '.') : -1;
    if (!point.holds) this.hasPlainNumbers ||= at >= 0;
    else if (at >= 0) point.seePlain(value, at);
    else point.see(value, typesetter);
    if (this.simple && at < 0) this.simple = isSimple(value);
    if (comma.holds && at === value.length) comma.seePlain(value, at);
    else if (comma.holds) comma.see(value, typesetter);
  }
}

/** One walk over the body, which learns each column's size, and whether it is all numbers. */
export class Survey {
  readonly columns: ColumnSurvey[] = [];
  rows = 0;
  hasRowMarkup = false;
  hasCellMarkup = false;
  hasSpans = false;

  private readonly findsSimple: boolean;

  /** With `computed`, it looks only at the positions in that range, and takes those before from an earlier survey. */
  constructor(
    body: Iterable<Row>,
    settings: Settings,
    computed?: { from: number; to: number; earlier?: Survey | undefined },
  ) {
    const { columns } = this;
    const typesetter = new Typesetter(settings.ambiguousWidth, settings.tabSize);
    this.findsSimple = settings.to === 'markdown' || settings.to === 'html';
    const { from = 0, to = limits.columns + 1, earlier } = computed ?? {};
    if (earlier) Object.assign(this, earlier, { columns, rows: 0 }).columns.push(...earlier.columns.slice(0, from));
    if (computed) this.widen(to);
    for (const column of computed ? columns.slice(from) : []) column.results = new Results();
    for (const row of body) {
      const { cells } = row;
      const isAscii = row.isAscii === true && !computed;
      const end = Math.min(cells.length, to);
      if (end > columns.length) this.widen(end);
      for (let at = from; at < end; at++) {
        const cell = cells[at] as string | Cell;
        const column = columns[at] as ColumnSurvey;
        if (typeof cell === 'string') column.seeString(cell, typesetter, isAscii);
        else {
          column.seeCell(cell, typesetter);
          if (cell.merge) this.hasSpans = true;
          if (cell.markup) this.hasCellMarkup = true;
        }
      }
      if (row.markup) this.hasRowMarkup = true;
      this.rows++;
    }
  }

  widen(count: number): void {
    if (count > limits.columns) throw new TrestleError({ message: limitMessages.columns });
    while (this.columns.length < count) this.columns.push(new ColumnSurvey(this.findsSimple));
  }
}
