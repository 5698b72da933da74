import { bareValue, trimSpaces } from '../data/bare-text.js';
import { type Cell, cellValue } from '../data/data.js';
import type { CellStyle, Grid, GridColumn, GridRow } from '../interpret/grid.js';
import { escapeControls, stripEscapes, toLiteral } from '../text/escapes.js';
import { isWritable, splitAtPoint } from '../values/decimal.js';
import { type Lines, type OutputFormat, type Writing, writeAll } from './format.js';

const jsonNumber = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

function jsonOf(cell: string | Cell, style: CellStyle, column: GridColumn): string {
  if (style.kind === 'missing') return 'null';
  const kind = typeof cell === 'string' ? undefined : cell.kind;
  if (kind === 'json') return escapeControls(cellValue(cell));
  const written = style.numeric ? bareValue(cell) : undefined;
  const value = written === undefined ? undefined : column.number(written)?.value;
  if (written !== undefined && value) {
    if (column.mark === '.' && jsonNumber.test(written)) return written;
    const [whole, fraction] = isWritable(value) ? splitAtPoint(value) : [`${value.digits || 0}e${value.exponent}`, ''];
    return `${value.negative ? '-' : ''}${whole}${fraction && '.'}${fraction}`;
  }
  const text = stripEscapes(cellValue(cell));
  return toLiteral(style.properties.trim && kind !== 'text' ? trimSpaces(text) : text);
}

/** Each column's key and colon. A repeated name gets the first suffix that no other column has. */
function keysOf({ columns }: Grid): string[] {
  const taken = new Set(columns.map(({ name }) => name));
  const counts = new Map<string, number>();
  return columns.map(({ name }) => {
    let count = counts.get(name) ?? 0;
    do count++;
    while (count > 1 && taken.has(`${name}_${count}`));
    counts.set(name, count);
    const key = count === 1 ? name : `${name}_${count}`;
    taken.add(key);
    return `${toLiteral(stripEscapes(key))}:`;
  });
}

function* records(grid: Grid, rows: Iterable<GridRow>): Lines {
  const keys = grid.head.length > 0 ? keysOf(grid) : undefined;
  for (const { cells, styles } of rows) {
    const values = grid.columns.map(
      (column, slot) => (keys?.[slot] ?? '') + jsonOf(cells[slot] ?? '', styles[slot] as CellStyle, column),
    );
    yield keys ? `{${values}}` : `[${values}]`;
  }
}

const lineByLine: Writing = {
  begin: () => [],
  body: (batch) => records(batch, batch.body),
  end: (last) => records(last, last.foot),
};

/** Each record waits for the next, which says whether it needs a comma. */
function inOneArray(): Writing {
  let waiting: string | undefined;
  function* listed(items: Lines): Lines {
    for (const item of items) {
      yield waiting === undefined ? '[' : `  ${waiting},`;
      waiting = item;
    }
  }
  return {
    begin: () => [],
    body: (batch) => listed(lineByLine.body(batch)),
    *end(last) {
      yield* listed(lineByLine.end(last));
      yield waiting === undefined ? '[]' : `  ${waiting}\n]`;
    },
  };
}

const format = (stream: () => Writing, ...extensions: string[]): OutputFormat => ({
  extensions,
  ignoresLayout: true,
  stream,
  write: (grid) => writeAll(stream(), grid),
});

export const json = format(inOneArray, 'json');
export const jsonl = format(() => lineByLine, 'jsonl', 'ndjson');
