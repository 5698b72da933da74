import { isDeepStrictEqual } from 'node:util';
import type { Data } from '../../data/data.js';
import type { FileInput } from '../../node/files.js';
import { joinBytes } from '../../read/decode/bytes.js';
import { unpacked } from '../../read/decode/gzip.js';
import type { ReadSettings } from '../../read/input.js';
import { readData } from '../../read/read.js';
import { streamData } from '../../read/stream.js';
import type { Diagnostic } from '../../syntax/diagnostic.js';
import { stampOf } from './disk.js';

const START_BYTES = 2 ** 20;

/** JSON, a workbook and the like mean nothing until they end, so more of them is read. */
export const DOCUMENT_MIB = 4;

const FILES_KEPT = 8;

interface DataStart {
  readonly data: Data;
  readonly isPartial: boolean;
}

/** A reading, and all that it depended on. */
interface Kept {
  readonly key: unknown;
  readonly mentioned: Map<string, boolean>;
  readonly warnings: Diagnostic[];
  readonly start: Promise<DataStart | undefined>;
}

const kept = new Map<string, Kept>();

/** The first rows of a file, read again only if it or the way to read it has changed. Nothing for a long document. */
export async function dataStart(
  path: string,
  open: () => FileInput,
  settings: ReadSettings,
): Promise<DataStart | undefined> {
  const { from, separator, encoding, decimalMark, pick, skip, header, headRows } = settings;
  const stated = { from, separator, encoding, decimalMark, pick, skip, header, headRows };
  const key = [stampOf(path), stated];
  let entry = kept.get(path);
  if (
    !entry ||
    !isDeepStrictEqual(entry.key, key) ||
    [...entry.mentioned].some(([name, was]) => settings.mentions(name) !== was)
  ) {
    const mentioned = new Map<string, boolean>();
    const warnings: Diagnostic[] = [];
    const mentions = (name: string) => {
      mentioned.set(name, settings.mentions(name));
      return settings.mentions(name);
    };
    const start = readStart(open(), { ...stated, mentions, warn: (warning) => warnings.push(warning) });
    entry = { key, mentioned, warnings, start };
  }
  kept.delete(path);
  kept.set(path, entry);
  for (const oldest of [...kept.keys()].slice(0, -FILES_KEPT)) kept.delete(oldest);
  try {
    return await entry.start;
  } finally {
    for (const warning of entry.warnings) settings.warn(warning);
  }
}

async function readStart(input: FileInput, settings: ReadSettings): Promise<DataStart | undefined> {
  const { name } = input;
  let bytes = startOf(input, START_BYTES);
  if (bytes.length > START_BYTES) {
    const data = await wholeRowsIn(name, bytes.subarray(0, START_BYTES), settings);
    if (data) return { data, isPartial: true };
    bytes = startOf(input, DOCUMENT_MIB * 2 ** 20);
    if (bytes.length > DOCUMENT_MIB * 2 ** 20) return undefined;
  }
  const { data } = await readData({ name, content: [bytes] }, settings);
  const body = [...data.body];
  return { data: { ...data, body }, isPartial: false };
}

/** The first bytes, unpacked if they are gzip: more than `length` of them, unless there are no more. */
function startOf({ name, content }: FileInput, length: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const chunk of unpacked(content, name)) {
    chunks.push(new Uint8Array(chunk));
    size += chunk.length;
    if (size > length) break;
  }
  return joinBytes(chunks);
}

/** Reads as from a stream that has not ended, so that a row or character that was cut in two is no error. */
async function wholeRowsIn(name: string, bytes: Uint8Array, settings: ReadSettings): Promise<Data | undefined> {
  const cut = new Error('only the start is read');
  async function* chunks() {
    yield bytes;
    throw cut;
  }
  try {
    for await (const data of streamData(name, chunks(), settings)) return data;
  } catch (error) {
    if (error !== cut) throw error;
  }
  return undefined;
}
