// Packages are loaded on demand with `require`, which cannot load an ES module under Jest, or in Node 21 to 22.11.
// So each dependency that is only an ES module gets a CommonJS copy in dist/vendor/.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const manifestIn = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
const modules = Object.keys(manifestIn('.').dependencies).filter(
  (name) => manifestIn(`node_modules/${name}`).type === 'module',
);

/** Colour is common enough for these to belong in the bundles. */
const inlined = ['chalk', 'supports-color'];

/** What is imported of each copied package, and the file that the copy is made from. */
const entries = new Map([
  ...modules
    .filter((name) => !inlined.includes(name))
    .map((name) => (name === '@exodus/bytes' ? `${name}/encoding.js` : name))
    .map((name) => [name, name]),
  // Its build for Node requires Node's own modules, which a program bundled as an ES module cannot.
  ['yaml', './node_modules/yaml/browser/index.js'],
]);

export const copyOf = (name) => `./vendor/${name.replace(/^@|\.js$/g, '').replaceAll('/', '-')}.cjs`;

/** Points a CommonJS file in dist/ at the copies, and leaves other packages to be found where they are installed. */
export function useCopies() {
  const resolve = ({ path, kind }) => {
    if (kind === 'entry-point' || inlined.includes(path)) return undefined;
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

// A program that esbuild bundles as an ES module has no `require` for Node's own modules, and `require` is slower, since
// it makes an ES module of each besides. Node 21 to 22.2 have nothing else.
export const builtIn = (path) => `(process.getBuiltinModule?.("${path}")??require("${path}"))`;

export const builtInsWithoutRequire = {
  name: 'built-ins',
  setup(plugin) {
    plugin.onResolve({ filter: /^node:/ }, ({ path, namespace }) =>
      namespace === 'built-in' ? { path, external: true } : { path, namespace: 'built-in' },
    );
    plugin.onLoad({ filter: /^/, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = ${builtIn(path)};`,
    }));
  },
};

// As they load, these import `node:tty`, and so Node's sockets and streams, for answers that nothing here uses.
const standIns = {
  'node:process': 'export default process;',
  'node:os': "export default { release: () => process.getBuiltinModule('node:os').release() };",
  'node:tty': 'export default { isatty: () => false };',
};

/** For a bundle that holds the inlined packages. */
export const withoutTty = {
  name: 'without-tty',
  setup(plugin) {
    const isInlined = (file) => inlined.some((name) => file.replaceAll('\\', '/').includes(`node_modules/${name}/`));
    plugin.onResolve({ filter: /^node:/ }, ({ path, importer }) =>
      isInlined(importer) && path in standIns ? { path, namespace: 'stand-in' } : undefined,
    );
    plugin.onLoad({ filter: /^/, namespace: 'stand-in' }, ({ path }) => ({ contents: standIns[path] }));
    // Marked as free of effects, the calls that work out those answers are dropped.
    plugin.onLoad({ filter: /supports-color[\\/]index\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        /(?<=: )(?=createSupportsColor\(|tty\.isatty\()/g,
        '/* @__PURE__ */ ',
      ),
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
