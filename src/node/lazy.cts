// CommonJS, because `require` is the only way to load a package on demand and synchronously that bundlers can follow.
// The build points those that are ES modules at CommonJS copies: see scripts/vendor.js.
export = {
  stringWidth: once((): typeof import('string-width').default => require('string-width').default),
  marked: once((): typeof import('marked') => require('marked')),
  // A typed array is in the machine's byte order, and a Buffer reads only little-endian.
  ...(new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 && {
    fromUtf16: ({ buffer, byteOffset, byteLength }: Uint16Array) =>
      Buffer.from(buffer, byteOffset, byteLength).toString('utf16le'),
    toUtf16: (text: string, { buffer, byteOffset, byteLength }: Uint16Array) =>
      Buffer.from(buffer, byteOffset, byteLength).write(text, 'utf16le'),
  }),
  chardet: once((): typeof import('chardet') => require('chardet')),
  textDecoder: once((): typeof TextDecoder => require('@exodus/bytes/encoding.js').TextDecoder),
  pako: once((): typeof import('pako') => require('pako')),
};

function once<T>(load: () => T): () => T {
  let loaded: T | undefined;
  return () => {
    loaded ??= load();
    return loaded;
  };
}
