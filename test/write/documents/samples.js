import fc from 'fast-check';

// Tables full of syntax, and what a reader should find in them. This is JavaScript so that
// scripts/check-documents.js can share it with the tests.

// biome-ignore format: a line for each family
const pieces = [
  ...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~', ...'axB1é', ' ', ' ', '  ', '\n', '\t', 'word', 'ABC', 'CamelCase', '-5', '1,5',
  '*a*', '**a**', '_a_', '__a__', '`a`', '~~a~~', '~a~', '+a+', '-a-', '^a^', '#a#', '=a=', '/a/', '%a%', '@a@', '??a??', "''a''",
  '<b>', '</td>', '<br>', '<!--', '&amp;', '&#42;', '&copy', '$a$', '\\|', '\\\\', '\\par', '\\alpha', '^^M', 'a_b', 'tmp_', '[1]_',
  '[a](b)', '![a](b)', '[^1]', '[[a]]', '[a|b]', '{{a}}', '{{{a}}}', '{nbsp}', '{code}', '<<a>>', '((a))', '"a":b', '!a.png!', '|a|',
  'http://a.bc/d', 'www.a.bc', 'a@b.cd', 'mailto:a', 'link:a[b]', 'ISBN 0123456789', ':smile:', ':)', '(y)', '(C)', '2 x 3',
  '--', '---', '----', '...', '->', ',,', '!!', '||', '~~~~', '__TOC__', '|===', '|}', '|-', '====', '+--+', '::', ';; ', '>>> ', '//',
  '# ', '* ', '- ', '1. ', 'a) ', '.. ', 'h1. ', 'p. ', '_. ', '2+', 'NOTE: ', ':a: ', '<l>', '[1,2)', '[fn:1]', '@@a:b@@', 'ifdef::a[]',
];

export const wideCharacters = ['漢字', '🙂', '\u3000'];
export const joiningCharacters = ['e\u0301', '👩‍👩‍👧', 'हिन्दी'];

const targets = [
  'https://a.bc/',
  'https://a.bc/d_(e)?f=1&g=%20#h',
  'https://a.bc/~d/*e*/__f__/--g...$h$,i;j!!k_',
  'https://a.bc/d[e]]?f=+g++h&amp;i=@j.',
  'mailto:a@b.cd',
];

export const awkwardText = (characters = []) =>
  fc.array(fc.constantFrom(...pieces, ...characters), { maxLength: 5 }).map((parts) => parts.join(''));

/** Each part is rows of slots; a slot is `{ text, link }`, or `'<'` or `'^'` where it merges with a neighbour. */
export function samples({ characters = [], spans = true, links = targets } = {}) {
  const text = awkwardText(characters);
  const label = fc.option(
    text.map((written) => written.trim()),
    { nil: '', freq: 2 },
  );
  const slot = fc.record({
    text,
    link: fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, fc.constantFrom(...links)),
    size: fc.oneof({ weight: 8, arbitrary: fc.constant([1, 1]) }, fc.tuple(fc.nat(2), fc.nat(2)).map(grow)),
  });
  return fc.tuple(fc.integer({ min: 1, max: 4 }), fc.boolean()).chain(([columns, hasSpans]) => {
    const row = fc.array(slot, { minLength: columns, maxLength: columns });
    const part = (maxLength) => fc.array(row, { maxLength }).map((rows) => (spans && hasSpans ? merge(rows) : rows));
    return fc
      .record({ title: label, caption: label, head: part(2), body: part(3), foot: part(1) })
      .filter(({ head, body }) => head.length + body.length > 0);
  });
}

const grow = (sizes) => sizes.map((size) => size + 1);

/** Lets each slot take the size it asks for, where there is room. */
function merge(given) {
  const rows = given.map((row) => [...row]);
  rows.forEach((row, top) => {
    row.forEach((slot, left) => {
      if (typeof slot === 'string') return;
      const [columns, height] = slot.size;
      const below = rows.slice(top, top + height);
      if (below.some((one) => one.slice(left, left + columns).some((other) => typeof other === 'string'))) return;
      for (const one of below) one.fill(one === row ? '<' : '^', one === row ? left + 1 : left, left + columns);
    });
  });
  return rows;
}

export function specOf(sample) {
  const cell = (slot) =>
    typeof slot === 'string'
      ? `@${slot}`
      : `${slot.link ? `@{ link: "${slot.link}" } ` : ''}@${JSON.stringify(slot.text)}`;
  const labels = ['title', 'caption'].flatMap((name) =>
    sample[name] ? `${name}: ${JSON.stringify(sample[name])}` : [],
  );
  const parts = ['head', 'body', 'foot'].flatMap((name) =>
    sample[name].length > 0 ? [name, ...sample[name].map((row) => `| ${row.map(cell).join(' | ')} |`)] : [],
  );
  // Tab stops one apart make a tab a space, whatever stands before it.
  return ['theme: none', 'tab-size: 1', ...labels, ...parts].join('\n');
}

/**
 * What `readTable` should give. `keeps` says what the format has: `spans`, `lineBreaks`, `labelBreaks`, `tabs`; and
 * what it needs: `oneHeadRow`, `bodyRow`. A `drawn` table is read from its lines, and `neverLinked` matches text
 * that cannot be a link.
 */
export function expectedOf(sample, keeps) {
  const shown = (text, breaks) => {
    const spaced = keeps.tabs ? text : text.replaceAll('\t', ' ');
    return breaks ? spaced : spaced.split('\n').filter(Boolean).join(' ');
  };
  const canLink = (line) => line.trim() !== '' && !keeps.neverLinked?.test(line);
  const cell = (slot) => {
    if (typeof slot === 'string') return keeps.spans ? slot : { text: '', links: [] };
    const isLinked = slot.link && (keeps.tabs ? slot.text : slot.text.split(/[\n\t]/).some(canLink));
    return { text: shown(slot.text, keeps.lineBreaks), links: isLinked ? [decodeURI(slot.link)] : [] };
  };
  const head = keeps.oneHeadRow ? [stackedHead(sample, cell)] : sample.head.map((row) => row.map(cell));
  const rest = [...sample.body, ...sample.foot].map((row) => row.map(cell));
  if (keeps.bodyRow && rest.length === 0) rest.push(head[0].map(() => cell({ text: '' })));
  return {
    labels: [sample.title, sample.caption].filter(Boolean).map((text) => shown(text, keeps.labelBreaks)),
    rows: withoutRepeats([...head, ...rest], keeps),
  };
}

function stackedHead({ head, body }, cell) {
  return (head[0] ?? body[0]).map((_, column) => {
    const stack = head
      .filter((row) => row[column] !== '^')
      .map((row) => cell(row.slice(0, column + 1).findLast((slot) => slot !== '<')))
      .filter(({ text }) => text !== '');
    return { text: stack.map(({ text }) => text).join('\n'), links: [...new Set(stack.flatMap(({ links }) => links))] };
  });
}

/** A row that only continues spans is not written; a drawn table also cannot show such a column. */
function withoutRepeats(all, { drawn }) {
  const rows = all.filter((row) => row.some((slot) => slot !== '^'));
  if (!drawn) return rows;
  const starts = (column) => rows.some((row) => typeof row[column] !== 'string');
  return rows.map((row) => row.filter((_, column) => starts(column)));
}
