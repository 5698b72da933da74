// Loads the bundled library from its code cache where that is valid, and otherwise with a `require` that bundlers follow.
import vm = require('node:vm');
import CodeCache = require('./code-cache.cjs');

let cache: CodeCache | undefined;

function fromCache(always: boolean): object | undefined {
  // Not when bundled into another program, nor under Jest, whose globals are not those that a script would get.
  if (typeof __filename !== 'string' || !/[\\/]dist[\\/]trestle-library\.cjs$/.test(__filename)) return undefined;
  if (vm.runInThisContext('Object') !== Object) return undefined;
  cache = new CodeCache(`${__dirname}/library`, '.cjs');
  const data = cache.read();
  if (!data && !always) return undefined;
  const loaded = { exports: {} };
  cache.compile(data, (source) => `(function (require, module) {${source}\n})`).runInThisContext()(require, loaded);
  return loaded.exports;
}

export = {
  load: (): object => fromCache(false) ?? require('./library.cjs'),
  /** For the build: caches what `use` runs. */
  writeCache(use: (library: object | undefined) => void): void {
    use(fromCache(true));
    cache?.write();
  },
};
