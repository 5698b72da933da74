// Packages are loaded on demand with `require`, which cannot load an ES module under Jest, or in Node 21 to 22.11.
// So each dependency that is only an ES module gets a CommonJS copy in dist/vendor/.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const manifestIn = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
const modules = Object.keys(manifestIn('.').dependencies).filter(
  (name) => manifestIn(`node_modules/${name}`).type === 'module',
);

/** What is imported of each copied package, and the file that the copy is made from. The bundles hold chalk. */
const entries = new Map([
  ...modules
    .filter((name) => name !== 'chalk')
    .map((name) => (name === '@exodus/bytes' ? `${name}/encoding.js` : name))
    .map((name) => [name, name]),
  // Its build for Node requires Node's own modules, which a program bundled as an ES module cannot.
  ['yaml', './node_modules/yaml/browser/index.js'],
]);

export const copyOf = (name) => `./vendor/${name.replace(/^@|\.js$/g, '').replaceAll('/', '-')}.cjs`;

/** Points a CommonJS file in dist/ at the copies, and leaves other packages to be found where they are installed. */
export function useCopies({ inline = [] } = {}) {
  const resolve = ({ path, kind }) => {
    if (kind === 'entry-point' || inline.includes(path)) return undefined;
    return { path: entries.has(path) ? copyOf(path) : path, external: true };
  };
  return { name: 'copies', setup: (plugin) => plugin.onResolve({ filter: /^[@\w]/ }, resolve) };
}

/** The licence of each package that a build took code from, in comments that bundlers keep. */
export function notices({ inputs }) {
  const folders = Object.keys(inputs).flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  return Array.from(new Set(folders), (folder) => {
    const { name, version } = manifestIn(folder);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file`);
    return `/*! Includes ${name} ${version}.\n${readFileSync(`${folder}/${licence}`, 'utf8').replaceAll('*/', '* /')}*/\n`;
  }).join('');
}

// A program that esbuild bundles as an ES module has no `require` for Node's own modules. Node 21 to 22.2 have only that.
export const builtInsWithoutRequire = {
  name: 'built-ins',
  setup(plugin) {
    plugin.onResolve({ filter: /^node:/ }, ({ path, namespace }) =>
      namespace === 'built-in' ? { path, external: true } : { path, namespace: 'built-in' },
    );
    plugin.onLoad({ filter: /^/, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule?.('${path}') ?? require('${path}');`,
    }));
  },
};

// As it loads, chalk imports `node:tty`, and so Node's sockets and streams, to ask what the library already knows.
const forChalk = {
  'node:process': 'export default process;',
  'node:os': "export default { release: () => require('node:os').release() };",
  'node:tty': `import { isTerminal } from './src/node/terminal.ts';
    export default { isatty: (descriptor) => descriptor === 1 && isTerminal(1) };`,
};

/** For a bundle that holds chalk. Its `supportsColorStderr`, which nothing uses, no longer sees a terminal. */
export const lightChalk = {
  name: 'light-chalk',
  setup(plugin) {
    plugin.onResolve({ filter: /^node:/ }, ({ path, importer }) =>
      /node_modules[\\/]chalk[\\/]/.test(importer) && path in forChalk ? { path, namespace: 'for-chalk' } : undefined,
    );
    plugin.onLoad({ filter: /^/, namespace: 'for-chalk' }, ({ path }) => ({
      contents: forChalk[path],
      resolveDir: '.',
    }));
  },
};

export function buildCopies(common) {
  mkdirSync('dist/vendor', { recursive: true });
  const options = { ...common, format: 'cjs', minify: true, metafile: true, write: false };
  return Promise.all(
    Array.from(entries, async ([name, entry]) => {
      const { metafile, outputFiles } = await build({
        ...options,
        entryPoints: [entry],
        plugins: [builtInsWithoutRequire],
      });
      writeFileSync(`dist/${copyOf(name)}`, notices(metafile) + outputFiles[0].text);
    }),
  );
}
