#!/usr/bin/env node
import CodeCache = require('../node/code-cache.cjs');

const cache = new CodeCache(`${__dirname}/command`, '.js');
cache.compile(cache.read()).runInThisContext()(require);

export = { writeCache: () => cache.write() };
