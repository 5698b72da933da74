import { printSpec } from '../syntax/print.js';
import { Problems } from '../syntax/source.js';
import { statementsOf } from './statements.js';

/** As `trestle fmt` leaves it. Nothing if the parser left something out, which would be lost. */
export function formatted(text: string): string | undefined {
  const problems = new Problems();
  const statements = statementsOf(text, problems);
  return problems.any ? undefined : printSpec(statements, text);
}
