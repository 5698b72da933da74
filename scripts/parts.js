// Divides the command and the library into parts that load on first use, since a start pays for every function that it
// is given, used or not. esbuild splits only ES modules, so their imports and exports are rewritten here. A part that
// is not deferred is imported once, so no other part sees a change to an `export let`.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { transform } from 'esbuild';
import { deferred } from './deferred.js';
import { builtIn } from './vendor.js';

/** With all that they import, these are what both the command and the library need to start. */
const core = [
  'api/pipeline.ts',
  'compile/options.ts',
  'write/text/text.ts',
  'node/terminal.ts',
  'node/descriptors.ts',
  'node/lazy.cts',
];

/** A module's path from src/, without its extension. */
const moduleAt = (...path) =>
  relative('src', resolve(...path))
    .replaceAll('\\', '/')
    .replace(/\.[jt]s$/, '');

function importedOnDemand() {
  const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  return files.flatMap((name) =>
    Array.from(readFileSync(join('src', name), 'utf8').matchAll(/\bimport\('(\.[^']+)'\)/g), ([, path]) =>
      moduleAt('src', dirname(name), path),
    ),
  );
}

const importsOf = (modules) => modules.map((name) => `import './src/${name}';`).join('');

/**
 * esbuild makes a chunk for each set of entry points that share some code. So that the core and the command stay in one
 * piece each, every entry point imports all of those that are sure to be loaded before it.
 */
function entryFor(modules, library) {
  const before = modules.every((name) => name.startsWith('cli/')) ? importsOf(['cli/main.ts']) : '';
  const own = modules.map((name) => (name === 'index' ? library : `export * from './src/${name}.ts';`));
  return `import 'entry:core';${before}${own.join('')}`;
}

/** Makes each group of modules an entry point, and leaves what others import of it for `link`. */
const apart = (groups, library) => ({
  name: 'apart',
  setup(plugin) {
    const groupOf = (...path) => groups.findIndex((modules) => modules.includes(moduleAt(...path)));
    plugin.onResolve({ filter: /^entry:/ }, ({ path }) => ({ path: path.slice('entry:'.length), namespace: 'entry' }));
    plugin.onLoad({ filter: /^/, namespace: 'entry' }, ({ path }) => ({
      contents: path === 'core' ? importsOf(core) : entryFor(groups[path], library),
      resolveDir: '.',
    }));
    plugin.onResolve({ filter: /^\.\.?\/.*\.js$/ }, ({ path, resolveDir, importer }) => {
      const group = groupOf(resolveDir, path);
      return group < 0 || group === groupOf(importer) ? undefined : { path: `./${group}.js`, external: true };
    });
  },
});

const outside = (path) => (path.startsWith('node:') ? builtIn(path) : `require("${path}")`);

const pairsIn = (list) => list.split(',').flatMap((item) => (item ? [[...item.split(' as '), item]] : []));

/** A minified chunk as a function that returns its exports. `numbers` has the number of each chunk's part. */
async function link(chunk, numbers, entries) {
  const load = (path) => (numbers.has(path) ? `load(${numbers.get(path)})` : outside(path));
  const isDeferred = (path) => numbers.get(path) < entries;
  const define = {};
  let exported = [];
  const statements = chunk
    .replace(/\bimport\{([^}]*)\}from"([^"]+)";/g, (_, list, path) => {
      if (!isDeferred(path)) return `const{${list.replaceAll(' as ', ':')}}=${load(path)};`;
      for (const [name, local] of pairsIn(list)) define[local] = `PART_${numbers.get(path)}.${name}`;
      return '';
    })
    .replace(/\bimport"([^"]+)";/g, (_, path) => (isDeferred(path) ? '' : `${load(path)};`))
    .replace(/\bimport\("([^"]+)"\)/g, (_, path) => `Promise.resolve().then(()=>${load(path)})`)
    .replace(/\bexport\{([^}]*)\};/, (_, list) => {
      exported = pairsIn(list).map(([local, name]) => `${name}:${local}`);
      return '';
    });
  // Node prints the line that threw an uncaught error, so lines are kept short.
  const { code } = await transform(`(function(require,load){"use strict";${statements};return{${exported}}})`, {
    define,
    minifyWhitespace: true,
    lineLimit: 200,
    target: 'node20',
  });
  return code.replace(/\bPART_(\d+)/g, '(load($1))');
}

/** The text of each part. The first is the command, and the second the library, whose entry point is `library`. */
export async function buildParts(bundle, library, options) {
  const elsewhere = (name) => name.startsWith('cli/lsp/') || name.startsWith('playground/');
  const alone = [...new Set(importedOnDemand())].filter((name) => !elsewhere(name) && !deferred.flat().includes(name));
  const groups = [['cli/main'], ['index'], ...deferred, ...alone.map((name) => [name])];
  const { metafile, outputFiles } = await bundle({
    ...options,
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    entryPoints: groups.map((_, at) => ({ in: `entry:${at}`, out: String(at) })),
    plugins: [...options.plugins, apart(groups, library)],
  });
  const chunks = new Map(outputFiles.map(({ path, text }) => [`./${relative('dist', path)}`, text]));
  const paths = [...new Set([...groups.map((_, at) => `./${at}.js`), ...chunks.keys()])];
  const numbers = new Map(paths.map((path, number) => [path, number]));
  return { metafile, parts: await Promise.all(paths.map((path) => link(chunks.get(path), numbers, groups.length))) };
}
