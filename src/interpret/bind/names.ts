import type { Template } from '../../compile/template.js';
import { type ColumnReference, positionOf } from '../../compile/vocabulary/references.js';
import type { ColumnChoice } from '../../compile/vocabulary/table-parsers.js';
import type { Settings } from '../../compile/vocabulary/vocabulary.js';
import { bareValue } from '../../data/bare-text.js';
import type { Data, Row } from '../../data/data.js';
import type { Cells } from '../../data/merge.js';
import { quote } from '../../syntax/diagnostic.js';
import type { Problems } from '../../syntax/source.js';
import { suggest } from '../../syntax/suggest.js';
import { columnTitle, type Heading, ROW_NUMBERS } from './heading.js';
import { ColumnLookup } from './lookup.js';

/** The spec's columns matched with the data's. */
export interface Names {
  /** By position. */
  readonly headings: readonly Heading[];
  /** In the order that `columns` gives, hidden or not: what positions count. */
  readonly picked: readonly Heading[];
  readonly shown: readonly Heading[];
  readonly head: readonly Row[];
  readonly foot: readonly Row[];
}

const longest = (rows: readonly Row[]) => rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);

/** How many columns there are, given that the body has `bodyWidth`. */
export function countColumns({ content, settings }: Template, data: Data, bodyWidth: number): number {
  const width = Math.max(bodyWidth, longest(data.head), longest(data.foot ?? []));
  if (data.head.length > 0) return width;
  if (width === 0 && content.head.length === 0 && !settings.columns) return longest(content.foot ?? []);
  if (content.head.length > 0) return Math.max(width, longest(content.head));
  return Math.max(width, givenNames(settings.columns, width)?.length ?? 0);
}

/** Without a head, `columns` gives names, unless all it lists are positions. */
function givenNames(choices: readonly ColumnChoice[] | undefined, width: number): ColumnChoice[] | undefined {
  const isPosition = (column: ColumnReference) => positionOf(column) !== 0 && Math.abs(positionOf(column)) <= width;
  return choices?.some(({ column }) => column && !isPosition(column))
    ? choices.filter(({ column }) => column)
    : undefined;
}

export function bindNames(template: Template, data: Data, count: number, problems: Problems): Names {
  const { settings, content } = template;
  const own = content === data ? undefined : content;
  const ownHead = own?.head ?? [];
  const naming = data.head.at(-1) ?? ownHead.at(-1);
  const given = naming ? undefined : givenNames(settings.columns, count);
  const all = Array.from({ length: count }, (_, position): Heading => {
    const name = given?.[position]?.column?.name ?? bareValue(naming?.cells[position]);
    return { position, name, label: given?.[position]?.label, role: 'data' };
  });

  // A template's head picks the data's columns by name.
  const ownOrder = ownHead.length > 0 && data.head.length > 0 ? matchHead(ownHead, all, template, problems) : all;
  const [aligns = [], alignOrder] = own?.aligns ? [own.aligns, ownOrder] : [data.aligns, all];
  const alignOf = new Map(aligns.map((align, at) => [alignOrder[at], align]));
  const { labels, order } = pick(
    given ? undefined : settings.columns,
    new ColumnLookup(all, ownOrder),
    ownOrder,
    problems,
  );
  const labelled = all.map((one) => ({ ...one, label: labels.get(one) ?? one.label, align: alignOf.get(one) }));
  const names = choose(labelled, order, settings, problems);

  const head = ownHead.length > 0 ? ownHead.map((row) => moved(row, ownOrder)) : data.head;
  const ownFoot = (own?.foot ?? []).map((row) => moved(row, ownHead.length > 0 ? ownOrder : order));
  return {
    ...names,
    head: given ? [{ cells: all.map(({ name }) => name) }] : head,
    foot: [...(data.foot ?? []), ...ownFoot],
  };
}

function matchHead(head: readonly Row[], all: readonly Heading[], template: Template, problems: Problems): Heading[] {
  const lookup = new ColumnLookup(all);
  const taken = new Set<Heading>();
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
function moved(row: Row, order: readonly Heading[]): Row {
  const cells: Cells = [];
  order.forEach(({ position }, at) => {
    cells[position] = row.cells[at] ?? '';
  });
  return { ...row, cells: Array.from(cells, (cell) => cell ?? '') };
}

/** Applies `columns`. */
function pick(
  choices: readonly ColumnChoice[] | undefined,
  lookup: ColumnLookup,
  among: readonly Heading[],
  problems: Problems,
) {
  const labels = new Map<Heading, string | undefined>();
  const listed = choices?.map(({ column, label }) => {
    const found = column && (problems.attempt(() => lookup.find(column)) ?? []);
    for (const one of found ?? []) {
      // A repeated name picks all its columns at once, so it may be listed once for each.
      if (column && labels.has(one) && found?.length === 1)
        problems.add(column.place, `${columnTitle(one)} is listed twice`, 'a column can be shown only once');
      labels.set(one, label ?? labels.get(one));
    }
    return found;
  });
  const order = listed
    ? [...new Set(listed.flatMap((found) => found ?? among.filter((one) => !labels.has(one))))]
    : among;
  return { labels, order };
}

/** Applies `hide` and `index`. */
function choose(all: readonly Heading[], order: readonly Heading[], settings: Settings, problems: Problems) {
  const among = (headings: readonly Heading[]) => order.map(({ position }) => headings[position] as Heading);
  const lookup = new ColumnLookup(all, among(all));
  const hidden = new Set(
    settings.hide
      ?.flatMap((reference) => problems.attempt(() => lookup.find(reference)) ?? [])
      .map(({ position }) => position),
  );
  const found = problems.attempt(() => indexOf(lookup, settings));
  const index: Heading | undefined = found && { ...found, role: 'index' };
  const headings = index && index.position >= 0 ? all.with(index.position, index) : all;
  const picked = among(headings);
  const shown = [...(index ? [index] : []), ...picked.filter((one) => one !== index)];
  return { headings, picked, shown: shown.filter(({ position }) => !hidden.has(position)) };
}

function indexOf(lookup: ColumnLookup, { index, indexLabel }: Settings): Heading | undefined {
  // A bare number is where counting starts, so here alone a position is written in brackets.
  if (index.type === 'column') {
    const { column } = index;
    return lookup.find(lookup.named(column.name).length > 0 ? column : { ...column, bare: true })[0];
  }
  if (index.word) lookup.refuseIfName(index.word, index.type === 'off' ? 'off' : 'row numbering');
  return index.type === 'off' ? undefined : { position: ROW_NUMBERS, name: indexLabel, role: 'index' };
}
