import { limitMessages, limits } from '../../limits.js';
import { TrestleError } from '../../syntax/diagnostic.js';

export function pastLimit(limit: keyof typeof limitMessages, file: string, line?: number, hint?: string): TrestleError {
  return new TrestleError({ message: limitMessages[limit], file, line, hint });
}

export function checkRow(cells: readonly string[], file: string, line: number): void {
  if (cells.length > limits.columns) throw pastLimit('columns', file, line);
  if (cells.some((cell) => cell.length > limits.cellLength)) throw pastLimit('cell', file, line);
}
