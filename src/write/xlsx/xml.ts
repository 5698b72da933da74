export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const escapeXml = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const needsCode = /[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-f]{4})/gi;

const codeOf = (unit: string) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/** A workbook spells as `_x000D_` what XML cannot hold, so text that looks like that has its underscore spelled too. */
export const escapeText = (text: string): string => escapeXml(text.replace(needsCode, codeOf));

/** Nothing if it has no items, since most lists must have one. */
export const list = (name: string, items: readonly string[]): string =>
  items.length === 0 ? '' : `<${name} count="${items.length}">${items.join('')}</${name}>`;

/** Their ids count from `rId1`. */
export function relationships(all: readonly (readonly [type: string, target: string])[]): string {
  const items = all.map(([type, target], at) => {
    const mode = type === 'hyperlink' ? ' TargetMode="External"' : '';
    return `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${escapeXml(target)}"${mode}/>`;
  });
  const namespace = 'http://schemas.openxmlformats.org/package/2006/relationships';
  return `${DECLARATION}<Relationships xmlns="${namespace}">${items.join('')}</Relationships>`;
}
