import { strToU8, zipSync } from 'fflate';

interface Contents {
  /** By name: what stands inside `<worksheet>`. */
  readonly sheets: Record<string, string>;
  readonly strings?: readonly string[];
  /** A built-in format's number, or a format code. A cell's `s` counts these from 1. */
  readonly formats?: readonly (number | string)[];
  readonly from1904?: boolean;
  /** Of the first sheet: the attributes of each table, and the addresses that `link0` and so on stand for. */
  readonly tables?: readonly string[];
  readonly links?: readonly string[];
}

/** The parts of a minimal xlsx file. */
export function workbookParts(contents: Contents): Record<string, string> {
  const { sheets, strings = [], formats = [], from1904, tables = [], links = [] } = contents;
  const names = Object.keys(sheets);
  const each = <T>(items: readonly T[], write: (item: T, index: number) => string) => items.map(write).join('');
  const related = (id: string, type: string) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${id}.xml"/>`;
  const codes = each(formats, (code, index) =>
    typeof code === 'string' ? `<numFmt numFmtId="${200 + index}" formatCode='${code}'/>` : '',
  );
  const styles = each(formats, (code, index) => `<xf numFmtId="${typeof code === 'string' ? 200 + index : code}"/>`);
  const list = each(names, (name, index) => `<sheet name="${name}" r:id="sheet${index}"/>`);
  const sheetLinks = each(names, (_, index) => related(`sheet${index}`, 'worksheet'));
  const own =
    each(tables, (_, index) => related(`../xl/table${index}`, 'table')) +
    each(links, (address, index) => `<Relationship Id="link${index}" Type="http://x/hyperlink" Target="${address}"/>`);
  return {
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904 ? 1 : 0}"/><sheets>${list}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${sheetLinks}${related('strings', 'sharedStrings')}${related('styles', 'styles')}</Relationships>`,
    'xl/strings.xml': `<sst>${each(strings, (string) => `<si>${string}</si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes}</numFmts><cellXfs><xf numFmtId="0"/>${styles}</cellXfs></styleSheet>`,
    'xl/_rels/sheet0.xml.rels': `<Relationships>${own}</Relationships>`,
    ...Object.fromEntries(tables.map((attributes, index) => [`xl/table${index}.xml`, `<table ${attributes}/>`])),
    ...Object.fromEntries(
      names.map((name, index) => [`xl/sheet${index}.xml`, `<worksheet>${sheets[name]}</worksheet>`]),
    ),
  };
}

export function zip(parts: Record<string, string>, level: 0 | 6 = 6): Uint8Array {
  const files = Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]));
  return zipSync(files, { level, mtime: '2020-01-01' });
}

export const workbook = (contents: Contents): Uint8Array => zip(workbookParts(contents));

/** Rows of inline strings and numbers; null leaves a cell empty. */
export function sheetData(rows: readonly (readonly (string | number | null)[])[]): string {
  const cell = (value: string | number | null) =>
    typeof value === 'string' ? `<c t="inlineStr"><is><t>${value}</t></is></c>` : `<c><v>${value ?? ''}</v></c>`;
  return `<sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData>`;
}
