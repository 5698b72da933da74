// Writes the modules that are made from other files: the parser, the built-in sheets parsed, CSS's colours and widths.
import { readFileSync, writeFileSync } from 'node:fs';
import cssColors from 'color-name';
import peggy from 'peggy';
import { generateStyles } from './generate-styles.js';
import { generateWidths, rangesOf } from './generate-widths.js';

const allowedStartRules = ['Spec', 'Row', 'Condition', 'TotalList', 'ColumnList', 'NameList', 'SortList', 'Pieces'];

/** One string, so that a run that names none of them builds no table. */
function generateColors() {
  const names = Object.keys(cssColors);
  const entries = names.map((name) => name + Buffer.from(cssColors[name]).toString('hex'));
  writeFileSync(
    'src/text/css-colors.generated.ts',
    `// CSS's named colours, from the color-name package (MIT).
export type CssColorName = ${names.map((name) => `'${name}'`).join(' | ')};
export const packedCssColors: string = '${entries.join(' ')}';
`,
  );
}

/** No message lists the tokens that the parser expected, and gathering them is a third of its code. */
const withoutExpectations = (parser) =>
  parser.replace(
    /^ *(?:if \(peg\$silentFails === 0\) \{ peg\$fail\(peg\$e\d+\); \}|const peg\$e\d+ = .*;|peg\$silentFails(?:\+\+|--);)\n/gm,
    '',
  );

/** V8 compiles each regular expression twice before it runs at speed, which costs a short run more than comparing does. */
const withoutExpressions = (parser) =>
  parser
    .replace(/const (peg\$r\d+) = \/(.*)\/(i?);/g, (_, name, source, flags) => {
      const pattern = new RegExp(source, flags);
      const edges = rangesOf(everyUnit.filter((unit) => pattern.test(unit)));
      const tests = edges.flatMap((start, at) => (at % 2 === 0 ? `unit >= ${start} && unit < ${edges[at + 1]}` : []));
      return `const ${name} = (unit) => ${tests.join(' || ')};`;
    })
    .replace(/(peg\$r\d+)\.test\((\w+)\)/g, '$1($2.charCodeAt(0))');

const everyUnit = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit));

export async function generate() {
  generateColors();
  generateWidths();

  const grammarSource = 'grammar/trestle.peggy';
  const options = { allowedStartRules, grammarSource, output: 'source', format: 'es' };
  writeFileSync(
    'src/syntax/parser.generated.js',
    withoutExpressions(withoutExpectations(peggy.generate(readFileSync(grammarSource, 'utf8'), options))),
  );
  writeFileSync(
    'src/syntax/parser.generated.d.ts',
    `export function parse(text: string, options: object): unknown;\nexport class SyntaxError extends Error {}\n`,
  );

  generateStyles((await import('../src/syntax/parser.generated.js')).parse);
}
