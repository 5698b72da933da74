import { looksAcross } from '../../compile/expressions/expression.js';
import type { Template } from '../../compile/template.js';
import type { Settings } from '../../compile/vocabulary/vocabulary.js';
import type { Row } from '../../data/data.js';
import { holdRows } from '../../data/hold.js';
import { once, walkable } from '../../data/walk.js';
import type { Problems } from '../../syntax/source.js';
import { diagnosticAt } from '../../syntax/source.js';
import { Column } from '../bind/column.js';
import { ROW_NUMBERS } from '../bind/heading.js';
import { rowKeys } from '../evaluate/keys.js';
import type { InterpretOptions } from '../options.js';
import type { Relation } from '../relation.js';
import { withColumns } from '../relation.js';
import type { Step } from './plan.js';
import { undivided } from './sort.js';

/** The rows with one value of a key. They are held. */
export interface Group {
  readonly rows: readonly Row[];
  /** By the next key. */
  readonly groups: readonly Group[];
}

export interface Grouping {
  /** Outermost first. */
  readonly keys: readonly Column[];
  /** `flat` leaves the rows as they are, for formats that hold data. */
  readonly layout: Settings['groupLayout'] | 'flat';
  groups(): readonly Group[];
}

export function groupRows(
  template: Template,
  given: Relation,
  afterSort: readonly Step[],
  problems: Problems,
  { flat, warn }: InterpretOptions,
): Relation & { grouping: Grouping | undefined } {
  const found = new Set(
    template.settings.group?.flatMap((reference) => problems.attempt(() => given.lookup.findOne(reference)) ?? []),
  );
  if (found.size === 0) return { ...given, grouping: undefined };
  const asKey = (column: Column) =>
    found.has(column) && column.role === 'data' ? new Column({ ...column, role: 'key' }, column.source) : column;
  const relation = withColumns(given, given.columns.map(asKey));
  const keys = Array.from(found, ({ position }) => relation.columns[position] as Column);
  const readers = keys.map((key) => rowKeys([key]));
  const part = (rows: Iterable<Row>, level: number): Group[] => {
    const keyOf = readers[level];
    const parts = new Map<string, Row[]>();
    for (const row of keyOf ? rows : []) {
      const key = keyOf?.(row) as string;
      if (!parts.get(key)?.push(row)) parts.set(key, [row]);
    }
    return Array.from(parts.values(), (own) => {
      const groups = part(own, level + 1);
      return { groups, rows: groups.length > 0 ? groups.flatMap((group) => group.rows) : own };
    });
  };
  const [crossing] = afterSort.flatMap((step) =>
    'value' in step && typeof step.value === 'object' && looksAcross(step.value) && !step.value.by ? step.value : [],
  );
  const groups = once(() => {
    const rows = holdRows(relation.body, undivided);
    const parted = part(rows, 0);
    if (crossing && parted.flatMap((group) => group.rows).some((row, at) => row !== rows[at])) {
      const hint = `sort by the group's column first, or write: ${crossing.name}(… by ${keys[0]?.name})`;
      warn(
        diagnosticAt(
          crossing.place,
          `"${crossing.name}" goes by the order that the rows had before they were grouped`,
          hint,
        ),
      );
    }
    return parted;
  });
  const body = walkable(function* () {
    for (const { rows } of groups()) yield* rows;
  });

  const { shown } = relation;
  const numbers = shown.filter(({ position }) => position === ROW_NUMBERS);
  const others = shown.filter((column) => !keys.includes(column) && !numbers.includes(column));
  const layout = flat ? 'flat' : takesHeadings(others, template, relation) ? 'heading' : 'column';
  const leading = layout === 'heading' ? [] : keys.filter((key) => layout === 'column' || !shown.includes(key));
  const rest = layout === 'flat' ? shown.slice(numbers.length) : others;
  return { ...relation, body, shown: [...numbers, ...leading, ...rest], grouping: { keys, layout, groups } };
}

/** A heading and its indent need a first column that is set flush left. */
function takesHeadings([first]: readonly Column[], { settings, defaults }: Template, { rules }: Relation): boolean {
  if (!first || settings.groupLayout === 'column' || settings.layout !== 'table') return false;
  const { align = first.align ?? defaults.align ?? 'auto' } = rules.stated(first, first.numbers);
  return align === 'auto' ? !first.numeric && !first.flush : align === 'left' || align === 'center';
}
