import { callsIn, type Expression, looksAcross, type Name, nodesOf } from '../../compile/expressions/expression.js';
import type { Formula, RowFunction } from '../../compile/template.js';
import { asCell, type Cell, loosely, mergeOf, type Row } from '../../data/data.js';
import { quote } from '../../syntax/diagnostic.js';
import { Problem, type Problems } from '../../syntax/source.js';
import { closest, suggest } from '../../syntax/suggest.js';
import { bindExpression, type Visible } from './expression.js';
import { columnTitle, type Heading, type Spread } from './heading.js';
import { ColumnLookup } from './lookup.js';

/** A computed column, with the names in its expression looked up. */
export interface Computation {
  readonly position: number;
  readonly value: Expression | RowFunction;
}

/** The columns that there are, before any are picked. Each formula adds one. */
export class Outline {
  /** By position. */
  readonly headings: Heading[];
  readonly computations: Computation[] = [];
  /** Of the columns that can be shown, as they stand if nothing picks them. */
  order: Heading[];
  lookup: ColumnLookup;

  constructor(headings: readonly Heading[]) {
    this.headings = [...headings];
    this.order = headings.filter(({ role, nested }) => role !== 'working' && nested !== 'path');
    this.lookup = new ColumnLookup(headings, this.order);
  }

  /** `later` are the formulas still to come. With `spreads`, it makes a column for each. */
  define(
    formula: Formula,
    later: readonly Formula[],
    problems: Problems,
    visibleTo: (spread?: Spread) => Partial<Visible> = () => ({}),
    spreads: readonly (Spread | undefined)[] = [undefined],
  ): void {
    const { lookup, headings, order } = this;
    for (const spread of spreads) {
      const replaced = lookup
        .named(formula.name)
        .find((one) => isNamed(one, formula.name) && one.spread?.value === spread?.value);
      const own = visibleTo(spread);
      const explain = (name: Name) => explainName(name, formula, later, replaced, lookup) ?? own.explain?.(name);
      const value = problems.attempt(() => bindValue(formula, replaced, { lookup, ...own, beside: spread, explain }));
      const name = !spread ? formula.name : spread.isSole ? spread.value : `${spread.value} ${formula.name}`;
      const { align, label, position: replaces } = replaced ?? {};
      const heading: Heading = {
        position: headings.length,
        name,
        role: 'data',
        align,
        label,
        formula,
        replaces,
        spread,
      };
      headings.push(heading);
      this.computations.push({
        position: heading.position,
        value: value ?? { type: 'literal', text: '', form: 'quoted', place: formula.place },
      });
      if (replaced) headings[replaced.position] = { ...replaced, role: 'working' };
      order[replaced && replaced.nested !== 'path' ? order.indexOf(replaced) : order.length] = heading;
    }
    this.lookup = new ColumnLookup(headings, order);
  }

  /** Rows of the data's head or foot, with a cell for each computed column. `names` gives those their names. */
  widened(rows: readonly Row[], names = false): readonly Row[] {
    if (this.computations.length === 0) return rows;
    return rows.map((row, at) => {
      const cells = this.headings.map((_, position) => row.cells[position] ?? '');
      for (const { position, name, formula, replaces } of this.headings) {
        const inherited = replaces === undefined ? '' : (cells[replaces] as string | Cell);
        const isNamedHere = names && at === rows.length - 1 && !mergeOf(inherited);
        if (formula) cells[position] = isNamedHere ? { ...asCell(inherited), value: name } : inherited;
      }
      return { ...row, cells };
    });
  }
}

const isNamed = (heading: Heading, name: string) => loosely(heading.spread?.family ?? heading.name) === loosely(name);

const whereHint = ({ name }: Formula) =>
  `to style some rows, write: column ${/\W/.test(name) ? `[${name}]` : name} where cell = …`;

function bindValue(formula: Formula, replaced: Heading | undefined, visible: Visible): Computation['value'] {
  const { value, place } = formula;
  if (value instanceof Problem) throw value;
  if (typeof value === 'function') return value;
  const bound = bindExpression(value, visible);
  const isConstant = !nodesOf(bound).some((node) => node.type === 'position' || looksAcross(node));
  if (replaced && isConstant)
    throw new Problem(
      place,
      `this would replace every value of ${columnTitle(replaced)} with the same one`,
      whereHint(formula),
    );
  return bound;
}

function explainName(
  { name, bare, place }: Name,
  formula: Formula,
  later: readonly Formula[],
  replaced: Heading | undefined,
  lookup: ColumnLookup,
): Problem | undefined {
  const isIt = (one: Formula) => loosely(one.name) === loosely(name);
  if (isIt(formula))
    return new Problem(
      place,
      `${quote(name)} is computed from itself, and the data has no such column`,
      suggest(name, lookup.names, 'the columns are'),
    );
  if (later.some(isIt)) {
    const hint = 'a computed column sees only those before it, so none can be in a circle; move that one up';
    return new Problem(place, `${quote(name)} is computed later`, hint);
  }
  if (/^\d+(?:mo|months?)$/.test(name))
    return new Problem(place, 'a month has no fixed length', 'write days, weeks or years: 30d, 4w, 1y');
  const isAlone =
    bare &&
    typeof formula.value === 'object' &&
    formula.value.place?.start === place.start &&
    formula.value.place.end === place.end;
  const isChosen =
    bare &&
    typeof formula.value === 'object' &&
    'type' in formula.value &&
    callsIn(formula.value, 'row').some(
      (call) =>
        call.name === 'if' && call.operands.some((one) => one.place.start === place.start && one.type === 'name'),
    );
  if ((!isAlone && !isChosen) || closest(name, lookup.names)) return undefined;
  return new Problem(
    place,
    `unknown column ${quote(name)}`,
    replaced && isAlone ? whereHint(formula) : `for text, write it in quotes: "${name}"`,
  );
}
