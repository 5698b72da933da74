/** How many numbers of an ascending list are no greater than `most`. */
export function countUpTo(sorted: readonly number[], most: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}
