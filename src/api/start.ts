import type { Layer } from '../compile/sheets.js';
import { Problems } from '../syntax/source.js';
import type { Display } from '../write/format.js';
import { host } from './host.js';
import { type AnyOptions, displayOf, layersOf, warnOf } from './options.js';
import { compileJob, type Job } from './pipeline.js';

/** Compiles a spec, or none, with the library's options. */
export function start(
  spec: Layer | undefined,
  options: readonly AnyOptions[],
  problems: Problems,
  holes?: readonly unknown[],
): [Job, Display] {
  const merged: AnyOptions = options.length === 1 ? (options[0] as AnyOptions) : Object.assign({}, ...options);
  const warn = warnOf(merged);
  const display = displayOf(merged, problems);
  return [
    compileJob(layersOf(spec, options, problems), problems, { warn, findSheet: host.sheetFinder?.(warn) }, holes),
    display,
  ];
}

/** A compiled job, ready for other data. */
export const again = ({ template, format }: Job, options: AnyOptions): Job => ({
  template,
  format,
  problems: new Problems(),
  warn: warnOf(options),
});

const MOST_REMEMBERED = 32;
const remembered = new Map<string, Job>();

const isPlain = (value: unknown) => typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

/** `start` for options alone. A program that draws many small tables mostly repeats them, so plain ones are compiled once. */
export function startCached(options: AnyOptions): [Job, Display] {
  const readsFiles = options.use !== undefined || options.file !== undefined;
  const plain =
    !readsFiles &&
    Object.values(options).every((value) => (Array.isArray(value) ? value.every(isPlain) : isPlain(value)));
  const key = plain ? JSON.stringify(options) : undefined;
  const known = key === undefined ? undefined : remembered.get(key);
  if (known) {
    const job = again(known, options);
    return [job, displayOf(options, job.problems)];
  }
  const [job, display] = start(undefined, [options], new Problems());
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (key !== undefined && !job.problems.any) remembered.set(key, job);
  return [job, display];
}
