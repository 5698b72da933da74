#!/usr/bin/env node
// Starts the bundled command from the code cache that the build made, which spares a quarter of a short run.
// V8 checks only a cache's header (SerializedCodeData::SanityCheck): its own version without Node's patches, its flags,
// and two lengths. Any other difference can crash it or run the wrong code, so the rest is checked here.
import fs = require('node:fs');
import vm = require('node:vm');

const bundlePath = `${__dirname}/command.js`;
const cachePath = `${__dirname}/command.cache`;
// A copy of all that must be unchanged. Comparing with it is quicker than loading `node:zlib` or `node:crypto` for a
// hash. Each part is reversed, so that a tool that makes one edit to every file cannot keep them in agreement.
const mirrorPath = `${__dirname}/command.mirror`;

const bundle = fs.readFileSync(bundlePath);

/** Names the executable file itself, since two builds of one version differ in nothing that is quicker to read. */
function stampOf(cache: Buffer): Buffer {
  const { versions, platform, arch, execPath, execArgv, env } = process;
  const { ino, size, mtimeMs, ctimeMs } = fs.statSync(execPath);
  const node = [versions, platform, arch, ino, size, mtimeMs, ctimeMs, execArgv, env.NODE_OPTIONS || ''];
  return Buffer.from(JSON.stringify([node, bundle.length, cache.length]));
}

const partsWith = (cache: Buffer): Buffer[] => [stampOf(cache), bundle, cache];

function matchesMirror(parts: readonly Buffer[]): boolean {
  // One small buffer, because touching fresh memory takes longer than the comparison.
  const buffer = Buffer.allocUnsafe(65_536);
  const file = fs.openSync(mirrorPath, 'r');
  try {
    for (const part of parts) {
      for (let end = part.length; end > 0; ) {
        const length = fs.readSync(file, buffer, 0, Math.min(buffer.length, end), null);
        if (
          length === 0 ||
          !buffer
            .subarray(0, length)
            .reverse()
            .equals(part.subarray(end - length, end))
        )
          return false;
        end -= length;
      }
    }
    return true;
  } finally {
    fs.closeSync(file);
  }
}

function readCache(): Buffer | undefined {
  try {
    const cache = fs.readFileSync(cachePath);
    return matchesMirror(partsWith(cache)) ? cache : undefined;
  } catch {
    // The command needs no cache, so one that cannot be read is no error.
    return undefined;
  }
}

/** For the build. A cache holds the functions that have run so far. */
function writeCache(): void {
  // Where V8 lives in a shared library, it can change while the executable does not.
  const selfContained = 'node_shared' in process.config.variables && process.config.variables.node_shared === false;
  if (!selfContained) return;
  const cache = script.createCachedData();
  fs.writeFileSync(cachePath, cache);
  fs.writeFileSync(mirrorPath, Buffer.concat(partsWith(cache).map((part) => part.toReversed())));
}

const script = new vm.Script(bundle.toString('latin1'), { filename: bundlePath, cachedData: readCache() });
script.runInThisContext()(require);

export = { writeCache };
