import type { Template } from '../../compile/template.js';
import { once } from '../../data/walk.js';
import type { InterpretOptions } from '../options.js';
import { problemsWith, type Relation } from '../relation.js';
import { takeSteps } from './compute.js';
import { type Grouping, groupRows } from './group.js';
import { onePer } from './per.js';
import { planOf } from './plan.js';
import { firstComputed, typeResults } from './result-types.js';
import { takeRows } from './rows.js';
import { sortRows } from './sort.js';
import { type Summary, summarising } from './totals.js';

/** The rows to be shown, and what they add up to. */
export interface Result extends Relation {
  /** How many rows the earlier batches of a stream showed. */
  readonly before: number;
  readonly grouping: Grouping | undefined;
  /** Takes a walk if there is anything to add up, so it waits until the spec is known to be sound. */
  summary(): Summary;
}

/** Computes, chooses and orders the rows. Unless something is computed, nothing is walked until they are. */
export function query(template: Template, data: Relation, options: InterpretOptions): Result {
  const problems = problemsWith(data.columns, options.problems);
  const before = options.stream?.shown ?? 0;
  const { relation, beforeSort, afterSort } = planOf(onePer(template, data, options), problems, options.warn);
  if (firstComputed(relation.columns) < relation.columns.length) problems.throwIfAny();
  const filtered = takeSteps(template, relation, beforeSort, options);
  const sorted = sortRows(template, filtered, afterSort, problems, options.plain);
  const taken = takeRows(template, takeSteps(template, sorted, afterSort, options), options.stream);
  const grouped = groupRows(template, typeResults(template, taken, options), afterSort, problems, options);
  return { ...grouped, before, summary: once(summarising(template, grouped, problems, options)) };
}
