// Compiles a bundle from the code cache that the build made, which spares much of a short run.
// V8 checks only a cache's header (SerializedCodeData::SanityCheck): its own version without Node's patches, its flags,
// and two lengths. Any other difference can crash it or run the wrong code, so the rest is checked here.
import fs = require('node:fs');
import vm = require('node:vm');

/** Names the executable file itself, since two builds of one version differ in nothing that is quicker to read. */
function nodeStamp(): Buffer {
  const { versions, platform, arch, execPath, execArgv, env } = process;
  const { ino, size, mtimeMs, ctimeMs } = fs.statSync(execPath);
  return Buffer.from(
    JSON.stringify([versions, platform, arch, ino, size, mtimeMs, ctimeMs, execArgv, env.NODE_OPTIONS || '']),
  );
}

const partsOf = (bundle: Buffer, cache: Buffer) => [Buffer.from(`[${bundle.length},${cache.length}]`), bundle, cache];

/** Reverses each whole group of eight bytes in place, which is many times quicker than reversing them all. */
function flipped(bytes: Buffer): Buffer {
  bytes.subarray(0, bytes.length & ~7).swap64();
  return bytes;
}

/** Whether the next bytes of a file are these, flipped. */
function mirrors(file: number, part: Buffer, buffer: Buffer): boolean {
  for (let start = 0; start < part.length; start += buffer.length) {
    const expected = part.subarray(start, start + buffer.length);
    const length = fs.readSync(file, buffer, 0, expected.length, null);
    if (!flipped(buffer.subarray(0, length)).equals(expected)) return false;
  }
  return true;
}

/**
 * Beside a bundle in ASCII lie its `.cache` and its `.mirror`, a copy of all that must be unchanged. Comparing with that
 * is quicker than loading `node:zlib` or `node:crypto` for a hash. Each part is flipped, so that a tool that makes one
 * edit to every file cannot keep them in agreement.
 */
class CodeCache {
  private bytes: Buffer | undefined;
  private script: vm.Script | undefined;

  constructor(
    private readonly stem: string,
    private readonly extension: string,
  ) {}

  private get bundle(): Buffer {
    this.bytes ??= fs.readFileSync(this.stem + this.extension);
    return this.bytes;
  }

  /** The cache, if this Node made it from this bundle. */
  read(): Buffer | undefined {
    let mirror: number | undefined;
    try {
      const file = fs.openSync(`${this.stem}.mirror`, 'r');
      mirror = file;
      // One small buffer, because touching fresh memory takes longer than the comparison.
      const buffer = Buffer.allocUnsafe(65_536);
      if (!mirrors(file, nodeStamp(), buffer)) return undefined;
      const cache = fs.readFileSync(`${this.stem}.cache`);
      return partsOf(this.bundle, cache).every((part) => mirrors(file, part, buffer)) ? cache : undefined;
    } catch {
      // Nothing needs a cache, so one that cannot be read is no error.
      return undefined;
    } finally {
      if (mirror !== undefined) fs.closeSync(mirror);
    }
  }

  compile(cachedData: Buffer | undefined, wrap = (source: string) => source): vm.Script {
    const filename = this.stem + this.extension;
    this.script = new vm.Script(wrap(this.bundle.toString('latin1')), { filename, cachedData });
    return this.script;
  }

  /** For the build. A cache holds the functions that have run so far. */
  write(): void {
    // Where V8 lives in a shared library, it can change while the executable does not.
    const selfContained = 'node_shared' in process.config.variables && process.config.variables.node_shared === false;
    if (!selfContained || !this.script) return;
    const cache = this.script.createCachedData();
    const parts = [nodeStamp(), ...partsOf(this.bundle, cache)];
    fs.writeFileSync(`${this.stem}.cache`, cache);
    fs.writeFileSync(`${this.stem}.mirror`, Buffer.concat(parts.map((part) => flipped(Buffer.from(part)))));
  }
}

export = CodeCache;
