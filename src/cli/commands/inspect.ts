import { bind } from '../../interpret/bind/bind.js';
import { showControls } from '../../text/escapes.js';
import type { Invocation } from '../invocation.js';
import { withSink } from '../output.js';
import { plan } from '../tasks.js';
import { usage } from '../usage.js';

/** `trestle inspect`: says how data was read, as one JSON object. */
export async function run(invocation: Invocation): Promise<void> {
  const [task, ...more] = plan(invocation) ?? [];
  if (!task || more.length > 0) throw usage('"inspect" takes one data file', 'write: trestle inspect sales.csv');
  const { job } = task;
  const input = task.data === undefined ? invocation.dataFile(job) : invocation.open(task.data);
  const reading = input && (await invocation.read(input, job));
  const data = reading?.data ?? job.template.content;
  const { survey, columns: all } = bind(job.template, data, job);
  job.problems.throwIfAny();
  const columns = all.filter(({ source }) => !source.isComputed);
  const marked = columns.find(({ numbers }) => numbers === 'decimal') ?? columns[0];
  const report = {
    from: reading?.from ?? 'tbl',
    encoding: reading?.encoding ?? null,
    separator: reading?.separator ?? null,
    decimalMark: marked?.mark ?? '.',
    header: data.head.length > 0,
    columns: columns.map(({ name, type, isTyped }) => ({
      name: showControls(name),
      type: isTyped ? type.name : 'text',
    })),
    rows: survey.rows,
  };
  await withSink(invocation.args.output, (sink) => sink.write(`${JSON.stringify(report, null, 2)}\n`));
}
