import type { DataColumn, Outline } from './work.js';

/** Brackets are always right, and are left off only where they are plainly needless. */
export const referenceTo = (name: string): string =>
  /^\p{L}[\p{L}\d_]*$/u.test(name) && !keywords.test(name) ? name : `[${name}]`;

const keywords = /^(?:and|or|not|is|in|as|by|asc|desc|where|cell|row|column|first|last|none|off|on|missing|contains)$/i;

export const canBeNamed = ({ name }: DataColumn): boolean =>
  name.trim() !== '' && !/[[\]\p{Cc}\u2028\u2029]/u.test(name);

/** Numbers that name or rate things, and whose sum would mean nothing. */
const unsummable = /(?:^|[\W_])(?:id|no|year|zip|code|phone|age|rank|price|rate|percent)(?:$|[\W_])|%/i;

/** A first report on some data, with the next steps as comments. */
export function starterFor({ columns, rows }: Outline): string {
  const named = columns.filter(canBeNamed);
  const amounts = named
    .filter(({ name, type }) => ['number', 'size', 'duration'].includes(type) && !unsummable.test(name))
    .map(({ name }) => referenceTo(name));
  const [key] = named
    .filter(({ type, distinct }) => type === 'text' && distinct > 1 && distinct < rows)
    .toSorted((a, b) => a.distinct - b.distinct);
  const group = key ?? named[0];
  if (!group) return 'title: My report\n\n# If the first row names the columns:\n# header: on\n';
  const [amount] = amounts;
  const name = referenceTo(group.name);
  return [
    'title: My report',
    '',
    '# Gather the rows. Any of the columns below will do.',
    `${key ? '' : '# '}group: ${name}`,
    ...(amount ? [`sort: ${amount} desc`, '', '# Totals, for each group and for all. Try mean or max.'] : []),
    ...amounts.map((one) => `column ${one} { total: sum }`),
    '',
    '# For one row a group, put these in place of all the above:',
    `# per: ${name}`,
    '# column [Row count] = count()',
    ...(amount ? [`# column [Group total] = sum(${amount}) { total: sum; bar: 10 }`] : []),
    '',
  ].join('\n');
}
