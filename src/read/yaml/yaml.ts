import type { Data } from '../../data/data.js';
import type { ReadSettings } from '../input.js';
import { dataOfJson } from '../json/json.js';
import { parseJson } from '../json/parser.js';

export function readYaml(text: string, file: string, settings: ReadSettings): Data {
  return dataOfJson(parseJson(text, file), file, settings);
}
