import type { Properties } from '../../compile/vocabulary/vocabulary.js';
import { blend, readableOn } from '../../text/color.js';
import { toFloat } from '../../values/decimal.js';
import type { Numeral } from '../../values/numeral.js';
import type { CellStyle } from '../grid.js';

/** More shades than the eye tells apart, and few enough that cells share their styles. */
const SHADES = 100;

const FULL = '█';
const leftEighths = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];
// Unicode has only two partial blocks that lean right, so these are the nearest.
const rightEighths = ['', '▕', '▕', '▐', '▐', '▐', FULL, FULL];

/** A column's `scale` and `bar`: shows each number's place in the column's range. */
export class Shading {
  private readonly derived = new WeakMap<CellStyle, Map<string, CellStyle>>();

  constructor(
    private readonly properties: Pick<Properties, 'scale' | 'bar'>,
    private readonly range: readonly [least: number, greatest: number],
  ) {}

  apply(style: CellStyle, numeral: Numeral | undefined): CellStyle {
    if (!numeral) return style;
    const { scale, bar: width } = this.properties;
    const [least, greatest] = this.range;
    const value = Math.min(Math.max(toFloat(numeral.value), least), greatest);
    const shade = scale && greatest > least ? Math.round(((value - least) / (greatest - least)) * SHADES) : SHADES / 2;
    const bar = width ? drawBar(value, Math.min(least, 0), Math.max(greatest, 0), width) : '';
    const known = this.derived.get(style) ?? new Map<string, CellStyle>();
    this.derived.set(style, known);
    let result = known.get(`${shade}${bar}`);
    if (!result) {
      const background = scale && blend(scale, shade / SHADES);
      result = {
        ...style,
        bar,
        pen: background ? { ...style.pen, background, color: readableOn(background) } : style.pen,
      };
      known.set(`${shade}${bar}`, result);
    }
    return result;
  }
}

/** Negative numbers grow leftwards from a common zero. Nothing but zero has no bar at all. */
function drawBar(value: number, low: number, high: number, width: number): string {
  if (value === 0) return ' '.repeat(width);
  const share = Math.round((-low / (high - low)) * width);
  const zero = low < 0 && high > 0 ? Math.min(Math.max(share, 1), width - 1) : share;
  const perColumn = Math.max(zero > 0 ? -low / zero : 0, zero < width ? high / (width - zero) : 0);
  const eighths = Math.min(Math.max(Math.round((Math.abs(value) / perColumn) * 8), 1), width * 8);
  const whole = FULL.repeat(eighths >> 3);
  if (value < 0) return `${rightEighths[eighths % 8]}${whole}`.padStart(zero).padEnd(width);
  return `${' '.repeat(zero)}${whole}${leftEighths[eighths % 8]}`.padEnd(width);
}
