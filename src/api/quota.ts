import { type Call, callsIn } from '../compile/expressions/expression.js';
import type { Template } from '../compile/template.js';
import type { Data } from '../data/data.js';
import { resultOf } from '../interpret/interpret.js';
import type { Quota } from '../read/input.js';
import { TrestleError } from '../syntax/diagnostic.js';
import { Problems } from '../syntax/source.js';

/** The calls whose value depends on rows still to come. */
export function callsOnAllRows({ settings, formulas, rules }: Template): Call[] {
  return [
    settings.filter,
    ...formulas.map(({ value }) => value),
    ...rules.map(({ selector }) => selector.where),
  ].flatMap((one) => (one && 'type' in one ? callsIn(one, 'summary', 'all') : []));
}

/** Absent if the table needs the whole input. Totals, bars and `row last` do not: they go by the rows that `rows` keeps. */
export function quotaOf(template: Template): Quota | undefined {
  const { rows, sort, per, group, filter } = template.settings;
  if (!rows || rows.from < 0 || rows.to < 0 || sort || per || group || callsOnAllRows(template).length > 0)
    return undefined;
  const fromFirst = { ...template, settings: { ...template.settings, rows: { from: 1, to: rows.to } } };
  /** Warnings and errors are left to the drawing. */
  const kept = (data: Data) => {
    try {
      return resultOf(fromFirst, data, { problems: new Problems(), warn() {} }).count();
    } catch (error) {
      if (error instanceof TrestleError) return undefined;
      throw error;
    }
  };
  return {
    rows: rows.to,
    estimate: (batch, length) => (filter ? kept(batch) : length),
    isMetBy(data) {
      const count = kept(data);
      return count === undefined ? undefined : count >= rows.to;
    },
  };
}
