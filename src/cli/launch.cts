#!/usr/bin/env node
import { COMMAND, Parts } from '../node/parts.js';

const { start } = new Parts(__dirname).load(COMMAND) as typeof import('./main.js');
start(process.argv.slice(2));
