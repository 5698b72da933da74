// Loads the library from the built parts, or where those cannot serve, with a `require` that bundlers follow.
import vm = require('node:vm');
import Parts = require('./parts.cjs');

// Not when bundled into another program, nor under Jest, whose globals are not those that a script would get.
const runsAsBuilt = () =>
  typeof __filename === 'string' &&
  /[\\/]dist[\\/]trestle-library\.cjs$/.test(__filename) &&
  vm.runInThisContext('Object') === Object;

const parts = () => new Parts(__dirname, true);

export = {
  load: (): object => (runsAsBuilt() ? parts().load(Parts.LIBRARY) : require('./library.cjs')),
  parts,
};
