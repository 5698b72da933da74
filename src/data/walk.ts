// Rows are not held, so they come as iterables that start again on every walk.

export const walkable = <Item>(walk: () => Iterator<Item>): Iterable<Item> => ({ [Symbol.iterator]: walk });

export function mapRows<From, To>(rows: Iterable<From>, change: (row: From) => To): Iterable<To> {
  return walkable(function* () {
    for (const row of rows) yield change(row);
  });
}

export function countRows(rows: Iterable<unknown>): number {
  let count = 0;
  for (const _ of rows) count++;
  return count;
}

/** For what takes a walk to find out, and may never be asked. */
export function once<Value>(compute: () => Value): () => Value {
  let known: { value: Value } | undefined;
  return () => {
    known ??= { value: compute() };
    return known.value;
  };
}
