import type { Call, Name } from '../../compile/expressions/expression.js';
import type { Formula, Rule, Template } from '../../compile/template.js';
import type { ColumnReference } from '../../compile/vocabulary/references.js';
import { type Cell, loosely, type Row } from '../../data/data.js';
import { unmerged } from '../../data/merge.js';
import { type Place, Problem, Problems } from '../../syntax/source.js';
import { namedColumns, uncomputed } from '../bind/bind.js';
import { Column } from '../bind/column.js';
import { ColumnRules } from '../bind/column-rules.js';
import { countsColumns } from '../bind/formulas.js';
import { columnSelector, columnTitle, type Heading, ROW_NUMBERS } from '../bind/heading.js';
import { ColumnLookup } from '../bind/lookup.js';
import { bindNames } from '../bind/names.js';
import { Outline } from '../bind/outline.js';
import { Survey } from '../bind/survey.js';
import type { InterpretOptions } from '../options.js';
import type { Pending, Relation } from '../relation.js';
import { inherited } from './compute.js';
import { byPivotValue, type PivotValue } from './pivot.js';
import { filled } from './result-types.js';

/** The working column that holds one summary, perhaps for one value of the pivot. */
export interface Slot {
  readonly call: Call;
  readonly value: PivotValue | undefined;
  cellFor(row: Row): string | Cell;
}

/** What `per` found. Each row has the keys, then the slots. */
interface Summarised {
  readonly keys: readonly Column[];
  readonly slots: readonly Slot[];
  readonly body: readonly Row[];
  readonly formulas: readonly Formula[];
  readonly spread: ReadonlySet<Formula>;
  readonly values: readonly PivotValue[];
}

/** Binds what is left of the spec to the result, as `bind` does to data. */
export function resultOfPer(
  template: Template,
  data: Relation,
  summarised: Summarised,
  { problems, warn }: InterpretOptions,
): Relation {
  const { keys, slots, body, formulas, spread, values } = summarised;
  const { settings, defaults } = template;
  const agenda = data.pending.per as NonNullable<Pending['per']>;
  const outline = new Outline([
    ...keys.map(({ name, label, align }, position): Heading => ({ position, name, label, align, role: 'key' })),
    ...slots.map((_, at): Heading => ({ position: keys.length + at, name: '', role: 'working' })),
  ]);
  const explain = ({ name, place }: Name) => {
    const [column] = data.lookup.named(name);
    const hint = `add it to "per", or summarise it, as in: sum(${column && columnSelector(column).slice('column '.length)})`;
    return (
      column &&
      new Problem(
        place,
        `${columnTitle(column)} is not in "per", so a row of the result may have several of its values`,
        hint,
      )
    );
  };
  const computed = slotsByValue(summarised);
  const isSole = new Set([...spread].map(({ name }) => loosely(name))).size === 1;
  for (const [at, formula] of formulas.entries()) {
    const spreads = spread.has(formula)
      ? values.map(({ value }) => ({ family: formula.name, value, isSole }))
      : undefined;
    outline.define(
      formula,
      formulas.slice(at + 1),
      problems,
      (own) => ({ computed: computed.get(own?.value), explain }),
      spreads,
    );
  }
  outline.order = byPivotValue(outline.order, values);

  // With no rows there is no value to make a column of, so a name that the spec gives one is no mistake.
  const naming = spread.size > 0 && values.length === 0 ? new Problems() : problems;
  const margins = { head: [{ cells: keys.map(({ name }) => name) }] };
  const picking = agenda.isNamed ? { ...template, settings: { ...settings, columns: undefined } } : template;
  const names = bindNames(picking, margins, agenda.content, outline, false, naming);
  const lookup = new ColumnLookup(names.headings, names.picked);
  const isIn = (among: ColumnLookup, column: ColumnReference) => new Problems().attempt(() => among.findAll(column));
  const isForData = ({ selector: { column } }: Rule) =>
    column && !countsColumns(column) && !isIn(lookup, column) && isIn(data.lookup, column);
  const rules = new ColumnRules(
    agenda.rules.filter((rule) => !isForData(rule)),
    lookup,
    naming,
  );

  const survey = new Survey(body, settings);
  survey.widen(keys.length);
  const columns = names.headings.map((heading) => {
    const [key, slot] = [keys[heading.position], slots[heading.position - keys.length]];
    if (key)
      return new Column(heading, {
        ...key.source,
        typing: key.typing,
        isComputed: false,
        hasOnlyPlainNumbers: false,
        rows: body,
      });
    if (slot)
      return filled(uncomputed(heading, undefined, warn), inherited(slot.call, data.columns), body, template, data);
    const reading = rules.typeRules(heading, names.headings, defaults);
    // The type that the rules give a column of the data is not that of a summary with its name.
    const { type = 'auto' } = heading.formula?.rule?.properties ?? {};
    return uncomputed(
      heading,
      data.lookup.has(heading.formula?.name ?? '')
        ? { ...reading, stated: type === 'auto' ? undefined : type }
        : reading,
      warn,
    );
  });
  const named = namedColumns(names, columns, warn);
  const footOf = ({ cells, ...row }: Row) => ({
    ...row,
    cells: columns.map(({ name }) => unmerged(cells[data.lookup.named(name)[0]?.position ?? ROW_NUMBERS])),
  });
  return {
    ...data,
    ...named,
    foot: [...data.foot.map(footOf), ...named.foot],
    rules,
    body,
    survey,
    count: () => body.length,
    pending: {
      computations: outline.computations,
      filters: agenda.filters,
      computed: computed.get(undefined),
      explain,
    },
  };
}

/** For each value of the pivot, and for none, where each summary is. */
function slotsByValue({ keys, slots, values }: Summarised): Map<string | undefined, Map<Place, number>> {
  const entries = slots.map(({ call, value }, at) => ({
    value: value?.value,
    entry: [call.place, keys.length + at] as const,
  }));
  const shared = entries.filter(({ value }) => value === undefined).map(({ entry }) => entry);
  const found = new Map([undefined, ...values.map(({ value }) => value)].map((value) => [value, new Map(shared)]));
  for (const { value, entry } of entries) found.get(value)?.set(...entry);
  return found;
}
