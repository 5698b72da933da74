import { cellValue, type Data, type Row } from '../../src/data/data.js';
import type { ReadSettings } from '../../src/read/input.js';
import { readData } from '../../src/read/read.js';
import { streamData } from '../../src/read/stream.js';
import type { Diagnostic } from '../../src/syntax/diagnostic.js';

export type Options = Partial<ReadSettings> & { name?: string };

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Each character stands for the byte of its number. */
export const bytes = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

export function settingsOf(options: Options = {}, warnings: Diagnostic[] = []): ReadSettings {
  const auto = {
    separator: undefined,
    encoding: undefined,
    decimalMark: undefined,
    pick: undefined,
    header: undefined,
    skip: 0,
    mentions: () => false,
  };
  return { from: 'auto', ...auto, warn: (warning) => warnings.push(warning), ...options };
}

export const valuesOf = (rows: Iterable<Row>): string[][] =>
  Array.from(rows, ({ cells }) => cells.map((cell) => cellValue(cell)));

export function tableOf(data: Data) {
  return { head: valuesOf(data.head), body: valuesOf(data.body), title: data.title };
}

/** Reads and walks the content, and returns plain values that are easy to compare. */
export async function read(content: string | Uint8Array | Iterable<Uint8Array>, options: Options = {}) {
  const warnings: Diagnostic[] = [];
  const input = { name: options.name ?? 'input', content: content instanceof Uint8Array ? [content] : content };
  const reading = await readData(input, settingsOf(options, warnings));
  const table = tableOf(reading.data);
  return { ...table, ...reading, warnings: warnings.map(({ message }) => message) };
}

/** Pieces of the given sizes in turn, all in one buffer that each overwrites, as a file reader gives them. */
export function inChunks(whole: Uint8Array, sizes: readonly number[]): Iterable<Uint8Array> {
  return {
    *[Symbol.iterator]() {
      const buffer = new Uint8Array(Math.max(...sizes));
      for (let at = 0, turn = 0; at < whole.length; turn++) {
        const piece = whole.subarray(at, at + (sizes[turn % sizes.length] as number));
        buffer.set(piece);
        at += piece.length;
        yield buffer.subarray(0, piece.length);
      }
    },
  };
}

/** The rows and warnings of a stream that arrives in pieces of this size. */
export async function readStream(content: Uint8Array, size: number, options: Options = {}) {
  async function* arriving() {
    yield* inChunks(content, [size]);
  }
  const warnings: Diagnostic[] = [];
  const body: string[][] = [];
  for await (const data of streamData('input', arriving(), settingsOf(options, warnings))) {
    body.push(...valuesOf(data.body));
  }
  return { body, warnings };
}
