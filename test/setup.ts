import fc from 'fast-check';
import '../src/index.js';

// SEED and RUNS try other cases than the fixed, quick ones.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40) });

for (const name of ['NO_COLOR', 'FORCE_COLOR', 'COLUMNS', 'TRESTLE_USE']) delete process.env[name];
