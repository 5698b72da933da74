import { prepare } from '../../interpret/prepare.js';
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
  const { binding, rowCount } = prepare(job.template, data, job);
  const marked = binding.all.find(({ numeric, fractions }) => numeric && fractions) ?? binding.all[0];
  const report = {
    from: reading?.from ?? 'tbl',
    encoding: reading?.encoding ?? null,
    separator: reading?.separator ?? null,
    decimalMark: marked?.mark ?? '.',
    header: data.head.length > 0,
    columns: binding.all.map(({ name, numeric }) => ({ name: showControls(name), type: numeric ? 'number' : 'text' })),
    rows: rowCount,
  };
  await withSink(invocation.args.output, (sink) => sink.write(`${JSON.stringify(report, null, 2)}\n`));
}
