export type Language = 'markdown' | 'html';

/** Nothing if the file is not a document that can have regions. */
export function languageOf(file: string): Language | undefined {
  if (/\.(?:md|markdown|mdown|mkd|qmd|rmd)$/i.test(file)) return 'markdown';
  return /\.x?html?$/i.test(file) ? 'html' : undefined;
}
