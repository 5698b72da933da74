import { limits } from '../../limits.js';
import { tidyLineEnds } from './lines.js';

const MOST_LINES = 100_000;

/** The start of the input, from which its format and shape are worked out. */
export interface Sample {
  readonly file: string;
  /** Whole lines, each ending in LF. */
  readonly text: string;
  /** What follows them, as far as it was read. */
  readonly rest: string;
  /** Whether the lines are known to be the whole input. */
  readonly complete: boolean;
  /** Whether reading on could give a longer sample. */
  readonly mayGrow: boolean;
}

export function sampleOf(file: string, start: string, ended: boolean): Sample {
  const tidy = tidyLineEnds(start, ended);
  const text = ended && !tidy.endsWith('\n') ? `${tidy}\n` : tidy;
  let end = 0;
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0 && lines < MOST_LINES; at = text.indexOf('\n', end), lines++) end = at + 1;
  return {
    file,
    text: text.slice(0, end),
    rest: text.slice(end),
    complete: ended && end === text.length,
    mayGrow: !ended && lines < MOST_LINES && text.length <= limits.lineLength,
  };
}
