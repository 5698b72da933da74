import type { Settings } from '../compile/vocabulary/vocabulary.js';
import type { Data } from '../data/data.js';
import type { Warn } from '../syntax/diagnostic.js';

/** Where data comes from. */
export interface Input {
  /** For messages. Its extension is a hint at the format. */
  readonly name: string;
  /** Text that is already decoded, or bytes in chunks, from the start again on every walk. */
  readonly content: string | Iterable<Uint8Array>;
}

export interface ReadSettings
  extends Pick<Settings, 'from' | 'separator' | 'encoding' | 'decimalMark' | 'pick' | 'header'> {
  readonly warn: Warn;
}

/** Data, and how it was read. */
export interface Reading {
  readonly data: Data;
  readonly from: Exclude<Settings['from'], 'auto'>;
  /** Absent where the format has no such thing. */
  readonly encoding?: string | undefined;
  readonly separator?: string | undefined;
}
