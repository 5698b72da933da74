import { drawTable } from '../../api/pipeline.js';
import { declare, nowhere, optionLayer, styleRule } from '../../compile/options.js';
import { limits } from '../../limits.js';
import type { Declaration, Row, Statement } from '../../syntax/ast.js';
import { quote } from '../../syntax/diagnostic.js';
import { applySgr } from '../../text/escapes.js';
import { graphemes } from '../../text/graphemes.js';
import { effectNames, hasEffect, type Pen, plainPen } from '../../text/pen.js';
import type { Invocation } from '../invocation.js';
import { withSink, writeLines } from '../output.js';
import { usage } from '../usage.js';
import { type Drawing, readDrawing } from './draw-arguments.js';

export { claims } from './draw-arguments.js';

const USUAL_SIZE = 19;
const NUMBER_WIDTH = 3;

/** `trestle draw`: a table from arguments, which become the statements that a spec would yield. */
export function run(invocation: Invocation): Promise<void> {
  const drawing = readDrawing(invocation.args.operands);
  const moving = ['sort', 'filter', 'columns', 'index'].find((name) => invocation.args.given.has(name));
  if (moving && drawing.modes.has('idx'))
    throw usage(`idx labels lines as they are given, so it cannot go with --${moving}`, 'use --index in its place');
  const spec = optionLayer('trestle draw', [
    ...borderOf(drawing),
    ...settingsOf(drawing),
    ...rulesOf(drawing),
    ...rowsOf(drawing),
  ]);
  const job = invocation.compile(spec);
  return withSink(invocation.args.output, (sink) =>
    writeLines(drawTable(job, job.template.content, invocation.display), sink),
  );
}

function wholeNumber({ values }: Drawing, flag: string, least: number): number | undefined {
  const value = values.get(flag);
  if (value === undefined) return undefined;
  if (flag === '-size' && value === '-1') return -1;
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= limits.size) return Number(value);
  throw usage(
    `${flag} takes a whole number from ${least} to 10,000${flag === '-size' ? ', or -1' : ''}, not ${quote(value)}`,
  );
}

function borderOf({ values }: Drawing): Statement[] {
  const edges = values.get('-fe');
  if (edges === undefined) return [declare('border', 'thick')];
  const [vertical, fill, topLeft, topRight, bottomLeft, bottomRight, topJunction, bottomJunction, ...extra] =
    graphemes(edges);
  if (bottomJunction === undefined || extra.length > 0) {
    throw usage(
      `-fe takes eight characters, not ${quote(edges)}`,
      'vertical, horizontal, the four corners, and the top and bottom junctions',
    );
  }
  const body = [
    declare('top', [topLeft, fill, topJunction, topRight]),
    declare('cells', [vertical, vertical, vertical]),
    declare('bottom', [bottomLeft, fill, bottomJunction, bottomRight]),
  ];
  return [
    { type: 'border', name: { text: 'edges', ...nowhere }, base: null, body, ...nowhere },
    declare('border', 'edges'),
  ];
}

function settingsOf(drawing: Drawing): Declaration[] {
  const { modes, switches, head, body } = drawing;
  const edges = penOf(drawing, '-ce');
  const lines = [
    'columns',
    ...(switches.has('-nb') ? [] : ['left', 'right']),
    ...(modes.has('top') ? ['top'] : []),
    ...(modes.has('bot') ? ['bottom'] : []),
    ...(switches.has('-nib') ? ['no-index'] : []),
  ];
  const settings = {
    theme: 'none',
    lines,
    padding: 0,
    trim: false,
    // Separate calls must line up, whatever the terminal's width.
    width: 'none',
    index: modes.has('idx') ? '[1]' : undefined,
    'show-head': head.length + body.length > 0,
    'border-color': edges.color ?? (hasEffect(edges, 'dim') ? 'dim' : undefined),
    'border-background': edges.background,
  };
  return declareAll(settings);
}

