import { cascade } from '../../compile/properties.js';
import type { Template } from '../../compile/template.js';
import { initialProperties, type Properties } from '../../compile/vocabulary/vocabulary.js';
import type { Typesetter } from '../../text/text.js';
import type { Column } from '../bind/column.js';
import type { Binding } from '../bind/names.js';
import type { ColumnSurvey } from '../bind/survey.js';
import type { Extent, Label } from '../grid.js';
import { Cascade } from './cascade.js';
import { finishText } from './present.js';
import type { RuleIndex } from './rules.js';

const lasting = new WeakMap<Template, Map<number, Cascade>>();

/** A cascade for each shown column. Columns that no rule tells apart share one. */
export function columnCascades(template: Template, { shown, aligns }: Binding, rules: RuleIndex): Cascade[] {
  const base = cascade(initialProperties, template.defaults);
  // Rules with no test and no column are bound to nothing in the data, so their cascades serve every table.
  const lasts = rules.general.length === template.rules.length && rules.general.every(({ test }) => !test);
  const shared = (lasts && lasting.get(template)) || new Map<number, Cascade>();
  if (lasts) lasting.set(template, shared);
  return shown.map((column) => {
    const align = aligns.get(column);
    const key = +column.numeric + 2 * +column.fractions + 4 * +column.isIndex;
    const alike = !align && rules.own(column).length === 0;
    const known = alike && shared.get(key);
    if (known) return known;
    const defaults = defaultsFor(column, base);
    const made = new Cascade(align ? cascade(defaults, { align }) : defaults, rules.reaching(column), column.numeric);
    if (alike) shared.set(key, made);
    return made;
  });
}

/** Defaults meant for quantities pass over text and the index, and row numbers are never formatted by one. */
function defaultsFor(column: Column, base: Properties): Properties {
  if (column.numeric && !column.isIndex) return base;
  const plain = cascade(base, { total: undefined, scale: undefined, bar: undefined });
  return column.position < 0 ? cascade(plain, { format: undefined, link: undefined, missing: '' }) : plain;
}

export function label(
  part: 'title' | 'caption',
  written: string | undefined,
  template: Template,
  rules: RuleIndex,
  typesetter: Typesetter,
): Label | undefined {
  if (!written) return undefined;
  const { paddingLeft = 1, paddingRight = 1 } = template.border.properties;
  const general = rules.general.filter(({ selector }) => !selector.index && !selector.numbers);
  const styles = new Cascade(cascade(initialProperties, { paddingLeft, paddingRight }), general, false).of(
    part,
    'text',
  );
  const style = styles.for({ row: { cells: [] }, cell: written, column: undefined, number: 1, count: () => 1 });
  return { text: finishText(typesetter.text(written), written, style, typesetter), style };
}

/** The size that the survey found, if no style can have changed it. This spares most tables a walk. */
export function surveyedExtent(column: Column, cascade: Cascade, survey: ColumnSurvey | undefined): Extent | undefined {
  if (!survey?.regular || column.type !== 'auto') return undefined;
  if (!cascade.keepsSize) return undefined;
  const evidence = cascade.usual.align === 'decimal' ? survey.evidence(column.mark) : undefined;
  return { width: survey.width, lead: evidence?.lead ?? 0, tail: evidence?.tail ?? 0 };
}
