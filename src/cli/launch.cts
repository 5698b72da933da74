#!/usr/bin/env node
import Parts = require('../node/parts.cjs');

const { start } = new Parts(__dirname).load(Parts.COMMAND) as typeof import('./main.js');
start(process.argv.slice(2));
