import { type ColumnReference, positionOf } from '../../compile/vocabulary/references.js';
import { loosely } from '../../data/data.js';
import { quote } from '../../syntax/diagnostic.js';
import { type Place, Problem } from '../../syntax/source.js';
import { suggest } from '../../syntax/suggest.js';
import { columnTitle, type Heading } from './heading.js';

function groupBy<Column extends Heading>(
  columns: readonly Column[],
  keyOf: (column: Column) => string | undefined,
): Map<string, Column[]> {
  const groups = new Map<string, Column[]>();
  for (const column of columns) {
    const key = keyOf(column);
    if (key && groups.get(key)?.push(column) === undefined) groups.set(key, [column]);
  }
  return groups;
}

/** Resolves references to columns. A name may belong to several; a position counts among `ordered`. */
export class ColumnLookup<Column extends Heading = Heading> {
  private exact: Map<string, Column[]> | undefined;
  private loose: Map<string, Column[]> | undefined;
  private labelled: Map<string, Column[]> | undefined;

  constructor(
    private readonly all: readonly Column[],
    private readonly ordered: readonly Column[] = all,
  ) {}

  /** An exact name wins, then a name in another case, then a label. */
  named(name: string): readonly Column[] {
    this.exact ??= groupBy(this.all, (column) => column.name);
    const exact = this.exact.get(name);
    if (exact) return exact;
    this.loose ??= groupBy(this.all, (column) => loosely(column.name));
    this.labelled ??= groupBy(this.all, (column) => column.label && loosely(column.label));
    return this.loose.get(loosely(name)) ?? this.labelled.get(loosely(name)) ?? [];
  }

  /** Never empty. */
  find(reference: ColumnReference): readonly [Column, ...Column[]] {
    const { name, place } = reference;
    const position = positionOf(reference);
    if (position !== 0 && place.source.kind !== 'sheet') this.refuseIfName(reference, 'a position');
    const at = position > 0 ? position - 1 : this.ordered.length + position;
    const [first, ...rest] =
      position === 0 ? this.named(name) : this.ordered.slice(Math.max(at, 0), Math.max(at + 1, 0));
    if (!first) throw this.unknown(reference);
    const other = rest.find((column) => column.name !== first.name);
    if (other)
      throw new Problem(
        place,
        `${quote(name)} could be ${columnTitle(first)} or ${columnTitle(other)}`,
        'write the name exactly',
      );
    return [first, ...rest];
  }

  /** For where a number cannot be told from a name by how it is written: the name wins. */
  findNameOrPosition(name: string, place: Place): Column {
    return this.find({ name, bare: this.named(name).length === 0, place })[0];
  }

  /** A bare word with a meaning of its own must not also be a column's name. */
  refuseIfName({ name, bare, place }: ColumnReference, meaning: string): void {
    const [column] = bare ? this.named(name) : [];
    if (!column) return;
    throw new Problem(
      place,
      `${quote(name)} could be ${meaning} or the column of that name`,
      `for the column, write [${column.name}]`,
    );
  }

  private unknown(reference: ColumnReference): Problem {
    const { name, bare, place } = reference;
    if (bare && /^-?\d+$/.test(name)) {
      return new Problem(place, `there is no column ${name}`, `columns count from 1 to ${this.ordered.length}`);
    }
    const names = this.all.map((column) => column.name).filter((other) => other !== '');
    if (name.startsWith('-') && this.named(name.slice(1)).length > 0) {
      return new Problem(place, `unknown column ${quote(name)}`, `to sort downwards, write: ${name.slice(1)} desc`);
    }
    const unnamed = 'the columns have no names; use a position, or name them with "columns" or "header: on"';
    return new Problem(place, `unknown column ${quote(name)}`, suggest(name, names, 'the columns are') ?? unnamed);
  }
}
