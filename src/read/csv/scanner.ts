import { limits } from '../../limits.js';
import { TrestleError } from '../../syntax/diagnostic.js';
import { checkRow, pastLimit } from '../shared/bounds.js';
import { countLineEnds } from '../shared/lines.js';

export interface Dialect {
  readonly separator: string;
  /** Empty where quotes are only text. */
  readonly quote: string;
  /** A quote inside quotes is written `\"`, not `""`. */
  readonly backslash?: boolean;
}

/** The fields of one record. A blank line has none. */
export interface Fields {
  readonly cells: string[];
}

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const BACKSLASH = 0x5c;

/** Splits whole lines into records, as RFC 4180 says, and makes the best of quotes that break its rules. */
export class CsvScanner {
  line = 1;
  /** How many quoted fields broke the rules, which counts against a dialect. */
  strayQuotes = 0;
  private readonly separator: string;
  private readonly quote: string;
  private readonly quoteUnit: number;
  private readonly backslash: boolean;
  /** A record whose quoted field runs on past the lines seen so far. */
  private open: { cells: string[]; value: string } | undefined;
  private quoteLine = 0;

  constructor(
    dialect: Dialect,
    private readonly file: string,
  ) {
    this.separator = dialect.separator;
    this.quote = dialect.quote;
    this.quoteUnit = dialect.quote === '' ? -1 : dialect.quote.charCodeAt(0);
    this.backslash = dialect.backslash ?? false;
  }

  /** Adds to `records`, which therefore keeps what came before an error. */
  scan(text: string, records: Fields[]): void {
    const { separator, quoteUnit } = this;
    const length = text.length;
    let cells: string[] = [];
    let at = 0;
    // Both searches may run far ahead, so each is repeated only once it has been passed.
    let nextSeparator = -1;
    let lineEnd = -1;
    let resumed = this.open !== undefined;
    while (at < length) {
      const first = text.charCodeAt(at);
      let end = -1;
      if (resumed || first === quoteUnit || (first === SPACE && this.opensQuote(text, at))) {
        if (this.open) cells = this.open.cells;
        if (lineEnd < at) lineEnd = text.indexOf('\n', at);
        end = this.quoted(text, resumed ? at : text.indexOf(this.quote, at) + 1, lineEnd, cells);
        if (this.open) return;
        resumed = false;
      }
      const isQuoted = end >= 0;
      if (isQuoted) at = end;
      if (lineEnd < at) lineEnd = text.indexOf('\n', at);
      if (nextSeparator < at) {
        nextSeparator = text.indexOf(separator, at);
        if (nextSeparator < 0) nextSeparator = length;
      }
      if (nextSeparator < lineEnd) {
        if (!isQuoted) cells.push(text.slice(at, nextSeparator));
        if (cells.length > limits.columns) throw pastLimit('columns', this.file, this.line);
        at = nextSeparator + separator.length;
        continue;
      }
      if (!isQuoted) {
        const value = text.slice(at, lineEnd > at && text.charCodeAt(lineEnd - 1) === CR ? lineEnd - 1 : lineEnd);
        if (cells.length > 0 || value.trim() !== '') cells.push(value);
      }
      if (length > limits.cellLength || cells.length > limits.columns) checkRow(cells, this.file, this.line);
      records.push({ cells });
      cells = [];
      this.line++;
      at = lineEnd + 1;
    }
  }

  finish(): void {
    if (this.open) throw this.unclosed();
  }

  private opensQuote(text: string, at: number): boolean {
    return this.separator !== ' ' && text.charCodeAt(skipSpaces(text, at)) === this.quoteUnit;
  }

  /**
   * Reads a quoted field from just inside its quote, and returns where it ends. Returns -1 if the lines end first, or if
   * the field only starts with a quotation (`"Heroes" live`) and should be read bare.
   */
  private quoted(text: string, start: number, lineEnd: number, cells: string[]): number {
    const { quote, open } = this;
    if (!open) this.quoteLine = this.line;
    this.open = undefined;
    let escaped = false;
    let stray = false;
    let at = text.indexOf(quote, start);
    for (; at >= 0; at = text.indexOf(quote, at + 1)) {
      if (stray && !open && at > lineEnd) return -1;
      if (this.backslash && isBackslashed(text, at)) escaped = true;
      else if (text.charCodeAt(at + 1) === this.quoteUnit && !(stray && this.endsField(text, at + 2))) {
        escaped = true;
        at++;
      } else if (this.endsField(text, at + 1)) break;
      else if (!open && at < lineEnd) {
        if (stray && this.startsField(text, at)) return -1;
        stray = true;
        this.strayQuotes++;
      } else if (this.startsField(text, at)) throw this.unclosed();
    }
    if (at < 0 && stray) return -1;
    const written = text.slice(start, at < 0 ? text.length : at);
    if (at < 0 || at > lineEnd) this.line += countLineEnds(written);
    let value = escaped || this.backslash ? this.unescape(written) : written;
    if (open) value = open.value + value;
    if (value.length > limits.cellLength)
      throw pastLimit('cell', this.file, this.quoteLine, 'is a closing quote missing?');
    if (at < 0) this.open = { cells, value };
    else cells.push(value);
    return at < 0 ? -1 : at + 1;
  }

  private unescape(written: string): string {
    return this.backslash
      ? written.replace(/\\(["'\\])/g, '$1')
      : written.replaceAll(this.quote + this.quote, this.quote);
  }

  private endsField(text: string, after: number): boolean {
    if (text.startsWith(this.separator, after)) return true;
    const at = skipSpaces(text, after);
    const unit = text.charCodeAt(at);
    return unit === LF || unit === CR || text.startsWith(this.separator, at);
  }

  private startsField(text: string, quoteAt: number): boolean {
    let at = quoteAt;
    while (this.separator !== ' ' && text.charCodeAt(at - 1) === SPACE) at--;
    return at === 0 || text.charCodeAt(at - 1) === LF || text.endsWith(this.separator, at);
  }

  private unclosed(): TrestleError {
    return new TrestleError({
      message: 'a quote opens on this line and is never closed',
      hint: 'add the closing quote; a quote inside a quoted cell is written twice',
      file: this.file,
      line: this.quoteLine,
    });
  }
}

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) === SPACE) at++;
  return at;
}

function isBackslashed(text: string, at: number): boolean {
  let before = at;
  while (text.charCodeAt(before - 1) === BACKSLASH) before--;
  return (at - before) % 2 === 1;
}
