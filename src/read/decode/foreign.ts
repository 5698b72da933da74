import { TrestleError } from '../../syntax/diagnostic.js';
import { startOf } from './bytes.js';

/** A kind of file that is often taken for data but is not read: how to know it, its name, and a way to convert it. */
export type ForeignKind = readonly [pattern: RegExp, name: string, hint?: string];

export function refuseAmong(kinds: readonly ForeignKind[], text: string, file: string): void {
  const [, name, hint] = kinds.find(([pattern]) => pattern.test(text)) ?? [];
  if (name !== undefined) throw new TrestleError({ message: `this is ${name}`, hint, file });
}

const unpackWith = (command: string) => `unpack it first, as in: ${command} | trestle`;
const convertWith = (command: string) => `convert it first, as in: ${command} | trestle`;
const viaPandas = (reader: string) =>
  convertWith(`python3 -c "import pandas; print(pandas.${reader}('FILE').to_csv(index=False))"`);

// A signature that is all letters needs the byte after it too, or a column named PAR1 would be refused.
const signatures: readonly ForeignKind[] = [
  [/^\xd0\xcf\x11\xe0/, 'an old .xls workbook, or one with a password', 'save it as .xlsx or CSV, without a password'],
  [/^PK\x03\x04/, 'a zip archive or a workbook, not text'],
  [/^PK\x05\x06/, 'an empty zip archive'],
  [/^\x1f\x8b/, 'compressed with gzip', unpackWith('zcat FILE')],
  [/^\x1f\x9d/, 'packed with compress', unpackWith('zcat FILE')],
  [/^(?:\x28\xb5\x2f\xfd|[P-_]\*M\x18)/, 'compressed with zstd', unpackWith('zstdcat FILE')],
  [/^\xfd7zXZ\0/, 'compressed with xz', unpackWith('xzcat FILE')],
  [/^BZh[1-9](?:1AY&SY|\x17rE8P)/, 'compressed with bzip2', unpackWith('bzcat FILE')],
  [/^\x04"M\x18/, 'compressed with lz4', unpackWith('lz4cat FILE')],
  [/^7z\xbc\xaf\x27\x1c/, 'a 7z archive', unpackWith('7z e -so FILE MEMBER')],
  [/^Rar!\x1a\x07/, 'a RAR archive', unpackWith('unrar p -inul FILE MEMBER')],
  [/^.{257}ustar(?:\0| {2}\0)/s, 'a tar archive', unpackWith('tar -xOf FILE MEMBER')],
  [/^PAR[1E][\0-\x08\x15-\x19]/, 'a Parquet file', convertWith(`duckdb -csv -c "FROM read_parquet('FILE')"`)],
  [/^(?:ARROW1|FEA1)\0/, 'an Arrow or Feather file', viaPandas('read_feather')],
  [/^\xff{4}..\0\0/s, 'an Arrow stream', 'save it as CSV or JSON Lines'],
  [/^ORC[\0-\x08\x0e-\x19]/, 'an ORC file', viaPandas('read_orc')],
  [/^Obj\x01/, 'an Avro file', convertWith('avro-tools tojson FILE')],
  [/^\x89HDF/, 'an HDF5 file', viaPandas('read_hdf')],
  [/^\x93NUMPY/, 'a NumPy array', 'save it as CSV with numpy.savetxt'],
  [/^\x80[\x02-\x05]/, 'a Python pickle', 'save it as CSV or JSON'],
  [
    /^SQLite format 3\0/,
    'an SQLite database',
    'export a table first, as in: sqlite3 -csv -header FILE QUERY | trestle',
  ],
  [/^%PDF-/, 'a PDF document', convertWith('pdftotext -layout FILE -')],
  [/^\{\\rtf/, 'an RTF document', convertWith('pandoc -f rtf -t html FILE')],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image: binary content, not text'],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text, which cannot be read', 'save it as UTF-8'],
];

/** Every signature has one of these, so most text is spared the rest. */
const unlikeText = /[\0-\x08\x0e-\x1f]|^.?[\x80-\xff]|^(?:%PDF|\{\\rtf|GIF8|BZh)/;

/** Far enough for tar, whose mark follows a file's name. */
const SIGNATURE_LENGTH = 265;

export function refuseKnownKinds(bytes: Uint8Array, file: string): void {
  const start = startOf(bytes, SIGNATURE_LENGTH);
  if (unlikeText.test(start)) refuseAmong(signatures, start, file);
}
