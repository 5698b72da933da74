import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { table } from '../../../dist/index.js';
import { descendants } from './read-back.js';
import { awkwardText } from './samples.js';

// A row in a group, whose cells have emphasis on parts of awkward text and perhaps a note, and what a reader should find.

const TARGET = 'https://a.bc/';
const codes = { bold: 1, italic: 3, struck: 9 };
const styles = { bold: 'bold', italic: 'italic', struck: 'strikethrough' };

const words = awkwardText().map((text) => text.replace(/\s+/g, ' '));
const word = words.map((text) => text.trim() || 'a');
const someEffects = fc.subarray(Object.keys(codes));
const seldom = fc.nat(3).map((number) => number === 0);
const cell = (parts) => fc.record({ parts, whole: fc.oneof(fc.constant([]), someEffects), hasNote: seldom });

export const emphasisSamples = fc
  .record({
    escaped: cell(
      fc.array(fc.record({ text: words, effects: someEffects, link: seldom }), { minLength: 1, maxLength: 3 }),
    ),
    // Only Markdown in the data makes code.
    coded: cell(
      fc
        .tuple(words, word, words)
        .map((texts) => texts.map((text, at) => ({ text, effects: at === 1 ? ['code'] : [] }))),
    ),
    // Notes differ, since the tables may share a document.
    note: fc.tuple(word, fc.noBias(fc.uuid())).map(([text, id]) => `${text} n${id.slice(0, 8)}`),
    isGrouped: fc.boolean(),
  })
  .filter(({ escaped }) => escaped.parts.some(({ text }) => text.trim() !== ''));

function withEscapes({ text, effects, link }) {
  const styled = `\x1b[${[0, ...effects.map((effect) => codes[effect])].join(';')}m${text}\x1b[0m`;
  return link ? `\x1b]8;;${TARGET}\x07${styled}\x1b]8;;\x07` : styled;
}

const asMarkdown = ({ text, effects }) =>
  effects.length > 0
    ? `${'`'.repeat(12)} ${text} ${'`'.repeat(12)}`
    : text.replace(/[^\w ]|_/g, (one) => `&#${one.codePointAt(0)};`);

export function emphasisSource({ escaped, coded, note, isGrouped }, to) {
  const rule = (name, { whole, hasNote }) => [
    `column ${name} { type: text }`,
    ...whole.map((effect) => `body column ${name} { style: ${styles[effect]} }`),
    ...(hasNote ? [`body column ${name} { note: ${JSON.stringify(note)} }`] : []),
  ];
  const rules = [...rule('a', escaped), ...rule('b', coded), 'body column b { format: markdown }'].join('\n');
  const row = { a: escaped.parts.map(withEscapes).join(''), b: coded.parts.map(asMarkdown).join('') };
  return table([isGrouped ? { ...row, g: 'group' } : row], { to, rules, ...(isGrouped && { group: 'g' }) });
}

/** Writes pieces of text as runs such as `⟦bold,link⟧text`. A space shows no emphasis, and one stands for many. */
function described(pieces) {
  let [text, current] = ['', ''];
  for (const piece of pieces) {
    const look = [...new Set(piece.effects)].sort().join();
    for (const character of piece.text.replace(/[\u200b\u200c]/g, '')) {
      if (/\S/.test(character) && look !== current) [text, current] = [`${text}⟦${look}⟧`, look];
      text += character;
    }
  }
  return text.replace(/\s+/g, ' ').trim();
}

const allShown = ({ effects, link }) => (link ? [...effects, 'link'] : effects);

/** `shown` gives the effects that a format keeps of a part. With `footnotes`, a mark leads to its note. */
export function expectedEmphasis({ escaped, coded, note }, { shown = allShown, footnotes = false, spaces = true }) {
  return [escaped, coded].map(({ parts, whole, hasNote }) => {
    const pieces = parts.map((part) => ({
      text: part.text,
      effects: shown({ ...part, effects: [...part.effects, ...whole] }),
    }));
    const text = described(pieces);
    return { text: spaces ? text : text.replaceAll(' ', ''), notes: hasNote ? [footnotes ? note : '1'] : [] };
  });
}

const tags = {
  strong: 'bold',
  b: 'bold',
  em: 'italic',
  i: 'italic',
  del: 'struck',
  s: 'struck',
  code: 'code',
  a: 'link',
};
const classes = { 'line-through': 'struck', 'docutils literal': 'code' };

const attribute = (node, name) => node.attrs?.find((one) => one.name === name)?.value ?? '';
const isMark = (node) =>
  node.tagName === 'sup' || /footnote-ref|doc-noteref/.test(attribute(node, 'class') + attribute(node, 'role'));

/** Any other element than those of emphasis and structure shows in the result. */
function piecesOf(node, effects = []) {
  if (node.nodeName === '#text') return [{ text: node.value, effects }];
  if (isMark(node)) return [];
  const isStructure = ['td', 'p', 'span', 'div'].includes(node.tagName);
  const effect = classes[attribute(node, 'class')] ?? tags[node.tagName] ?? (isStructure ? [] : node.nodeName);
  return (node.childNodes ?? []).flatMap((child) => piecesOf(child, effects.concat(effect)));
}

const marksIn = (node) => (isMark(node) ? [node] : (node.childNodes ?? []).flatMap(marksIn));

/** The last row of each table. */
export function readEmphasis(html) {
  const root = parseFragment(html.replaceAll('¹', '<sup>1</sup>'));
  const holders = new Map(
    descendants(root, 'li', 'div', 'aside', 'a').map((node) => [`#${attribute(node, 'id')}`, node]),
  );
  function noteOf(mark) {
    const link = mark.tagName === 'a' ? mark : descendants(mark, 'a')[0];
    if (!link) return mark.childNodes[0]?.value;
    const holder = holders.get(attribute(link, 'href'));
    // Org puts the id on the number before the note, and Asciidoctor has no paragraph but a number and a stop.
    const note = holder.tagName === 'a' ? holder.parentNode.parentNode : holder;
    const [paragraph] = descendants(note, 'p');
    const text = described(
      (paragraph ?? note).childNodes
        .filter((node) => !attribute(node, 'href').startsWith('#'))
        .flatMap((node) => piecesOf(node)),
    );
    return holder.tagName === 'div' ? text.slice('. '.length) : text;
  }
  return descendants(root, 'table').map((one) =>
    descendants(descendants(one, 'tr').at(-1), 'td').map((node) => ({
      text: described(piecesOf(node)),
      notes: marksIn(node).map(noteOf),
    })),
  );
}
