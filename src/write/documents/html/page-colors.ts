import type { CellStyle, Grid } from '../../../interpret/grid.js';
import { blend, type Color, readableOn } from '../../../text/color.js';
import { EMPHASIS, hasEffect, type Pen } from '../../../text/pen.js';
import type { Declarations } from '../html-style.js';
import { colorDeclarations, cssColor, effectDeclarations, penOf } from './pens.js';

/** The colour, made lighter if it would be lost on a dark page. */
export function onDark(color: Color): string {
  let lighter = color;
  while (readableOn(blend([lighter, '#000000'], 0.15)) === '#ffffff') lighter = blend([lighter, '#ffffff'], 0.15);
  return cssColor(lighter);
}

export const isFilled = (pen: Pen): boolean => pen.background !== undefined || hasEffect(pen, 'inverse');

/** Keeps text readable whether the page is light or dark. */
export function pagePen(pen: Pen): Declarations {
  const { color, background } = pen;
  const readable = background === undefined ? color : (color ?? readableOn(cssColor(background)));
  const [light, dark] = color === undefined || isFilled(pen) ? [] : [cssColor(color), onDark(color)];
  return [
    ...colorDeclarations({ ...pen, color: readable }),
    // A browser that lacks the function keeps the colour before it.
    light !== dark && `color: light-dark(${light}, ${dark})`,
    ...effectDeclarations(pen),
  ];
}

/** A terminal has one stripe for both dark and light, which is too heavy for a page that knows which it is. */
const ZEBRA = { background: 239, color: 255 };

export const isStripe = ({ pen }: CellStyle, { settings }: Grid): boolean =>
  settings.theme === 'zebra' && pen.background === ZEBRA.background;

/** The page has its own stripes, and sets off titles, heads and totals without a built-in theme's emphasis. */
export function penOnPage(style: CellStyle, grid: Grid): Pen {
  const pen = { ...penOf(style), effects: style.pen.effects & (~EMPHASIS | (style.properties.style.stated ?? 0)) };
  if (!isStripe(style, grid)) return pen;
  return { ...pen, background: undefined, color: pen.color === ZEBRA.color ? undefined : pen.color };
}

/** The colour that the theme gives its lines or its head, if any. */
export function accentOf({ settings: { borderColor }, head }: Grid): Color | undefined {
  if (borderColor !== undefined && borderColor !== 'dim') return borderColor;
  const [first, ...others] = head.at(-1)?.styles ?? [];
  const color = first && !isFilled(first.pen) ? first.pen.color : undefined;
  return others.every(({ pen }) => pen.color === color) ? color : undefined;
}
