import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { generate } from './generate.js';
import { buildServer, keepServerApart } from './lsp.js';
import { buildPlayground } from './playground.js';
import { onDemand, split } from './split.js';
import { buildCopies, builtInsWithoutRequire, copyOf, lightChalk, notices, useCopies } from './vendor.js';

const common = { bundle: true, target: 'node20', platform: 'node', logLevel: 'warning' };

function buildForBrowsers() {
  const useYamlCopy = {
    name: 'yaml',
    setup: (plugin) => plugin.onResolve({ filter: /^yaml$/ }, ({ path }) => ({ path: copyOf(path), external: true })),
  };
  return build({
    ...common,
    stdin: withNames('./src/browser.ts'),
    entryNames: 'browser',
    packages: 'external',
    minify: true,
    lineLimit: 200,
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    plugins: [useYamlCopy],
  });
}

const bundle = ({ plugins, ...options }) =>
  build({
    ...common,
    minify: true,
    // Colour is common enough for chalk to belong in the bundle.
    plugins: [lightChalk, ...plugins, useCopies({ inline: ['chalk'] })],
    metafile: true,
    write: false,
    ...options,
  });

/** src/node/code-cache.cts reads a script as ASCII. */
const inAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

// Minifying renames the functions and classes that users see. `keepNames` would restore thousands more at every start.
const withNames = (entry) => ({
  resolveDir: '.',
  contents: `
  import * as library from '${entry}';
  import { StyledCell } from './src/data/program.ts';
  import { ReadData } from './src/read/program.ts';
  for (const [value, named] of Object.entries({ ...library, StyledCell, ReadData }))
    Object.defineProperty(named, 'name', { value });
  export * from '${entry}';`,
});

async function buildLibrary() {
  const { metafile, outputFiles } = await bundle({
    format: 'cjs',
    supported: { 'dynamic-import': false },
    stdin: withNames('./src/index.ts'),
    plugins: [builtInsWithoutRequire],
    // Node prints the line that threw an uncaught error.
    lineLimit: 200,
  });
  writeFileSync('dist/library.cjs', `"use strict";${notices(metafile)}${inAscii(outputFiles[0].text)}`);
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
  const built = await bundle({
    format: 'esm',
    splitting: true,
    outdir: 'dist/parts',
    plugins: [keepServerApart, onDemand],
    entryPoints: ['src/cli/main.ts'],
    define: { VERSION: JSON.stringify(version) },
  });
  await build({ ...common, entryPoints: ['src/cli/launch.cts'], format: 'cjs', outfile: 'dist/trestle.cjs' });
  const { script, parts } = split(built);
  writeFileSync('dist/command.js', notices(built.metafile) + inAscii(script));
  mkdirSync('dist/parts');
  for (const [name, text] of parts) {
    // Throws if an import or export was left.
    new Script(text, { filename: name });
    writeFileSync(`dist/parts/${name}`, text);
  }
}

/** A cache holds the functions that have run, so each is taken after drawing typical tables. */
function takeCaches() {
  const run = (...args) => execFileSync(process.execPath, args, { env: {} });
  run('scripts/cache-command.cjs', 'scripts/typical/stock.tbl', 'scripts/typical/stock.csv', '--color', 'always');
  run('scripts/cache-library.cjs');
}

/** Only the declarations that the public ones lead to are kept. */
function buildTypes() {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: 'inherit' });
  const reached = new Set([join('dist/types/index.d.ts')]);
  for (const path of reached) {
    for (const [, name, kind] of readFileSync(path, 'utf8').matchAll(/['"](\.[^'"]+)\.(c?)js['"]/g)) {
      const target = join(dirname(path), `${name}.d.${kind}ts`);
      if (existsSync(target)) reached.add(target);
    }
  }
  for (const name of readdirSync('dist/types', { recursive: true })) {
    const path = join('dist/types', name);
    if (/\.d\.c?ts$/.test(name) && !reached.has(path)) rmSync(path);
  }
}

await generate();
rmSync('dist', { recursive: true, force: true });
await Promise.all([
  buildCopies(common),
  buildPlayground(),
  buildForBrowsers(),
  buildLibrary(),
  buildCommand(),
  buildServer(bundle),
]);
takeCaches();
buildTypes();
