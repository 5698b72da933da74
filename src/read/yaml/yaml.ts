import { Composer, type CST, Lexer, Parser } from 'yaml';
import type { Data } from '../../data/data.js';
import { limitMessages, limits } from '../../limits.js';
import { excerptOf, TrestleError } from '../../syntax/diagnostic.js';
import type { ReadSettings } from '../input.js';
import { dataOfJson } from '../json/json.js';
import type { Json } from '../json/parser.js';
import { pastLimit } from '../shared/bounds.js';
import { countLineEnds } from '../shared/lines.js';
import { Converter, type Fault, isBlank } from './values.js';

const TOO_LARGE = 'convert it to JSON, as in: yq -o json FILE | trestle';

/** Every scalar stays as it is written. Repeated keys are kept, as in JSON; looking for them takes quadratic time. */
const options = { schema: 'failsafe', resolveKnownTags: false, merge: false, uniqueKeys: false } as const;

export function readYaml(text: string, file: string, settings: ReadSettings): Data {
  if (text.length > limits.yamlLength) throw pastLimit('yaml', file, undefined, TOO_LARGE);
  const fault = faultIn(text, file);
  const converter = new Converter(fault);
  const documents: Json[] = [];
  const composer = new Composer(options);
  // Forcing a document gives the errors of a text that has none somewhere to go.
  for (const { contents, errors } of composer.compose(tokensOf(text, fault), true, text.length)) {
    const [error] = errors;
    if (error) throw fault(`invalid YAML: ${error.message.replace(/^[A-Z](?=[a-z ])/, toLower)}`, error.pos[0]);
    if (!isBlank(contents)) documents.push(converter.document(contents));
  }
  return dataOfJson(documents, file, settings);
}

const toLower = (text: string) => text.toLowerCase();

/** The library holds a tree of every token and then recurses over it, so both are bounded as it grows. */
function* tokensOf(text: string, fault: Fault): Generator<CST.Token> {
  const parser = new Parser();
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > limits.nesting) throw fault(limitMessages.nesting, parser.offset);
    if (++count > limits.yamlTokens) throw fault(limitMessages.yaml, parser.offset, TOO_LARGE);
  }
  yield* parser.end();
}

function faultIn(text: string, file: string): Fault {
  return (message, offset, hint) => {
    const before = text.slice(0, Math.min(offset, text.trimEnd().length));
    const start = before.lastIndexOf('\n') + 1;
    const [source = ''] = text.slice(start).split(/\r?\n/, 1);
    const [line, at] = [countLineEnds(before) + 1, before.length - start];
    return new TrestleError({
      message,
      hint,
      file,
      line,
      column: at + 1,
      excerpt: excerptOf(source, line, at, at + 1),
    });
  };
}
