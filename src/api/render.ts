import { type Layer, parseLayer } from '../compile/sheets.js';
import type { Data } from '../data/data.js';
import { resultOf } from '../interpret/interpret.js';
import { readSettingsOf } from '../read/input.js';
import { type ReadData, readValues } from '../read/program.js';
import { readDataSync } from '../read/read-sync.js';
import type { Spec } from '../syntax/ast.js';
import { TrestleError } from '../syntax/diagnostic.js';
import { parseSpec } from '../syntax/parse.js';
import { mayReadFiles, Problems, type Source } from '../syntax/source.js';
import type { Display } from '../write/format.js';
import { host } from './host.js';
import { type AnyOptions, displayOf, type Options } from './options.js';
import { drawTable, type Job, namedData } from './pipeline.js';
import { quotaOf } from './quota.js';
import { again, start, startCached } from './start.js';
import { joinLines } from './string.js';

/** An object of columns, or one record. */
type Columns = Readonly<Record<string, unknown>>;

export type RowOf<Input> = Input extends ReadData
  ? Record<string, string>
  : Input extends Iterable<infer Row>
    ? Row
    : Input[keyof Input] extends ArrayLike<unknown> & object
      ? { [Key in keyof Input]: Input[Key] extends ArrayLike<infer Value> ? Value : never }
      : Input;

/** Rows (arrays, objects or Maps) in any iterable, an object of columns, one record, or what `read` returns. */
export type TableData = (Iterable<unknown> & object) | Columns | object;

export interface RenderOptions<Input extends TableData = TableData> extends Options<RowOf<Input>> {
  /** Replaces the spec's own body rows. A string is a file, as in `data:`. */
  readonly data?: Input | string | undefined;
}

/** A spec that has been parsed and checked. */
export interface Compiled {
  /** Draws the data, or without any the spec's own. */
  render<Input extends TableData>(data?: Input, options?: Options<RowOf<Input>>): string;
}

/** Draws data as a table. */
export function table<Input extends TableData>(data: Input, options: Options<RowOf<Input>> = {}): string {
  const [job, display] = startCached(options as AnyOptions);
  return joinLines(drawTable(job, readValues(data, job.template), display));
}

/** Draws a spec. */
export function render<Input extends TableData>(source: string, options: RenderOptions<Input> = {}): string {
  const problems = new Problems();
  const spec = parseLayer(sourceOf(source, options.file), problems);
  const { data, ...rest } = options;
  return typeof data === 'string'
    ? renderSpec(spec, undefined, [options as AnyOptions], problems)
    : renderSpec(spec, data, [rest], problems);
}

/** Parses and checks a spec once, to draw it many times. */
export function compile(source: string, options: Options = {}): Compiled {
  const problems = new Problems();
  const spec = parseLayer(sourceOf(source, options.file), problems);
  const shared = { ...options };
  const [job] = start(spec, [shared], problems);
  if (job.template.hasBody) resultOf(job.template, job.template.content, job);
  problems.throwIfAny();
  return {
    render: (data, own) =>
      own
        ? renderSpec(spec, data, [shared, own as AnyOptions], new Problems())
        : draw(again(job, shared), data, displayOf(shared, problems)),
  };
}

/** The syntax tree of a spec or sheet, as plain JSON with source ranges. */
export function parse(source: string, options: Pick<Options, 'file'> = {}): Spec {
  const problems = new Problems();
  const spec = parseSpec(sourceOf(source, options.file), problems);
  problems.throwIfAny();
  return spec;
}

export function sourceOf(text: string, file: string | undefined): Source {
  if (typeof text !== 'string')
    throw new TrestleError({ message: 'a spec must be a string', hint: 'for rows of data, use "table"' });
  return { name: file ?? '<spec>', text, kind: file?.endsWith('.tss') ? 'sheet' : 'spec', path: file };
}

export function renderSpec(
  spec: Layer,
  data: unknown,
  options: readonly AnyOptions[],
  problems: Problems,
  holes?: readonly unknown[],
): string {
  const [job, display] = start(spec, options, problems, holes);
  return draw(job, data, display);
}

function draw(job: Job, given: unknown, display: Display): string {
  const data = given === undefined ? ownData(job) : readValues(given, job.template);
  return joinLines(drawTable(job, data, display));
}

function ownData(job: Job): Data {
  const { template, problems, warn } = job;
  const named = namedData(job);
  if (!named) return template.content;
  const { path, place } = named;
  if (!host.openData || !mayReadFiles(place.source)) {
    problems.add(
      place,
      'this spec may not read files',
      'pass the "file" option to say where it is, or pass the data itself',
    );
  }
  const input = problems.any ? undefined : problems.attempt(() => host.openData?.(path, place.source.path, place));
  problems.throwIfAny();
  return input
    ? readDataSync(input, { ...readSettingsOf(template, warn), quota: quotaOf(template) }).data
    : template.content;
}
