import { limits } from '../../limits.js';
import { TrestleError } from '../../syntax/diagnostic.js';
import { groupDigits } from '../../values/numeral.js';

/** A line is held until it ends, so one that never does must be refused. */
export const LONGEST_LINE = 4 * limits.cellLength;

/** A document is parsed from one string, and JavaScript engines stop a little short of 512 MiB. */
export const LONGEST_DOCUMENT = 500 * 2 ** 20;

const mebibytes = (size: number) => `${size / 2 ** 20} MiB`;

const messages = {
  cell: () => `a cell is longer than the limit of ${mebibytes(limits.cellLength)}`,
  line: () => `a line is longer than the limit of ${mebibytes(LONGEST_LINE)}`,
  document: () => `the document is longer than the limit of ${mebibytes(LONGEST_DOCUMENT)}`,
  columns: () => `the table has more columns than the limit of ${groupDigits(String(limits.columns), ',')}`,
  slots: () => 'merged and skipped cells cover more than the limit of 16 million slots',
  nesting: () => `the nesting is deeper than the limit of ${limits.nesting} levels`,
  workbook: () => `the workbook unpacks to more than the limit of ${limits.workbookBytes / 2 ** 30} GiB`,
};

export function pastLimit(limit: keyof typeof messages, file: string, line?: number, hint?: string): TrestleError {
  return new TrestleError({ message: messages[limit](), file, line, hint });
}

export function checkRow(cells: readonly string[], file: string, line: number): void {
  if (cells.length > limits.columns) throw pastLimit('columns', file, line);
  if (cells.some((cell) => cell.length > limits.cellLength)) throw pastLimit('cell', file, line);
}
