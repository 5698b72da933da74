import type { ReadSettings } from '../input.js';

/** Drops the first `skip` lines from pieces of text that are cut anywhere. */
export class LineSkipper {
  private left: number;
  /** The last piece ended in a skipped CR, which may be half of a CRLF. */
  private afterReturn = false;

  constructor(
    private readonly file: string,
    private readonly settings: Pick<ReadSettings, 'skip' | 'warn'>,
  ) {
    this.left = settings.skip;
  }

  take(piece: string, last: boolean): string {
    let at = this.afterReturn && piece[0] === '\n' ? 1 : 0;
    this.afterReturn &&= piece === '';
    const lineEnd = /\r\n?|\n/g;
    for (lineEnd.lastIndex = at; this.left > 0 && lineEnd.test(piece); this.left--) {
      at = lineEnd.lastIndex;
      this.afterReturn = at === piece.length && piece.endsWith('\r');
    }
    if (this.left === 0) return piece.slice(at);
    if (last) this.settings.warn({ message: 'every line is skipped', file: this.file });
    return '';
  }
}
