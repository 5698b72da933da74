import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// Extra certificates add a fixed cost to every start of Node.
export const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function inFolder(measure) {
  const folder = mkdtempSync(join(tmpdir(), 'trestle-bench-'));
  try {
    measure(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
