import type { CellKind } from '../../compile/template.js';
import { bareValue, trimAll, trimSpaces } from '../../data/bare-text.js';
import { type Cell, cellValue, isStatedText, type Row } from '../../data/data.js';
import { originalValue, writeValue } from '../../data/program.js';
import { caseConverter } from '../../text/letter-case.js';
import { fillLink, safeLink } from '../../text/link.js';
import { plainPen } from '../../text/pen.js';
import { isFlat, plainOf, runsOf, segmentsOf, type Text, type Typesetter, widthOf } from '../../text/text.js';
import { toFloat } from '../../values/decimal.js';
import { formatNumber, margins } from '../../values/format/format.js';
import { isPlaceholder } from '../../values/numeral.js';
import type { Column } from '../bind/column.js';
import type { ColumnSurvey } from '../bind/survey.js';
import type { CellStyle, GridRow } from '../grid.js';
import type { Cascade, Styles } from './cascade.js';
import type { Situation } from './rules.js';
import type { Shading } from './shading.js';

/** A shown column, with all that turns its cells into text. */
export interface Shown {
  readonly column: Column;
  readonly cascade: Cascade;
  readonly shading: Shading | undefined;
  /** What was found of all its body cells. */
  readonly survey: ColumnSurvey | undefined;
}

export interface PresentOptions {
  readonly typesetter: Typesetter;
  /** Numbers of a smaller magnitude print as 0. */
  readonly squish: number;
  readonly originalOf: (row: Row) => unknown;
}

/** Turns the cells of one part of one column into text and style. */
export class ColumnPresenter {
  readonly position: number;
  private readonly findsNumbers: boolean;
  /** The kind of every cell that is not missing, if the survey showed that they are alike. */
  private readonly knownKind: CellKind | undefined;
  /** Its cells are alike, and need no trimming or measuring. */
  readonly clean: boolean;
  private numbers: Styles | undefined = undefined;
  private texts: Styles | undefined = undefined;
  private blanks: Styles | undefined = undefined;

  constructor(
    private readonly shown: Shown,
    private readonly part: GridRow['part'],
    private readonly options: PresentOptions,
  ) {
    const { column, cascade, survey } = shown;
    this.position = column.position;
    this.findsNumbers = column.numeric || cascade.tellsNumbers || options.squish > 0 || part === 'foot';
    const alike = column.numeric ? !survey?.evidence(column.mark).placeholders : !this.findsNumbers;
    this.knownKind = part === 'body' && survey?.regular && alike ? (column.numeric ? 'number' : 'text') : undefined;
    this.clean = this.knownKind !== undefined && survey?.clean === true;
  }

  /** The one style of all its cells, if it shows each as it is written. */
  get verbatimStyle(): CellStyle | undefined {
    const { survey, shading } = this.shown;
    if (!this.knownKind || !survey?.filled || shading || this.options.squish > 0) return undefined;
    const { tested, usual } = this.stylesOf(this.knownKind);
    return tested.length === 0 && usual.verbatim ? usual : undefined;
  }

  present(cell: string | Cell, situation: Situation, row: GridRow, slot: number): void {
    const { column, shading } = this.shown;
    let text: Text;
    let value: string;
    let kind: CellKind;
    if (this.clean && typeof cell === 'string') {
      text = value = cell;
      kind = cell === '' ? 'missing' : (this.knownKind as CellKind);
    } else if (isStatedText(cell)) {
      text = this.options.typesetter.text(cellValue(cell));
      value = plainOf(text);
      kind = value === '' ? 'missing' : 'text';
    } else {
      text = this.options.typesetter.text(trimSpaces(cellValue(cell)));
      value = trimAll(plainOf(text));
      kind =
        value === ''
          ? 'missing'
          : (this.knownKind ?? (this.findsNumbers && column.isNumber(value) ? 'number' : 'text'));
    }
    situation.cell = cell;
    situation.column = column;
    let style = this.stylesOf(kind).for(situation);
    if (!style.verbatim || typeof cell !== 'string' || this.options.squish > 0)
      text = this.rewrite(text, value, style, situation);
    if (shading && kind === 'number' && this.part === 'body') style = shading.apply(style, column.number(value));
    row.texts[slot] = text;
    row.styles[slot] = style;
  }

  private stylesOf(kind: CellKind): Styles {
    const known = kind === 'text' ? this.texts : kind === 'number' ? this.numbers : this.blanks;
    if (known) return known;
    const styles = this.shown.cascade.of(this.part, kind);
    this[kind === 'text' ? 'texts' : kind === 'number' ? 'numbers' : 'blanks'] = styles;
    return styles;
  }

  private rewrite(written: Text, value: string, style: CellStyle, situation: Situation): Text {
    const { typesetter } = this.options;
    const { cell } = situation;
    const { trim, missing } = style.properties;
    const text = trim ? written : typesetter.text(cellValue(cell));
    if (style.kind === 'missing') return missing === '' ? text : typesetter.text(missing);
    return finishText(this.format(text, value, style, situation), cell, style, typesetter);
  }

  private format(text: Text, value: string, { kind, properties: { format } }: CellStyle, { row }: Situation): Text {
    const { typesetter, squish, originalOf } = this.options;
    const { column } = this.shown;
    let numeral = kind === 'number' && (format || squish) ? column.number(value) : undefined;
    if (numeral && numeral.value.digits !== '' && Math.abs(toFloat(numeral.value)) < squish) {
      [text, numeral] = ['0', column.number('0')];
    }
    if (format === undefined) return text;
    if (typeof format === 'function') {
      // A spec's own foot is none of the program's data.
      if (this.part === 'foot' && !row.values) return text;
      const given = row.values ? originalValue(row.values[column.position]) : value;
      return typesetter.text(writeValue(format(given, originalOf(row))));
    }
    if (format.numeric) {
      const formatted = numeral && formatNumber(format, numeral, column.mark);
      if (formatted === undefined) return text;
      // A number that came coloured stays so.
      const pen = runsOf(text) && segmentsOf(text).find((segment) => /\d/.test(segment.text))?.pen;
      return pen ? typesetter.underlay(typesetter.text(formatted), pen) : typesetter.text(formatted);
    }
    if (column.numeric && kind === 'text' && isPlaceholder(value)) return text;
    const [left, right] = margins(format, widthOf(text), kind === 'number' ? '>' : '<');
    return typesetter.join([typesetter.text(left), text, typesetter.text(right)]);
  }
}

/** Applies `case`, `newline` and `link`. */
export function finishText(
  formatted: Text,
  cell: string | Cell,
  { properties }: CellStyle,
  typesetter: Typesetter,
): Text {
  const { newline, link } = properties;
  let text = properties.case === 'none' ? formatted : typesetter.map(formatted, caseConverter(properties.case));
  if (newline !== undefined && !isFlat(text)) text = typesetter.join(typesetter.split(text), typesetter.text(newline));
  const own = typeof cell === 'string' || cell.link === undefined ? undefined : safeLink(cell.link);
  const target = link === undefined ? own : fillLink(link, bareValue(cell));
  return target === undefined ? text : typesetter.underlay(text, { ...plainPen, link: target });
}
