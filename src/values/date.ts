/** How to read `01/02/2024`. */
export type DateOrder = 'day-first' | 'month-first';

const months = 'january february march april may june july august september october november december'.split(' ');

const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;
const clock =
  /(?:t|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]\.?m\.?)? ?(?:z|utc|gmt)? ?(?:([-+]\d\d):?(\d\d)?)?$/;

// Each spelling, with the order of its year, month and day. Lower case leaves day and month to the column.
const spellings: [RegExp, string][] = [
  [/^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)日?$/, 'YMD'],
  [/^(\d{4})[-/](\d\d)$/, 'YM'],
  [/^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/, 'DMY'],
  [/^(\d\d)\.(\d\d)\.(\d\d)$/, 'DMY'],
  [/^(\d\d?)[-/](\d\d?)[-/](\d{4}|\d\d)$/, 'dmY'],
  [/^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/, 'DMY'],
  [/^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4}|\d\d)$/, 'MDY'],
  [/^(\d{4})[-/ ]([a-z]{3,9})[-/ ](\d\d?)$/, 'YMD'],
  [/^([a-z]{3,9})\.?[-/ ](\d{4}|\d\d)$/, 'MY'],
  [/^(\d\d?)\/(\d{4})$/, 'MY'],
];

/** A date, perhaps with a time, as milliseconds since 1970. A time without a zone counts as UTC. */
export function readDate(text: string, order: DateOrder): number | undefined {
  if (text.length > 64) return undefined;
  const lower = text.toLowerCase().replace(weekday, '');
  const time = clock.exec(lower);
  const day = readDay(time ? lower.slice(0, time.index) : lower, order);
  if (day === undefined || !time) return day;
  const [, hour, minute, second = '0', half, zoneHour = '0', zoneMinute = '0'] = time;
  const hours = half ? (Number(hour) % 12) + (half.startsWith('p') ? 12 : 0) : Number(hour);
  const zone = Number(zoneHour) * 60 + Number(zoneMinute) * (zoneHour.startsWith('-') ? -1 : 1);
  return day + ((hours * 60 + Number(minute) - zone) * 60 + Number(second.replace(',', '.'))) * 1000;
}

function readDay(text: string, order: DateOrder): number | undefined {
  for (const [pattern, spelled] of spellings) {
    const match = pattern.exec(text);
    if (!match) continue;
    const fields = spelled.replace('dm', order === 'day-first' ? 'DM' : 'MD');
    const field = (letter: string) => (fields.includes(letter) ? (match[fields.indexOf(letter) + 1] as string) : '1');
    const month = Number(field('M')) || months.findIndex((name) => name.startsWith(field('M'))) + 1;
    const day = Number(field('D'));
    if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
    return Date.UTC(fullYear(field('Y')), month - 1, day);
  }
  return undefined;
}

/** Two digits mean 1969 to 2068, as in POSIX. */
function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length > 2) return year;
  return year + (year < 69 ? 2000 : 1900);
}
