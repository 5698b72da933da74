import { type Decimal, isWritable, magnitude, round, splitAtPoint } from '../decimal.js';
import { type DecimalMark, groupDigits, type Numeral } from '../numeral.js';

/** A Python format specification, and the text around it. */
export interface Format {
  readonly source: string;
  readonly before: string;
  readonly after: string;
  readonly fill: string;
  readonly align: '' | '<' | '>' | '^' | '=';
  readonly sign: string;
  readonly alternate: boolean;
  readonly width: number;
  readonly group: string;
  readonly precision: number | undefined;
  readonly type: string;
  /** It only means something for a number, so it leaves text alone. */
  readonly numeric: boolean;
}

const specification = /^(?:(.)?([<>^=]))?([-+ ])?z?(#)?(0)?(\d+)?([,_])?(?:\.(\d+))?([bdeEfFgGnosxX%])?$/u;
const surrounded = /^([^{}]*)\{0?(?::([^{}]*))?\}([^{}]*)$/;

/** Reads `,.2f` or `${:,.2f}`. */
export function parseFormat(source: string): Format | undefined {
  // Doubled braces are literal. They hide behind controls, which a format cannot contain.
  const around = surrounded.exec(source.replaceAll('{{', '\x01').replace(/\}\}(?=(?:\}\})*(?!\}))/g, '\x02'));
  const unhide = (text = '') => text.replaceAll('\x01', '{').replaceAll('\x02', '}');
  const match = specification.exec(around ? (around[2] ?? '') : source);
  if (!match) return undefined;
  const [, fill, align = '', sign = '', alternate, zero, width = '0', group = '', precision, type = ''] = match;
  if (precision !== undefined && /[bdoxX]/.test(type)) return undefined;
  return {
    source,
    before: unhide(around?.[1]),
    after: unhide(around?.[3]),
    fill: fill ?? (zero ? '0' : ' '),
    align: (align || (zero ? '=' : '')) as Format['align'],
    sign,
    alternate: alternate !== undefined,
    width: Number(width),
    group,
    precision: precision === undefined ? undefined : Number(precision),
    type,
    numeric: type !== 's' && Boolean(type || sign || group || precision || zero || align === '='),
  };
}

const radixes: Record<string, number> = { b: 2, o: 8, x: 16, X: 16 };

/** Whether its results are decimal numbers, with a point to line up. */
export const isDecimal = (format: Format): boolean => !(format.type in radixes);

/** Nothing if the number is too large or small to write out that way. */
export function formatNumber(format: Format, { value, suffix }: Numeral, mark: DecimalMark): string | undefined {
  const scaled = format.type === '%' && !suffix.endsWith('%') ? { ...value, exponent: value.exponent + 2 } : value;
  const parts = digitsFor(format, scaled);
  if (!parts) return undefined;
  const { negative, whole, fraction, unit } = parts;
  const radix = format.type in radixes;
  const lead = (negative ? '-' : format.sign.replace('-', '')) + (radix && format.alternate ? `0${format.type}` : '');
  const tail = (fraction || (format.alternate && !/[bdoxX]/.test(format.type)) ? mark + fraction : '') + unit;
  const separator = format.group === mark ? '.' : format.group;
  const size = radix ? 4 : 3;
  const room = format.width - lead.length - tail.length;
  // Zeros that pad a number are grouped like its digits.
  const zeros =
    format.align === '=' && format.fill === '0' ? room - (separator ? Math.floor((room - 1) / (size + 1)) : 0) : 0;
  const body = groupDigits(whole.padStart(zeros, '0'), separator, size) + tail;
  if (format.align === '=')
    return format.before + lead + fillOf(format, lead.length + body.length) + body + format.after;
  const [left, right] = margins(format, lead.length + body.length, '>');
  return left + lead + body + right;
}

/** What goes on each side of a value that is `width` wide: the format's own text, and its padding. */
export function margins(format: Format, width: number, usual: '<' | '>'): [left: string, right: string] {
  const gap = Math.max(format.width - width, 0);
  const left = { '<': 0, '^': gap >> 1, '>': gap, '=': gap }[format.align || usual];
  return [format.before + format.fill.repeat(left), format.fill.repeat(gap - left) + format.after];
}

const fillOf = (format: Format, width: number) => format.fill.repeat(Math.max(format.width - width, 0));

interface Digits {
  readonly negative: boolean;
  readonly whole: string;
  readonly fraction: string;
  /** An exponent or `%`. */
  readonly unit: string;
}

function digitsFor({ type, precision, alternate }: Format, value: Decimal): Digits | undefined {
  const letter = type === 'E' || type === 'G' ? 'E' : 'e';
  if (type === 'e' || type === 'E') return scientific(value, precision ?? 6, letter);
  if (/[gG]/.test(type) || (precision !== undefined && /^n?$/.test(type))) {
    return general(value, Math.max(precision ?? 6, 1), letter, alternate);
  }
  if (!isWritable(value)) return undefined;
  if (type === '' || type === 'n') return fixed(value, '');
  if (/[fF%]/.test(type)) return fixed(round(value, precision ?? 6), type === '%' ? '%' : '');
  const integer = fixed(round(value, 0), '');
  if (type === 'd') return integer;
  const whole = BigInt(integer.whole).toString(radixes[type]);
  return { ...integer, whole: type === 'X' ? whole.toUpperCase() : whole };
}

function fixed(value: Decimal, unit: string): Digits {
  const [whole, fraction] = splitAtPoint(value);
  return { negative: value.negative, whole, fraction, unit };
}

/** The value rounded to `count` significant digits, and its power of ten. */
function significant(value: Decimal, count: number): [rounded: Decimal, power: number] {
  if (value.digits === '') return [value, 0];
  const rounded = round(value, count - magnitude(value));
  return [rounded, magnitude(rounded) - 1];
}

function scientific(value: Decimal, places: number, letter: string): Digits {
  const [rounded, power] = significant(value, places + 1);
  const unit = `${letter}${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
  return fixed(round({ ...rounded, exponent: rounded.exponent - power }, places), unit);
}

function general(value: Decimal, count: number, letter: string, keepZeros: boolean): Digits {
  const [rounded, power] = significant(value, count);
  const digits =
    power >= -4 && power < count ? fixed(round(rounded, count - 1 - power), '') : scientific(value, count - 1, letter);
  let end = digits.fraction.length;
  while (!keepZeros && digits.fraction[end - 1] === '0') end--;
  return { ...digits, fraction: digits.fraction.slice(0, end) };
}
