import { format } from 'numfmt';

/** A number as a sheet shows it, without the padding. Empty if the format hides it or cannot be read. */
export function display(code: string, value: number): string {
  try {
    return format(code, value, { throws: false, invalid: '', overflow: '' }).trim();
  } catch {
    return '';
  }
}
