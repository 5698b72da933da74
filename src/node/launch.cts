// Loads the library from the built parts, or where those cannot serve, with a `require` that bundlers follow.
import { runInThisContext } from 'node:vm';
import { LIBRARY, Parts } from './parts.js';

// Not when bundled into another program, nor under Jest, whose globals are not those that a script would get.
const runsAsBuilt = () =>
  typeof __filename === 'string' &&
  /[\\/]dist[\\/]trestle-library\.cjs$/.test(__filename) &&
  runInThisContext('Object') === Object;

const parts = () => new Parts(__dirname, true);

export = {
  load: (): object => (runsAsBuilt() ? parts().load(LIBRARY) : require('./library.cjs')),
  parts,
};
