// Parses the built-in sheets now, so that a table drawn from options alone needs no parser.
import { readFileSync, writeFileSync } from 'node:fs';

/** What a table has unless it asks for another. These alone are loaded at every start. */
const usual = ['border thin', 'border rounded', 'theme default'];

export function generateStyles(parse) {
  const text = ['borders', 'themes'].map((name) => readFileSync(`styles/${name}.tss`, 'utf8')).join('\n');
  const mistake = (_, start, end) => {
    throw new Error(`styles: cannot read ${text.slice(start, end)}`);
  };
  const read = (source, startRule) => parse(source, { startRule, mistake, depth: Number.POSITIVE_INFINITY });
  const all = read(text, 'Spec').statements.filter(({ type }) => type === 'border' || type === 'theme');
  // A border's pieces are given as a list, as a program would give them.
  for (const { name, value } of all.flatMap(({ type, body }) => (type === 'border' ? body : []))) {
    if (/(?:top|bottom|rule|cells)$/.test(name?.text) && value.raw !== 'none')
      value.given = read(value.raw, 'Pieces').map((piece) => piece.text);
  }
  const names = (type) => all.flatMap((one) => (one.type === type ? `'${one.name.text}'` : [])).join(' | ');
  // Each definition is JSON of its own, so that a run parses only those it uses.
  const entries = all.map((one) => [`${one.type} ${one.name.text}`, JSON.stringify(one)]);
  const map = (some) => `ReadonlyMap<string, string> = new Map(${JSON.stringify(some)})`;
  writeFileSync(
    'src/compile/styles.generated.ts',
    `export type BorderName = ${names('border')};
export type ThemeName = ${names('theme')};
export const builtInText: string = ${JSON.stringify(text)};
export const builtInStyles: ${map(entries)};
`,
  );
  writeFileSync(
    'src/compile/usual-styles.generated.ts',
    `export const usualStyles: ${map(entries.filter(([key]) => usual.includes(key)))};\n`,
  );
}
