import type { ChalkInstance } from 'chalk';
import { type Color, colorNames, toRgb } from './color.js';
import type { Run } from './escapes.js';
import { libraries } from './libraries.js';
import { CODE, effectNames, effects, hasEffect, isPlain, overlay, type Pen } from './pen.js';
import { plainOf, runsOf, type Text } from './text.js';

/** No colour, 16 colours, 256, or 24 bits, as chalk counts. */
export type ColorLevel = 0 | 1 | 2 | 3;

const CACHED_PENS = 1024;

/** The escapes that turn one pen on and off. */
export class Ink {
  readonly open: string = '';
  readonly close: string = '';
  private overlays: Map<Pen, Ink> | undefined = undefined;

  constructor(
    private readonly pen: Pen,
    private readonly level: ColorLevel,
  ) {
    if (level === 0 || isPlain(pen)) return;
    for (const [open, close] of codesFor(pen, level)) {
      this.open += open;
      this.close = close + this.close;
    }
  }

  /** Text in this pen under its own, with every colour and link closed at the end. */
  paint(text: Text): string {
    const plain = plainOf(text);
    const ink = this.throughout(text);
    if (ink) return ink.open === '' || plain === '' ? plain : ink.open + plain + ink.close;
    let painted = '';
    let start = 0;
    for (const { end, pen } of runsOf(text) as Run[]) {
      painted += this.under(pen).paint(plain.slice(start, end));
      start = end;
    }
    return painted;
  }

  /** The ink of all of the text under this one, unless it has several. */
  throughout(text: Text): Ink | undefined {
    const runs = this.level === 0 ? undefined : runsOf(text);
    return !runs ? this : runs.length === 1 ? this.under((runs[0] as Run).pen) : undefined;
  }

  private under(pen: Pen): Ink {
    if (!this.overlays || this.overlays.size >= CACHED_PENS) this.overlays = new Map();
    let ink = this.overlays.get(pen);
    if (!ink) {
      ink = new Ink(overlay(this.pen, pen), this.level);
      this.overlays.set(pen, ink);
    }
    return ink;
  }
}

type Codes = readonly [open: string, close: string];

function codesFor(pen: Pen, level: ColorLevel): Codes[] {
  const codes: Codes[] = [];
  if (pen.link !== undefined) codes.push([`\x1b]8;;${pen.link}\x1b\\`, '\x1b]8;;\x1b\\']);
  for (const name of effectNames) {
    if (hasEffect(pen, name)) codes.push([`\x1b[${effects[name].on}m`, `\x1b[${effects[name].off}m`]);
  }
  if (pen.background !== undefined) codes.push(colorCodes(pen.background, true, level));
  const color = pen.color ?? (pen.effects & CODE ? colorNames.indexOf('cyan') : undefined);
  if (color !== undefined) codes.push(colorCodes(color, false, level));
  return codes;
}

const chalks: ChalkInstance[] = [];

function colorCodes(color: Color, background: boolean, level: ColorLevel): Codes {
  chalks[level] ??= new (libraries.chalk().Chalk)({ level });
  return chalkFor(chalks[level], color, background)('\0').split('\0') as unknown as Codes;
}

function chalkFor(chalk: ChalkInstance, color: Color, background: boolean): ChalkInstance {
  if (typeof color === 'number' && color < 16) {
    const name = `${colorNames[color % 8]}${color < 8 ? '' : 'Bright'}`;
    return chalk[(background ? `bg${name.charAt(0).toUpperCase()}${name.slice(1)}` : name) as 'red'];
  }
  // chalk passes a palette number through even to a terminal of sixteen colours, but does reduce RGB.
  if (typeof color === 'number' && chalk.level > 1) return background ? chalk.bgAnsi256(color) : chalk.ansi256(color);
  return background ? chalk.bgRgb(...toRgb(color)) : chalk.rgb(...toRgb(color));
}
