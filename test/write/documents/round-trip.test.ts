import fc from 'fast-check';
import { expect, test } from 'vitest';
import { render } from '../../../src/index.js';
import { runs } from '../../runs.js';
import { emphasisSamples, emphasisSource, expectedEmphasis, readEmphasis } from './emphasis.js';
import { toHtml } from './parsers.js';
import { readTable } from './read-back.js';
import { expectedOf, joiningCharacters, samples, specOf, wideCharacters } from './samples.js';

const readers = [
  {
    to: 'markdown',
    keeps: { lineBreaks: true, labelBreaks: true, oneHeadRow: true },
  },
  {
    to: 'html',
    keeps: { spans: true, lineBreaks: true, labelBreaks: true, tabs: true },
  },
  {
    to: 'asciidoc',
    keeps: { spans: true, lineBreaks: true },
  },
  {
    to: 'textile',
    keeps: { spans: true, lineBreaks: true, labelBreaks: true },
  },
  { to: 'typst', keeps: { spans: true, lineBreaks: true, labelBreaks: true } },
] as const;

test.each(readers)('a reader of $to finds the text, links and spans that went in', ({ to, keeps }) => {
  fc.assert(
    fc.property(samples({ characters: [...wideCharacters, ...joiningCharacters] }), (sample) => {
      const source = render(specOf(sample), { to });
      expect(readTable(toHtml[to](source)), source).toEqual(expectedOf(sample, keeps));
    }),
  );
});

test.each(['markdown', 'asciidoc', 'textile', 'typst'] as const)(
  'a reader of %s finds the emphasis that went in',
  (to) => {
    fc.assert(
      fc.property(emphasisSamples, (sample) => {
        const source = emphasisSource(sample, to);
        const keeps = { footnotes: to === 'markdown' || to === 'asciidoc' };
        expect(readEmphasis(toHtml[to](source)), source).toEqual([expectedEmphasis(sample, keeps)]);
      }),
      runs(0.5),
    );
  },
);
