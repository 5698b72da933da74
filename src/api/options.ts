import {
  computeColumn,
  declare,
  declareProperties,
  defineVariable,
  nowhere,
  optionLayer,
  optionSource,
  styleRule,
  useSheet,
} from '../compile/options.js';
import { type Layer, parseLayer, stack } from '../compile/sheets.js';
import {
  hyphenated,
  type OptionsOf,
  type properties,
  type settings,
  options as vocabulary,
} from '../compile/vocabulary/vocabulary.js';
import { adviseName } from '../syntax/advice.js';
import { type Diagnostic, formatDiagnostic, quote, type Warn, withoutRepeats } from '../syntax/diagnostic.js';
import { type Problems, placeIn } from '../syntax/source.js';
import type { ColorLevel } from '../text/ansi.js';
import type { Display } from '../write/format.js';
import { host } from './host.js';

type Properties = OptionsOf<typeof properties>;
type ColumnProperty =
  | 'label'
  | 'under'
  | 'width'
  | 'minWidth'
  | 'maxWidth'
  | 'maxHeadWidth'
  | 'type'
  | 'unit'
  | 'order'
  | 'total'
  | 'scale'
  | 'bar'
  | 'range';

/** A row's keys where its type has any, and otherwise any name. */
type KeyOf<Row> = Row extends readonly unknown[] | ArrayBufferView | Map<unknown, unknown>
  ? string
  : [keyof Row & string] extends [never]
    ? string
    : Row extends object
      ? keyof Row & string
      : string;

/** A key, or a dotted path that starts with one. */
type NameOf<Row> = KeyOf<Row> | `${KeyOf<Row>}.${string}`;

type ValueOf<Row, Key> = Row extends readonly (infer Value)[]
  ? Value
  : Row extends object
    ? Key extends keyof Row
      ? Row[Key]
      : unknown
    : Row;

/** A column with properties of its own. A `format` function is never given a missing cell, and may return a `cell` or null. */
export type ColumnOptions<Row = unknown> = {
  [Key in NameOf<Row>]: Omit<Properties, 'format'> & {
    readonly name: Key;
    readonly value?: undefined;
    readonly format?: string | ((value: NonNullable<ValueOf<Row, Key>>, row: Row) => unknown) | undefined;
  };
}[NameOf<Row>];

/** A column that is worked out from the others: by an expression, or by a function of your row. */
export interface ComputedColumn<Row = unknown> extends Omit<Properties, 'format'> {
  readonly name: string;
  readonly value: string | ((row: Row) => unknown);
  /**
   * A function is given what `value` returned, or an expression's result as a number or text. It has no signature
   * here, since a second one would keep TypeScript from inferring the parameters of other columns' formats.
   */
  readonly format?: string | CallableFunction | undefined;
}

export interface RowOptions extends Omit<Properties, ColumnProperty> {}

export interface CellOptions extends RowOptions {
  readonly colspan?: number | undefined;
  readonly rowspan?: number | undefined;
}

/** Completes the words, and accepts any text. */
type Loose<Word extends string> = Word | (string & {});

/** Any name is accepted, since it may be that of a computed column. */
type Columns<Row> = Loose<KeyOf<Row>> | readonly (Loose<KeyOf<Row>> | number)[];

