#!/usr/bin/env node
// Starts the bundled command from the code cache that the build made, which spares a fifth of a short run.
// V8 checks only a cache's header (SerializedCodeData::SanityCheck): its own version without Node's patches, its flags,
// and two lengths. Any other difference can crash it or run the wrong code, so the rest is checked here.
import fs = require('node:fs');
import vm = require('node:vm');

const bundlePath = `${__dirname}/command.js`;
// V8's data, then the stamp of the Node that made it, then a checksum of the bundle and the data.
const cachePath = `${__dirname}/command.cache`;
const CHECKSUM_LENGTH = 4;

const bundle = fs.readFileSync(bundlePath);

/** Names the executable file itself, since two builds of one version differ in nothing that is quicker to read. */
function stampOfNode(): Buffer {
  const { versions, platform, arch, execPath, execArgv, env } = process;
  const { ino, size, mtimeMs, ctimeMs } = fs.statSync(execPath);
  return Buffer.from(
    JSON.stringify([versions, platform, arch, ino, size, mtimeMs, ctimeMs, execArgv, env.NODE_OPTIONS || '']),
  );
}

/** A CRC, because loading `node:crypto` would cost much of what the cache saves. */
function checksumOf(data: Buffer): number {
  const { crc32 }: typeof import('node:zlib') = require('node:zlib');
  return crc32(data, crc32(bundle));
}

function readCache(): Buffer | undefined {
  try {
    const file = fs.readFileSync(cachePath);
    const stamp = stampOfNode();
    if (!file.subarray(-CHECKSUM_LENGTH - stamp.length, -CHECKSUM_LENGTH).equals(stamp)) return undefined;
    const data = file.subarray(0, -CHECKSUM_LENGTH - stamp.length);
    return checksumOf(data) === file.readUInt32LE(file.length - CHECKSUM_LENGTH) ? data : undefined;
  } catch {
    // The command needs no cache, so one that cannot be read is no error.
    return undefined;
  }
}

/** For the build. A cache holds the functions that have run so far. */
function writeCache(): void {
  // Where V8 lives in a shared library, it can change while the executable does not.
  const selfContained = 'node_shared' in process.config.variables && process.config.variables.node_shared === false;
  // Node 21 and 22.0 to 22.1 have no CRC.
  if (!selfContained || !require('node:zlib').crc32) return;
  const data = script.createCachedData();
  const checksum = Buffer.alloc(CHECKSUM_LENGTH);
  checksum.writeUInt32LE(checksumOf(data));
  fs.writeFileSync(cachePath, Buffer.concat([data, stampOfNode(), checksum]));
}

const script = new vm.Script(bundle.toString('latin1'), { filename: bundlePath, cachedData: readCache() });
script.runInThisContext()(require);

export = { writeCache };
