import { quote, TrestleError } from '../../syntax/diagnostic.js';
import type { Rectangle } from '../shared/spans.js';
import { rangeOf } from './references.js';
import type { DefinedTable, Workbook } from './workbook.js';

/** What `pick` asks of a workbook. */
export interface Target {
  /** A sheet's name or number. */
  readonly sheet: string | undefined;
  readonly range?: Rectangle;
  readonly table?: DefinedTable;
}

/** A sheet, a table that the workbook defines, or a range such as `'My sheet'!A3:C9`, tried in that order. */
export function targetOf(workbook: Workbook, pick: string | undefined): Target {
  const isPicked = ({ name }: { name: string }) => name.trim().toLowerCase() === pick?.trim().toLowerCase();
  if (pick === undefined || /^\d+$/.test(pick) || workbook.sheets.some(isPicked)) return { sheet: pick };
  for (const sheet of workbook.sheets) {
    const table = workbook.tablesOf(sheet).find(isPicked);
    if (table) return { sheet: sheet.name, range: table.range, table };
  }
  const mark = pick.lastIndexOf('!');
  const reference = pick.slice(mark + 1);
  const range = reference.includes(':') ? rangeOf(reference) : undefined;
  if (mark < 0) return range ? { sheet: undefined, range } : { sheet: pick };
  if (!range) {
    const hint = 'name two corners, as in Sheet1!A3:C9';
    throw new TrestleError({ message: `${quote(reference)} is not a range of cells`, hint, file: workbook.file });
  }
  return { sheet: pick.slice(0, mark).replace(/^'(.*)'$/, (_, name: string) => name.replaceAll("''", "'")), range };
}
