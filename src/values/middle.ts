import { compareDecimals, type Decimal } from './decimal.js';

/** Gives back its first item by `precedes` before the others. */
class Heap {
  readonly items: number[] = [];

  constructor(private readonly precedes: (a: number, b: number) => boolean) {}

  push(item: number): void {
    const { items } = this;
    let at = items.length;
    while (at > 0 && this.precedes(item, items[(at - 1) >> 1] as number)) {
      items[at] = items[(at - 1) >> 1] as number;
      at = (at - 1) >> 1;
    }
    items[at] = item;
  }

  /** Takes in an item, and gives up the first of all. */
  exchange(item: number): number {
    const { items } = this;
    const [first] = items;
    if (first === undefined || this.precedes(item, first)) return item;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && this.precedes(items[child + 1] as number, items[child] as number)) child++;
      if (this.precedes(item, items[child] as number)) break;
      items[at] = items[child] as number;
      at = child;
    }
    items[at] = item;
    return first;
  }
}

/** The middle of amounts that keep coming. A stream asks after every batch, so they are not sorted each time. */
export class Middle {
  private readonly amounts: Decimal[] = [];
  // Each half holds places in `amounts`. The lower has the odd one.
  private readonly lower = new Heap((a, b) => this.isBelow(b, a));
  private readonly upper = new Heap((a, b) => this.isBelow(a, b));

  add(amount: Decimal): void {
    const place = this.amounts.push(amount) - 1;
    if (this.lower.items.length === 0) return;
    if (place % 2 === 0) this.lower.push(this.upper.exchange(place));
    else this.upper.push(this.lower.exchange(place));
  }

  /** The two in the middle, or the one twice. There must be an amount. */
  get pair(): Decimal[] {
    if (this.lower.items.length === 0) this.halve();
    const halves = [this.lower, this.amounts.length % 2 === 0 ? this.upper : this.lower];
    return halves.map(({ items }) => this.amounts[items[0] as number] as Decimal);
  }

  /** Most tables ask only once, and for that one sort is quicker. What is sorted is a heap already. */
  private halve(): void {
    const { length } = this.amounts.sort(compareDecimals);
    const half = (length + 1) >> 1;
    for (let place = half - 1; place >= 0; place--) this.lower.items.push(place);
    for (let place = half; place < length; place++) this.upper.items.push(place);
  }

  /** `1.0` and `1.00` keep the order that they came in. */
  private isBelow(a: number, b: number): boolean {
    return (compareDecimals(this.amounts[a] as Decimal, this.amounts[b] as Decimal) || a - b) < 0;
  }
}
