import { TrestleError } from '../../syntax/diagnostic.js';
import { printSpec } from '../../syntax/print.js';
import { Problems } from '../../syntax/source.js';
import { type Invocation, isSheet, isSpec } from '../invocation.js';
import { print, withSink } from '../output.js';
import { forEachFile } from './check.js';

/** `trestle fmt`: tidies files in place, or standard input to standard output. */
export function run(invocation: Invocation): Promise<void> {
  return forEachFile(invocation, 'fmt', async (path) => {
    if (/\.\w+$/.test(path) && !isSpec(path) && !isSheet(path)) {
      throw new TrestleError({ file: path, message: 'only specs (.tbl) and style sheets (.tss) can be formatted' });
    }
    const problems = new Problems();
    const { source, statements } = invocation.parse(path, problems);
    problems.throwIfAny();
    const tidy = printSpec(statements, source.text);
    if (invocation.args.check) {
      if (tidy !== source.text)
        throw new TrestleError({ file: source.name, message: 'it is not formatted', hint: `run: trestle fmt ${path}` });
    } else if (path === '-') print(tidy);
    else if (tidy !== source.text) await withSink(path, (sink) => sink.write(tidy));
  });
}
