export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

type Direction = 'across' | 'down';

/** Two decimals are finer than any screen, and hide the noise of binary fractions. */
export const pixels = (length: number): number => Math.round(length * 100) / 100;

interface Layer {
  readonly boxes: Box[];
  readonly trace: (box: Box) => string;
}

/** Gathers shapes, given line by line from the left, into one path for each paint. Boxes that touch become one. */
export class Canvas {
  private readonly layers = new Map<string, Layer>();
  private readonly strokes = new Map<string, string>();

  fill(box: Box, color: string): void {
    this.add(`fill="${color}"`, box, outline);
  }

  /** A dashed line that fills the box, with one dash in the middle of each period. */
  dash(box: Box, color: string, direction: Direction, period: number): void {
    const thickness = direction === 'across' ? box.bottom - box.top : box.right - box.left;
    const [dash, gap, offset] = [0.6, 0.4, 0.8].map((share) => pixels(period * share));
    const paint = `stroke="${color}" stroke-width="${thickness}" stroke-dasharray="${dash} ${gap}" stroke-dashoffset="${offset}"`;
    this.add(paint, box, direction === 'across' ? midlineAcross : midlineDown);
  }

  /** A light line along any path. Its ends overlap their neighbours, so that no seam shows at any scale. */
  stroke(path: string, color: string): void {
    this.strokes.set(color, (this.strokes.get(color) ?? '') + path);
  }

  *paths(): Generator<string> {
    for (const [paint, { boxes, trace }] of this.layers) {
      yield `<path ${paint} d="${merge(merge(boxes, 'across'), 'down').map(trace).join('')}"/>`;
    }
    for (const [color, path] of this.strokes) {
      yield `<path fill="none" stroke="${color}" stroke-linecap="square" d="${path}"/>`;
    }
  }

  private add(paint: string, box: Box, trace: Layer['trace']): void {
    const layer = this.layers.get(paint);
    if (layer) layer.boxes.push(box);
    else this.layers.set(paint, { boxes: [box], trace });
  }
}

const sides = {
  across: ['left', 'right', 'top', 'bottom'],
  down: ['top', 'bottom', 'left', 'right'],
} as const;

function merge(boxes: readonly Box[], direction: Direction): Box[] {
  const [start, end, near, far] = sides[direction];
  const merged: Box[] = [];
  const lastInLane = new Map<string, Box>();
  for (const box of boxes) {
    const lane = `${box[near]} ${box[far]}`;
    const last = lastInLane.get(lane);
    if (last && box[start] <= last[end] && box[end] >= last[start]) {
      last[start] = Math.min(last[start], box[start]);
      last[end] = Math.max(last[end], box[end]);
    } else {
      const copy = { ...box };
      lastInLane.set(lane, copy);
      merged.push(copy);
    }
  }
  return merged;
}

const outline = ({ left, top, right, bottom }: Box) =>
  `M${pixels(left)} ${pixels(top)}H${pixels(right)}V${pixels(bottom)}H${pixels(left)}z`;
const midlineAcross = ({ left, top, right, bottom }: Box) => `M${left} ${(top + bottom) / 2}H${right}`;
const midlineDown = ({ left, top, right, bottom }: Box) => `M${(left + right) / 2} ${top}V${bottom}`;
