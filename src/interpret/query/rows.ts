import type { Template } from '../../compile/template.js';
import type { RowRange } from '../../compile/vocabulary/references.js';
import { countRows, once, walkable } from '../../data/walk.js';
import type { StreamState } from '../options.js';
import type { Relation } from '../relation.js';

/** `count` is asked for only when the range counts from the end. */
export function resolveRange({ from, to }: RowRange, count: () => number): RowRange {
  if (to === -1 && from > 0) return { from, to: Number.POSITIVE_INFINITY };
  const resolve = (end: number) => (end < 0 ? count() + end + 1 : end);
  return { from: resolve(from), to: resolve(to) };
}

/** Applies `rows`, and moves a stream's counts on. */
export function takeRows(
  { settings: { rows } }: Template,
  relation: Relation,
  stream: StreamState | undefined,
): Relation {
  const passed = stream?.passed ?? 0;
  const body = walkable(function* () {
    const { from, to } = resolveRange(rows as RowRange, relation.count);
    let number = passed;
    for (const row of relation.body) {
      if (++number > to) return;
      if (number >= from) yield row;
    }
  });
  const taken = rows ? { ...relation, body, count: once(() => countRows(body)) } : relation;
  if (!stream) return taken;
  stream.passed += relation.count();
  stream.shown += taken.count();
  // A stream has no last row.
  return { ...taken, count: () => Number.POSITIVE_INFINITY };
}
