import { quote, TrestleError } from '../../syntax/diagnostic.js';
import { closest } from '../../syntax/suggest.js';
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
  const tables = workbook.sheets.flatMap((sheet) =>
    workbook.tablesOf(sheet).map((table) => ({ sheet: sheet.name, range: table.range, table })),
  );
  const picked = tables.find(({ table }) => isPicked(table));
  if (picked) return picked;

  const mark = pick.lastIndexOf('!');
  const reference = pick.slice(mark + 1);
  const range = reference.includes(':') ? rangeOf(reference) : undefined;
  if (mark < 0 && range) return { sheet: undefined, range };
  if (mark < 0) {
    const near = closest(
      pick,
      tables.map(({ table }) => table.name),
    );
    if (near === undefined) return { sheet: pick };
    const hint = `did you mean ${quote(near)}?`;
    throw new TrestleError({ message: `there is no sheet or table ${quote(pick)}`, hint, file: workbook.file });
  }
  if (!range) {
    const hint = 'name two corners, as in Sheet1!A3:C9';
    throw new TrestleError({ message: `${quote(reference)} is not a range of cells`, hint, file: workbook.file });
  }
  return { sheet: pick.slice(0, mark).replace(/^'(.*)'$/, (_, name: string) => name.replaceAll("''", "'")), range };
}
