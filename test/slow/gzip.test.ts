import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { read } from '../read/reading.js';

test.each([
  ['[\n', ' \n', '500 MiB'],
  ['a,b\n', 'xx', '64 MiB'],
])('gzip that starts with %j and unpacks to 4 GiB is refused', async (start, filler, limit) => {
  const member = gzipSync(filler.repeat(2 ** 21));
  await expect(read([gzipSync(start), ...Array(1024).fill(member)])).rejects.toThrow(limit);
});
