import type { LineName } from '../../../compile/vocabulary/table-parsers.js';
import type { Grid } from '../../../interpret/grid.js';
import { drawnLines } from '../../../layout/frame.js';
import { rgb } from './spelling.js';

/** Typst's stroke for each line that is drawn. A `divider` is drawn whatever the border says. */
export type Strokes = Record<Exclude<LineName, 'index'>, string | undefined> & { readonly divider: string };

export function strokesOf(grid: Grid): Strokes {
  const { border, settings } = grid;
  const { borderColor } = settings;
  const color = borderColor === undefined ? 'black' : borderColor === 'dim' ? 'luma(70%)' : rgb(borderColor);
  const lines = drawnLines(grid);
  const stroke = (name: LineName, piece: string | undefined) =>
    lines.has(name) && piece?.trim() ? strokeLike(piece, color) : undefined;
  return {
    top: stroke('top', border.top?.[1]),
    head: stroke('head', border.headRule?.[1]),
    rows: stroke('rows', border.rule?.[1]),
    foot: stroke('foot', border.footRule?.[1]),
    bottom: stroke('bottom', border.bottom?.[1]),
    left: stroke('left', border.cells?.[0]),
    columns: stroke('columns', border.cells?.[1]),
    right: stroke('right', border.cells?.[2]),
    divider: strokeLike(border.rule?.[1] ?? '', color),
  };
}

/** Typst has no double line, so that is a heavy one. */
function strokeLike(piece: string, color: string): string {
  if (/[╌╎┄┆┈┊]/.test(piece)) return `(thickness: 0.5pt, paint: ${color}, dash: "dashed")`;
  return `${/[━┃═║=]/.test(piece) ? 1.2 : 0.5}pt + ${color}`;
}
