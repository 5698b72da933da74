import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { publint } from 'publint';
import { expect, test } from 'vitest';
import { root } from '../command.js';
import { checked, commands, files, printed } from '../on-demand/on-demand.js';
import { packedProjects } from '../packed.js';

const installed = packedProjects();

const script = `import { read, table } from 'trestle';
read('<table><tr><th>k<tr><td>👩‍🔬</table>').then((data) => report(table(data, { border: 'plain', color: 16, theme: 'none', rules: 'body { color: red }', align: 'right' })));`;
const drawn = ' k\n\x1b[31m👩‍🔬\x1b[39m';

test('the tarball works as a library, a command and a bundle, and publint passes', async () => {
  const { sh, folder } = installed({ 'main.js': `const report = console.log;\n${script}` });
  expect(sh('node main.js')).toEqual({ out: `${drawn}\n`, err: '', status: 0 });
  expect(sh(`node -p "require('trestle').table([[1]], { to: 'csv' })" --input-type commonjs`).out).toBe('1\n');
  expect(sh('node_modules/.bin/trestle --to csv', '<table><tr><td>👩‍🔬').out).toBe('👩‍🔬\n');
  buildSync({
    entryPoints: [join(folder, 'main.js')],
    bundle: true,
    platform: 'node',
    outfile: join(folder, 'bundle.cjs'),
  });
  const { messages } = await publint({ pkgDir: join(folder, 'node_modules/trestle'), pack: false, level: 'warning' });
  expect(messages).toEqual([]);
  expect(sh('rm -r node_modules ../node_modules; node bundle.cjs').out).toBe(`${drawn}\n`);
});

test('the installed package is under 5 MB', () => {
  const folder = join(installed({}).folder, 'node_modules/trestle');
  const sizes = readdirSync(folder, { recursive: true }).map((name) => statSync(join(folder, name)));
  expect(sizes.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0)).toBeLessThan(5e6);
});

test('nothing needs `require` to load an ES module', () => {
  const { sh } = installed(files);
  const node = 'node --no-experimental-require-module';
  expect(sh(`${node} check.js`)).toEqual(checked);
  expect(sh(commands(node))).toEqual(printed);
});

test.each([
  ['cjs', 'bundle.cjs'],
  ['esm', 'bundle.mjs'],
])('a bundle in the format %s holds all that is loaded on demand', (format, name) => {
  const { sh, folder } = installed({
    ...files,
    // fflate's ES module declares a `require` of its own, which would hide the lack of one.
    'colour.js': `import { table } from 'trestle'; console.log(table([['👩‍🔬']], { border: 'plain', color: 16, rules: 'body { color: red }' }));`,
  });
  for (const entry of ['check', 'colour']) {
    const outfile = join(folder, `${entry}-${name}`);
    buildSync({ entryPoints: [join(folder, `${entry}.js`)], bundle: true, platform: 'node', format, outfile });
  }
  expect(sh(`rm -r node_modules; node check-${name}`)).toEqual(checked);
  expect(sh(`node colour-${name}`)).toEqual({ out: '\x1b[31m👩‍🔬\x1b[39m\n', err: '', status: 0 });
});

test('the library keeps its names, and uses its code cache only under the flags that made it', () => {
  const { sh } = installed({
    'main.js': `import vm from 'node:vm';
      let cached = false;
      vm.Script = class extends vm.Script {
        constructor(code, options) {
          super(code, options);
          cached ||= this.cachedDataRejected === false;
        }
      };
      const { table, Table, TrestleError } = await import('trestle');
      console.log(cached, table([[table.name, Table.name, TrestleError.name]], { to: 'csv' }));`,
  });
  expect(sh('node main.js; node --no-deprecation main.js').out).toBe(
    `${!process.config.variables.node_shared} table,Table,TrestleError\nfalse table,Table,TrestleError\n`,
  );
});

test('a plain table loads no package', () => {
  const { sh } = installed({
    'main.js': `import { table } from 'trestle'; console.log(table([['é']], { border: 'plain' }));`,
  });
  const bare = 'mv node_modules/trestle .; rm -r node_modules/* trestle/dist/vendor; mv trestle node_modules';
  expect(sh(`${bare}; node main.js; node_modules/.bin/trestle -e '|é' --border plain`)).toEqual({
    out: 'é\né\n',
    err: '',
    status: 0,
  });
});

test.each([
  ['parts.js', ['chalk', 'supports-color']],
  ['library.cjs', ['chalk']],
  ['lsp.cjs', ['vscode-languageserver', 'vscode-languageserver-textdocument', 'vscode-jsonrpc']],
  ['vendor/string-width.cjs', ['string-width', 'get-east-asian-width', 'strip-ansi', 'ansi-regex']],
  ['vendor/htmlparser2.cjs', ['htmlparser2', 'entities']],
  ['vendor/marked.cjs', ['marked']],
])('dist/%s carries the licences of %j', (file, packages) => {
  const text = readFileSync(join(root, 'dist', file), 'utf8');
  for (const name of packages) expect(text).toMatch(new RegExp(`/\\*! Includes ${name} (?:(?!\\*/).)*Copyright`, 's'));
});

test.each(['.', 'bench', 'test/runtimes'])('the lock file in %s names no registry', (folder) => {
  expect(readFileSync(join(root, folder, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

test("a browser bundle runs without Node's globals", async () => {
  const { folder } = installed({ 'main.js': script });
  const [bundle] = buildSync({
    entryPoints: [join(folder, 'main.js')],
    bundle: true,
    platform: 'browser',
    write: false,
  }).outputFiles;
  const result = new Promise((report) =>
    runInNewContext(bundle.text, { report, TextDecoder, TextEncoder, atob, navigator: { userAgent: '' } }),
  );
  expect(await result).toBe(drawn);
});

test.each([
  ['nodenext', 'nodenext'],
  ['bundler', 'esnext'],
])('the types are exact under %s', (moduleResolution, module) => {
  const compilerOptions = {
    module,
    moduleResolution,
    target: 'es2022',
    strict: true,
    noEmit: true,
    declaration: true,
    types: [],
  };
  const { sh } = installed({
    'use.ts': readFileSync(join(root, 'test/api/types.ts'), 'utf8'),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  expect(sh(`node "${join(root, 'node_modules/typescript/bin/tsc')}"`)).toEqual({ out: '', err: '', status: 0 });
});
