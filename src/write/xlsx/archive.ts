import { Zip, ZipDeflate } from 'fflate';
import { checkCapacity } from './capacity.js';

const CHUNK = 256 * 1024;

/** A zip file, packed a chunk at a time. */
export class Archive {
  private readonly pieces: Uint8Array[] = [];
  private readonly encoder = new TextEncoder();
  private readonly zip = new Zip((error, piece) => {
    if (error) throw error;
    this.pieces.push(piece);
  });

  add(name: string, texts: Iterable<string>): void {
    const part = new ZipDeflate(name, { level: 3 });
    // An archive keeps local time, so this is the same bytes in every zone.
    part.mtime = new Date(2000, 0, 1, 12);
    this.zip.add(part);
    let size = 0;
    let held = '';
    const flush = (isLast: boolean) => {
      const bytes = this.encoder.encode(held);
      size += bytes.length;
      checkCapacity('partBytes', size);
      part.push(bytes, isLast);
      held = '';
    };
    for (const text of texts) {
      held += text;
      if (held.length >= CHUNK) flush(false);
    }
    flush(true);
  }

  finish(): Uint8Array[] {
    this.zip.end();
    return this.pieces;
  }
}
