import { Script } from 'node:vm';
import { BuiltFile } from './built-file.js';
import { CodeCache } from './code-cache.js';

export const COMMAND = 0;
export const LIBRARY = 1;

/** Where each part starts, as an offset and a line, and then where the last ends. The build fills them in. */
declare const PART_OFFSETS: readonly number[];
declare const PART_LINES: readonly number[];

/** The built code: one file in ASCII, whose parts are compiled as they are needed. See scripts/parts.js. */
export class Parts {
  private readonly code: BuiltFile;
  private readonly cache: CodeCache | undefined;
  private readonly offsets = PART_OFFSETS;
  private readonly lines = PART_LINES;
  private readonly scripts: (Script | undefined)[] = [];
  private readonly loaded: (object | undefined)[] = this.offsets.map(() => undefined);

  /** `holds` is for a program that may outlive the package's files. */
  constructor(folder: string, holds = false) {
    this.code = new BuiltFile(`${folder}/parts.js`);
    if (holds) this.code.hold();
    this.cache = CodeCache.of(this.code);
  }

  /** The exports of a part. */
  readonly load = (part: number): object => this.loaded[part] ?? this.run(part);

  /** For the build. A cache holds the functions that have run so far. */
  writeCache(): void {
    const shares = this.offsets.map((_, part) => this.scripts[part]?.createCachedData() ?? Buffer.alloc(0));
    CodeCache.write(this.code, shares);
  }

  private run(part: number): object {
    const { code, offsets, scripts } = this;
    const source = code.piece(offsets[part] as number, offsets[part + 1] as number).toString('latin1');
    const options = { filename: code.path, lineOffset: this.lines[part], cachedData: this.cache?.shareOf(part) };
    scripts[part] = new Script(source, options);
    const exported: object = scripts[part].runInThisContext()(require, this.load);
    this.loaded[part] = exported;
    return exported;
  }
}
