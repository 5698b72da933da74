import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { generate } from './generate.js';
import { buildServer, keepServerApart } from './lsp.js';
import { buildParts } from './parts.js';
import { buildPlayground } from './playground.js';
import { buildCopies, builtIn, builtInsWithoutRequire, copyOf, notices, useCopies, withoutTty } from './vendor.js';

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
    plugins: [withoutTty, ...plugins, useCopies()],
    metafile: true,
    write: false,
    ...options,
  });

/** src/node/parts.ts reads the code as ASCII. */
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

/** For bundlers and Jest, which cannot load the parts. */
async function buildWholeLibrary() {
  const { metafile, outputFiles } = await bundle({
    format: 'cjs',
    supported: { 'dynamic-import': false },
    stdin: withNames('./src/index.ts'),
    plugins: [builtInsWithoutRequire],
    // Node prints the line that threw an uncaught error.
    lineLimit: 200,
  });
  writeFileSync('dist/library.cjs', `"use strict";${notices(metafile)}${outputFiles[0].text}`);
  const names = Object.keys(createRequire(import.meta.url)('../dist/library.cjs'));
  writeFileSync(
    'dist/index.js',
    `import launcher from './trestle-library.cjs';\nexport const { ${names.join(', ')} } = launcher.load();\n`,
  );
}

async function buildForNode() {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { metafile, parts } = await buildParts(bundle, withNames('./src/index.ts').contents, {
    plugins: [keepServerApart],
    define: { VERSION: JSON.stringify(version) },
  });
  const pieces = [notices(metafile), ...parts].map(inAscii);
  writeFileSync('dist/parts.js', pieces.join(''));
  const sums = (measure) => {
    let sum = 0;
    return JSON.stringify(pieces.map((piece) => (sum += measure(piece))));
  };
  const define = {
    PART_OFFSETS: sums(({ length }) => length),
    PART_LINES: sums((piece) => piece.split('\n').length - 1),
  };
  await buildLauncher('src/cli/launch.cts', 'dist/trestle.cjs', define);
  await buildLauncher('src/node/launch.cts', 'dist/trestle-library.cjs', define);
}

/** No cache serves a launcher, so it is kept free of the functions that esbuild wraps a CommonJS module in. */
async function buildLauncher(entry, file, define) {
  const options = { ...common, format: 'cjs', minify: true, write: false, external: ['./library.cjs'] };
  const [{ text }] = (await build({ ...options, entryPoints: [entry], define })).outputFiles;
  const code = text.replace(/\brequire\("(node:\w+)"\)/g, (_, path) => builtIn(path));
  writeFileSync(file, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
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
  buildWholeLibrary(),
  buildForNode(),
  buildServer(bundle),
]);
execFileSync(process.execPath, ['scripts/take-cache.cjs'], { env: {} });
buildTypes();
