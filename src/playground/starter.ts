import { spelled } from '../editor/words.js';
import type { Outline } from './work.js';

/** Numbers that name or rate things, and whose sum would mean nothing. */
const unsummable = /(?:^|[\W_])(?:id|no|year|zip|code|phone|age|rank|price|rate|percent)(?:$|[\W_])|%/i;

/** A first report on some data, with the next steps as comments. */
export function starterFor({ columns, rows }: Outline): string {
  const named = columns.filter(({ name }) => name !== '');
  const amounts = named
    .filter(({ name, type }) => ['number', 'size', 'duration'].includes(type) && !unsummable.test(name))
    .map(({ name }) => spelled(name));
  const [key] = named
    .filter(({ type, distinct }) => type === 'text' && distinct > 1 && distinct < rows)
    .toSorted((a, b) => a.distinct - b.distinct);
  const group = key ?? named[0];
  if (!group) return 'title: My report\n\n# If the first row names the columns:\n# header: on\n';
  const [amount] = amounts;
  const name = spelled(group.name);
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
