import type { Template } from '../../compile/template.js';
import { type ColumnReference, positionOf } from '../../compile/vocabulary/references.js';
import type { ColumnChoice } from '../../compile/vocabulary/table-parsers.js';
import { bareValue } from '../../data/bare-text.js';
import type { Cell, Data, Row } from '../../data/data.js';
import { quote } from '../../syntax/diagnostic.js';
import type { Problems } from '../../syntax/source.js';
import { suggest } from '../../syntax/suggest.js';
import { Column, ROW_NUMBERS, type Surroundings } from './column.js';
import { ColumnLookup } from './lookup.js';

/** The spec's columns matched with the data's. Every row here has its cells in the data's positions. */
export interface Binding {
  readonly all: readonly Column[];
  /** Picked and ordered, without the hidden ones, the index first. */
  readonly shown: readonly Column[];
  readonly lookup: ColumnLookup;
  readonly head: readonly Row[];
  readonly foot: readonly Row[];
  readonly aligns: ReadonlyMap<Column, 'left' | 'center' | 'right'>;
}

const longest = (rows: readonly Row[]) => rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);

/** How many columns there are, given that the body has `bodyWidth`. */
export function countColumns({ content, settings }: Template, data: Data, bodyWidth: number): number {
  const width = Math.max(bodyWidth, longest(data.head), longest(data.foot ?? []));
  if (data.head.length > 0) return width;
  if (width === 0 && content.head.length === 0 && !settings.columns) return longest(content.foot ?? []);
  if (content.head.length > 0) return Math.max(width, longest(content.head));
  return Math.max(
    width,
    namesColumns(settings.columns, width) ? settings.columns.filter(({ column }) => column).length : 0,
  );
}

/** Without a head, `columns` gives names, unless all it lists are positions. */
function namesColumns(choices: readonly ColumnChoice[] | undefined, width: number): choices is readonly ColumnChoice[] {
  const isPosition = (column: ColumnReference) => positionOf(column) !== 0 && Math.abs(positionOf(column)) <= width;
  return choices?.some(({ column }) => column && !isPosition(column)) ?? false;
}

export function bindColumns(
  template: Template,
  surroundings: Surroundings,
  count: number,
  problems: Problems,
): Binding {
  const { data, settings } = surroundings;
  const own = template.content === data ? undefined : template.content;
  const naming = data.head.at(-1) ?? own?.head.at(-1);
  const all = Array.from(
    { length: count },
    (_, position) => new Column(position, bareValue(naming?.cells[position]), surroundings),
  );

  // A template's head picks the data's columns by name.
  const ownOrder = own?.head.length && data.head.length > 0 ? matchHead(own.head, all, template, problems) : all;
  let head = own?.head.length ? own.head.map((row) => moved(row, ownOrder)) : data.head;
  let picked = ownOrder;
  if (head.length === 0 && namesColumns(settings.columns, count)) {
    settings.columns
      .filter(({ column }) => column)
      .forEach(({ column, label }, position) => {
        Object.assign(all[position] as Column, { name: column?.name, label });
      });
    head = [{ cells: all.map(({ name }) => name) }];
  } else if (settings.columns) picked = pick(settings.columns, new ColumnLookup(all, ownOrder), ownOrder, problems);

  const lookup = new ColumnLookup(all, picked);
  const hidden = new Set(settings.hide?.flatMap((reference) => problems.attempt(() => lookup.find(reference)) ?? []));
  const index = problems.attempt(() => indexColumn(lookup, surroundings));
  if (index) index.isIndex = true;
  const shown = picked.filter((column) => !hidden.has(column) && column !== index);

  const ownFoot = (own?.foot ?? []).map((row) => moved(row, own?.head.length ? ownOrder : picked));
  const [stated, statedOrder] = own?.aligns ? [own.aligns, ownOrder] : [data.aligns ?? [], all];
  const aligns = new Map(statedOrder.flatMap((column, at) => (stated[at] ? [[column, stated[at]] as const] : [])));
  return {
    all,
    shown: index && !hidden.has(index) ? [index, ...shown] : shown,
    lookup,
    head,
    foot: [...(data.foot ?? []), ...ownFoot],
    aligns,
  };
}

function matchHead(head: readonly Row[], all: readonly Column[], template: Template, problems: Problems): Column[] {
  const lookup = new ColumnLookup(all);
  const taken = new Set<Column>();
  const names = all.map(({ name }) => name);
  return (head.at(-1) as Row).cells.flatMap((cell) => {
    const name = bareValue(cell);
    const matches = name === '' ? all.filter((column) => column.name === '') : lookup.named(name);
    const column = matches.find((match) => !taken.has(match)) ?? matches[0];
    if (column) taken.add(column);
    else {
      const hint =
        `${suggest(name, names, 'its columns are') ?? ''} (for data with no header, set "header: off")`.trim();
      problems.add(template.headPlace, `the data has no column ${quote(name)}`, hint);
    }
    return column ?? [];
  });
}

/** A spec's row with its cells where the data has those columns. */
function moved(row: Row, order: readonly Column[]): Row {
  const cells: (string | Cell)[] = [];
  order.forEach(({ position }, at) => {
    cells[position] = row.cells[at] ?? '';
  });
  return { ...row, cells: Array.from(cells, (cell) => cell ?? '') };
}

function pick(
  choices: readonly ColumnChoice[],
  lookup: ColumnLookup,
  among: readonly Column[],
  problems: Problems,
): Column[] {
  const named = new Set<Column>();
  const listed = choices.map(({ column, label }) => {
    const found = column && (problems.attempt(() => lookup.find(column)) ?? []);
    for (const one of found ?? []) {
      // A repeated name picks all its columns at once, so it may be listed once for each.
      if (column && named.has(one) && found?.length === 1)
        problems.add(column.place, `${one.title} is listed twice`, 'a column can be shown only once');
      named.add(one);
      one.label = label ?? one.label;
    }
    return found;
  });
  return [...new Set(listed.flatMap((found) => found ?? among.filter((column) => !named.has(column))))];
}

function indexColumn(lookup: ColumnLookup, surroundings: Surroundings): Column | undefined {
  const { index, indexLabel } = surroundings.settings;
  if (index.type === 'column') {
    // A bare number is where counting starts, so here alone a position is written in brackets.
    const { column } = index;
    return lookup.find(lookup.named(column.name).length > 0 ? column : { ...column, bare: true })[0];
  }
  if (index.word) lookup.refuseIfName(index.word, index.type === 'off' ? 'off' : 'row numbering');
  if (index.type === 'off') return undefined;
  return Object.assign(new Column(ROW_NUMBERS, indexLabel, surroundings), { numeric: true });
}
