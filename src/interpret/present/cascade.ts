import { cascade } from '../../compile/properties.js';
import {
  type CellKind,
  cellKinds as kinds,
  type PartName,
  partNames as parts,
  type Selector,
} from '../../compile/template.js';
import { initialProperties, type Properties, propertiesThatAffect } from '../../compile/vocabulary/vocabulary.js';
import { EMPHASIS } from '../../text/pen.js';
import { ownField } from '../../values/format/format.js';
import type { Locale } from '../../values/format/locale.js';
import { linesUp } from '../../values/format/number.js';
import type { CellStyle } from '../grid.js';
import type { BoundRule, Situation } from './rules.js';

/** One set of rules whose tests held. The cells that reach the same branch share its style. */
interface Branch {
  readonly rule: BoundRule | undefined;
  readonly parent: Branch | undefined;
  /** By the place of the next rule that held. */
  readonly next: (Branch | undefined)[];
  style: CellStyle | undefined;
}

const branch = (rule?: BoundRule, parent?: Branch): Branch => ({ rule, parent, next: [], style: undefined });

/** Twenty tests can hold in a million ways. Past this many branches, and one for each test, a new one is not kept. */
const SPARE_BRANCHES = 1024;

/** The styles of one kind of cell in one part of a column. Only the rules with a test cost anything for each cell. */
export class Styles {
  readonly tested: readonly BoundRule[];
  private readonly root = branch();
  private branches = 0;

  constructor(
    private readonly base: Properties,
    private readonly rules: readonly BoundRule[],
    private readonly finish: (properties: Properties) => CellStyle,
  ) {
    this.tested = rules.filter(({ test }) => test);
  }

  /** Where no test holds. */
  get usual(): CellStyle {
    return this.styleAt(this.root);
  }

  for(situation: Situation): CellStyle {
    let at = this.root;
    for (let index = 0; index < this.tested.length; index++) {
      const rule = this.tested[index] as BoundRule;
      if (!rule.test?.(situation)) continue;
      at = (index < at.next.length && at.next[index]) || this.grow(at, rule, index);
    }
    const style = at.style ?? this.styleAt(at);
    const { row, cell } = situation;
    const own = typeof cell === 'string' ? undefined : cell.markup;
    if (!row.markup && !own) return style;
    return this.finish(cascade(cascade(style.properties, row.markup?.properties ?? {}), own?.properties ?? {}));
  }

  private grow(parent: Branch, rule: BoundRule, index: number): Branch {
    const next = branch(rule, parent);
    if (this.branches++ < SPARE_BRANCHES + this.tested.length) parent.next[index] = next;
    return next;
  }

  private styleAt(at: Branch): CellStyle {
    if (at.style) return at.style;
    const held = at.rule && new Set<BoundRule>();
    for (let step: Branch | undefined = at; step?.rule; step = step.parent) held?.add(step.rule);
    let properties = this.base;
    for (const rule of this.rules) if (!rule.test || held?.has(rule)) properties = cascade(properties, rule.properties);
    at.style = this.finish(properties);
    return at.style;
  }
}

const changeText = propertiesThatAffect('text');
const changeRoom = propertiesThatAffect('text', 'size');

/** `missing` alone has nothing to say of a cell that has a value. */
export const isVerbatim = (properties: Properties, kind: CellKind): boolean =>
  changeText.every((key) => properties[key] === initialProperties[key] || (key === 'missing' && kind !== 'missing'));

const isPaint = ({ properties }: BoundRule) => changeRoom.every((key) => !(key in properties));

const SKIPPED_BY_HEAD: Partial<Properties> = { format: undefined, missing: '', show: undefined };

/**
 * What `show` puts in place of a value would pass a missing cell or a total off as one of the others. So it reaches
 * those only where they are asked for, or where it can be true of them: as the total in words, or as another cell.
 */
function withShowFor<Stated extends Partial<Properties>>(
  properties: Stated,
  part: PartName,
  kind: CellKind,
  selector?: Selector,
): Stated {
  const { show } = properties;
  if (show === undefined) return properties;
  const hasValue = typeof show === 'object' && ownField(show) !== undefined;
  const suitsPart = (part !== 'foot' && part !== 'subtotal') || hasValue || selector?.parts.length === 1;
  const suitsKind =
    kind !== 'missing' ||
    (typeof show === 'object' && !hasValue) ||
    selector?.kind ||
    selector?.where ||
    selector?.rows.length;
  if (suitsPart && suitsKind) return properties;
  const { show: _, ...others } = properties;
  return (selector ? others : { ...others, show: undefined }) as Stated;
}

/** A subtotal is a foot too, and a group's value is still a cell of its column. */
function reaches({ parts, column, rows }: Selector, part: PartName): boolean {
  if (parts.includes(part)) return true;
  return part === 'subtotal'
    ? parts.includes('foot')
    : part === 'group' && parts.includes('body') && column !== undefined && rows.length === 0;
}

