/** A key that sorts text by `<` as people expect: `a2` before `a10`, without regard to case or accents. */
export function naturalKey(text: string): string {
  const lower = text.toLowerCase();
  const folded = /[^\0-\x7f]/.test(lower) ? lower.normalize('NFD').replace(/[\u0300-\u036f]/g, '') : lower;
  return folded.replace(/\d+/g, (run) => {
    const digits = run.replace(/^0+/, '');
    return `0${String.fromCharCode(Math.min(digits.length, 0xffff))}${digits}`;
  });
}
