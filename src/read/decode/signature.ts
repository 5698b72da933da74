import { TrestleError } from '../../syntax/diagnostic.js';

const SNIFFED_BYTES = 1024;

const startsWith = (bytes: Uint8Array, signature: string) =>
  [...signature].every((character, index) => bytes[index] === character.charCodeAt(0));

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 'PK\x03\x04');

/** The encoding that a byte-order mark declares. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xef\xbb\xbf')) return 'utf-8';
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  return startsWith(bytes, '\xfe\xff') ? 'utf-16be' : undefined;
}

/** In UTF-16 every separator and line end has a zero byte, always on the same side. */
export function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  if (!start.includes(0)) return undefined;
  const asciiIn = (encoding: string) => {
    const text = new TextDecoder(encoding).decode(start, { stream: true });
    const ascii = text.replace(/[^\t\n\r -~]/g, '').length;
    const isText = !/[\0-\x06\x0e-\x19\ufffd]/.test(text) && ascii > 1;
    return isText && ascii * (/[\n\r]/.test(text) ? 20 : 2) > text.length ? ascii : 0;
  };
  const [little, big] = [asciiIn('utf-16le'), asciiIn('utf-16be')];
  if (little + big === 0) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

/** The encoding that an HTML page or an XML declaration names. */
export function claimedEncoding(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder().decode(bytes.subarray(0, 4 * SNIFFED_BYTES));
  if (!start.trimStart().startsWith('<')) return undefined;
  return /<(?:meta\s[^<>]*charset|\?xml\s[^<>]*encoding)\s*=\s*["']?([\w-]+)/i.exec(start)?.[1];
}

const knownKinds = [
  ['\xd0\xcf\x11\xe0', 'an old .xls workbook, or one with a password', 'save it as .xlsx or CSV, without a password'],
  ['PK\x03\x04', 'a zip archive or a workbook, not text', undefined],
  ['\x1f\x8b', 'compressed with gzip', 'unpack it first, as in: zcat FILE | trestle'],
  ['%PDF-', 'a PDF document', undefined],
  ['SQLite format 3\0', 'an SQLite database', 'export a table first, as in: sqlite3 -csv -header FILE QUERY | trestle'],
  ['\xff\xfe\0\0', 'UTF-32 text, which cannot be read', 'save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32 text, which cannot be read', 'save it as UTF-8'],
] as const;

/** Refuses the kinds of file that are often taken for data, by name. */
export function refuseKnownKinds(bytes: Uint8Array, file: string): void {
  for (const [signature, kind, hint] of knownKinds) {
    if (startsWith(bytes, signature)) throw new TrestleError({ message: `this is ${kind}`, hint, file });
  }
}

/** Text may hold a stray control character, or use one as its separator, but not many of many kinds. */
export function isBinary(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const controls = start.filter((byte) => byte < 0x07 || (byte > 0x0f && byte < 0x1a));
  return controls.length > Math.max(start.length / 50, 2) && (controls.includes(0) || new Set(controls).size > 2);
}