const declareAll = (values: Record<string, unknown>) =>
  Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : declare(name, value)));

function penOf({ values }: Drawing, ...flags: (string | [flag: string, usual: string])[]): Pen {
  return flags.reduce((pen: Pen, entry) => {
    const [flag, usual] = typeof entry === 'string' ? [entry] : entry;
    const codes = (values.get(flag) ?? usual)?.replace(/[;m]$/, '');
    if (codes === undefined || codes === '') return pen;
    if (!/^\d+(?:[;:]\d*)*$/.test(codes)) throw usage(`${flag} takes SGR codes such as 31 or 1;4, not ${quote(codes)}`);
    return applySgr(pen, codes);
  }, plainPen);
}

const isNumbered = ({ labels }: Drawing) => labels.head.length + labels.body.length === 0;

function rulesOf(drawing: Drawing): Statement[] {
  const { aligns } = drawing;
  const size = wholeNumber(drawing, '-size', 1) ?? USUAL_SIZE;
  const numbered = isNumbered(drawing);
  const look = (pen: Pen, align: string) => {
    const style = ['none', ...effectNames.filter((effect) => hasEffect(pen, effect))];
    return declareAll({ align, style, color: pen.color ?? 'default', background: pen.background ?? 'default' });
  };
  const index = look(penOf(drawing, ['-fi', '3'], ['-ci', '31']), aligns.get('i') ?? (numbered ? 'right' : 'left'));
  return [
    styleRule([], undefined, declareAll({ width: size < 0 ? undefined : size })),
    styleRule(['body'], undefined, look(penOf(drawing, '-fb', '-cb'), aligns.get('b') ?? 'left')),
    styleRule(['head'], undefined, look(penOf(drawing, '-fh', '-ch'), aligns.get('h') ?? 'center')),
    // A long number would otherwise widen its column.
    styleRule(['number'], undefined, declareAll({ overflow: 'break' })),
    styleRule(['index'], undefined, [
      ...index,
      ...declareAll({ width: 'auto', 'min-width': numbered ? NUMBER_WIDTH : 0 }),
    ]),
    styleRule(['head', 'index'], undefined, index),
  ];
}

function rowsOf(drawing: Drawing): Statement[] {
  const { modes, switches, head, body, labels } = drawing;
  const count = [...head, ...body].reduce(
    (most, cells) => Math.max(most, cells.length),
    wholeNumber(drawing, '-cc', 1) ?? 0,
  );
  if (count === 0 && head.length + body.length === 0)
    throw usage('there is no row to take the columns from', 'say how many with -cc N');
  const numbered = isNumbered(drawing);
  const part = (name: 'head' | 'body', rows: readonly string[][][]): Statement[] => {
    const hidden = name === 'head' && switches.has('-nhi');
    let line = 0;
    const nextLabel = () =>
      hidden ? '' : numbered ? String(name === 'head' ? 0 : ++line) : (labels[name][line++] ?? '');
    const nodes = rows.map((cells): Row => {
      const height = cells.reduce((most, lines) => Math.max(most, lines.length), 1);
      const texts = Array.from({ length: Math.max(count, 1) }, (_, at) => cells[at]?.join('\n') ?? '');
      if (modes.has('idx')) texts.unshift(Array.from({ length: height }, nextLabel).join('\n'));
      return { type: 'row', cells: texts.map((text) => ({ text, ...nowhere })), markup: null, ...nowhere };
    });
    if (modes.has('idx') && !hidden && line < labels[name].length) {
      throw usage(
        `there are more ${name} labels than ${name} lines`,
        'after idx, plain labels go to head lines and :labels to body lines',
      );
    }
    return [{ type: 'part', part: name, ...nowhere }, ...nodes];
  };
  // With no row at all, a head that is not shown supplies the columns.
  return [...part('head', head.length + body.length === 0 ? [[]] : head), ...part('body', body)];
}
