import type { Settings } from '../../compile/vocabulary/vocabulary.js';
import type { Cell, Markup } from '../../data/data.js';
import type { Cells } from '../../data/merge.js';
import type { Warn } from '../../syntax/diagnostic.js';
import { textType } from '../../values/text.js';
import { Column } from '../bind/column.js';
import { ROW_NUMBERS } from '../bind/heading.js';
import { typingAs } from '../bind/typing.js';
import type { Result } from '../query/query.js';
import type { Summary, TotalLine } from '../query/totals.js';
import type { IndexedRow } from '../relation.js';

/** The markup by which a row of totals is known. */
export const totalsMarkup: Markup = { properties: { missing: '', link: undefined }, classes: [] };

const labelMarkup: Markup = { properties: { format: undefined }, classes: [] };

/** The first that has no total on any of the lines. */
export const freeColumn = (lines: readonly TotalLine[], among: readonly Column[]): Column | undefined =>
  among.find((column) => lines.every(({ cells }) => !cells.has(column)));

/** Where every column has a total, labels that tell rows apart get a column of their own. */
export function withRoomForLabels(
  result: Result,
  { totals, subtotals }: Summary,
  { totalLabel }: Settings,
  warn: Warn,
): Result {
  const [lines = totals] = subtotals.values();
  const needsLabels = subtotals.size > 0 || lines.length > 1 || lines.some(({ label }) => label !== totalLabel);
  if (!needsLabels || freeColumn(lines, result.shown)) return result;
  const labels = new Column(
    { position: ROW_NUMBERS, name: '', role: 'index' },
    { typing: typingAs(textType), rows: [], warn },
  );
  return { ...result, shown: [labels, ...result.shown] };
}

/** `beneath` are cells for conditions to test, where there is neither a total nor the label. */
export function totalRows(
  lines: readonly TotalLine[],
  shown: readonly Column[],
  labelled = freeColumn(lines, shown),
  beneath: Readonly<Cells> = [],
): IndexedRow[] {
  return lines.map(({ label, cells: totals }) => {
    const cells = [...beneath];
    for (const [{ position }, cell] of totals) cells[position] = cell;
    const labelCell: Cell = { value: label, kind: 'text', markup: labelMarkup };
    if (labelled && labelled.position !== ROW_NUMBERS) cells[labelled.position] = labelCell;
    return {
      cells: Array.from(cells, (cell) => cell ?? ''),
      markup: totalsMarkup,
      index: labelled?.position === ROW_NUMBERS ? labelCell : '',
    };
  });
}
