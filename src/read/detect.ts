import { TrestleError } from '../syntax/diagnostic.js';
import { columnsFormat, planColumns, planSplit, planVariables } from './columns/columns.js';
import { planFramed } from './columns/framed.js';
import { csvFormat, namesSeparator, tryCsv } from './csv/csv.js';
import { attempt, type Trial } from './csv/dialect.js';
import type { Reading, ReadSettings } from './input.js';
import { jsonlFormat } from './json/jsonl.js';
import { isObject, type Json, parseJson } from './json/parser.js';
import type { LineFormat } from './shared/line-format.js';
import type { Sample } from './shared/sample.js';

type Format = Reading['from'];

/** A format that is read as one whole document. */
export type DocumentFormat = 'json' | 'markdown' | 'html' | 'xlsx' | 'tbl';

const extensions: [RegExp, Format][] = [
  [/\.csv$/i, 'csv'],
  [/\.(?:tsv|tab)$/i, 'tsv'],
  [/\.json$/i, 'json'],
  [/\.(?:jsonl|ndjson)$/i, 'jsonl'],
  [/\.(?:md|markdown)$/i, 'markdown'],
  [/\.x?html?$/i, 'html'],
  [/\.tbl$/i, 'tbl'],
];

/** Works out the format of text and, for one that is read line by line, how to read it. Undefined asks for a longer sample. */
export function detect(sample: Sample, settings: ReadSettings): LineFormat | DocumentFormat | undefined {
  const hint = extensions.find(([pattern]) => pattern.test(sample.file))?.[1];
  let format = settings.from === 'auto' ? undefined : settings.from;
  if (settings.separator === undefined) format ??= markedFormat(sample, hint);
  if (format === 'jsonl') return jsonlFormat(sample.file, settings);
  if (format === undefined || format === 'csv' || format === 'tsv' || format === 'columns') {
    // Comments say nothing about the table under them.
    if (sample.mayGrow && !/^(?!#[# ])[ \t]*\S/m.test(sample.text)) return undefined;
    const format = separatedFormat(sample, settings, hint);
    return format.premature && sample.mayGrow ? undefined : format;
  }
  return format;
}

/** A score that a table with a fitting header and nearly even rows reaches. */
const CONVINCING = 0.85;

/** Separators, alignment or single spaces: whichever makes a table of the sample. */
function separatedFormat(sample: Sample, settings: ReadSettings, hint: Format | undefined): LineFormat {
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
    return csvFormat(sample, trial, header ?? (saysCsv || !isTally(trial) ? undefined : false));
  }
  if (/" | "/.test(sample.text)) {
    const quoted = attempt({ separator: ' ', quote: '"' }, sample);
    if (quoted.score > 0.95) return csvFormat(sample, quoted, header);
  }
  const plan = from === 'auto' ? planColumns(sample, header) : undefined;
  // In a .csv file, `Full name` over `Ann Lee` is one column.
  const isTable = plan?.look === 'padded' || plan?.look === 'figures' || (plan?.look === 'words' && !saysCsv);
  const toBeat = saysCsv || plan?.look !== 'padded' ? 0.5 : 0.7;
  return plan && isTable && trial.score <= toBeat
    ? columnsFormat(sample, plan, settings)
    : csvFormat(sample, trial, header);
}

/** Command output such as that of `du`, in which every line starts with a count and a tab. It has no header. */
function isTally({ dialect, records }: Trial): boolean {
  return dialect.separator === '\t' && records.every(([first = '0']) => /^\d[\d.,]*[KMGT]?$/.test(first));
}

const PEEKED_LENGTH = 4096;

/** A format that has a syntax to know it by. The extension decides only where the start of the text does not. */
function markedFormat(sample: Sample, hint: Format | undefined): Format | undefined {
  const text = `${(sample.text.trim() || sample.rest.slice(0, PEEKED_LENGTH)).trimStart()}\n`;
  if (text === '\n') return undefined;
  if (hint === 'tbl') return hint;
  const firstLine = text.slice(0, text.indexOf('\n')).trimEnd();
  const saysJson = hint === 'json' || hint === 'jsonl';
  if (startsLikeJson(text, firstLine) || (saysJson && /^(?:[[{/]|[^,;\t]*$)/.test(firstLine))) {
    return isJsonLines(sample, firstLine, hint) ? 'jsonl' : 'json';
  }
  // A README may well start with an HTML comment or a centred logo.
  if (hint === 'markdown' && text.includes('|')) return hint;
  if (/^<(?:[!?]|(?:html|head|meta)[\s>])/i.test(text) || (text[0] === '<' && /<table[\s>]/i.test(text))) return 'html';
  // In a drawn table, a row of dashes is not Markdown's delimiter row.
  if (hasMarkdownTable(text, hint) && !planFramed(sample, undefined)) return 'markdown';
  if (hint === 'html') return text.includes('<') ? hint : undefined;
  return hint === 'markdown' ? hint : undefined;
}

/** Not so `[time],[speed]` or `[12:00] started`. */
function startsLikeJson(text: string, firstLine: string): boolean {
  return (
    /^(?:\{\s*["}]|\[\s*[[{"\]]|[[{] *(?:\r?\n|\/[/*]))/.test(text) ||
    /^\[ *(?:-?\d|true|false|null)[^\]]*\]?$/.test(firstLine)
  );
}

function isJsonLines(sample: Sample, firstLine: string, hint: Format | undefined): boolean {
  const [first] = parsed(firstLine) ?? [];
  if (first === undefined) return false;
  // A line that is a whole table is a document, and so is every line after it.
  if (Array.isArray(first) && first.length > 0 && first.every(isObject)) return false;
  if (hint === 'jsonl' || sample.text.trim().length > firstLine.length) return true;
  return !sample.complete && !(Array.isArray(first) && first.every(Array.isArray));
}

function parsed(line: string): Json[] | undefined {
  try {
    return parseJson(line, '');
  } catch (error) {
    if (error instanceof TrestleError) return undefined;
    throw error;
  }
}

function hasMarkdownTable(text: string, hint: Format | undefined): boolean {
  if (!text.includes('|') || !text.includes('-')) return false;
  const lines = text.split('\n');
  const isDelimiter = (line: string) => /^[-:| \t\r]+$/.test(line) && line.includes('|') && line.includes('-');
  const at = lines.findIndex((line, index) => isDelimiter(line) && lines[index - 1]?.includes('|'));
  // In a CSV file, `-|-` is a row of placeholders.
  const saysCsv = hint === 'csv' || hint === 'tsv';
  if (at <= 1) return at === 1 && (!saysCsv || text.includes('---'));
  // Further down it needs a blank line or heading before it, and must not be inside a quoted CSV cell.
  const quotes = lines.slice(0, at).join('').split('"').length - 1;
  return !saysCsv && quotes % 2 === 0 && !lines[at - 2]?.includes('|');
}
