// Divides the command into the script that every run needs and parts that load synchronously on first use, since
// checking and restoring a code cache takes time in proportion to its script. esbuild splits only ES modules, so their
// imports and exports are rewritten here. An import is read once, so a part sees no later change to an `export let`.
import { basename, join, relative } from 'node:path';

const main = 'src/cli/main.ts';

/** Whatever is loaded on demand imports all of `main` first, so that esbuild leaves `main` in one chunk. */
export const onDemand = {
  name: 'on-demand',
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\.?\/.*\.js$/ }, ({ path, kind, resolveDir }) =>
      kind === 'dynamic-import' ? { path: relative('.', join(resolveDir, path)), namespace: 'on-demand' } : undefined,
    );
    plugin.onLoad({ filter: /^/, namespace: 'on-demand' }, ({ path }) => ({
      contents: `import './${main}'; export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: '.',
    }));
    // An `import()` becomes a part, and this one is then made synchronous.
    plugin.onLoad({ filter: /[\\/]cli[\\/]writers\.cts$/ }, () => ({
      contents: `export default () => AT_ONCE(import('../write/formats.js'));`,
    }));
  },
};

const load = (path) => (/^\.\/[^/]+\.js$/.test(path) ? `loadPart("${basename(path, '.js')}")` : `require("${path}")`);

/** The statements of a minified chunk, and an expression for what it exports. */
function asScript(chunk) {
  let exported = '';
  const statements = chunk
    .replace(/\bimport\{([^}]*)\}from"([^"]+)";/g, (_, names, path) => {
      return `const{${names.replaceAll(' as ', ':')}}=${load(path)};`;
    })
    .replace(/\bimport"([^"]+)";/g, (_, path) => `${load(path)};`)
    .replace(/\bAT_ONCE\(import\("([^"]+)"\)\)/g, (_, path) => load(path))
    .replace(/\bimport\("([^"]+)"\)/g, (_, path) => `Promise.resolve().then(()=>${load(path)})`)
    .replace(/\bexport\{([^}]*)\};/, (_, names) => {
      exported = names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1');
      return '';
    });
  return { statements, exports: `{${exported}}` };
}

/** The main script, which is one function of `require`, and each part's file name in `dist/parts/` with its text. */
export function split({ metafile, outputFiles }) {
  const core = basename(
    Object.keys(metafile.outputs).find((path) => metafile.outputs[path].inputs[main]?.bytesInOutput > 0),
    '.js',
  );
  const chunks = new Map(outputFiles.map(({ path, text }) => [basename(path, '.js'), asScript(text)]));
  const { statements, exports } = chunks.get(core);
  chunks.delete(core);
  chunks.delete('main');
  return {
    script: `(function (require) {"use strict";const loadedParts={};
const loadPart=(name)=>loadedParts[name]??=name==="${core}"?${exports}:require("./parts/"+name+".cjs")(require,loadPart);
${statements}})`,
    parts: Array.from(chunks, ([name, part]) => [
      `${name}.cjs`,
      `module.exports=function(require,loadPart){"use strict";${part.statements}\nreturn${part.exports}}`,
    ]),
  };
}
