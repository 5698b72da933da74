import { limits } from '../../limits.js';
import { pastLimit } from './bounds.js';

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A lone CR becomes LF, and a final Ctrl-Z goes. CRLF stays, because inside quotes it is part of the value. */
export function tidyLineEnds(text: string, last: boolean): string {
  const kept = last && text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return kept.includes('\r') ? kept.replace(/\r(?!\n)/g, '\n') : kept;
}

/** Whole lines, without their ends. */
export function splitLines(lines: string): string[] {
  return lines.split(/\r?\n/).slice(0, -1);
}

/** Turns pieces of text, cut anywhere, into whole lines that each end in LF. */
export class LineBuffer {
  private rest = '';

  constructor(
    private readonly file: string,
    private readonly nextLine: () => number,
  ) {}

  take(text: string, last: boolean): string {
    const end = last ? text.length : endOfLines(text);
    if (end === 0 && !last) {
      this.rest += text;
      if (this.rest.length > limits.lineLength) throw pastLimit('line', this.file, this.nextLine());
      return '';
    }
    // Joining gives a flat string, which is quicker to scan than what `+` gives.
    const lines = tidyLineEnds([this.rest, text.slice(0, end)].join(''), last);
    this.rest = text.slice(end);
    return lines === '' || lines.endsWith('\n') ? lines : `${lines}\n`;
  }
}

/** A CR at the very end may be half of a CRLF, so it waits. */
function endOfLines(text: string): number {
  return text.lastIndexOf('\n') + 1 || text.slice(0, -1).lastIndexOf('\r') + 1;
}
