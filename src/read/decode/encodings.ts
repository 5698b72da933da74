import { libraries } from '../../text/libraries.js';

export interface PlatformDecoder {
  readonly encoding: string;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/** Node's tables for these lack characters that browsers have. */
const MULTI_BYTE = ['euc-kr', 'big5', 'gbk', 'gb18030', 'shift_jis', 'euc-jp'];

/** A decoder that reads as browsers do, or nothing if the encoding is unknown here. */
export function decoderFor(name: string, fatal: boolean): PlatformDecoder | undefined {
  const options = { fatal, ignoreBOM: true };
  let own: PlatformDecoder;
  try {
    own = new TextDecoder(name === 'utf-8' ? name : standardName(name), options);
  } catch {
    return undefined;
  }
  const Wider = MULTI_BYTE.includes(own.encoding) ? libraries.textDecoder?.() : undefined;
  return Wider ? new Wider(own.encoding, options) : own;
}

/** On Node 20, windows-1252 is right only in streaming mode. */
export const decodePiece = (decoder: PlatformDecoder, bytes: Uint8Array, last: boolean): string =>
  decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : '');

/** Takes the spellings of Python and iconv as well as the web's. */
function standardName(encoding: string): string {
  return encoding
    .toLowerCase()
    .replace(/^utf[-_]?(8|16)[-_]?(le|be)?(?:[-_]?(?:sig|bom))?$/, 'utf-$1$2')
    .replace(/^latin[-_]/, 'latin')
    .replace(/^mac[-_]?roman$/, 'macintosh')
    .replace(/^euc_?(kr|jp)$/, 'euc-$1')
    .replace(/^cp932$/, 'shift_jis')
    .replace(/^cp936$/, 'gbk')
    .replace(/^(?:cp949|uhc)$/, 'euc-kr')
    .replace(/^(?:cp950|big5_?hkscs)$/, 'big5');
}
