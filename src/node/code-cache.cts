// Compiles a bundle from the code cache that the build made, which spares much of a short run.
// V8 checks only a cache's header (SerializedCodeData::SanityCheck): its own version without Node's patches, its flags,
// and two lengths. Any other difference can crash it or run the wrong code, so the rest is checked here.
import fs = require('node:fs');
import vm = require('node:vm');

/** No change to a file leaves all of this the same. */
function identityOf(path: string): number[] {
  const { ino, size, mtimeMs, ctimeMs } = fs.statSync(path);
  return [ino, size, mtimeMs, ctimeMs];
}

/** Names the executable file itself, since two builds of one version differ in nothing that is quicker to read. */
function thisNode(): string {
  const { versions, platform, arch, execPath, execArgv, env } = process;
  return JSON.stringify([versions, platform, arch, identityOf(execPath), execArgv, env.NODE_OPTIONS || '']);
}

function checksumOf(bundle: Buffer, cache: Buffer): string {
  const { crc32 }: typeof import('node:zlib') = require('node:zlib');
  return [bundle.length, crc32(bundle), cache.length, crc32(cache)].join();
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * Beside a bundle in ASCII lie its `.cache`, and a `.stamp` with the Node that made that and a checksum of both. Loading
 * `node:zlib` takes a tenth of a short run, so `.seen` names the very files that last passed, where it can be written.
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

  /** The cache, if this Node made it from this bundle. Nothing needs one, so one that cannot be read is no error. */
  read(): Buffer | undefined {
    return attempt(() => {
      const { stem } = this;
      const [node, checksum] = fs.readFileSync(`${stem}.stamp`, 'utf8').split('\n');
      if (node !== thisNode()) return undefined;
      const before = this.identity(checksum);
      const [bundle, cache] = [this.bundle, fs.readFileSync(`${stem}.cache`)];
      if (this.identity(checksum) !== before) return undefined;
      if (attempt(() => fs.readFileSync(`${stem}.seen`, 'utf8')) === before) return cache;
      if (checksumOf(bundle, cache) !== checksum) return undefined;
      attempt(() => fs.writeFileSync(`${stem}.seen`, before));
      return cache;
    });
  }

  private identity(checksum: string | undefined): string {
    return [checksum, identityOf(this.stem + this.extension), identityOf(`${this.stem}.cache`)].join();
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
    // Node 22 has no `crc32` before 22.2.
    const checksum = attempt(() => checksumOf(this.bundle, cache));
    if (checksum === undefined) return;
    fs.writeFileSync(`${this.stem}.cache`, cache);
    fs.writeFileSync(`${this.stem}.stamp`, `${thisNode()}\n${checksum}`);
    fs.writeFileSync(`${this.stem}.seen`, this.identity(checksum));
  }
}

export = CodeCache;
