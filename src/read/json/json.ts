import type { Data } from '../../data/data.js';
import { limits } from '../../limits.js';
import { quote, TrestleError } from '../../syntax/diagnostic.js';
import { suggest } from '../../syntax/suggest.js';
import type { ReadSettings } from '../input.js';
import { pastLimit } from '../shared/bounds.js';
import { listNames } from '../shared/pick.js';
import { isObject, type Json, type JsonObject, parseJson } from './parser.js';
import { isHeaderRecord, Records } from './records.js';

/** How far down `{"data": {"items": […]}}` is searched for records. */
const WRAPPER_DEPTH = 3;

export const readJson = (text: string, file: string, settings: ReadSettings): Data =>
  dataOfJson(parseJson(text, file), file, settings);

/** Finds the rows in one or more documents. */
export function dataOfJson(all: readonly Json[], file: string, settings: ReadSettings): Data {
  const documents = all.map((document) => follow(document, settings.pick, file));
  const [only] = documents;
  let values = documents;
  if (documents.length === 1 && isObject(only)) values = recordsIn(only, file, settings);
  else if (documents.length === 1 || documents.every(holdsRecords)) values = documents.flat();

  const records = new Records(file);
  const rows = values.map((value) => records.row(value));
  const head = records.head();
  if (head.length === 0 && isHeaderRecord(values[0], settings.header)) head.push(...rows.splice(0, 1));
  const isUnfilled = documents.length === 1 && isObject(only) && only.values.every(isEmptyArray);
  return { head, body: isUnfilled ? [] : rows, decimalMark: '.', typed: true };
}

const isEmptyArray = (value: Json) => Array.isArray(value) && value.length === 0;
const isRecord = (value: Json) => isObject(value) || Array.isArray(value);
const holdsRecords = (value: Json): value is Json[] =>
  Array.isArray(value) && value.length > 0 && value.every(isRecord);

/** The value at a dotted path. A number is an index from 0, as in JavaScript and jq. */
export function follow(document: Json, path: string | undefined, file: string, line?: number): Json {
  let value = document;
  let steps = (path ?? '')
    .replace(/\[(\d+)\]/g, '.$1')
    .split('.')
    .filter(Boolean);
  while (steps.length > 0) {
    const keys = isObject(value) ? value.keys : [];
    // A key may itself have dots.
    const taken = keys.includes(steps.join('.')) ? steps.length : 1;
    const step = steps.slice(0, taken).join('.');
    let next: Json | undefined;
    if (isObject(value)) next = value.values[keys.indexOf(step)];
    else if (Array.isArray(value)) next = value[Number(step)];
    if (next === undefined) {
      throw new TrestleError({
        message: `there is no ${quote(step)} to pick`,
        hint: suggest(step, keys, 'the keys are'),
        file,
        line,
      });
    }
    value = next;
    steps = steps.slice(taken);
  }
  return value;
}

/** An object is columns, a wrapper around records, or one record. */
function recordsIn(object: JsonObject, file: string, { pick, warn }: ReadSettings): Json[] {
  const wrapped = unwrap(object, WRAPPER_DEPTH);
  const { keys, values } = object;
  const areColumns = values.every(Array.isArray) && values.some((column) => !holdsRecords(column));
  if (areColumns && (!wrapped || values.every((column) => column.length === wrapped.records.length))) {
    if (keys.length > limits.columns) throw pastLimit('columns', file);
    const length = values.reduce((longest, column) => Math.max(longest, column.length), 1);
    return Array.from({ length }, (_, row) => ({
      keys,
      values: values.map((column) => column[row] ?? { written: 'null' }),
    }));
  }
  if (!wrapped) return [object];
  const { path, others, records } = wrapped;
  if (others.length > 0) {
    const message = `showing ${quote([pick, path].filter(Boolean).join('.'))} and leaving out ${listNames(others)}`;
    warn({ message, hint: 'choose what to show with --pick', file });
  }
  return records;
}

interface Wrapped {
  readonly path: string;
  readonly records: Json[];
  readonly others: readonly string[];
}

function unwrap({ keys, values }: JsonObject, depth: number): Wrapped | undefined {
  const around = (index: number) => keys.filter((_, other) => other !== index);
  const index = values.findIndex(holdsRecords);
  if (index >= 0) return { path: keys[index] as string, records: values[index] as Json[], others: around(index) };
  for (const [index, value] of values.entries()) {
    const inner = depth > 1 && isObject(value) ? unwrap(value, depth - 1) : undefined;
    if (!inner) continue;
    const others = [...around(index), ...inner.others.map((key) => `${keys[index]}.${key}`)];
    return { path: `${keys[index]}.${inner.path}`, records: inner.records, others };
  }
  return undefined;
}
