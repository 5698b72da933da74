import type { Template } from '../../compile/template.js';
import { once } from '../../data/walk.js';
import type { InterpretOptions } from '../options.js';
import { problemsWith, type Relation } from '../relation.js';
import { filterRows } from './filter.js';
import { takeRows } from './rows.js';
import { sortRows } from './sort.js';
import { type Summary, summarise } from './totals.js';

/** The rows to be shown, and what they add up to. */
export interface Result extends Relation {
  /** How many rows the earlier batches of a stream showed. */
  readonly before: number;
  /** Takes a walk if there is anything to add up, so it waits until the spec is known to be sound. */
  summary(): Summary;
}

/** Chooses and orders the rows. Nothing is walked until they are. */
export function query(template: Template, relation: Relation, options: InterpretOptions): Result {
  const problems = problemsWith(relation.columns, options.problems);
  const before = options.stream?.shown ?? 0;
  const filtered = filterRows(template, relation, problems);
  const sorted = sortRows(template, filtered, problems);
  const taken = takeRows(template, sorted, options.stream);
  return { ...taken, before, summary: once(() => summarise(template, taken, options)) };
}
