import type { Row } from '../../data/data.js';
import type { ReadSettings } from '../input.js';
import { type LineFormat, lineScanner, type Scanner } from '../shared/line-format.js';
import { follow } from './json.js';
import { parseJson } from './parser.js';
import { isHeaderRecord, Records } from './records.js';

export function jsonlFormat(file: string, { header, pick }: ReadSettings): LineFormat {
  const records = new Records(file);
  let headerRow: Row | undefined;

  function scanner(): Scanner {
    let isFirst = true;
    return lineScanner((text, line) => {
      const documents = parseJson(text, file, line);
      const values = pick === undefined ? documents : documents.flatMap((one) => follow(one, pick, file, line));
      const rows = values.map((value) => records.row(value, line));
      if (isFirst && isHeaderRecord(values[0], header)) headerRow = rows.shift();
      isFirst &&= values.length === 0;
      return rows;
    });
  }

  const outline = () => ({ head: headerRow ? [headerRow] : records.head(), decimalMark: '.' as const, typed: true });
  return { from: 'jsonl', headGrows: true, outline, scanner };
}
