// Runs the built command with this script's arguments, then takes its code cache.
process.on('exit', require('../dist/trestle.cjs').writeCache);
