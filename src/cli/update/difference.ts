import { showControls } from '../../text/escapes.js';
import { lineEnds } from './regions.js';

/** The lines that go, after `-`, and those that come, after `+`. */
export function difference(before: string, after: string): string[] {
  const [old, fresh] = [before.split(lineEnds), after.split(lineEnds)];
  const lastInFresh = new Map(fresh.map((line, at) => [line, at]));
  const changes: string[] = [];
  let next = 0;
  const addUpTo = (end: number) => {
    for (; next < end; next++) changes.push(`+${fresh[next]}`);
  };
  for (const line of old) {
    // A blank line is too common to show where the two agree again.
    const stays = /[^\s>]/.test(line) ? (lastInFresh.get(line) ?? -1) >= next : fresh[next] === line;
    if (stays) {
      addUpTo(fresh.indexOf(line, next));
      next++;
    } else changes.push(`-${line}`);
  }
  addUpTo(fresh.length);
  const visible = changes.filter((change) => /[^\s>]/.test(change.slice(1)));
  return visible.length > 0 ? visible.map(showControls) : ['(only blank lines or line ends differ)'];
}
