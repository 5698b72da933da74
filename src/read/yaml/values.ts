import { type Alias, isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { limitMessages, limits } from '../../limits.js';
import { quote, type TrestleError } from '../../syntax/diagnostic.js';
import { isJsonNumber } from '../../values/numeral.js';
import { compactJson, isObject, type Json, type JsonObject } from '../json/parser.js';

export type Fault = (message: string, offset: number, hint?: string) => TrestleError;

/** A value with a name, and what each use of it adds to the document. */
interface Anchor {
  readonly value: Json;
  readonly size: number;
  readonly height: number;
}

const NULL: Json = { written: 'null' };

/** What a value counts for beside its text, so that empty ones are not free. */
const NODE_SIZE = 8;

const isPlain = (node: ParsedNode | null, text: string) =>
  isScalar(node) && node.type === 'PLAIN' && node.source === text;

export const isBlank = (node: ParsedNode | null): boolean => node === null || isPlain(node, '');

/** Turns documents into JSON. An alias shares its anchor's value, but counts as a copy, since it is printed as one. */
export class Converter {
  private readonly anchors = new Map<string, Anchor>();
  private size = 0;
  private repeated = 0;
  private deepest = 0;

  constructor(private readonly fault: Fault) {}

  document(contents: ParsedNode | null): Json {
    this.anchors.clear();
    return this.value(contents, 0);
  }

  private value(node: ParsedNode | null, depth: number): Json {
    if (node === null) return NULL;
    if (isAlias(node)) return this.alias(node, depth);
    const { size, deepest } = this;
    this.deepest = depth;
    this.size += NODE_SIZE + (isScalar(node) ? node.source.length : 0);
    if (node.anchor) this.anchors.delete(node.anchor);
    let value: Json;
    if (isScalar(node)) value = scalarOf(node);
    else value = isMap(node) ? this.object(node, depth + 1) : node.items.map((item) => this.value(item, depth + 1));
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - size, height: this.deepest - depth });
    this.deepest = Math.max(this.deepest, deepest);
    return value;
  }

  private alias({ source, range: [offset] }: Alias.Parsed, depth: number): Json {
    const anchor = this.anchors.get(source);
    if (!anchor) throw this.fault(`invalid YAML: no value named ${quote(source)} ends before this alias`, offset);
    this.size += anchor.size;
    this.repeated += anchor.size;
    this.deepest = Math.max(this.deepest, depth + anchor.height);
    if (this.repeated > limits.aliasLength) throw this.fault(limitMessages.aliases, offset);
    if (this.deepest > limits.nesting) throw this.fault(limitMessages.nesting, offset);
    return anchor.value;
  }

  /** Merged keys stand where `<<` does. The mapping's own keys win, and then the earlier merge. */
  private object({ items }: YAMLMap.Parsed, depth: number): JsonObject {
    const entries = items.map(({ key, value }) => {
      const name = this.nameOf(key, depth);
      const member = this.value(value, depth);
      const sources = isPlain(key, '<<') ? [member].flat() : undefined;
      return { name, member, merged: sources?.every(isObject) ? sources : undefined };
    });
    const taken = new Set(entries.map(({ name }) => name));
    const keys: string[] = [];
    const values: Json[] = [];
    const add = (key: string, value: Json) => {
      taken.add(key);
      keys.push(key);
      values.push(value);
    };
    for (const { name, member, merged } of entries) {
      if (!merged) add(name, member);
      for (const source of merged ?? []) {
        for (const [at, key] of source.keys.entries()) if (!taken.has(key)) add(key, source.values[at] as Json);
      }
    }
    return { keys, values };
  }

  /** A key inside a key would have its quotes escaped again at every level, doubling in length, so they are dropped. */
  private nameOf(key: ParsedNode | null, depth: number): string {
    const value = this.value(key, depth);
    if (isScalar(key)) return key.source;
    return typeof value === 'string' ? value : compactJson(value).replace(/["\\]/g, '');
  }
}

/** The types of YAML 1.2, in which `no` is text. So is a number that JSON cannot spell, such as `007` or `0x1F`. */
function scalarOf({ source, type, tag }: Scalar.Parsed): Json {
  const isTyped = tag === undefined ? type === 'PLAIN' : /^tag:yaml\.org,2002:(?:int|float|bool|null)$/.test(tag);
  if (!isTyped) return source;
  if (/^(?:~|null|Null|NULL|)$/.test(source)) return NULL;
  if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(source)) return { written: source.toLowerCase() };
  return isJsonNumber(source) ? { written: source } : source;
}
