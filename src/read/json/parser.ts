import { limits } from '../../limits.js';
import { excerptOf, quote, TrestleError } from '../../syntax/diagnostic.js';
import { pastLimit } from '../shared/bounds.js';
import { countLineEnds } from '../shared/lines.js';

/** JSON with nothing lost. `JSON.parse` rounds numbers, reorders keys such as "2020", and drops repeated ones. */
export type Json = string | Literal | Json[] | JsonObject;

/** A number, `true`, `false` or `null`, as written. */
export interface Literal {
  readonly written: string;
}

export interface JsonObject {
  readonly keys: readonly string[];
  readonly values: readonly Json[];
}

export const isObject = (value: Json | undefined): value is JsonObject =>
  typeof value === 'object' && !Array.isArray(value) && 'keys' in value;

export function compactJson(value: Json): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(compactJson).join(',')}]`;
  if (!isObject(value)) return value.written;
  return `{${value.values.map((member, index) => `${JSON.stringify(value.keys[index])}:${compactJson(member)}`).join(',')}}`;
}

/** Every value in the text, one after another. Comments, trailing commas, and Python's NaN and Infinity are let through. */
export function parseJson(text: string, file: string, firstLine = 1): Json[] {
  return new Parser(text, file, firstLine).values();
}

const literal = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\w.])|true|false|null|NaN|-?Infinity/y;
const comment = /\/\/[^\n]*|\/\*.*?\*\//sy;

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const LF = 0x0a;
const SLASH = 0x2f;

class Parser {
  private at = 0;
  private readonly lastKeys: string[][] = [];

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly firstLine: number,
  ) {}

  values(): Json[] {
    const values: Json[] = [];
    while (this.peek() !== undefined) values.push(this.value(1));
    return values;
  }

  private value(depth: number): Json {
    const first = this.peek();
    if (first === '"') return this.string();
    if (first === '[' || first === '{') {
      if (depth > limits.nesting) throw pastLimit('nesting', this.file, this.lineAt(this.at));
      this.at++;
      return first === '[' ? this.array(depth) : this.object(depth);
    }
    const start = this.at;
    if (!this.skip(literal)) throw this.expected('a value');
    if (this.at - start > limits.cellLength) throw pastLimit('cell', this.file, this.lineAt(start));
    return { written: this.text.slice(start, this.at) };
  }

  private array(depth: number): Json[] {
    const values: Json[] = [];
    while (!this.eat(']')) {
      values.push(this.value(depth + 1));
      if (!this.eat(',') && this.peek() !== ']') throw this.expected('"," or "]"');
    }
    return values;
  }

  private object(depth: number): JsonObject {
    const keys: string[] = [];
    const values: Json[] = [];
    while (!this.eat('}')) {
      if (this.peek() !== '"') throw this.expected('a key in double quotes');
      keys.push(this.string());
      if (!this.eat(':')) throw this.expected('":"');
      values.push(this.value(depth + 1));
      if (!this.eat(',') && this.peek() !== '}') throw this.expected('"," or "}"');
    }
    // Records mostly repeat their keys, and sharing them halves the memory that a long array takes.
    const previous = this.lastKeys[depth];
    const isRepeat = previous?.length === keys.length && keys.every((key, index) => key === previous[index]);
    this.lastKeys[depth] = isRepeat ? previous : keys;
    return { keys: isRepeat ? previous : keys, values: values.slice() };
  }

  private string(): string {
    const { text, at: start } = this;
    let escaped = false;
    let end = start + 1;
    for (let unit = text.charCodeAt(end); unit !== QUOTE; unit = text.charCodeAt(++end)) {
      if (unit === LF || end >= text.length) throw this.error('a string opens here and is never closed');
      if (unit !== BACKSLASH) continue;
      escaped = true;
      end++;
    }
    const value = escaped ? this.unescape(text.slice(start, end + 1)) : text.slice(start + 1, end);
    if (value.length > limits.cellLength) throw pastLimit('cell', this.file, this.lineAt(start));
    this.at = end + 1;
    return value;
  }

  private unescape(written: string): string {
    try {
      return JSON.parse(written.replaceAll('\t', '\\t'));
    } catch {
      throw this.error('this string has a bad escape or a control character', 'a backslash is written \\\\');
    }
  }

  /** The next character after spaces and comments. */
  private peek(): string | undefined {
    const { text } = this;
    while (this.at < text.length) {
      const unit = text.charCodeAt(this.at);
      if (unit === 0x20 || unit === LF || unit === 0x0d || unit === 0x09 || unit === 0xfeff) this.at++;
      else if (unit !== SLASH || !this.skip(comment)) return text[this.at];
    }
    return undefined;
  }

  private eat(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private expected(what: string): TrestleError {
    const found = /^(?:[\w.+-]+|.)/su.exec(this.text.slice(this.at, this.at + 20))?.[0];
    if (found !== undefined) return this.error(`expected ${what} but found ${quote(found)}`);
    this.at = this.text.trimEnd().length;
    return this.error(`expected ${what} but the text ends`);
  }

  private error(reason: string, hint?: string): TrestleError {
    const { text, at, file } = this;
    const line = this.lineAt(at);
    const start = text.slice(0, at).lastIndexOf('\n') + 1;
    const end = text.indexOf('\n', at);
    const source = text.slice(start, end < 0 ? text.length : end).trimEnd();
    const excerpt = excerptOf(source, line, at - start, at - start + 1);
    return new TrestleError({ message: `invalid JSON: ${reason}`, hint, file, line, column: at - start + 1, excerpt });
  }

  private lineAt(offset: number): number {
    return this.firstLine + countLineEnds(this.text.slice(0, offset));
  }
}
