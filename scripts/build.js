import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { generate } from './generate.js';
import { buildCopies, builtInsWithoutRequire, copyOf, lightChalk, notices, useCopies } from './vendor.js';

const common = { bundle: true, target: 'node20', platform: 'node', logLevel: 'warning' };

function buildForBrowsers() {
  const useYamlCopy = {
    name: 'yaml',
    setup: (plugin) => plugin.onResolve({ filter: /^yaml$/ }, ({ path }) => ({ path: copyOf(path), external: true })),
  };
  return build({
    ...common,
    entryPoints: ['src/browser.ts'],
    packages: 'external',
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    plugins: [useYamlCopy],
  });
}

/** One minified script in ASCII, as src/node/code-cache.cts reads it, and the licences that go with it. */
async function bundle({ plugins = [], ...options }) {
  const { metafile, outputFiles } = await build({
    ...common,
    format: 'cjs',
    minify: true,
    // Colour is common enough for chalk to belong in the bundle.
    plugins: [lightChalk, ...plugins, useCopies({ inline: ['chalk'] })],
    metafile: true,
    write: false,
    supported: { 'dynamic-import': false },
    ...options,
  });
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return { licences: notices(metafile), code: outputFiles[0].text.replace(/[^\0-\x7f]/g, escaped) };
}

// Minifying renames the functions and classes that users see. `keepNames` would restore thousands more at every start.
const namedLibrary = `
  import * as library from './src/index.ts';
  import { StyledCell } from './src/data/program.ts';
  import { ReadData } from './src/read/program.ts';
  for (const [value, named] of Object.entries({ ...library, StyledCell, ReadData }))
    Object.defineProperty(named, 'name', { value });
  export * from './src/index.ts';`;

async function buildLibrary() {
  const { licences, code } = await bundle({
    stdin: { contents: namedLibrary, resolveDir: '.' },
    plugins: [builtInsWithoutRequire],
    // Node prints the line that threw an uncaught error.
    lineLimit: 200,
  });
  writeFileSync('dist/library.cjs', `"use strict";${licences}${code}`);
  await build({
    ...common,
    entryPoints: ['src/node/launch.cts'],
    format: 'cjs',
    outfile: 'dist/trestle-library.cjs',
    external: ['./library.cjs'],
    plugins: [builtInsWithoutRequire],
  });
  const names = Object.keys(createRequire(import.meta.url)('../dist/library.cjs'));
  writeFileSync(
    'dist/index.js',
    `import launcher from './trestle-library.cjs';\nexport const { ${names.join(', ')} } = launcher.load();\n`,
  );
}

async function buildCommand() {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { licences, code } = await bundle({
    entryPoints: ['src/cli/main.ts'],
    define: { VERSION: JSON.stringify(version) },
  });
  await build({ ...common, entryPoints: ['src/cli/launch.cts'], format: 'cjs', outfile: 'dist/trestle.cjs' });
  writeFileSync('dist/command.js', `${licences}(function (require) {${code}})`);
}

/** A cache holds the functions that have run, so each is taken after drawing typical tables. */
function takeCaches() {
  const run = (...args) => execFileSync(process.execPath, args, { env: {} });
  run('scripts/cache-command.cjs', 'scripts/typical/stock.tbl', 'scripts/typical/stock.csv', '--color', 'always');
  run('scripts/cache-library.cjs');
}

await generate();
rmSync('dist', { recursive: true, force: true });
await Promise.all([buildCopies(common), buildForBrowsers(), buildLibrary(), buildCommand()]);
takeCaches();
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: 'inherit' });