export interface Options<Row = unknown>
  extends Omit<
      OptionsOf<typeof settings>,
      'columns' | 'hide' | 'sort' | 'filter' | 'index' | 'data' | 'group' | 'per' | 'pivot'
    >,
    Omit<Properties, 'color' | 'format' | 'width'> {
  /** Names, positions from 1, `'*'` for the rest, or columns with properties; or all of it as in a spec. */
  readonly columns?:
    | string
    | readonly (NameOf<Row> | '*' | number | ColumnOptions<Row> | ComputedColumn<Row>)[]
    | undefined;
  readonly hide?: Loose<KeyOf<Row>> | readonly (NameOf<Row> | number)[] | undefined;
  readonly group?: Columns<Row> | undefined;
  readonly per?: Columns<Row> | undefined;
  readonly pivot?: Loose<KeyOf<Row>> | undefined;
  readonly sort?: Loose<KeyOf<Row> | `${KeyOf<Row>} desc`> | ((a: Row, b: Row) => number) | undefined;
  readonly filter?: string | ((row: Row) => unknown) | undefined;
  /** Row numbers, the number to start from, a column, or a label for each row. */
  readonly index?: boolean | number | Loose<KeyOf<Row>> | readonly unknown[] | undefined;
  /** More statements in the table language. */
  readonly rules?: string | undefined;
  /** Style sheets, found from the working directory. */
  readonly use?: string | readonly string[] | undefined;
  /** Variables, named without their `$`. */
  readonly vars?: Readonly<Record<string, string | number | bigint | boolean>> | undefined;
  readonly color?: 'auto' | boolean | 16 | 256 | 'truecolor' | undefined;
  /** Where the spec is. It names errors, and lets `use` and `data` reach the disk. */
  readonly file?: string | undefined;
  /** Told of any guess that could be wrong. Without it, they go to `console.warn`. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}

/** Options with the type of their rows forgotten. */
export type AnyOptions = Readonly<Record<string, unknown>>;

const ownOptions = ['rules', 'use', 'vars', 'color', 'file', 'onWarning'];

/** The layers of a spec and of its options, where the later options win. */
export function layersOf(spec: Layer | undefined, all: readonly AnyOptions[], problems: Problems): Layer[] {
  const sheets: Layer[] = [];
  const overrides: Layer[] = [];
  for (const options of all) {
    const { rules, use, vars, file } = options;
    if (use) sheets.push(optionLayer('option use', [use].flat().map(String).map(useSheet)));
    if (rules)
      overrides.push(
        parseLayer({ name: 'rules', text: String(rules), kind: 'spec', path: file as string | undefined }, problems),
      );
    if (vars)
      overrides.push(
        optionLayer(
          'option vars',
          Object.entries(vars).map(([name, value]) => defineVariable(name, value)),
        ),
      );
    for (const [key, value] of Object.entries(options)) {
      if (ownOptions.includes(key)) continue;
      if (!Object.hasOwn(vocabulary, key)) problems.add(undefined, `unknown option ${quote(key)}`, optionHint(key));
      else if (value === undefined || value === null) continue;
      else if (key === 'columns' && Array.isArray(value)) overrides.push(columnsLayer(value, problems));
      else overrides.push(optionLayer(`option ${key}`, [declare(hyphenated(key), value)]));
    }
  }
  return stack(spec, sheets, overrides);
}

function optionHint(key: string): string | undefined {
  if (/^\d+$/.test(key)) return "options are an object, as in { columns: ['Name', 'Qty'], to: 'html' }";
  if (key === 'format')
    return 'give it to one column, as in { columns: [{ name, format }] }, or choose the output with "to"';
  return adviseName(key, [...Object.keys(vocabulary), ...ownOptions], 'option');
}

const isDescribed = (entry: unknown): entry is { name: string | number; value?: unknown } =>
  typeof entry === 'object' && entry !== null;

function columnsLayer(entries: readonly unknown[], problems: Problems): Layer {
  const names = entries.map((entry) => (isDescribed(entry) ? entry.name : entry));
  const { source, statements } = columnRules(entries, problems);
  return { source, statements: [declare('columns', names), ...statements] };
}

/** A rule for each entry of `columns` that has properties or is computed. */
export function columnRules(entries: readonly unknown[], problems: Problems): Layer {
  const source = optionSource('option columns');
  const names = entries.map((entry) => (!isDescribed(entry) ? entry : entry.value === undefined && entry.name));
  const statements = entries.flatMap((entry, at) => {
    if (!isDescribed(entry) || entry.name === undefined) return [];
    const { name, value, ...own } = entry;
    const body = declareProperties(own, source, problems);
    if (value !== undefined) return computeColumn(String(name), value, body);
    if (body.length === 0) return [];
    const isRepeated = names.indexOf(name) !== names.lastIndexOf(name);
    const nth = isRepeated ? names.slice(0, at).filter((other) => other === name).length : undefined;
    return styleRule([], name, body, nth);
  });
  return { source, statements };
}

const colorLevels = new Map<unknown, ColorLevel>([
  [false, 0],
  [true, 1],
  [16, 1],
  [256, 2],
  ['truecolor', 3],
]);

export function displayOf({ color = 'auto' }: AnyOptions, problems: Problems): Display {
  const stated = colorLevels.get(color);
  if (stated === undefined && color !== 'auto') {
    const hint = `to colour the text, pass { rules: "color: ${String(color)}" }`;
    problems.add(
      placeIn(optionSource('option color'), nowhere),
      `"color" takes 'auto', false, 16, 256 or 'truecolor', not ${quote(String(color))}`,
      hint,
    );
  }
  return { colorLevel: stated ?? host.colorLevel?.() ?? 0, width: host.width?.() ?? Number.POSITIVE_INFINITY };
}

export function warnOf({ onWarning }: AnyOptions): Warn {
  return withoutRepeats(
    (onWarning as Warn | undefined) ?? ((warning) => console.warn(`trestle: ${formatDiagnostic(warning, 'warning')}`)),
  );
}
