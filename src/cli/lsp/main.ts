// The entry of dist/lsp.cjs, which both of the server's threads run.
import { parentPort } from 'node:worker_threads';
import lazy from '../../node/lazy.cjs';
import { provideLibraries } from '../../text/libraries.js';
import { examine, type Question } from './examine.js';

export { serve } from './server.js';

provideLibraries(lazy);
parentPort?.on('message', async (question: Question) => parentPort?.postMessage(await examine(question)));
