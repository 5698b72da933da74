import type { Grid } from '../../interpret/grid.js';
import type { Side } from './cells.js';

/** A cell as it is written. */
export interface SourceCell {
  readonly source: string;
  readonly left: number;
  readonly columns: number;
  readonly side: Side;
}

export type Delimiters = readonly [open: string, separator: string, close: string];

/** A longer cell juts out, since padding every row to match would help no reader and could be quadratic. */
const WIDEST_ALIGNED = 100;

/** Lines up the source of a format that would be read just as well unaligned. */
export class SourceColumns {
  readonly widths: number[];

  constructor(
    private readonly grid: Grid,
    least = 1,
  ) {
    this.widths = grid.columns.map(() => least);
  }

  measure(fields: readonly SourceCell[]): void {
    for (const { source, left, columns } of fields) {
      const width = this.widthOf(source);
      if (columns === 1 && width <= WIDEST_ALIGNED && width > (this.widths[left] as number)) this.widths[left] = width;
    }
  }

  line(fields: readonly SourceCell[], [open, separator, close]: Delimiters): string {
    const padded = fields.map(({ source, left, columns, side }) => {
      let room = separator.length * (columns - 1);
      for (let slot = left; slot < left + columns; slot++) room += this.widths[slot] as number;
      return pad(source, room - this.widthOf(source), side);
    });
    return open + padded.join(separator) + close;
  }

  private widthOf(source: string): number {
    return this.grid.typesetter.widths.of(source);
  }
}

export function pad(source: string, spare: number, side: Side): string {
  if (spare <= 0) return source;
  const before = side === 'left' ? 0 : side === 'right' ? spare : spare >> 1;
  return ' '.repeat(before) + source + ' '.repeat(spare - before);
}
