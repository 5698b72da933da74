const definition = /^ {0,3}(\[\^[^\]\s]{1,200}\]):(.*)/;
const reference = /\[\^[^\]\s]{1,200}\]/g;

export const definesFootnote = (line: string): boolean => definition.test(line);

/** The mark and text of each footnote that the table refers to, in the order of first reference. */
export function footnotesOf(table: readonly string[], lines: readonly string[]): [mark: string, text: string][] {
  const texts = new Map<string, string>();
  for (const [at, line] of lines.entries()) {
    const [, mark, first = ''] = definition.exec(line) ?? [];
    if (mark === undefined || texts.has(mark.toLowerCase())) continue;
    texts.set(mark.toLowerCase(), [first.trim(), ...continuation(lines, at + 1)].join(' ').trim());
  }
  return [...new Set(table.flatMap((line) => line.match(reference) ?? []))].flatMap((mark) => {
    const text = texts.get(mark.toLowerCase());
    return text ? [[mark, text]] : [];
  });
}

/** A definition goes on to the end of its paragraph, and through indented ones after it. */
function* continuation(lines: readonly string[], start: number): Generator<string> {
  for (let at = start; at < lines.length; at++) {
    const line = lines[at] as string;
    if (line.trim() === '') continue;
    const isIndented = /^(?: {4}|\t)/.test(line);
    const startsAnew = lines[at - 1]?.trim() === '' || /^ *(?:[#>|<]|```|\[[^\]]*\]:)/.test(line);
    if (!isIndented && startsAnew) return;
    yield line.trim();
  }
}
