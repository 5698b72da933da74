import { format } from 'numfmt';

/** A number as a sheet shows it, without the padding. Empty if the format hides it or cannot be read. */
export function display(code: string, value: number): string {
  // The country in `[$€-407]` says whose sign it is, and does not change the decimal mark.
  const neutral = code.includes('[$') ? code.replace(/\[\$([^\]-]*)-[^\]]*\]/g, '"$1"') : code;
  try {
    return format(neutral, value, { throws: false, invalid: '', overflow: '' }).trim();
  } catch {
    return '';
  }
}
