import type { Token } from 'marked';
import type * as pako from 'pako';

/** Packages that take longer to load than most tables take to draw. Each entry point says how to get them. */
interface Libraries {
  stringWidth(): (text: string, options: { ambiguousIsNarrow: boolean }) => number;
  marked(): { Lexer: { lexInline(text: string, options: { gfm: boolean }): Token[] } };
  /** These make a string of code units, and the reverse, at the speed of a copy. */
  fromUtf16?(units: Uint16Array): string;
  toUtf16?(text: string, units: Uint16Array): void;
  /** Ranks legacy encodings, likeliest first. Without it, only the commonest are tried. */
  chardet?(): { analyse(bytes: Uint8Array): readonly { name: string; confidence: number }[] };
  /** Reads the East Asian encodings as browsers do. Without it, the platform's own decoder is used. */
  textDecoder?(): new (encoding: string, options: { fatal: boolean }) => InstanceType<typeof TextDecoder>;
  /** Node's zlib cannot unpack a piece at a time synchronously, and fflate does not verify checksums. */
  pako(): Pick<typeof pako, 'ZStream' | 'zlibInflate' | 'zlibInflateInit2' | 'zlibInflateReset'>;
}

export const libraries = {} as Libraries;

export function provideLibraries(provided: Libraries): void {
  Object.assign(libraries, provided);
}
