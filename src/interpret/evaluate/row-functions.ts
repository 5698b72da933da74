// The functions that look at one row, but for `if`, whose conditions are no values.

import type { Call } from '../../compile/expressions/expression.js';
import { type FunctionSeeing, fieldForOneValue, formatAdvice } from '../../compile/expressions/functions.js';
import { bareValue } from '../../data/bare-text.js';
import { type Cell, quantityOf } from '../../data/data.js';
import { limitMessages, limits } from '../../limits.js';
import { quote } from '../../syntax/diagnostic.js';
import { graphemes } from '../../text/graphemes.js';
import { widthsFor } from '../../text/width.js';
import { divideWhole } from '../../values/arithmetic.js';
import { readAnything } from '../../values/candidates.js';
import { DateNotation, wallClock } from '../../values/date.js';
import {
  compareDecimals,
  type Decimal,
  fromInteger,
  isWritable,
  round,
  toFloat,
  withSign,
  zero,
} from '../../values/decimal.js';
import type { Field } from '../../values/format/format.js';
import { formatList } from '../../values/format/list.js';
import { formatNumber } from '../../values/format/number.js';
import { paddingFor } from '../../values/format/specification.js';
import { formatDate } from '../../values/format/strftime.js';
import { plainNumber } from '../../values/number.js';
import { isPlaceholder } from '../../values/numeral.js';
import { Mismatch, operate, withFigure } from '../../values/operations.js';
import { nouns, type Quantity } from '../../values/type.js';
import { columnSelector, columnTitle } from '../bind/heading.js';
import {
  type Environment,
  type Evaluator,
  ofCell,
  ofChoice,
  ofQuantity,
  refuse,
  resultCell,
  type Subject,
} from './evaluator.js';

/** The checks have counted the operands. */
export type Operands = readonly [Evaluator, Evaluator, Evaluator, ...Evaluator[]];

type Implementation = (operands: Operands, call: Call, environment: Environment) => Evaluator;

/** Nothing if it is missing. */
function wholeNumber(operand: Evaluator, subject: Subject, environment: Environment): number | undefined {
  const quantity = operand.quantity(subject);
  const number = quantity?.notation.type === 'number' ? toFloat(quantity.amount) : Number.NaN;
  if (!quantity || Number.isInteger(number)) return quantity && number;
  return refuse(environment, operand.place, `expected a whole number, not ${quote(operand.text(subject))}`);
}

function onFigure(change: (figure: Decimal, decimals: number) => Decimal): Implementation {
  return ([x, places], { name, place }, environment) =>
    ofQuantity(place, (subject) => {
      const quantity = x.quantity(subject);
      const decimals = places ? wholeNumber(places, subject, environment) : 0;
      if (!quantity || decimals === undefined) return undefined;
      if (Math.abs(decimals) > limits.size || !isWritable(quantity.amount))
        return refuse(environment, place, limitMessages.digits);
      const result = withFigure(quantity, (figure) => change(figure, decimals));
      return (
        result ??
        refuse(
          environment,
          place,
          `"${name}" takes a number, not ${nouns[quantity.notation.type].one}`,
          'for the month of a date, write: format(date, "%Y-%m")',
        )
      );
    });
}

const floor = (figure: Decimal) => divideWhole(figure, fromInteger(1))[0];
const negative = (figure: Decimal) => withSign(figure, !figure.negative);

function onText(
  change: (text: string, operands: Operands, subject: Subject, environment: Environment) => string | Cell | undefined,
): Implementation {
  return (operands, { place }, environment) =>
    ofCell(place, environment, (subject) => {
      const text = operands[0].text(subject);
      return text === '' ? '' : (change(text, operands, subject, environment) ?? '');
    });
}

const characters = (text: string) => (/^[ -~]*$/.test(text) ? text.split('') : graphemes(text));

function endOf(take: (all: string[], count: number) => string[]): Implementation {
  return onText((text, [, n], subject, environment) => {
    const count = wholeNumber(n, subject, environment);
    if (count !== undefined && count < 0) return refuse(environment, n.place, `cannot take ${count} characters`);
    return count === undefined ? undefined : take(characters(text), count).join('');
  });
}

const counted = (count: number) => plainNumber(fromInteger(count));

function partOfDate(part: (date: Date) => number): Implementation {
  return ([date], { name, place }, environment) =>
    ofQuantity(place, (subject) => {
      const quantity = dateOf(date, subject, environment);
      if (!quantity) return undefined;
      const { notation } = quantity;
      const has =
        notation instanceof DateNotation &&
        (name === 'year'
          ? notation.hasYear
          : notation.period !== 'year' && (name !== 'day' || notation.period !== 'month'));
      return has
        ? counted(part(wallClock(quantity)))
        : refuse(environment, date.place, `${quote(date.text(subject))} names no ${name}`);
    });
}

