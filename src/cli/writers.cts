// The other writers are loaded only when one is asked for. scripts/split.js does the same in the built command.
export = (): typeof import('../write/formats.js') => require('../write/formats.js');
