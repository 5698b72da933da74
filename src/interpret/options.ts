import type { Diagnostic, Warn } from '../syntax/diagnostic.js';
import type { Problems } from '../syntax/source.js';
import type { Typing } from './bind/typing.js';
import type { Tally } from './query/tally.js';

export interface InterpretOptions {
  /** Holds what compiling found. All is thrown together once every name has been looked up. */
  readonly problems: Problems;
  readonly warn: Warn;
  /** Present when the data is one batch of a stream. */
  readonly stream?: StreamState | undefined;
  /** Takes no shortcut, to show that they change nothing. */
  readonly plain?: boolean | undefined;
}

/** What one batch of a stream hands on to the next. */
export class StreamState {
  /** By position: the readings that earlier rows proved. */
  readonly typings: (Typing | undefined)[] = [];
  readonly contradicted = new Set<number>();
  readonly tallies = new Map<number, readonly [own: Tally, rival: Tally]>();
  /** Of the totals so far. Only those of the last batch are shown, so only theirs are given. */
  totalsWarnings: Diagnostic[] = [];
  /** Body rows that were read, that met the filter, and that were shown. */
  read = 0;
  passed = 0;
  shown = 0;
}