/** What of a column decides how its cells look. */
interface ColumnLook {
  readonly numeric: boolean;
  readonly flush: boolean;
}

const sides = { '<': 'left', '^': 'center', '>': 'right', '=': undefined, '': undefined } as const;

/** A format with a side but no width has no room of its own to align in, so it aligns the cell. */
function withFormatAlign(properties: Properties, { numeric, flush }: ColumnLook): Properties {
  const { format, align } = properties;
  const own = typeof format === 'object' && align === 'auto' ? ownField(format)?.specification : undefined;
  const side = own?.width === 0 && (own.takes !== 'number' || numeric || flush) && sides[own.align];
  return side ? { ...properties, align: side } : properties;
}

/** The cascade for one column, or for the title and caption, resolved once for each part and kind of cell. */
export class Cascade {
  /** Of an ordinary body cell. */
  readonly usual: CellStyle;
  /** Whether a number among text would look any different from it. */
  readonly tellsNumbers: boolean;
  private sizeIsKept: boolean | undefined = undefined;
  private readonly resolved: (Styles | undefined)[] = new Array(parts.length * kinds.length);

  constructor(
    private readonly base: Properties,
    private readonly rules: readonly BoundRule[],
    private readonly look: ColumnLook,
    private readonly locale: Locale | undefined,
  ) {
    this.usual = this.of('body', look.numeric ? 'number' : 'text').usual;
    this.tellsNumbers =
      base.format !== undefined || rules.some(({ selector, properties }) => selector.kind || properties.format);
  }

  /** Whether every body cell takes just the room of its text as written, beside the usual padding. */
  get keepsSize(): boolean {
    const usualProperties = this.usual.properties;
    this.sizeIsKept ??= kinds.every((kind) => {
      const { usual, tested } = this.of('body', kind);
      const isAlike = changeRoom.every((key) => usual.properties[key] === usualProperties[key]);
      const linesUpText = usual.align === 'decimal' && (!this.look.numeric || this.look.flush || kind === 'text');
      return (
        usual.verbatim && usual.properties.maxLines === undefined && isAlike && !linesUpText && tested.every(isPaint)
      );
    });
    return this.sizeIsKept;
  }

  get isUnemphasised(): boolean {
    return kinds
      .map((kind) => this.of('body', kind))
      .every(({ usual, tested }) => usual.emphasis === 0 && tested.length === 0);
  }

  /** A short row's missing cells, which no survey sees, take no room. */
  get keepsMissingEmpty(): boolean {
    const { usual, tested } = this.of('body', 'missing');
    return (
      tested.length === 0 &&
      usual.properties.missing === '' &&
      changeRoom.every((key) => usual.properties[key] === this.usual.properties[key])
    );
  }

  of(part: PartName, kind: CellKind): Styles {
    const key = parts.indexOf(part) * kinds.length + kinds.indexOf(kind);
    this.resolved[key] ??= new Styles(
      part === 'head' ? cascade(this.base, SKIPPED_BY_HEAD) : withShowFor(this.base, part, kind),
      this.rules
        .filter(({ selector }) => reaches(selector, part) && (selector.kind ?? kind) === kind)
        .map((rule) => ({ ...rule, properties: withShowFor(rule.properties, part, kind, rule.selector) })),
      (properties) => this.styleOf(properties, part, kind),
    );
    return this.resolved[key];
  }

  private styleOf(stated: Properties, part: PartName, kind: CellKind): CellStyle {
    const properties = withFormatAlign(stated, this.look);
    const { color, background, style, format, show } = properties;
    const { numeric, flush } = this.look;
    const shown = show ?? format;
    const specification = typeof shown === 'object' ? ownField(shown)?.specification : undefined;
    const isNumber = numeric && kind === 'number';
    const linesUpNumber =
      isNumber && !flush && (show === undefined || specification) && (!specification || linesUp(specification));
    return {
      kind,
      numeric: part !== 'head' && (numeric ? isNumber : flush && kind !== 'missing'),
      align: this.align(properties.align, part, Boolean(linesUpNumber)),
      mark: specification?.takes === 'number' ? this.locale?.mark : undefined,
      pen: { color, background, effects: style.on, link: undefined },
      emphasis:
        (part === 'head' || part === 'title' || part === 'subtitle' || part === 'caption'
          ? (style.stated ?? 0)
          : style.on) & EMPHASIS,
      bar: '',
      verbatim: isVerbatim(properties, kind),
      properties,
    };
  }

  private align(align: Properties['align'], part: PartName, linesUpNumber: boolean): CellStyle['align'] {
    if (part === 'head') {
      const followed = align === 'auto' ? this.usual.align : align;
      return followed === 'decimal' ? 'right' : followed;
    }
    const isTitle = part === 'title' || part === 'subtitle';
    if (align !== 'auto') return align === 'decimal' && (isTitle || part === 'caption') ? 'right' : align;
    if (!this.look.numeric && !this.look.flush) return isTitle ? 'center' : 'left';
    return linesUpNumber ? 'decimal' : 'right';
  }
}
