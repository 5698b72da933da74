import { mentionsOf } from '../compile/mentions.js';
import type { Template } from '../compile/template.js';
import type { Settings } from '../compile/vocabulary/vocabulary.js';
import { type Data, loosely } from '../data/data.js';
import { once } from '../data/walk.js';
import type { Warn } from '../syntax/diagnostic.js';

/** Where data comes from. */
export interface Input {
  /** For messages. Its extension is a hint at the format. */
  readonly name: string;
  /** Text that is already decoded, or bytes in chunks, from the start again on every walk. */
  readonly content: string | Iterable<Uint8Array>;
}

export interface ReadSettings
  extends Pick<Settings, 'from' | 'separator' | 'encoding' | 'decimalMark' | 'pick' | 'skip'> {
  readonly header: boolean | undefined;
  /** How many rows the head has, where `header` states more than one. */
  readonly headRows?: number | undefined;
  /** Whether the spec, a flag or an option uses this name for a column. */
  mentions(name: string): boolean;
  readonly warn: Warn;
  /** Present if only the first rows are wanted. */
  readonly quota?: Quota | undefined;
}

/** How many rows must pass the filter before reading may stop. Its answers are absent where the spec does not fit the data. */
export interface Quota {
  readonly rows: number;
  /** How many pass in a batch of `length` rows, judged by itself. */
  estimate(batch: Data, length: number): number | undefined;
  isMetBy(data: Data): boolean | undefined;
}

export function readSettingsOf(template: Template, warn: Warn): ReadSettings {
  const { header } = template.settings;
  const mentioned = once(
    () => new Set(mentionsOf(template).flatMap((name) => [name, name.split('.')[0] as string].map(loosely))),
  );
  return {
    ...template.settings,
    header: header === undefined ? undefined : header > 0,
    headRows: header !== undefined && header > 1 ? header : undefined,
    mentions: (name) => mentioned().has(loosely(name)),
    warn,
  };
}

/** Data, and how it was read. */
export interface Reading {
  readonly data: Data;
  readonly from: Exclude<Settings['from'], 'auto'>;
  /** Absent where the format has no such thing. */
  readonly encoding?: string | undefined;
  readonly separator?: string | undefined;
}
