import { dates, monthsOfYears, readDate } from './date.js';
import { durations } from './duration.js';
import { letteredNumbers, numbers, numbersWithUnit, numberType } from './number.js';
import { type DecimalMark, mayBeNumber } from './numeral.js';
import { sizes } from './size.js';
import { textType } from './text.js';
import { times } from './time.js';
import type { Candidate, Convention, Quantity, Type, TypeName } from './type.js';

/** What a column that is not all plain numbers may be. Among those that read as many of its cells, the first wins. */
const measures: readonly Candidate[] = [sizes, durations, letteredNumbers, numbersWithUnit];

export const candidates: readonly Candidate[] = [numbers, ...measures, dates, monthsOfYears, times];

const generous: Convention = { mark: '.', dayFirst: false, stated: true, unit: undefined };

export const isMeasure = (candidate: Candidate): boolean => measures.includes(candidate);

/** Whether a cell that is no plain number could be a size, a duration or a number with a unit. */
export function mayBeMeasure(text: string, mark: DecimalMark): boolean {
  const convention = { ...generous, mark, stated: false };
  return mayBeNumber(text) && measures.some((candidate) => candidate.typeFor(convention).read(text));
}

/** The most generous reading of a type, for results, which need no census. */
export function typeNamed(name: TypeName, convention: Partial<Convention> = {}): Type {
  const { mark = '.' } = convention;
  if (name === 'number') return numberType({ mark, stated: true, lettered: true, takes: () => true });
  return candidates.find((candidate) => candidate.name === name)?.typeFor({ ...generous, ...convention }) ?? textType;
}

/** Reads a value that stands alone, in an expression, as whatever it can be. */
export function readAnything(text: string): Quantity | undefined {
  const unstated = { ...generous, stated: false };
  return (
    numberType({ mark: '.', stated: true }).read(text) ??
    times.typeFor(unstated).read(text) ??
    durations.typeFor(unstated).read(text) ??
    sizes.typeFor(unstated).read(text) ??
    numbersWithUnit.typeFor(unstated).read(text) ??
    (/^\d\d?[-/]/.test(text) ? undefined : readDate(text, { dayFirst: false }))
  );
}

/** Reads a size or duration that names its unit, such as `2s` or `1G`. */
export function readMeasure(text: string): Quantity | undefined {
  const quantity = durations.typeFor(generous).read(text) ?? sizes.typeFor(generous).read(text);
  return quantity?.notation.unit === '' ? undefined : quantity;
}
