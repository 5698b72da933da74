import { unzipSync } from 'fflate';
import { startOf } from './bytes.js';
import { type ForeignKind, refuseAmong } from './foreign.js';

const asWorkbook = 'save it as .xlsx or CSV, as in: soffice --headless --convert-to xlsx FILE';
const asPage = 'convert it first, as in: pandoc -t html FILE | trestle';

/** OpenDocument keeps its media type unpacked, at the start. */
const byStart: readonly ForeignKind[] = [
  [/opendocument\.spreadsheet/, 'an OpenDocument spreadsheet (.ods)', asWorkbook],
  [/opendocument\.text/, 'an OpenDocument text (.odt)', asPage],
];

const byPart: readonly ForeignKind[] = [
  [/^xl\/workbook\.bin$/im, 'a binary workbook (.xlsb)', asWorkbook],
  [/^content\.xml$/m, 'an OpenDocument file, such as .ods', asWorkbook],
  [/^word\/document\d*\.xml$/im, 'a Word document (.docx)', asPage],
  [/^ppt\/presentation\.xml$/im, 'a PowerPoint presentation (.pptx)', 'copy the table into a workbook or a CSV file'],
  [/^Index\/Document\.iwa$/m, 'a Numbers, Pages or Keynote document', 'export it as .xlsx or CSV'],
];

/** Refuses by name the zip archives that are documents of another kind than xlsx. */
export function refuseForeignZip(bytes: Uint8Array, file: string): void {
  refuseAmong(byStart, startOf(bytes, 128), file);
  refuseAmong(byPart, partsOf(bytes).join('\n'), file);
}

function partsOf(bytes: Uint8Array): string[] {
  const names: string[] = [];
  try {
    unzipSync(bytes, {
      filter({ name }) {
        names.push(name);
        return false;
      },
    });
  } catch {
    // The workbook reader says what is wrong with a damaged archive.
  }
  return names;
}
