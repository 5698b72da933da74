import type { Chain, Sign } from '../../compile/expressions/expression.js';
import { limitMessages, limits } from '../../limits.js';
import { diagnosticAt, type Place } from '../../syntax/source.js';
import { withSign } from '../../values/decimal.js';
import { Mismatch, type Operation, operate } from '../../values/operations.js';
import { nouns, type Quantity } from '../../values/type.js';
import { type Environment, type Evaluator, ofCell, ofQuantity, refuse } from './evaluator.js';

/** `operate`, with what goes wrong said at `place`. */
export function operatorAt(place: Place, operation: Operation, environment: Environment) {
  let hasWarned = environment.isLenient;
  return (a: Quantity | undefined, b: Quantity | undefined): Quantity | undefined => {
    if (!a || !b) return undefined;
    const result = operate(operation, a, b);
    if (result instanceof Mismatch) return refuse(environment, place, result.message, result.hint);
    if (result || hasWarned) return result;
    hasWarned = true;
    environment.warn(
      diagnosticAt(
        place,
        `${environment.title} divides by zero, which gives a missing value`,
        'to leave such rows empty without this warning, write: if(b != 0, a / b)',
      ),
    );
    return undefined;
  };
}

/** Loosest first. */
const precedence: readonly (readonly Sign[])[] = [['&'], ['+', '-'], ['*', '/']];

export function ofChain(
  operands: readonly Evaluator[],
  signs: Chain['signs'],
  environment: Environment,
  level = 0,
): Evaluator {
  const [first] = operands as [Evaluator];
  if (signs.length === 0) return first;
  const cuts = [...signs.keys()].filter((at) => precedence[level]?.includes(signs[at]?.sign as Sign));
  const parts = [...cuts, signs.length].map((end, at) => {
    const start = (cuts[at - 1] ?? -1) + 1;
    return ofChain(operands.slice(start, end + 1), signs.slice(start, end), environment, level + 1);
  });
  if (cuts.length === 0) return parts[0] as Evaluator;
  const place = { ...first.place, end: (operands.at(-1) as Evaluator).place.end };
  return level === 0
    ? joined(parts, place, environment)
    : folded(
        parts,
        cuts.map((at) => signs[at] as Chain['signs'][number]),
        place,
        environment,
      );
}

function joined(parts: readonly Evaluator[], place: Place, environment: Environment): Evaluator {
  return ofCell(place, environment, (subject) => {
    let text = '';
    for (const part of parts) {
      text += part.text(subject);
      if (text.length > limits.computedLength) return refuse(environment, place, limitMessages.text) ?? '';
    }
    return text;
  });
}

function folded(parts: readonly Evaluator[], signs: Chain['signs'], place: Place, environment: Environment): Evaluator {
  const operators = signs.map(({ sign, place }) => operatorAt(place, sign as Operation, environment));
  const units = parts.map(({ plain }) => plain?.column.unit);
  return ofQuantity(place, (subject) => {
    let result = parts[0]?.quantity(subject);
    for (let at = 1; at < parts.length; at++) {
      const next = parts[at]?.quantity(subject);
      result = operators[at - 1]?.(at === 1 ? beside(result, units[0], next) : result, beside(next, units[at], result));
    }
    return result;
  });
}

/** A bare number counts its column's `unit` where it meets a size or duration. */
function beside(
  own: Quantity | undefined,
  unit: Quantity | undefined,
  other: Quantity | undefined,
): Quantity | undefined {
  if (!unit || own?.notation.type !== 'number' || other?.notation.type !== unit.notation.type) return own;
  const result = operate('*', unit, own);
  return result instanceof Mismatch ? own : result;
}

export function negated(operand: Evaluator, place: Place, environment: Environment): Evaluator {
  return ofQuantity(place, (subject) => {
    const quantity = operand.quantity(subject);
    if (quantity && !quantity.notation.merge)
      return refuse(environment, place, `${nouns[quantity.notation.type].one} cannot be negative`);
    return quantity && { ...quantity, amount: withSign(quantity.amount, !quantity.amount.negative) };
  });
}
