import type { Row } from '../../data/data.js';
import type { ReadSettings } from '../input.js';
import { type LineFormat, lineScanner, type Scanner } from '../shared/line-format.js';
import { picked } from './json.js';
import { parseJson } from './parser.js';
import { isHeaderRecord, Records } from './records.js';

export function jsonlFormat(file: string, { header, headRows = 1, pick }: ReadSettings): LineFormat {
  const records = new Records(file);
  const head: Row[] = [];

  function scanner(): Scanner {
    let wanted: number | undefined;
    let taken = 0;
    return lineScanner((text, line) => {
      const documents = parseJson(text, file, line);
      const values = pick === undefined ? documents : documents.flatMap((one) => picked(one, pick, file, line));
      const rows = values.map((value) => records.row(value, line));
      if (values.length > 0) wanted ??= isHeaderRecord(values[0], header) ? headRows : 0;
      while (rows.length > 0 && taken < (wanted ?? 0)) head[taken++] = rows.shift() as Row;
      return rows;
    });
  }

  const outline = () => ({
    head: head.length > 0 ? [...head] : records.head(),
    decimalMark: '.' as const,
    typed: true,
  });
  return { from: 'jsonl', headGrows: true, outline, scanner };
}
