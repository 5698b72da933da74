import { Chalk, type ChalkInstance, type ColorSupportLevel } from 'chalk';
import type { Rgb } from './color.js';

const chalks: ChalkInstance[] = [];

/** Turns on the nearest colour that a terminal has. */
export function nearestEscape(color: Rgb, background: boolean, level: ColorSupportLevel): string {
  chalks[level] ??= new Chalk({ level });
  const painted = chalks[level][background ? 'bgRgb' : 'rgb'](...color)('\0');
  return painted.slice(0, painted.indexOf('\0'));
}
