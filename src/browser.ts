import { Lexer } from 'marked';
import { ZStream, zlibInflate, zlibInflateInit2, zlibInflateReset } from 'pako';
import stringWidth from 'string-width';
import { provideLibraries } from './text/libraries.js';

provideLibraries({
  stringWidth: () => stringWidth,
  marked: () => ({ Lexer }),
  pako: () => ({ ZStream, zlibInflate, zlibInflateInit2, zlibInflateReset }),
});

export * from './api/public.js';
