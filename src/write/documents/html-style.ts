import type { LineName } from '../../compile/vocabulary/table-parsers.js';
import type { Grid } from '../../interpret/grid.js';
import { drawnLines } from '../../layout/frame.js';
import { toHex } from '../../text/color.js';
import { hasEffect, type Pen } from '../../text/pen.js';

/** CSS declarations; one that is not a string is left out. */
export type Declarations = readonly (string | false | undefined)[];

export function styleAttribute(declarations: Declarations): string {
  const style = declarations.filter(Boolean).join('; ');
  return style && ` style="${style}"`;
}

export const spanAttributes = (columns: number, rows: number): string =>
  (columns > 1 ? ` colspan="${columns}"` : '') + (rows > 1 ? ` rowspan="${rows}"` : '');

export function penDeclarations(pen: Pen, alreadyBold = false): Declarations {
  const [ink, paper] = [pen.color, pen.background].map((color) => (color === undefined ? undefined : toHex(color)));
  const [color, background] = hasEffect(pen, 'inverse') ? [paper ?? 'Canvas', ink ?? 'CanvasText'] : [ink, paper];
  const decorations = [hasEffect(pen, 'underline') && 'underline', hasEffect(pen, 'strikethrough') && 'line-through'];
  return [
    color && `color: ${color}`,
    background && `background-color: ${background}`,
    hasEffect(pen, 'bold') && !alreadyBold && 'font-weight: bold',
    hasEffect(pen, 'italic') && 'font-style: italic',
    hasEffect(pen, 'dim') && 'opacity: 0.65',
    decorations.some(Boolean) && `text-decoration: ${decorations.filter(Boolean).join(' ')}`,
  ];
}

/** The lines of a table. Unless the theme gives them a colour, they and the padding are left to the page's CSS. */
export class HtmlLines {
  readonly drawn: boolean;
  private readonly isDim: boolean;
  private readonly stroke: string;
  private readonly lines: ReadonlySet<LineName>;

  constructor(grid: Grid) {
    const { borderColor } = grid.settings;
    const color = borderColor === 'dim' ? undefined : borderColor;
    this.isDim = borderColor === 'dim';
    this.drawn = color !== undefined;
    this.stroke = `1px solid ${color === undefined ? 'gray' : toHex(color)}`;
    this.lines = this.drawn ? drawnLines(grid) : new Set();
  }

  get frame(): Declarations {
    // This keeps columns apart on a bare page, and does nothing on one whose CSS collapses borders.
    if (this.isDim) return ['border-spacing: 1ch 2px'];
    const sides = ['top', 'right', 'bottom', 'left'] as const;
    const borders = sides.every((side) => this.lines.has(side))
      ? [`border: ${this.stroke}`]
      : sides.map((side) => this.line(side, side));
    return [this.drawn && 'border-collapse: collapse', ...borders];
  }

  line(name: LineName, side: 'top' | 'right' | 'bottom' | 'left'): string | false {
    return this.lines.has(name) && `border-${side}: ${this.stroke}`;
  }

  /** A rule that is drawn whatever `lines` says. It goes on cells, whose borders show whether or not they collapse. */
  rule(side: 'top' | 'bottom'): string {
    return `border-${side}: ${this.stroke}`;
  }
}
