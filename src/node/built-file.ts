import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';

/** The first touch of fresh memory costs more than reading into it, so every piece goes into the same buffer. */
let scratch: Buffer | undefined;
const LEAST_SCRATCH = 1024 * 1024;

/** No change to a file leaves all of this the same. */
const identityOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): string => [ino, size, mtimeMs, ctimeMs].join();

/** Unlike its identity, this outlasts a new link to the file, such as pnpm makes. */
const editionOf = ({ ino, size, mtimeMs }: Stats): string => [ino, size, mtimeMs].join();

/** A file that is read a piece at a time. It is open only until the next pause, or Windows could not replace the package. */
export class BuiltFile {
  private readonly stats: Stats;
  private held: Buffer | undefined;
  private descriptor: number | undefined;

  constructor(readonly path: string) {
    this.stats = statSync(path);
  }

  get identity(): string {
    return identityOf(this.stats);
  }

  /** Reads it all now, so that nothing that happens to the file matters any more. */
  hold(): Buffer {
    this.held ??= this.fill(Buffer.allocUnsafeSlow(this.stats.size), 0);
    return this.held;
  }

  /** The bytes last only until the next piece of any file is read. */
  piece(start: number, end: number): Buffer {
    if (this.held) return this.held.subarray(start, end);
    if (!scratch || scratch.length < end - start)
      scratch = Buffer.allocUnsafeSlow(Math.max(end - start, LEAST_SCRATCH));
    return this.fill(scratch.subarray(0, end - start), start);
  }

  private fill(bytes: Buffer, start: number): Buffer {
    const descriptor = this.descriptor ?? this.open();
    for (let length = 0; length < bytes.length; ) {
      const read = readSync(descriptor, bytes, length, bytes.length - length, start + length);
      if (read === 0) throw this.changed();
      length += read;
    }
    return bytes;
  }

  private open(): number {
    const descriptor = openSync(this.path, 'r');
    Promise.resolve().then(() => {
      this.descriptor = undefined;
      closeSync(descriptor);
    });
    if (editionOf(fstatSync(descriptor)) !== editionOf(this.stats)) throw this.changed();
    this.descriptor = descriptor;
    return descriptor;
  }

  private changed(): Error {
    return new Error(`${this.path} has changed since this run began`);
  }
}
