const complication = /[^A-Za-z\d .,+%()/'-]|^ | $| {2}|[Ww]{3}\./;

/** Words and numbers in ASCII, with single spaces, that mean only themselves in HTML and in a cell of Markdown. */
export const isSimple = (text: string): boolean => !complication.test(text);
