import { columnsFormat, planColumns, planSplit, planVariables } from './columns/columns.js';
import { planFramed } from './columns/framed.js';
import { csvFormat, namesSeparator, tryCsv } from './csv/csv.js';
import { attempt, type Trial } from './csv/dialect.js';
import type { Reading, ReadSettings } from './input.js';
import type { LineFormat } from './shared/line-format.js';
import type { Sample } from './shared/sample.js';

/** A score that a table with a fitting header and nearly even rows reaches. */
const CONVINCING = 0.85;

/** Separators, alignment or single spaces: whichever makes a table of the sample. */
export function separatedFormat(sample: Sample, settings: ReadSettings, hint: Reading['from'] | undefined): LineFormat {
  const { from, separator, header } = settings;
  if (separator instanceof RegExp || (from === 'columns' && separator)) {
    return columnsFormat(sample, planSplit(sample, separator, header), settings);
  }
  const saysCsv = from === 'auto' ? hint === 'csv' || hint === 'tsv' : from !== 'columns';
  if (!saysCsv && separator === undefined) {
    const framed = planFramed(sample, header);
    if (framed) return columnsFormat(sample, framed, { ...settings, separator: '|' });
    const variables = planVariables(sample, header);
    if (variables) return columnsFormat(sample, variables, { ...settings, separator: '=' });
  }
  if (from === 'columns') return columnsFormat(sample, planColumns(sample, header), settings);

  const trial = tryCsv(sample, settings);
  const isStated = separator !== undefined || from === 'tsv' || namesSeparator(sample);
  if (isStated || trial.score >= CONVINCING || !sample.text.includes(' ')) {
    return csvFormat(sample, trial, {
      ...settings,
      header: header ?? (saysCsv || !isTally(trial) ? undefined : false),
    });
  }
  if (/" | "/.test(sample.text)) {
    const quoted = attempt({ separator: ' ', quote: '"' }, sample);
    if (quoted.score > 0.95) return csvFormat(sample, quoted, settings);
  }
  const plan = from === 'auto' ? planColumns(sample, header) : undefined;
  // In a .csv file, `Full name` over `Ann Lee` is one column.
  const isTable = plan?.look === 'padded' || plan?.look === 'figures' || (plan?.look === 'words' && !saysCsv);
  const toBeat = saysCsv || plan?.look !== 'padded' ? 0.5 : 0.7;
  return plan && isTable && trial.score <= toBeat
    ? columnsFormat(sample, plan, settings)
    : csvFormat(sample, trial, settings);
}

/** Command output such as that of `du`, in which every line starts with a count and a tab. It has no header. */
function isTally({ dialect, records }: Trial): boolean {
  return dialect.separator === '\t' && records.every(([first = '0']) => /^\d[\d.,]*[KMGT]?$/.test(first));
}
