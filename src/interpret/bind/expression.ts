import { type Chain, type Expression, isCell, mapOperands, type Name } from '../../compile/expressions/expression.js';
import { runsFrom, withRuns } from '../../compile/expressions/runs.js';
import { quote } from '../../syntax/diagnostic.js';
import { type Place, Problem } from '../../syntax/source.js';
import { closest } from '../../syntax/suggest.js';
import { readAnything } from '../../values/candidates.js';
import { looksNumeric } from '../../values/numeral.js';
import type { Heading, Spread } from './heading.js';
import type { ColumnLookup } from './lookup.js';

/** What the names of an expression can refer to. */
export interface Visible {
  readonly lookup: ColumnLookup<Heading>;
  /** Calls that already have a column, by their places. */
  readonly computed?: ReadonlyMap<Place, number> | undefined;
  /** The column that it is for, if `pivot` made that. */
  readonly beside?: Spread | undefined;
  /** It is in a rule, where `cell` is the cell itself. */
  readonly hasCell?: boolean | undefined;
  /** Says why a name is not visible, if there is more to say than that it is unknown. */
  readonly explain?: ((name: Name) => Problem | undefined) | undefined;
}

/** Throws a `Problem` for the first name that means nothing, or two things. */
export function bindExpression(expression: Expression, visible: Visible): Expression {
  const { lookup, computed } = visible;
  const bindNode = (node: Expression): Expression => {
    const position = node.type === 'call' ? computed?.get(node.place) : undefined;
    if (position !== undefined) return { type: 'position', position, place: node.place };
    if (node.type === 'name') return bindName(node, visible);
    if (node.type === 'chain') refuseMistypedRun(node, lookup);
    if (node.type === 'compare' || node.type === 'in')
      for (const right of node.operands.slice(1)) refuseTwin(right, lookup);
    return mapOperands(node, bindNode);
  };
  return bindNode(withRuns(expression, (name) => lookup.has(name)));
}

function bindName(node: Name, { lookup, beside, hasCell, explain }: Visible): Expression {
  const { name, bare, isSubject, place } = node;
  const isColumn = lookup.has(name);
  if (isCell(node) && (hasCell || !isColumn || isSubject)) {
    lookup.refuseIfName(node, 'the cell itself');
    if (hasCell) return node;
    throw new Problem(place, '"cell" means nothing here, where whole rows are meant', 'name a column');
  }
  const isValue = bare && !isSubject && readAnything(name) !== undefined;
  if (isValue && !isColumn) return { type: 'literal', text: name, form: 'bare', place };
  if (isValue && looksNumeric(name)) {
    const hint = `write [${name}] for the column, or "${name}" for the number`;
    throw new Problem(place, `${quote(name)} could be a value or the column of that name`, hint);
  }
  const problem = isColumn ? undefined : (explain?.(node) ?? unspaced(node, lookup));
  if (problem) throw problem;
  const reference = isSubject && bare ? node : { name, place, bare: !isColumn };
  return { type: 'position', position: lookup.findOne(reference, beside).position, place };
}

/** `a/b > 2` names a column, since that is what it meant before there was arithmetic. */
function unspaced({ name, bare, place }: Name, lookup: ColumnLookup): Problem | undefined {
  const words = name.split(/[-+*/&]/);
  if (!bare || words.length < 2 || !words.every((word) => lookup.has(word) || readAnything(word))) return undefined;
  const hint = `to compute, put spaces around the operator: ${name.replace(/[-+*/&]/g, ' $& ')}`;
  return words.some((word) => lookup.has(word)) ? new Problem(place, `unknown column ${quote(name)}`, hint) : undefined;
}

/** In `unit-prize`, the fault is not that there is no column `unit`. */
function refuseMistypedRun(chain: Chain, lookup: ColumnLookup): void {
  const isUnknown = (node: Expression) =>
    node.type === 'name' && !isCell(node) && !lookup.has(node.name) && !readAnything(node.name);
  for (const start of chain.operands.keys()) {
    for (const { name, place, last } of runsFrom(chain, start).reverse()) {
      const meant = chain.operands.slice(start, last + 1).some(isUnknown) && closest(name, lookup.names);
      if (meant) throw new Problem(place, `unknown column ${quote(name)}`, `did you mean [${meant}]?`);
    }
  }
}

function refuseTwin(right: Expression, lookup: ColumnLookup): void {
  if (right.type !== 'literal' || right.form !== 'bare' || right.place.source.kind === 'sheet') return;
  const { text, place } = right;
  const [twin] = lookup.named(text);
  if (!twin || twin.spread) return;
  const hint = `write [${twin.name}] for the column, or "${text}" for the ${looksNumeric(text) ? 'number' : 'text'}`;
  throw new Problem(place, `${quote(text)} could be a value or the column of that name`, hint);
}
