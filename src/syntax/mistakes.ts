import { limits } from '../limits.js';
import { quote } from './diagnostic.js';

/** Where the grammar was when the text stopped making sense. */
export type MistakeKind = 'statement' | 'declaration' | 'heading' | 'unclosed' | 'escape' | 'markup' | 'condition';

type Advice = readonly [message: string, hint?: string];

/** A pattern, and what to say when it matches. `$1` and the like come from the pattern. */
type Guess = readonly [pattern: RegExp, ...advice: Advice];

const anywhere: Guess[] = [
  [/^(?:\/\/|\/\*|--\s|<!--)/, 'comments start with "#"', 'write: # a comment'],
  [/^(\$?[\w-]+) *= *(.*)$/, 'expected ":" after "$1"', 'write: $1: $2'],
  [/^(\$[\w-]+) +(.*)$/, 'expected ":" after "$1"', 'write: $1: $2'],
  [/^\$/, "a variable's name starts with a letter", 'write: $$name: value'],
  [/^["']([\w-]+)["'] *: *(.*?),?$/, 'a name takes no quotes', 'write: $1: $2'],
];

const guesses: Record<MistakeKind, Guess[]> = {
  statement: [
    [/^\}/, 'this "}" closes nothing', 'remove it, or open the block with "{" after its selector'],
    [/^\{/, 'this block has no selector', 'say which cells it styles, as in: body { color: red }'],
    [
      /^(?:use|@import|import|include)\b[ :]*["']?([^"';]*)/i,
      'expected a sheet in quotes after "use"',
      'write: use "$1"',
    ],
    ...anywhere,
    [/^[+=-][-+=| :]*$/, 'a spec has no drawn borders', 'write --- for a rule between rows, or |---| under the head'],
    [/^(.*?\|.*?)\|? *$/, 'a row starts with "|"', 'write: | $1 |'],
    [/^((?:border|theme) +[\w-]+ +extends +[\w-]+) *$/i, 'expected a block', 'write: $1 { … }'],
    [
      /^((?:column|row|head|body|foot|\.\w)[^:]*?) +([\w-]+ *:.*?)[ }]*$/i,
      'expected "{" after the selector',
      'write: $1 { $2 }',
    ],
    [/^((?:(?:column|row) |\.\w).*)$/i, 'expected a block after the selector', 'write: $1 { … }'],
    [/^([a-z][\w-]*) +([^,\t]*)$/i, 'expected ":" after "$1"', 'for a setting, write "$1: $2"; a row starts with "|"'],
    [/^/, 'this is not a setting, a rule or a row', 'a setting is "name: value", and a row starts with "|"'],
  ],
  declaration: [
    ...anywhere,
    [/^([\w-]+) +(.*?) *$/, 'expected ":" after "$1"', 'write: $1: $2'],
    [/^(bold|dim|italic|underline|blink|inverse|strikethrough) *$/i, '"$1" needs a property', 'write: style: $1'],
    [/^/, 'expected "name: value"', 'for example: color: red'],
  ],
  heading: [
    [/^(border|theme)\b/i, 'expected a name after "$1"', 'write: $1 NAME { … } or $1 NAME extends OTHER { … }'],
    [/^([\w-]+) *: *$/, 'a selector takes no ":"', 'write: $1 { … }'],
    [
      /:nth-|:first|:last/,
      'unknown selector',
      'choose rows with: row 2, row 2..5, row odd, row even, row first, row last',
    ],
    [/^column *:? *$/i, 'expected a column after "column"', 'write: column Name { … }'],
    [/^/, 'cannot read this selector', 'for example: head, column Price, row odd, row where Qty > 5, .class'],
  ],
  condition: [
    [
      new RegExp(`(?:\\((?:not| )*){${limits.depth}}\\(`, 'i'),
      `more than ${limits.depth} parentheses inside one another`,
    ],
    [/&&/, 'unknown operator "&&"', 'write "and"'],
    [/\|\|/, 'unknown operator "||"', 'write "or"'],
    [/(<>|!==)/, 'unknown operator "$1"', 'write "!="'],
    [/=([<>])/, 'unknown operator "=$1"', 'write "$1="'],
    [/^ *(["'])([^"']*[=<>][^"']*)\1 *$/, 'a condition takes no quotes around it', 'write: $2'],
    [
      /(?:^|\b(?:and|or|not) )[ (]*["']([^"']*)["'] *(?:[=!<>]|contains|is)/,
      'in a condition, quotes make text, not a column',
      'write: [$1]',
    ],
    [
      /\bis +(?:not +)?(?!missing|not)\S/i,
      '"is" only tests for a missing cell',
      'write "is missing", or compare with "="',
    ],
    [
      /(?:[=<>]|contains) *(?:$|and\b|or\b|\))/,
      'expected a value to compare with',
      'for an empty cell, write "is missing"',
    ],
    [
      /(?:^ *|\b(?:and|or) +)(?!not )((?:(?!and |or )[^\s=!<>()[\]]+ +)+[^\s=!<>()[\]]+) *(?:[=!<>]|contains )/i,
      'a column name with a space needs brackets here',
      'write: [$1]',
    ],
    [/^[^(]*\([^)]*$/, 'this "(" is never closed'],
    [
      /^/,
      'cannot read this condition',
      'compare a column with = != < <= > >= or contains, as in: Qty > 5 and Name contains "a b"',
    ],
  ],
  unclosed: [[/^/, 'this "{" is never closed', 'end the block with "}"']],
  escape: [
    [/^/, 'unknown escape in this string', 'write "\\\\" for a backslash, or use single quotes, which have no escapes'],
  ],
  markup: [
    [/^@"/, 'expected one whole string after "@"', 'write @"text", with \\" for a quote inside it'],
    [/^[^}]*$/, 'this "@{" is never closed', 'write: @{ color: red } text'],
    [/^/, 'cannot read these properties', 'write @{ name: value; .class }, or @"@{…" for the text itself'],
  ],
};

const EXAMINED_LENGTH = 200;

/** Says in the user's terms what is wrong with the text, and what to write. */
export function explain(kind: MistakeKind, text: string): Advice {
  for (const [pattern, message, hint] of guesses[kind]) {
    const match = pattern.exec(text.slice(0, EXAMINED_LENGTH));
    if (!match) continue;
    const fill = (advice: string) =>
      advice.replace(/\$([\d$])/g, (_, key: string) => match[Number(key)]?.trim() ?? key);
    return hint === undefined ? [fill(message)] : [fill(message), fill(hint)];
  }
  return [`cannot read ${quote(text)}`];
}

/** Advice for a file that is not in this language at all, where an error on every line would be no help. */
export function explainForeign(text: string): Advice | undefined {
  const opening = text.slice(0, 4096);
  if (/^\.TS\b/m.test(opening)) {
    return ["this is groff's tbl source, not a trestle spec", 'format it with: groff -t -Tutf8'];
  }
  const lines = opening.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
  if (lines.length > 1) lines.pop();
  if (lines.length > 0 && lines.every((line) => /^\s*[^\s|:#][^|{]*\|/.test(line) && !/^\s*[\w$-]+ *: /.test(line))) {
    return ['this is pipe-separated data, not a spec', 'read it with --from csv, or start each row with "|"'];
  }
  return undefined;
}
