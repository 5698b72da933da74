// Writes the modules that are made from other files: the parser, the built-in sheets parsed, CSS's colours and widths.
import { readFileSync, writeFileSync } from 'node:fs';
import cssColors from 'color-name';
import peggy from 'peggy';
import { generateWidths } from './generate-widths.js';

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

export async function generate() {
  generateColors();
  generateWidths();

  const grammarSource = 'grammar/trestle.peggy';
  const options = { allowedStartRules, grammarSource, output: 'source', format: 'es' };
  writeFileSync('src/syntax/parser.generated.js', peggy.generate(readFileSync(grammarSource, 'utf8'), options));
  writeFileSync(
    'src/syntax/parser.generated.d.ts',
    `export function parse(text: string, options: object): unknown;\nexport class SyntaxError extends Error {}\n`,
  );

  const { parse } = await import('../src/syntax/parser.generated.js');
  const text = ['borders', 'themes'].map((name) => readFileSync(`styles/${name}.tss`, 'utf8')).join('\n');
  const mistake = (_, start, end) => {
    throw new Error(`styles: cannot read ${text.slice(start, end)}`);
  };
  const { statements } = parse(text, { mistake, depth: Number.POSITIVE_INFINITY });
  const ofType = (type) => statements.filter((statement) => statement.type === type);
  const names = (type) => ofType(type).map(({ name }) => `'${name.text}'`);
  // Each definition is JSON of its own, so that a run parses only those it uses.
  const table = (type) => Object.fromEntries(ofType(type).map((one) => [one.name.text, JSON.stringify(one)]));
  writeFileSync(
    'src/compile/styles.generated.ts',
    `export type BorderName = ${names('border').join(' | ')};
export type ThemeName = ${names('theme').join(' | ')};
export const text: string = ${JSON.stringify(text)};
export const definitions: Record<'border' | 'theme', Record<string, string>> = ${JSON.stringify({ border: table('border'), theme: table('theme') })};
`,
  );
}
