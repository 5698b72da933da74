/** What a cell's number format says about the meaning of its number. Looks alone, such as rounding, are not applied. */
export type NumberFormat =
  | { readonly kind: 'plain' | 'percent' | 'date' | 'time' | 'duration' }
  | { readonly kind: 'digits'; readonly pattern: string };

const within = (id: number, ...ranges: [number, number][]) => ranges.some(([first, last]) => id >= first && id <= last);

/** `code` is absent for the formats that Excel knows by number alone. */
export function numberFormat(id: number, code: string | undefined): NumberFormat {
  if (code !== undefined) return customFormat(code.slice(0, 255));
  if (id === 9 || id === 10) return { kind: 'percent' };
  if (id === 46) return { kind: 'duration' };
  if (within(id, [18, 21], [32, 33], [45, 47])) return { kind: 'time' };
  return { kind: within(id, [14, 22], [27, 36], [50, 58], [71, 81]) ? 'date' : 'plain' };
}

function customFormat(code: string): NumberFormat {
  const [symbols = ''] = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '').split(';');
  if (/\[[hms]+\]/i.test(symbols)) return { kind: 'duration' };
  if (/[yd]/i.test(symbols) || (/m/i.test(symbols) && !/[hs]/i.test(symbols))) return { kind: 'date' };
  if (/[hs]/i.test(symbols)) return { kind: 'time' };
  if (symbols.includes('%')) return { kind: 'percent' };
  const pattern = code.replace(/;.*|["\\]/g, '');
  return /^0[-0 ]*0$/.test(pattern) ? { kind: 'digits', pattern } : { kind: 'plain' };
}

/** Excel keeps 15 significant digits; any more in the file are noise from binary fractions. */
const significant = (value: number) => String(Number(value.toPrecision(15)));

export function showNumber(written: string, format: NumberFormat, from1904: boolean): string {
  const value = Number(written);
  if (written.trim() === '' || !Number.isFinite(value)) return written;
  const digits = /^-?\d+$/.test(written) ? written : significant(value);
  switch (format.kind) {
    case 'plain':
      return digits;
    case 'percent':
      return `${significant(value * 100)}%`;
    case 'digits':
      return /^\d+$/.test(digits) ? fillDigits(digits, format.pattern) : digits;
    case 'duration':
      return showDuration(value);
    default:
      if (value >= 0 && value < 1 && (format.kind === 'time' || !from1904))
        return showDuration(value).replace(/^\d:/, '0$&');
      return showDate(value, from1904) ?? digits;
  }
}

/** As in a postcode's `00000`. */
function fillDigits(digits: string, pattern: string): string {
  const places = pattern.replace(/[^0]/g, '').length;
  const padded = digits.padStart(places, '0');
  let next = padded.length - places;
  return padded.slice(0, next) + pattern.replace(/0/g, () => padded.charAt(next++));
}

const DAY = 86_400_000;
const LAST_DAY = 2_958_465;

function showDuration(days: number): string {
  const milliseconds = Math.round(Math.min(Math.abs(days), LAST_DAY) * DAY);
  const rest = new Date(milliseconds).toISOString().slice(13, -1).replace('.000', '');
  return `${days < 0 ? '-' : ''}${Math.floor(milliseconds / 3_600_000)}${rest}`;
}

function showDate(serial: number, from1904: boolean): string | undefined {
  if (serial < -693_593 || serial > LAST_DAY) return undefined;
  // Excel counts a 29 February 1900, so the days before it are one out.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial > 0 && serial < 60 ? 31 : 30);
  return tidyIsoDate(new Date(epoch + Math.round(serial * DAY)).toISOString());
}

export function tidyIsoDate(iso: string): string {
  return iso.replace(/(?:\.0{1,9})?Z?$/, '').replace(/T00:00:00$/, '');
}
