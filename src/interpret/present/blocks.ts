import { trimAll } from '../../data/bare-text.js';
import { Block } from '../../data/block.js';
import { rowsIn } from '../../data/body.js';
import type { Row } from '../../data/data.js';
import type { Typesetter } from '../../text/text.js';
import type { CellStyle, GridBlock, GridRow } from '../grid.js';
import type { Shown, Uniform } from './cells.js';
import type { RowPresenter } from './rows.js';

/** As `presentEach`, but blocks stay blocks. Every column must be uniform. */
export function* presentBlocks(
  items: Iterable<Row | Block>,
  presenter: RowPresenter,
  shown: readonly Shown[],
  { widths }: Typesetter,
): Generator<GridRow | GridBlock> {
  const uniforms = presenter.uniforms as readonly Uniform[];
  const styles = uniforms.map(({ style }) => style);
  const positions = shown.map(({ column }) => column.position);
  const width = Math.max(...positions) + 1;
  const checks = shown.flatMap((one, slot) => {
    const takesEmpty = showsMissingAlike(one, styles[slot] as CellStyle);
    const isClean = one.survey?.clean;
    if (isClean && (takesEmpty || one.survey?.filled)) return [];
    const isUsual = (cell: string) =>
      cell === '' ? takesEmpty : isClean || (trimAll(cell).length === cell.length && widths.isNarrow(cell));
    return { slot, isUsual };
  });
  let number = 0;
  for (const item of items) {
    if (!(item instanceof Block) || item.width < width) {
      for (const row of rowsIn([item])) yield presenter.present(row, ++number, '');
      continue;
    }
    const before = number;
    number += item.rows;
    const cells = item.pick(positions);
    const oddRows: number[] = [];
    for (let row = 0; checks.length > 0 && row < cells.rows; row++)
      if (!checks.every(({ slot, isUsual }) => isUsual(cells.cellAt(row, slot)))) oddRows.push(row);
    const texts = uniforms.reduce(
      (block, { format }, slot) => (format ? block.rewrite(slot, (cell) => cell && format(cell)) : block),
      cells,
    );
    const rowAt = (row: number) => presenter.present({ cells: item.cellsAt(row) }, before + row + 1, '');
    yield { texts, styles, isWritten: texts === cells, oddRows, rowAt };
  }
}

function showsMissingAlike({ cascade }: Shown, { properties }: CellStyle): boolean {
  const own = cascade.of('body', 'missing').usual.properties;
  const keys = Object.keys({ ...own, ...properties }) as (keyof typeof own)[];
  return cascade.keepsMissingEmpty && keys.every((key) => own[key] === properties[key]);
}
