import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { generate } from './generate.js';
import { buildPlayground } from './playground.js';
import { buildCopies, copyOf, notices, useCopies } from './vendor.js';

const common = { bundle: true, target: 'node20', platform: 'node', logLevel: 'warning' };

function buildLibrary() {
  // The lazy loader stays a CommonJS file of its own, so that its `require` calls stay what they are.
  const keepLazyApart = {
    name: 'lazy',
    setup: (plugin) => plugin.onResolve({ filter: /\/lazy\.cjs$/ }, () => ({ path: './lazy.cjs', external: true })),
  };
  const useYamlCopy = {
    name: 'yaml',
    setup: (plugin) => plugin.onResolve({ filter: /^yaml$/ }, ({ path }) => ({ path: copyOf(path), external: true })),
  };
  const entryPoints = ['src/index.ts', 'src/browser.ts'];
  return Promise.all([
    build({
      ...common,
      entryPoints: ['src/node/lazy.cts'],
      format: 'cjs',
      outfile: 'dist/lazy.cjs',
      plugins: [useCopies()],
    }),
    build({
      ...common,
      entryPoints,
      packages: 'external',
      format: 'esm',
      splitting: true,
      outdir: 'dist',
      plugins: [keepLazyApart, useYamlCopy],
    }),
  ]);
}

/** One function of `require`, in ASCII, which src/cli/launch.cts reads and calls. */
async function buildCommand() {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { metafile, outputFiles } = await build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    format: 'cjs',
    minify: true,
    // Colour is common enough for chalk to belong in the bundle.
    plugins: [useCopies({ inline: ['chalk'] })],
    metafile: true,
    write: false,
    supported: { 'dynamic-import': false },
    define: { VERSION: JSON.stringify(version) },
  });
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  await build({ ...common, entryPoints: ['src/cli/launch.cts'], format: 'cjs', outfile: 'dist/trestle.cjs' });
  writeFileSync(
    'dist/command.js',
    `${notices(metafile)}(function (require) {${outputFiles[0].text.replace(/[^\0-\x7f]/g, escaped)}})`,
  );
}

/** A cache holds the functions that have run, so it is taken after drawing a typical spec. */
function cacheCommand() {
  execFileSync(process.execPath, ['scripts/cache-command.cjs', 'examples/stock.tbl', '--theme', 'default'], {
    env: {},
  });
}

await generate();
rmSync('dist', { recursive: true, force: true });
await Promise.all([buildLibrary(), buildCommand(), buildCopies(common), buildPlayground()]);
cacheCommand();
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: 'inherit' });
