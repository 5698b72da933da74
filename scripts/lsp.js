// The language server is a bundle of its own, so that nothing else has to load it or depend on its libraries.
import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { notices, useCopies } from './vendor.js';

const inline = [
  'vscode-jsonrpc',
  'vscode-jsonrpc/node',
  'vscode-languageserver/node',
  'vscode-languageserver-protocol',
  'vscode-languageserver-protocol/node',
  'vscode-languageserver-textdocument',
  'vscode-languageserver-types',
];

/** For the command's bundle. */
export const keepServerApart = {
  name: 'lsp',
  setup: (plugin) => plugin.onResolve({ filter: /\/lsp\/main\.js$/ }, () => ({ path: './lsp.cjs', external: true })),
};

export async function buildServer(common) {
  const { metafile, outputFiles } = await build({
    ...common,
    entryPoints: ['src/cli/lsp/main.ts'],
    format: 'cjs',
    minify: true,
    plugins: [useCopies({ inline })],
    metafile: true,
    write: false,
    supported: { 'dynamic-import': false },
  });
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/lsp.cjs', notices(metafile) + outputFiles[0].text);
}
