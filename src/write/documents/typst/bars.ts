import type { CellStyle, Grid } from '../../../interpret/grid.js';
import { colorsOf, rgb } from './spelling.js';
import { CHARACTER, ems } from './widths.js';

const USUAL_COLOR = '#5b8ac2';

/** Defines `bar`, whose lengths count characters. Without a length it only takes up its room. */
export function barDefinition({ settings: { borderColor } }: Grid): string {
  const color = rgb(borderColor === undefined || borderColor === 'dim' ? USUAL_COLOR : borderColor);
  const unit = ems(CHARACTER);
  return `#let bar(room, start: 0, length: 0, fill: ${color}) = box(
  width: room * ${unit},
  height: 0.65em,
  place(dx: start * ${unit}, rect(width: length * ${unit}, height: 100%, fill: fill)),
)`;
}

const leftBlocks = '▏▎▍▌▋▊▉█';
const rightBlocks: Readonly<Record<string, number>> = { '▕': 1 / 8, '▐': 1 / 2 };

/** Draws what the block characters of a cell's bar cover. */
export function barOf({ bar, pen }: CellStyle, room: number): string {
  const blocks = [...bar.trim()];
  const [first] = blocks;
  if (first === undefined) return `#bar(${room})`;
  const start = bar.indexOf(first) + 1 - (rightBlocks[first] ?? 1);
  const length = blocks.reduce((sum, block) => sum + (rightBlocks[block] ?? (leftBlocks.indexOf(block) + 1) / 8), 0);
  const { ink } = colorsOf(pen);
  return `#bar(${room}${start > 0 ? `, start: ${start}` : ''}, length: ${length}${ink ? `, fill: ${ink}` : ''})`;
}
