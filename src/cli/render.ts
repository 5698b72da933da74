import { isTerminal } from '../node/terminal.js';
import type { Invocation } from './invocation.js';
import { withSink } from './output.js';
import { drawTasks, plan } from './tasks.js';

/** The command with no subcommand. */
export async function render(invocation: Invocation): Promise<void> {
  const tasks = plan(invocation);
  if (!tasks) return (await import('./help.js')).printHelp('short');
  if (invocation.args.stream) return (await import('./stream.js')).streamTasks(invocation, tasks);
  const { pager, output } = invocation.args;
  if (pager && output === undefined && isTerminal(1) && (await (await import('./pager.js')).page(invocation, tasks)))
    return;
  await withSink(output, (sink) => drawTasks(invocation, tasks, sink));
}
