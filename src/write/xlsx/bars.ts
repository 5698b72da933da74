import type { GridColumn } from '../../interpret/grid.js';
import { lettersOf } from '../../read/xlsx/references.js';
import { rgbOf } from './styles.js';
import { sheetNumber } from './values.js';

const EXTENSIONS = 'xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main"';
const SHARED = 'xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main"';

/** Light, since the number is drawn over its bar. */
const POSITIVE = rgbOf('#9dc3e6');
const NEGATIVE = rgbOf('#f4b0a8');

/** A sheet's data bars. Each is said twice: as Excel 2007 has it, and in the extension that makes it solid and exact. */
export class Bars {
  /** For each slot, the stretches of rows that have a bar. */
  private readonly stretches = new Map<number, [first: number, last: number][]>();

  constructor(private readonly columns: readonly GridColumn[]) {}

  add(row: number, slot: number): void {
    const stretches = this.stretches.get(slot) ?? [];
    this.stretches.set(slot, stretches);
    const last = stretches.at(-1);
    if (last?.[1] === row - 1) last[1] = row;
    else stretches.push([row, row]);
  }

  toXml(): { rules: string; extension: string } {
    let rules = '';
    let extended = '';
    for (const [slot, stretches] of this.stretches) {
      const letters = lettersOf(slot);
      const cells = stretches.map(([first, last]) => `${letters}${first}:${letters}${last}`).join(' ');
      const id = `{00000000-0000-4000-8000-${String(slot).padStart(12, '0')}}`;
      const ends = endsOf(this.columns[slot] as GridColumn);
      const plainEnds = ends.map((end, at) =>
        end === undefined ? `<cfvo type="${at ? 'max' : 'min'}"/>` : `<cfvo type="num" val="${end}"/>`,
      );
      const extendedEnds = ends.map((end, at) =>
        end === undefined
          ? `<x14:cfvo type="${at ? 'autoMax' : 'autoMin'}"/>`
          : `<x14:cfvo type="num"><xm:f>${end}</xm:f></x14:cfvo>`,
      );
      rules +=
        `<conditionalFormatting sqref="${cells}"><cfRule type="dataBar" priority="${slot + 1}">` +
        `<dataBar>${plainEnds.join('')}<color ${POSITIVE}/></dataBar>` +
        `<extLst><ext uri="{B025F937-C7B1-47D3-B67F-A62EFF666E3E}" ${EXTENSIONS}><x14:id>${id}</x14:id></ext></extLst>` +
        '</cfRule></conditionalFormatting>';
      extended +=
        `<x14:conditionalFormatting ${SHARED}><x14:cfRule type="dataBar" id="${id}">` +
        `<x14:dataBar minLength="0" maxLength="100" gradient="0">${extendedEnds.join('')}` +
        `<x14:negativeFillColor ${NEGATIVE}/><x14:axisColor ${rgbOf('#767676')}/></x14:dataBar>` +
        `</x14:cfRule><xm:sqref>${cells}</xm:sqref></x14:conditionalFormatting>`;
    }
    const extension =
      extended &&
      `<extLst><ext uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}" ${EXTENSIONS}>` +
        `<x14:conditionalFormattings>${extended}</x14:conditionalFormattings></ext></extLst>`;
    return { rules, extension };
  }
}

/** Those that `range` states. */
function endsOf({ source, style }: GridColumn): (number | undefined)[] {
  return (style.properties.range?.ends ?? ['', '']).map((end) => {
    const quantity = end === '' ? undefined : source?.literal(source.withUnit(end));
    const number = quantity && sheetNumber(quantity, source);
    const isInPercent = quantity?.notation.unit === '' && source?.typing.units.includes('%');
    return number === undefined || !Number.isFinite(number) ? undefined : isInPercent ? number / 100 : number;
  });
}
