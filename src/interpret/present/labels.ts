// Text that is in no column.

import { cascade } from '../../compile/properties.js';
import type { Template } from '../../compile/template.js';
import { initialProperties, type Properties } from '../../compile/vocabulary/vocabulary.js';
import type { Typesetter } from '../../text/text.js';
import type { Label } from '../grid.js';
import { Cascade } from './cascade.js';
import type { Formatter } from './formatter.js';
import type { BoundRule } from './rules.js';

export type LabelPart = 'title' | 'subtitle' | 'caption';

const cascadeOf = (base: Properties, rules: readonly BoundRule[]) =>
  new Cascade(base, rules, { numeric: false, flush: false }, undefined);

export function labelOf(
  part: LabelPart,
  written: string,
  { border }: Template,
  rules: readonly BoundRule[],
  formatter: Formatter,
): Label {
  const { paddingLeft = 1, paddingRight = 1 } = border.properties;
  const general = rules.filter(({ selector }) => !selector.index && !selector.numbers);
  const base = cascade(initialProperties, { paddingLeft, paddingRight });
  const situation = { row: { cells: [] }, cell: written, column: undefined, number: 1, count: () => 1 };
  const style = cascadeOf(base, general).of(part, 'text').for(situation);
  return { text: formatter.finish(formatter.typesetter.text(written), style, situation, part), style };
}

export const plainLabel = (text: string, typesetter: Typesetter): Label => ({
  text: typesetter.text(text),
  style: cascadeOf(initialProperties, []).usual,
});
