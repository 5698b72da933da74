import { drawTable } from '../src/api/pipeline.js';
import { start } from '../src/api/start.js';
import { read, table } from '../src/index.js';
import { readValues } from '../src/read/program.js';
import { Problems } from '../src/syntax/source.js';

const unquoted = (line) => (/^"[^\t]*"$/.test(line) ? line.slice(1, -1).replaceAll('""', '"') : line);

/** What is drawn, as lines, and the message of each warning. */
export function drawn(data, options = {}) {
  const warnings = [];
  const onWarning = ({ message, hint }) => warnings.push(hint ? `${message}; ${hint}` : message);
  const text = table(data, { to: 'grep', escape: false, onWarning, ...options });
  return { lines: text === '' ? [] : text.split('\n').map(unquoted), warnings };
}

/** One column named `v`, with its values parted by bars. */
export function columnOf(values, options) {
  const { lines, warnings } = drawn({ v: values.split('|') }, options);
  return { values: lines.join('|'), warnings };
}

/** The same for a file, whose cells have no types of their own. */
export const drawnFile = async (text, options) => drawn(await read(text), options);

/** As `table`, but with every shortcut of the interpreter switched off. */
export function drawnPlainly(data, options) {
  const [job, display] = start(undefined, [options], new Problems());
  return [...drawTable({ ...job, plain: true }, readValues(data, job.template), display)].join('\n');
}
