import { bareValue } from '../../data/bare-text.js';
import { type Cell, cellValue } from '../../data/data.js';
import type { Operator } from '../../syntax/ast.js';
import { quote } from '../../syntax/diagnostic.js';
import { diagnosticAt, type Place } from '../../syntax/source.js';
import { compareDecimals } from '../../values/decimal.js';
import { plainNumbers } from '../../values/number.js';
import { isPlaceholder, looksNumeric } from '../../values/numeral.js';
import { asFraction, isPercentage } from '../../values/operations.js';
import { compareKeys, naturalKey, textType } from '../../values/text.js';
import { isBareZero, nouns, type Quantity, type Type } from '../../values/type.js';
import type { Column } from '../bind/column.js';
import { columnTitle } from '../bind/heading.js';

/** The right side of a comparison, read in each way that it may be needed. */
interface Bound {
  readonly value: string;
  readonly lower: string;
  /** As the type of the column on the left, or as its place in that column's `order`. */
  readonly quantity: Quantity | undefined;
  /** As a number, for those among text. */
  readonly number: Quantity | undefined;
  readonly rival: Quantity | undefined;
  /** The column that it is a cell of. */
  readonly other?: Column;
}

const searches = { contains: 'includes', 'starts with': 'startsWith', 'ends with': 'endsWith' } as const;

const accepts: Record<Exclude<Operator, keyof typeof searches>, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

const compareAs = (type: Type, cell: Quantity, bound: Quantity) =>
  type.compare ? type.compare(cell, bound) : compareDecimals(cell.amount, bound.amount);

/** Compares the cells of one column, in the order in which they sort. A title or caption has no column. */
export class Comparison {
  private bound: Bound | undefined = undefined;
  private readonly isEquality: boolean;
  private hasWarned = false;

  /** Doubts are raised at `place`, or without one not at all. */
  constructor(
    private readonly column: Column | undefined,
    private readonly operator: Operator,
    private readonly place: Place | undefined,
  ) {
    this.isEquality = operator === '=' || operator === '!=';
  }

  /** `right` is a literal, or a cell of the column `other`. */
  holds(cell: string | Cell | undefined, right: string | Cell | undefined, other?: Column): boolean {
    const { operator, column } = this;
    const value = bareValue(cell);
    if (operator === 'contains' || operator === 'starts with' || operator === 'ends with')
      return value.toLowerCase()[searches[operator]]((other ? bareValue(right) : cellValue(right)).toLowerCase());
    if (other || !this.bound)
      this.bound = other ? this.boundOfCell(right, other) : this.boundOfLiteral(cellValue(right));
    const { bound } = this;
    const order = column && value !== '' ? this.compareValues(column, cell, value, bound) : undefined;
    if (order !== undefined) return accepts[operator](order);
    if (this.isEquality) return (value === bound.value || value.toLowerCase() === bound.lower) === (operator === '=');
    return (
      this.isOrderedAsText(value, bound) && accepts[operator](compareKeys(naturalKey(value), naturalKey(bound.value)))
    );
  }

  /** Nothing unless both sides are quantities. */
  private compareValues(
    column: Column,
    cell: string | Cell | undefined,
    value: string,
    bound: Bound,
  ): number | undefined {
    if (column.listed) {
      const [own, other] = [column.listed.read(value), bound.quantity];
      if (own && other) return compareDecimals(own.amount, other.amount);
      return bound.value === '' || (!own && !other) ? undefined : own ? -1 : 1;
    }
    if (!bound.quantity) {
      const number = bound.number && column.number(cell, value);
      return number && compareDecimals(number.amount, (bound.number as Quantity).amount);
    }
    const quantity = column.quantity(cell, value);
    // Beside a computed value, a percentage is its fraction. A bare literal is on the scale of the cells.
    const asFractions = bound.other
      ? column.source.isComputed || bound.other.source.isComputed
      : column.source.isComputed && isPercentage(bound.quantity);
    const order =
      quantity &&
      (asFractions
        ? compareAs(column.type, asFraction(quantity), asFraction(bound.quantity))
        : compareAs(column.type, quantity, bound.quantity));
    if (this.place && !this.hasWarned) this.raiseDoubts(column, value, order, bound);
    if (this.place && !this.hasWarned && quantity)
      this.checkUnits(column, value, quantity, bound, asFractions === true);
    return order;
  }

  private checkUnits(
    column: Column,
    value: string,
    own: Quantity,
    { value: written, quantity }: Bound,
    asFractions: boolean,
  ): void {
    if (!quantity || own.notation.type !== 'number' || own.notation.unit === quantity.notation.unit || isBareZero(own))
      return;
    if (own.notation.unit === '' && isPercentage(quantity) && !asFractions) {
      this.warn(
        column,
        `${quote(written)} is taken as ${quote(written.replace(/\s?%/, ''))}, since the cells are plain numbers`,
        'if they are fractions, write one, such as 0.1 for 10%',
      );
    } else if (own.notation.unit !== '' && quantity.notation.unit !== '') {
      this.warn(column, `${quote(value)} and ${quote(written)} are compared with no account of their units`);
    } else return;
    this.hasWarned = true;
  }

