import { isValue } from '../shared/header.js';

type Records = readonly (readonly string[])[];

/** Characters that part cells now and then, but far more often are text. */
export const RARE_SEPARATORS = [...'#:~^§¦¬\x01\x1f'];

const SHARE_OF_EVEN = 0.95;

/** A time of day, a web address, a MAC or IPv6 address. */
const colonInValue =
  /(?:^|[^\w:]|\dT)\d\d?:[0-5]\d(?:$|[^\w:]|:[0-5]\d(?![\d:]))|:\/\/|(?:\b[\da-f]{2}:){5}|^[\da-f]{4}:[\da-f:]+(?:$|[/%])/i;

/** Whether every line is cut alike, and in places where the character is not likely to be text. */
export function provesSeparator(table: Records, separator: string): boolean {
  const [first = [], ...below] = table;
  const width = first.length;
  if (below.length === 0 || width < 2) return false;
  if (table.filter((cells) => cells.length === width).length < SHARE_OF_EVEN * table.length) return false;

  const isHeadOver = (name: string, column: number) =>
    /\p{L}/u.test(name) && !/\d/.test(name) && below.every((cells) => isValue(cells[column] ?? ''));
  if ((width < 3 || below.length < 2) && !first.some(isHeadOver)) return false;

  const isText = (cells: readonly string[]) => {
    const line = cells.join(separator);
    const touchesSpace = cells.some((cell) => cell !== cell.trim());
    return cells[0] === '' || touchesSpace || /\t| {2}/.test(line) || (separator === ':' && colonInValue.test(line));
  };
  // A first line that is plainly cut vouches for those below it, which may well hold times and addresses.
  return !isText(first) || table.filter(isText).length < table.length / 2;
}
