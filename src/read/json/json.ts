import type { Data } from '../../data/data.js';
import { quote, TrestleError } from '../../syntax/diagnostic.js';
import { suggest } from '../../syntax/suggest.js';
import type { ReadSettings } from '../input.js';
import { isObject, type Json, parseJson } from './parser.js';
import { follow, Miss, stepsOf } from './path.js';
import { holdsRecords, isHeaderRecord, Records } from './records.js';
import { type FoundRows, keyedRecords, rowsAmong, rowsIn } from './shapes.js';

export const readJson = (text: string, file: string, settings: ReadSettings): Data =>
  dataOfJson(parseJson(text, file), file, settings);

/** Finds the rows in one or more documents. */
export function dataOfJson(all: readonly Json[], file: string, settings: ReadSettings): Data {
  const documents = all.map((document) => picked(document, settings.pick, file));
  const [only] = documents;
  let found: FoundRows = { records: documents };
  if (documents.length === 1 && isObject(only)) found = rowsIn(only, file, settings);
  else if (documents.length === 1 || documents.every(holdsRecords)) found = rowsAmong(documents.flat(), file, settings);

  const records = new Records(file);
  const rows = found.records.map((value) => records.row(value));
  const head = found.names ? [records.row(found.names)] : records.head();
  if (head.length === 0 && isHeaderRecord(found.records[0], settings.header))
    head.push(...rows.splice(0, settings.headRows ?? 1));
  return { head, body: rows, decimalMark: '.', typed: true };
}

/** The value at the path that `pick` gives. Where that ends in `*`, an object's members are records, with their keys. */
export function picked(document: Json, pick: string | undefined, file: string, line?: number): Json {
  const steps = stepsOf(pick ?? '');
  const spreads = steps.length > 0 && steps.indexOf('*') === steps.length - 1;
  const found = follow(document, spreads ? steps.slice(0, -1) : steps);
  if (!(found instanceof Miss)) return spreads && isObject(found) ? keyedRecords(found) : found;
  throw new TrestleError({
    message: `there is no ${quote(found.step)} to pick`,
    hint: suggest(found.step, found.keys, 'the keys are'),
    file,
    line,
  });
}
