import type { Template } from '../../compile/template.js';
import { once } from '../../data/walk.js';
import type { InterpretOptions } from '../options.js';
import { problemsWith, type Relation } from '../relation.js';
import { takeSteps } from './compute.js';
import { type Grouping, groupRows } from './group.js';
import { onePer } from './per.js';
import { planOf, type Step } from './plan.js';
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
  const { sort, group } = template.settings;
  const source = data.pending.per ? onePer(template, data, data.pending.per, options) : data;
  const { relation, beforeSort, afterSort } = planOf(source, problems, options.warn);
  if (firstComputed(relation.columns) < relation.columns.length) problems.throwIfAny();
  const after = (steps: readonly Step[], rows: Relation) =>
    steps.length > 0 ? takeSteps(template, rows, steps, options) : rows;
  const filtered = after(beforeSort, relation);
  const sorted = sort ? sortRows(template.settings, filtered, afterSort, problems, options.plain) : filtered;
  const taken = takeRows(template, after(afterSort, sorted), options.stream);
  const typed = typeResults(template, taken, options);
  const grouped = group ? groupRows(template, typed, afterSort, problems, options) : { ...typed, grouping: undefined };
  return { ...grouped, before, summary: once(summarising(template, grouped, problems, options)) };
}
