import { trimAll, trimSpaces } from '../../data/bare-text.js';
import type { Cell, Row } from '../../data/data.js';
import { limits } from '../../limits.js';
import { TrestleError } from '../../syntax/diagnostic.js';
import { isFlat, plainOf, type Typesetter, widthOf } from '../../text/text.js';
import {
  type DecimalMark,
  isPlaceholder,
  looksNumeric,
  plainPoint,
  pointOf,
  readNumeral,
} from '../../values/numeral.js';

/** What a column's cells say, supposing one decimal mark. */
export class Evidence {
  /** Every cell so far is a number or a placeholder. */
  holds = true;
  numbers = 0;
  placeholders = false;
  fractions = false;
  lead = 0;
  tail = 0;

  constructor(
    private readonly mark: DecimalMark,
    private readonly forced: boolean,
  ) {}

  see(value: string, typesetter: Typesetter): void {
    let lead = plainPoint(value, this.mark);
    let tail = value.length - lead;
    if (lead >= 0) this.fractions ||= tail > 0;
    else {
      const numeral = readNumeral(value, this.mark, this.forced);
      if (!numeral) {
        this.placeholders = true;
        this.holds = this.forced || isPlaceholder(value);
        return;
      }
      this.fractions ||= numeral.value.exponent < 0;
      tail = typesetter.widths.of(value.slice(pointOf(value, this.mark)));
      lead = typesetter.widths.of(value) - tail;
    }
    this.numbers++;
    if (lead > this.lead) this.lead = lead;
    if (tail > this.tail) this.tail = tail;
  }
}

export class ColumnSurvey {
  readonly point: Evidence;
  readonly comma: Evidence;
  width = 0;
  /** Whether `width` and the evidence tell all there is to know about the cells' size. */
  regular = true;
  /** Every cell is a string that is already `Text`, with nothing to trim. */
  clean = true;
  /** Every cell is a string that is not missing, in the rows that reach this far. */
  filled = true;

  /** `forced` is `type: number`: text among the numbers does not make it a column of text. */
  constructor(readonly forced: boolean) {
    this.point = new Evidence('.', forced);
    this.comma = new Evidence(',', forced);
  }

  evidence(mark: DecimalMark): Evidence {
    return mark === '.' ? this.point : this.comma;
  }

  seeString(raw: string, typesetter: Typesetter): void {
    if (raw === '') this.filled = false;
    else if (trimSpaces(raw).length === raw.length && typesetter.widths.isNarrow(raw))
      this.seeValue(raw, raw.length, typesetter);
    else this.seeUnclean(raw, typesetter);
  }

  seeCell(cell: Cell, typesetter: Typesetter): void {
    this.filled = false;
    this.regular &&= !cell.markup && !cell.merged && cell.kind !== 'text';
    // A note across several columns says nothing about any of them.
    const isNote = cell.merged && !looksNumeric(cell.value);
    if (!isNote && cell.kind === 'text' && cell.value !== '' && !this.forced)
      this.point.holds = this.comma.holds = false;
    this.seeUnclean(isNote ? '' : cell.value, typesetter);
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
    if (value.length > limits.cellLength) throw new TrestleError({ message: 'a cell can hold 16 MiB at most' });
    if (this.point.holds && value !== '') this.point.see(value, typesetter);
    if (this.comma.holds && value !== '') this.comma.see(value, typesetter);
  }
}

/** One walk over the body, which learns each column's type and size. A stream goes on adding to it. */
export class Survey {
  readonly columns: ColumnSurvey[] = [];
  hasRowMarkup = false;
  hasSpans = false;

  constructor(private readonly forced: ReadonlySet<number> = new Set()) {}

  /** Returns how many rows it saw. */
  walk(body: Iterable<Row>, typesetter: Typesetter): number {
    let rows = 0;
    const { columns } = this;
    for (const row of body) {
      const { cells } = row;
      if (cells.length > columns.length) this.widen(cells.length);
      for (let at = 0; at < cells.length; at++) {
        const cell = cells[at] as string | Cell;
        const column = columns[at] as ColumnSurvey;
        if (typeof cell === 'string') column.seeString(cell, typesetter);
        else {
          column.seeCell(cell, typesetter);
          if (cell.merged) this.hasSpans = true;
        }
      }
      if (row.markup) this.hasRowMarkup = true;
      rows++;
    }
    return rows;
  }

  widen(count: number): void {
    if (count > limits.columns) throw new TrestleError({ message: 'a table can have 16,384 columns at most' });
    while (this.columns.length < count) this.columns.push(new ColumnSurvey(this.forced.has(this.columns.length)));
  }
}