  private raiseDoubts(column: Column, value: string, order: number | undefined, bound: Bound): void {
    const holds = accepts[this.operator as keyof typeof accepts];
    const rival = column.typing.rival?.type;
    if (order === undefined) {
      if (this.isEquality || isPlaceholder(value)) return;
      this.hasWarned = true;
      if (!column.type.read(value)) column.warnOfStray(value, `it meets no "${this.operator}"`);
      else this.warn(column, `${quote(value)} and ${quote(bound.value)} cannot be compared, since only one has a year`);
    } else if (rival && bound.rival) {
      const quantity = rival.read(value);
      const other = quantity && compareAs(rival, quantity, bound.rival);
      this.hasWarned = other !== undefined && holds(other) !== holds(order);
      if (this.hasWarned) column.source.warn(column.rivalWarning('rows that meet a condition'));
    }
  }

  private isOrderedAsText(value: string, bound: Bound): boolean {
    const { column } = this;
    const isAbsent = (text: string) => text === '' || (!column?.isStatedText && !column?.listed && isPlaceholder(text));
    if (isAbsent(value) || isAbsent(bound.value)) return false;
    if (column?.listed || column?.isStatedText) return true;
    if (bound.quantity || column?.isTyped) return false;
    // A word is neither above nor below a number, but a version such as 1.2.3 is.
    return !looksNumeric(bound.value) || /^\d/.test(value);
  }

  private boundOfCell(cell: string | Cell | undefined, other: Column): Bound {
    const bound = this.boundOf(bareValue(cell));
    const own = other.quantity(cell, bound.value);
    const { column } = this;
    const isAlike = own && !column?.listed && own.notation.type === column?.type.name;
    if (own && !isAlike && !bound.quantity && !this.hasWarned && column?.isTyped && other.isTyped && !column.listed) {
      this.hasWarned = true;
      this.warn(
        column,
        `${nouns[column.type.name].many} cannot be compared with ${nouns[other.type.name].many} such as ${quote(bound.value)}`,
      );
    }
    return {
      ...bound,
      other,
      quantity: isAlike ? own : bound.quantity,
      number: bound.number && other.number(cell, bound.value),
    };
  }

  private boundOfLiteral(value: string): Bound {
    const { column, place } = this;
    const bound = this.boundOf(value);
    if (!column || value === '' || isPlaceholder(value)) return bound;
    const { type, units, strays, isMeasure } = column.typing;
    const [unit = ''] = units;
    if (
      isMeasure &&
      type.name !== 'number' &&
      units.length === 1 &&
      looksNumeric(value) &&
      bound.quantity?.amount.digits
    ) {
      // Among `5 ms` and `12 ms`, a bare 10 is more likely their unit than seconds.
      const quantity = unit === '' ? undefined : column.literal(value + unit);
      const taken = quantity ? value + unit : column.source.isComputed && value + (type.name === 'size' ? 'B' : 's');
      if (taken) this.warn(column, `${quote(value)} is taken as ${quote(taken)}`, 'write the unit');
      return { ...bound, quantity: quantity ?? bound.quantity, rival: undefined };
    }
    if (!place || bound.quantity) return bound;
    if (column.listed && !this.isEquality) this.warn(column, `${quote(value)} is not in its "order"`);
    else if (!column.listed && column.isTyped && !(this.isEquality && strays > 0)) {
      const { one, many } = nouns[type.name];
      const hint =
        value.toLowerCase() === 'missing'
          ? 'write "is missing"'
          : `compare it with ${one}, or with another column in brackets`;
      column.source.warn(
        diagnosticAt(place, `${columnTitle(column)} holds ${many}, and ${quote(value)} is not one`, hint),
      );
    }
    return bound;
  }

  private boundOf(value: string): Bound {
    const { column } = this;
    const { type, hasCodes, rival } = column?.typing ?? {};
    const isMixed = column !== undefined && type === textType && !hasCodes && !column.isStatedText;
    return {
      value,
      lower: value.toLowerCase(),
      quantity: column?.listed ? column.listed.read(value) : column?.literal(value),
      number:
        isMixed || (column && !column.isTyped && type !== textType)
          ? plainNumbers[column.mark].readLiteral?.(value)
          : undefined,
      rival: rival && (rival.type.readLiteral ?? rival.type.read)(value),
    };
  }

  private warn(column: Column, message: string, hint?: string): void {
    if (this.place) column.source.warn(diagnosticAt(this.place, `${columnTitle(column)}: ${message}`, hint));
  }
}
