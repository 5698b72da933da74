import fc from 'fast-check';
import { expect, test } from 'vitest';
import { functionNames } from '../../src/compile/expressions/functions.js';
import { parse, TrestleError, table } from '../../src/index.js';
import { printSpec } from '../../src/syntax/print.js';
import { runs } from '../runs.js';

const data = [
  { a: 1, b: '2.5%', 'a-b': '3h', t: 'x y', d: '2024-01-31', s: '1G', e: '1e9999' },
  { a: 0, b: 'N/A', 'a-b': '', t: '007', d: '', s: '-', e: 'inf' },
];

// biome-ignore format: several to a line
const leaves = [...Object.keys(data[0]), 'cell', '[1]', '[a-b]', '0', '-2', '1.5', '20%', '$5', '30d', '9:30', '2024-03-01', '1e400', '"x"', '""', '".2f"', '"%Y"'];
const junk = [...'()[]",{};=<>!$#\\', ' by ', ' as ', ' not ', ' in ', '1,000', '&&', ' '];
const signs = [' + ', '-', ' * ', ' / ', ' & ', ' = ', ' > ', ' and ', ' or ', ' contains '];

const { sound } = fc.letrec((tie) => ({
  sound: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...leaves),
    fc.tuple(tie('sound'), fc.constantFrom(...signs), tie('sound')).map(([a, sign, b]) => `(${a}${sign}(${b}))`),
    fc
      .tuple(
        fc.constantFrom(...functionNames),
        fc.array(tie('sound'), { minLength: 1, maxLength: 3 }),
        fc.constantFrom('', '', '', ' by t'),
      )
      .map(([name, operands, by]) => `${name}(${operands.join(', ')}${by})`),
  ),
}));
const damaged = fc
  .tuple(sound, fc.nat(30), fc.constantFrom(...junk))
  .map(([text, at, piece]) => text.slice(0, at) + piece + text.slice(at));
const places = [
  'column x = @',
  'column a = @ { total: sum }',
  'filter: (@) > 1',
  'where (@) = 1 { color: red }',
  'column a { total: sum(@) }; group: t',
  'per: t; pivot: a; column x = max(@)',
];

test('any expression draws or is refused, and is the same after fmt', () => {
  const outcomes = { drawn: 0, refused: 0 };
  const draw = (rules) => {
    try {
      return table(data, { rules, onWarning() {} });
    } catch (error) {
      if (!(error instanceof TrestleError)) throw error;
    }
  };
  fc.assert(
    fc.property(fc.oneof(sound, sound, damaged), fc.constantFrom(...places), (expression, place) => {
      const rules = place.replace('@', () => expression);
      const text = draw(rules);
      outcomes[text === undefined ? 'refused' : 'drawn']++;
      if (text !== undefined) expect(draw(printSpec(parse(rules).statements, rules))).toBe(text);
    }),
    runs(4),
  );
  expect(outcomes.drawn).toBeGreaterThan(outcomes.refused / 10);
  expect(outcomes.refused).toBeGreaterThan(outcomes.drawn / 10);
});

test('each node has the range of its text', () => {
  const source = 'column x = -a * sum(b by c) & "y"';
  const { expression } = parse(source).statements[0].formula;
  const texts = [expression, ...expression.operands, ...expression.operands[1].by].map(({ start, end }) =>
    source.slice(start, end),
  );
  expect(texts).toEqual(['-a * sum(b by c) & "y"', '-a', 'sum(b by c)', '"y"', 'c']);
});

test.each(['(', 'abs(', 'a = (', 'a in ('])('deep "%s" is refused without a search', (opening) => {
  expect(() => parse(`column x = ${opening.repeat(60)}1 1`)).toThrow(TrestleError);
  expect(() => parse(`column x = ${opening.repeat(5000)}1${')'.repeat(5000)}`)).toThrow('more than 64 parentheses');
});

test('a long chain needs no deep stack', () => {
  expect(table([{ a: 1 }], { to: 'grep', rules: `column a = a${' + a'.repeat(20_000)}` })).toBe('20001');
});
