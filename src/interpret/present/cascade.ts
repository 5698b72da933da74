import { cascade } from '../../compile/properties.js';
import { type CellKind, cellKinds as kinds, type PartName, partNames as parts } from '../../compile/template.js';
import type { Properties } from '../../compile/vocabulary/vocabulary.js';
import { isDecimal } from '../../values/format/format.js';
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

/** The styles of one kind of cell in one part of a column. Only the rules with a test cost anything for each cell. */
export class Styles {
  readonly tested: readonly BoundRule[];
  private readonly root = branch();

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
      const next = (index < at.next.length && at.next[index]) || branch(rule, at);
      at.next[index] = next;
      at = next;
    }
    const style = at.style ?? this.styleAt(at);
    const { row, cell } = situation;
    const own = typeof cell === 'string' ? undefined : cell.markup;
    if (!row.markup && !own) return style;
    return this.finish(cascade(cascade(style.properties, row.markup?.properties ?? {}), own?.properties ?? {}));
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

function isVerbatim(properties: Properties, kind: CellKind): boolean {
  const { format, missing, newline, trim, link } = properties;
  if (kind === 'missing') return missing === '' && trim;
  return format === undefined && properties.case === 'none' && newline === undefined && link === undefined && trim;
}

const sizeless: readonly string[] = [
  'color',
  'background',
  'style',
  'valign',
  'fill',
  'link',
] satisfies (keyof Properties)[];
const isSizeless = ({ properties }: BoundRule) => Object.keys(properties).every((key) => sizeless.includes(key));

const SKIPPED_BY_HEAD: Partial<Properties> = { format: undefined, missing: '' };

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
    private readonly numeric: boolean,
  ) {
    this.usual = this.of('body', numeric ? 'number' : 'text').usual;
    this.tellsNumbers =
      base.format !== undefined || rules.some(({ selector, properties }) => selector.kind || properties.format);
  }

  /** Whether every body cell takes just the room of its text as written, beside the usual padding. */
  get keepsSize(): boolean {
    const { paddingLeft, paddingRight } = this.usual.properties;
    this.sizeIsKept ??= kinds.every((kind) => {
      const { usual, tested } = this.of('body', kind);
      const { properties } = usual;
      const isPadded = properties.paddingLeft === paddingLeft && properties.paddingRight === paddingRight;
      const linesUpText = usual.align === 'decimal' && (!this.numeric || kind === 'text');
      return (
        usual.verbatim && properties.maxLines === undefined && isPadded && !linesUpText && tested.every(isSizeless)
      );
    });
    return this.sizeIsKept;
  }

  of(part: PartName, kind: CellKind): Styles {
    const key = parts.indexOf(part) * kinds.length + kinds.indexOf(kind);
    this.resolved[key] ??= new Styles(
      part === 'head' ? cascade(this.base, SKIPPED_BY_HEAD) : this.base,
      this.rules.filter(({ selector }) => selector.parts.includes(part) && (selector.kind ?? kind) === kind),
      (properties) => ({
        kind,
        numeric: this.numeric && kind === 'number' && part !== 'head',
        align: this.align(properties, part, kind),
        pen: {
          color: properties.color,
          background: properties.background,
          effects: properties.style.on,
          link: undefined,
        },
        bar: '',
        verbatim: isVerbatim(properties, kind),
        properties,
      }),
    );
    return this.resolved[key];
  }

  private align({ align, format }: Properties, part: PartName, kind: CellKind): CellStyle['align'] {
    if (part === 'head') {
      const followed = align === 'auto' ? this.usual.align : align;
      return followed === 'decimal' ? 'right' : followed;
    }
    if (align !== 'auto') return align === 'decimal' && (part === 'title' || part === 'caption') ? 'right' : align;
    if (!this.numeric) return part === 'title' ? 'center' : 'left';
    return kind === 'number' && (typeof format !== 'object' || isDecimal(format)) ? 'decimal' : 'right';
  }
}
