import type { Row } from '../../data/data.js';
import { type Warn, withoutRepeats } from '../../syntax/diagnostic.js';
import type { ReadSettings } from '../input.js';
import { extentOf, findTop, titleOf } from '../shared/header.js';
import type { LineFormat, Scanner } from '../shared/line-format.js';
import type { Sample } from '../shared/sample.js';
import { findDialect, type Trial } from './dialect.js';
import { CsvScanner, type Fields } from './scanner.js';

/** Excel's way of naming the separator, on the first line. */
const separatorLine = /^"?sep=([^\r\n])"?[,;\t]*\r?\n/i;

export const namesSeparator = (sample: Sample): boolean => separatorLine.test(sample.text);

export function tryCsv(sample: Sample, { from, separator }: ReadSettings): Trial {
  const stated = typeof separator === 'string' && separator !== '' ? separator : undefined;
  return findDialect(sample, stated ?? (from === 'tsv' ? '\t' : separatorLine.exec(sample.text)?.[1]), from === 'csv');
}

export function csvFormat(
  sample: Sample,
  { dialect, records }: Trial,
  header: boolean | undefined,
  warn: Warn,
): LineFormat {
  const warnOnce = withoutRepeats(warn);
  const start = namesSeparator(sample) ? 1 : 0;
  const rows = records.slice(start);
  const { above, hasHeader } = findTop(rows, header);
  const width = rows.slice(above).reduce((widest, cells) => Math.max(widest, extentOf(cells)), 1);
  const { separator } = dialect;
  const outline = {
    head: hasHeader ? [{ cells: (rows[above] as string[]).slice(0, width) }] : [],
    title: titleOf(rows.slice(0, above), separator === ',' || separator === ';' ? separator : ' '),
    likelyComma: separator === ';',
  };
  return {
    from: separator === '\t' ? 'tsv' : 'csv',
    separator: separator === '\n' ? undefined : separator,
    premature: rows[above] === undefined,
    outline: () => outline,
    scanner: () =>
      new BodyScanner(new CsvScanner(dialect, sample.file, warnOnce), start + above + (hasHeader ? 1 : 0), width),
  };
}

const EMPTY_ROW: Row = { cells: [''] };

/** Leaves out what is not a row: the top of the file, blank lines, trailing separators and empty rows at the end. */
class BodyScanner implements Scanner {
  /** Rows of only separators, held until it is known that a real row follows. */
  private emptyRows = 0;

  constructor(
    private readonly records: CsvScanner,
    private toSkip: number,
    private readonly width: number,
  ) {}

  get line(): number {
    return this.records.line;
  }

  scan(lines: string, last: boolean): Row[] {
    const records: Fields[] = [];
    this.records.scan(lines, records, last);
    this.toSkip -= records.splice(0, this.toSkip).length;
    const rows: Row[] = [];
    for (const record of records) {
      const { cells } = record;
      if (cells.length === 0) continue;
      if (cells.length > 1 && cells.every(isEmpty)) {
        this.emptyRows++;
        continue;
      }
      for (; this.emptyRows > 0; this.emptyRows--) rows.push(EMPTY_ROW);
      while (cells.length > this.width && isEmpty(cells.at(-1) as string)) cells.pop();
      rows.push(record);
    }
    return rows;
  }
}

const isEmpty = (cell: string) => cell === '' || (cell.charCodeAt(0) <= 0x20 && cell.trim() === '');
