// The code cache that the build takes spares much of a short run.
// V8 checks only a cache's header (SerializedCodeData::SanityCheck): its own version without Node's patches, its flags,
// and two lengths. Any other difference can crash it or run the wrong code, so the rest is checked here.
import { readFileSync, writeFileSync } from 'node:fs';
import { BuiltFile } from './built-file.js';

/** Names the executable file itself, since two builds of one version differ in nothing that is quicker to read. */
function thisNode(): string {
  const { versions, platform, arch, execPath, execArgv, env } = process;
  return JSON.stringify([versions, platform, arch, new BuiltFile(execPath).identity, execArgv, env.NODE_OPTIONS || '']);
}

function checksumOf(...contents: readonly (Buffer | string)[]): string {
  const { crc32 }: typeof import('node:zlib') = require('node:zlib');
  return contents.map((content) => `${content.length},${crc32(content)}`).join();
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * Beside the code lie its `.cache`, and a `.stamp` of three lines: the Node that made that, where each part's share of it
 * ends, and a checksum. Loading `node:zlib` takes a tenth of a short run, so `.seen` names the very files that last
 * passed, where it can be written.
 */
export class CodeCache {
  private constructor(
    private readonly file: BuiltFile,
    private readonly ends: readonly number[],
  ) {}

  /** The cache, if this Node made it from this code. Nothing needs one, so one that cannot be read is no error. */
  static of(code: BuiltFile): CodeCache | undefined {
    return attempt(() => {
      const [node, ends = '', checksum] = readFileSync(`${code.path}.stamp`, 'utf8').split('\n');
      if (node !== thisNode()) return undefined;
      const file = new BuiltFile(`${code.path}.cache`);
      const seen = [ends, checksum, code.identity, file.identity].join('\n');
      if (attempt(() => readFileSync(`${code.path}.seen`, 'utf8')) !== seen) {
        if (checksumOf(code.hold(), file.hold(), ends) !== checksum) return undefined;
        attempt(() => writeFileSync(`${code.path}.seen`, seen));
      }
      return new CodeCache(file, JSON.parse(ends));
    });
  }

  /** For the build. `shares` has an entry for every part, which is empty if that has not run. */
  static write(code: BuiltFile, shares: readonly Buffer[]): void {
    // Where V8 lives in a shared library, it can change while the executable does not.
    if (!('node_shared' in process.config.variables && process.config.variables.node_shared === false)) return;
    const cache = Buffer.concat(shares);
    let end = 0;
    const ends = JSON.stringify(shares.map(({ length }) => (end += length)));
    // Node 22 has no `crc32` before 22.2.
    const checksum = attempt(() => checksumOf(code.hold(), cache, ends));
    if (checksum === undefined) return;
    writeFileSync(`${code.path}.cache`, cache);
    writeFileSync(`${code.path}.stamp`, [thisNode(), ends, checksum].join('\n'));
    CodeCache.of(code);
  }

  shareOf(part: number): Buffer | undefined {
    const [start = 0, end = 0] = [this.ends[part - 1], this.ends[part]];
    return end > start ? attempt(() => this.file.piece(start, end)) : undefined;
  }
}
