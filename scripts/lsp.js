// The language server is a bundle of its own, so that nothing else has to load it or depend on its libraries.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { writePacked } from './packed.js';
import { notices } from './vendor.js';

/** For the command's bundle. */
export const keepServerApart = {
  name: 'lsp',
  setup: (plugin) => plugin.onResolve({ filter: /\/lsp\/main\.js$/ }, () => ({ path: './lsp.cjs', external: true })),
};

const withProtocol = {
  name: 'protocol',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^vscode-/ }, ({ path, importer }) => ({ path: createRequire(importer).resolve(path) })),
};

// The bundle holds a second copy of the core, and a server starts once, so it is kept packed.
const loader = `const packed = require('node:fs').readFileSync(__filename + '.br');
const source = require('node:zlib').brotliDecompressSync(packed).toString();
require('node:vm').compileFunction(source, ['module', 'require', '__filename'])(module, require, __filename);
`;

export async function buildServer(bundle) {
  const { metafile, outputFiles } = await bundle({
    entryPoints: ['src/cli/lsp/main.ts'],
    format: 'cjs',
    supported: { 'dynamic-import': false },
    plugins: [withProtocol],
  });
  writeFileSync('dist/lsp.cjs', notices(metafile) + loader);
  writePacked('dist/lsp.cjs', outputFiles[0].contents);
}
