// CommonJS, because `require` is the only way to load a package on demand and synchronously that bundlers can follow.
// The build points those that are ES modules at CommonJS copies: see scripts/vendor.js.
export = {
  stringWidth: once((): typeof import('string-width').default => require('string-width').default),
  chalk: once((): typeof import('chalk') => require('chalk')),
  marked: once((): typeof import('marked') => require('marked')),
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
