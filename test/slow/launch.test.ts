import { constants, copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, workspace } from '../command.js';

// Starts the command, and says what V8 was given. A bad cache does not always crash, so the output alone proves little.
const spy = `const vm = require('node:vm');
const uses = new Set();
vm.Script = class extends vm.Script {
  constructor(code, options) {
    super(code, options);
    if (options.cachedData) uses.add(this.cachedDataRejected ? 'rejected' : 'cache');
  }
};
process.on('exit', () => require('node:fs').writeSync(2, [...uses].join() || 'no cache'));
const pretend = (owner, key, value) => Object.defineProperty(owner, key, { value });
eval(process.env.BEFORE ?? '');
if (process.env.WRITE) {
  const parts = require('./dist/trestle-library.cjs').parts();
  process.on('exit', () => parts.writeCache());
  parts.load(0).start(process.argv.slice(2));
} else require('./dist/trestle.cjs');`;

function built() {
  const { sh, folder } = workspace({ 'spy.cjs': spy, 't.tbl': '| a | 1 |' });
  cpSync(join(root, 'dist'), join(folder, 'dist'), {
    recursive: true,
    filter: (path) => /(dist|trestle[\w-]*\.cjs|parts\.[\w.]+)$/.test(path),
  });
  const path = (name) => join(folder, name);
  return {
    path,
    run: (start = 'node', args = 't.tbl --to csv') => sh(`${start} spy.cjs ${args}`),
    change: (name, edit) => writeFileSync(path(name), edit(readFileSync(path(name)))),
  };
}

const drawnWith = (err) => ({ out: 'a,1\n', err, status: 0 });
const flip = (place) => (bytes) => bytes.with(place(bytes.length), bytes[place(bytes.length)] ^ 1);

const damages = [
  ['is empty', () => ''],
  ['is three bytes long', (bytes) => bytes.subarray(0, 3)],
  ['lacks its second half', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['lacks its last byte', (bytes) => bytes.subarray(0, -1)],
  ['lacks its start', (bytes) => bytes.subarray(4096)],
  ['has a block of zeros', (bytes) => bytes.fill(0, 4096, 8192)],
  ['has a wrong bit at its start', flip(() => 0)],
  ['has a wrong bit in its middle', flip((length) => length >> 1)],
  ['has a wrong bit at its end', flip((length) => length - 1)],
];

test('the command runs with no cache, or with one that it cannot read', () => {
  const { run, path } = built();
  rmSync(path('dist/parts.js.cache'), { force: true });
  expect(run()).toEqual(drawnWith('no cache'));
  mkdirSync(path('dist/parts.js.cache'));
  expect(run()).toEqual(drawnWith('no cache'));
});

test('a Node whose V8 is a shared library makes no cache', () => {
  const { run, path } = built();
  rmSync(path('dist/parts.js.cache'), { force: true });
  const shared = `BEFORE="pretend(process, 'config', { variables: { node_shared: true } })"`;
  expect(run(`WRITE=1 ${shared} node`)).toEqual(drawnWith('no cache'));
  expect(run(`${shared} node`)).toEqual(drawnWith('no cache'));
});

describe.skipIf(process.config.variables.node_shared)('the code cache', () => {
  test('serves the Node that built it, wherever the package is moved', () => {
    expect(built().run()).toEqual(drawnWith('cache'));
  });

  test.each([
    ['version', `BEFORE="pretend(process.versions, 'node', '20.0.0')" node`],
    ['patch of V8', `BEFORE="pretend(process.versions, 'v8', process.versions.v8 + '1')" node`],
    ['platform', `BEFORE="pretend(process, 'platform', 'aix')" node`],
    ['architecture', `BEFORE="pretend(process, 'arch', 's390x')" node`],
    ['flag', 'node --no-node-snapshot'],
    ['NODE_OPTIONS', 'NODE_OPTIONS=--max-old-space-size=512 node'],
  ])('is kept from a Node with another %s', (_, start) => {
    expect(built().run(start)).toEqual(drawnWith('no cache'));
  });

  test('is kept from another executable of the same version, even one of the same path, size and date', () => {
    const { run, path } = built();
    const install = () => {
      copyFileSync(process.execPath, path('node'), constants.COPYFILE_FICLONE);
      utimesSync(path('node'), 1, 1);
    };
    install();
    expect(run('WRITE=1 ./node')).toEqual(drawnWith('no cache'));
    expect(run('./node')).toEqual(drawnWith('cache'));
    expect(run()).toEqual(drawnWith('no cache'));
    install();
    expect(run('./node')).toEqual(drawnWith('no cache'));
  });

  test('is not used for a changed bundle of the same length', () => {
    const { run, change } = built();
    const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    const other = 'x'.repeat(version.length);
    change('dist/parts.js', (bytes) => bytes.toString().replaceAll(version, other));
    expect(run('node', '--version')).toEqual({ out: `${other}\n`, err: 'no cache', status: 0 });
  });

  test.each(damages)('is not used if it %s, though it passed before', (_, damage) => {
    const { run, change } = built();
    expect(run()).toEqual(drawnWith('cache'));
    change('dist/parts.js.cache', damage);
    expect(run()).toEqual(drawnWith('no cache'));
  });

  test('is not used without its whole stamp', () => {
    const { run, path, change } = built();
    change('dist/parts.js.stamp', (bytes) => bytes.subarray(0, -1));
    expect(run()).toEqual(drawnWith('no cache'));
    rmSync(path('dist/parts.js.stamp'));
    expect(run()).toEqual(drawnWith('no cache'));
  });

  test('is used where its passing cannot be noted', () => {
    const { run, path } = built();
    rmSync(path('dist/parts.js.seen'));
    mkdirSync(path('dist/parts.js.seen'));
    expect(run()).toEqual(drawnWith('cache'));
  });

  test('is not used after the same edit to every file', () => {
    const { run, change } = built();
    const edit = (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('subcommand', 'SUBCOMMAND'), 'latin1');
    for (const file of ['js', 'js.cache', 'js.stamp', 'js.seen']) change(`dist/parts.${file}`, edit);
    expect(run()).toEqual(drawnWith('no cache'));
  });
});
