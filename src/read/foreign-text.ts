import { TrestleError } from '../syntax/diagnostic.js';

// Text formats that are not read, and would otherwise pass for HTML, JSON or columns.

const prolog = /^(?:\s|<\?[^>]*>|<!--.*?-->|<!doctype[^>[]*(?:\[[^\]]*\]\s*)?>){0,200}/is;
const htmlElement =
  /^(?:(?:\w+:)?html|head|body|meta|link|title|style|script|template|div|span|p|a|b|i|br|hr|h[1-6]|ul|ol|dl|pre|main|nav|section|article|header|footer|figure|form|center|font|img|picture|details|blockquote)$/i;

export function refuseXml(text: string, file: string): void {
  if (text[0] !== '<' || /<!doctype html|<t[rdh][\s>]/i.test(text)) return;
  const body = text.replace(prolog, '').trimStart();
  const root = /^<([\w:.-]+)/.exec(body)?.[1];
  if (root === undefined) return;
  const isDeclared = /^<\?xml\s/.test(text);
  // `<DATE>,<OPEN>` is the head of a CSV file.
  const isTree = /^<[^<>]*>\s*</.test(body) && /<\/|\/>/.test(body);
  if (isDeclared ? /(?:^|:)html$/i.test(root) : !isTree || htmlElement.test(root) || /^table$/i.test(root)) return;
  const [message, hint] = body.includes('urn:schemas-microsoft-com:office:spreadsheet')
    ? ['this is an XML spreadsheet (SpreadsheetML)', 'save it as .xlsx or CSV']
    : ['this is XML', 'convert it first, as in: yq -p xml -o json FILE | trestle'];
  throw new TrestleError({ message, hint, file });
}

const tableHeader = /^\[\[?[A-Za-z_][\w.\-"'@/ ]*\]\]?\s*(?:#.*)?$/;
const assignment = /^\s*[\w.\-"']+\s*=\s*(?:["'[{]|(?:true|false|[-+]?\d[\w.:+-]*)\s*(?:#|$))/;
const continuation = /^[\s\]}]/;

/** Assignments alone are also what `env` and `sysctl` print, so they need a table's header or the extension. */
export function refuseToml(text: string, file: string, isNamedSo: boolean): void {
  if (!text.includes('=')) return;
  // A string of several lines may hold anything.
  const [start = ''] = text.split(/(?<="""|''')/, 1);
  const lines = start.split(/\r?\n/, 200).filter((line) => !/^\s*(?:#|$)/.test(line));
  const fits = (line: string) => tableHeader.test(line) || assignment.test(line) || continuation.test(line);
  const isShapedSo = lines.every(fits) && lines.some((line) => tableHeader.test(line));
  if (!(isNamedSo || isShapedSo) || !lines.some((line) => assignment.test(line))) return;
  const hint = 'convert it first, as in: yq -p toml -o json FILE | trestle';
  throw new TrestleError({ message: 'this is TOML', hint, file });
}
