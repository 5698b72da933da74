import asciidoctor from '@asciidoctor/core';
import { NodeCompiler } from '@myriaddreamin/typst-ts-node-compiler';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import textile from 'textile-js';

const processor = asciidoctor();

export const typstCompiler = NodeCompiler.create();

/** What a compilation made. If it failed, the error says why. */
export function compiled(outcome, source) {
  if (outcome.result) return outcome.result;
  throw new Error(`${outcome.takeError().shortDiagnostics.map(({ message }) => message)} in\n${source}`);
}

/** The readers that npm has. */
export const toHtml = {
  markdown: (source) =>
    micromark(source, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] }),
  html: (source) => source,
  asciidoc: (source) => String(processor.convert(source, { attributes: { 'table-caption!': '' } })),
  textile: (source) => textile(source),
  typst: (source) => compiled(typstCompiler.tryHtml({ mainFileContent: source }), source).body(),
};