/** Or a time of day. */
function dateOf(operand: Evaluator, subject: Subject, environment: Environment): Quantity | undefined {
  const cell = operand.cell(subject);
  const value = bareValue(cell);
  const column = operand.plain?.column;
  if (value === '' || isPlaceholder(value)) return undefined;
  const quantity = quantityOf(cell) ?? (column?.isTyped ? undefined : readAnything(value));
  if (column?.typing.rival && quantity) environment.warn(column.rivalWarning('result'));
  if (quantity?.notation.type === 'date' || quantity?.notation.type === 'time' || column?.source.stated === 'date')
    return quantity;
  const hint =
    column && `to read it as dates, and leave other cells out, write: ${columnSelector(column)} { type: date }`;
  return refuse(
    environment,
    operand.place,
    column ? `${columnTitle(column)}: ${column.locate(value)} is not a date` : `${quote(value)} is not a date`,
    hint,
  );
}

/** `sign` is that of the comparison by which one value beats another. */
function extreme(sign: 1 | -1): Implementation {
  return (operands, { name, place }, environment) =>
    ofChoice(place, (subject) => {
      let best: { operand: Evaluator; quantity: Quantity } | undefined;
      for (const operand of operands) {
        const quantity = operand.quantity(subject);
        if (!quantity) return undefined;
        const difference = best && operate('-', quantity, best.quantity);
        if (difference instanceof Mismatch)
          return refuse(
            environment,
            place,
            `"${name}" cannot compare ${quote(best?.operand.text(subject) ?? '')} with ${quote(operand.text(subject))}`,
          );
        if (!difference || compareDecimals(difference.amount, zero) * sign > 0) best = { operand, quantity };
      }
      return best?.operand;
    });
}

const format: Implementation = ([x, pattern], { place }, environment) => {
  let last: { source: string; field: Field | undefined } | undefined;
  return ofCell(place, environment, (subject) => {
    const source = pattern.text(subject);
    if (source !== last?.source) last = { source, field: fieldForOneValue(source) };
    const { field } = last;
    if (!field) return refuse(environment, pattern.place, ...formatAdvice(source)) ?? '';
    const { specification, before, after } = field;
    const { locale } = environment;
    if (specification.takes === 'number') {
      const quantity = x.quantity(subject);
      const text = quantity && formatNumber(field, quantity, { locale, unit: x.plain?.column.unit });
      return (
        text ??
        (quantity && refuse(environment, place, `${quote(source)} is no format for ${quote(x.text(subject))}`)) ??
        ''
      );
    }
    const date = specification.takes === 'date' ? dateOf(x, subject, environment) : undefined;
    const written =
      specification.takes === 'date' ? date && formatDate(specification.type, date, locale) : x.text(subject);
    if (!written) return '';
    const text = (specification.takes === 'list' && formatList(specification.type, written)) || written;
    const [left, right] = paddingFor(
      specification,
      widthsFor('narrow').of(text),
      quantityOf(x.cell(subject)) ? '>' : '<',
    );
    return before + left + text + right + after;
  });
};

export const rowFunctions = {
  coalesce: (operands, { place }) =>
    ofChoice(place, (subject) => operands.find((operand) => operand.text(subject) !== '')),
  round: onFigure(round),
  floor: onFigure(floor),
  ceil: onFigure((figure) => negative(floor(negative(figure)))),
  abs: ([x], { place }) =>
    ofQuantity(place, (subject) => {
      const quantity = x.quantity(subject);
      return quantity?.notation.merge ? { ...quantity, amount: withSign(quantity.amount, false) } : quantity;
    }),
  min: extreme(-1),
  max: extreme(1),
  format,
  length: onText((text) => resultCell(counted(characters(text).length))),
  left: endOf((all, count) => all.slice(0, count)),
  right: endOf((all, count) => all.slice(Math.max(all.length - count, 0))),
  replace: onText((text, [, old, replacement], subject, environment) => {
    const [sought, put] = [old.text(subject), replacement.text(subject)];
    const pieces = sought === '' ? [text] : text.split(sought);
    const growth = (pieces.length - 1) * (put.length - sought.length);
    return growth > 0 && text.length + growth > limits.computedLength
      ? refuse(environment, replacement.place, limitMessages.text)
      : pieces.join(put);
  }),
  split: onText((text, [, separator, n], subject, environment) => {
    const [between, number] = [separator.text(subject), wholeNumber(n, subject, environment)];
    if (number === 0) return refuse(environment, n.place, 'parts count from 1, or from -1 at the end');
    return number === undefined
      ? undefined
      : (between === '' ? characters(text) : text.split(between)).at(number > 0 ? number - 1 : number);
  }),
  year: partOfDate((date) => date.getUTCFullYear()),
  quarter: partOfDate((date) => Math.floor(date.getUTCMonth() / 3) + 1),
  month: partOfDate((date) => date.getUTCMonth() + 1),
  day: partOfDate((date) => date.getUTCDate()),
} satisfies Record<Exclude<FunctionSeeing<'row'>, 'if'> | 'min' | 'max', Implementation>;
