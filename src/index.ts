import { provideHost } from './api/host.js';
import { openBeside, sheetFinder } from './node/files.js';
import lazy from './node/lazy.cjs';
import { colorLevel, terminalWidth } from './node/terminal.js';
import { provideLibraries } from './text/libraries.js';

provideLibraries(lazy);
// Few programs read files, and the code for that is loaded when it is first named.
provideHost({
  sheetFinder:
    (warn) =>
    (...wanted) =>
      sheetFinder(warn)(...wanted),
  openData: (...wanted) => openBeside(...wanted),
  colorLevel,
  width: terminalWidth,
});

export * from './api/public.js';
