// Compares trestle's CSV reader with three libraries, on speed and on messy input.
// Run `npm install --prefix bench`, then `node bench/csv-parsers.js [rows]`.
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { Parser } from 'csv-parse';
import { build } from 'esbuild';
import Papa from 'papaparse';
import { inferSchema, initParser } from 'udsv';

const CHUNK_BYTES = 65_536;
const RUNS = 5;

const bundle = await build({
  entryPoints: [fileURLToPath(new URL('../src/read/read-sync.ts', import.meta.url))],
  bundle: true,
  format: 'esm',
  write: false,
});
const { readDataSync } = await import(`data:text/javascript,${encodeURIComponent(bundle.outputFiles[0].text)}`);

function* decoded(chunks) {
  const decoder = new TextDecoder();
  // Every chunk here ends at a character's end, so the libraries get the decoder's fast mode.
  for (const chunk of chunks) yield decoder.decode(chunk);
}

// Each is told the separator, is set to its most forgiving, and hands over one row at a time.
const parsers = {
  trestle(chunks, onRow) {
    const settings = { from: 'csv', separator: ',', header: false, skip: 0, mentions: () => false, warn() {} };
    for (const { cells } of readDataSync({ name: 'bench', content: chunks }, settings).data.body) onRow(cells);
  },
  udsv(chunks, onRow) {
    let parser;
    for (const text of decoded(chunks)) {
      parser ??= initParser(inferSchema(text, { col: ',', encl: '"', header: () => [] }));
      parser.chunk(text, parser.stringArrs, (row) => void onRow(row));
    }
    parser.end();
  },
  papaparse(chunks, onRow) {
    const step = ({ data, errors }) => {
      if (errors.some(({ code }) => code === 'MissingQuotes')) throw new Error('unclosed quote');
      onRow(data);
    };
    Papa.parse([...decoded(chunks)].join(''), {
      delimiter: ',',
      skipEmptyLines: true,
      chunkSize: CHUNK_BYTES * 16,
      step,
    });
  },
  async 'csv-parse'(chunks, onRow) {
    const parser = new Parser({
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      ltrim: true,
      record_delimiter: ['\r\n', '\n', '\r'],
    });
    const done = new Promise((resolve, reject) => parser.on('data', onRow).on('end', resolve).on('error', reject));
    for (const chunk of chunks) parser.write(chunk);
    parser.end();
    await done;
  },
};

// What each text should give, as JSON; null is an error.
const messy = {
  'quoted newline': ['a,b\n"x\ny",2\n', '[["a","b"],["x\\ny","2"]]'],
  'long row': ['a,b\n1,2,3\n4,5\n', '[["a","b"],["1","2","3"],["4","5"]]'],
  'short row': ['a,b\n1\n4,5\n', '[["a","b"],["1"],["4","5"]]'],
  'blank line': ['a,b\n\n4,5\n', '[["a","b"],["4","5"]]'],
  'mixed line ends': ['a,b\r\n1,2\n4,5\r\n', '[["a","b"],["1","2"],["4","5"]]'],
  'quote in a bare field': ['a,b\n5" nail,2\n', '[["a","b"],["5\\" nail","2"]]'],
  'field that starts with a quotation': ['a,b\n"Low" live,2\n', '[["a","b"],["\\"Low\\" live","2"]]'],
  'undoubled quotes': ['a,b\n"say "hi" now",2\n', '[["a","b"],["say \\"hi\\" now","2"]]'],
  'space before a quote': ['a,b\n1, "x,y"\n', '[["a","b"],["1","x,y"]]'],
  'unclosed quote': ['a,b\n1,"x\n4,5\n', null],
};

async function failures(parse) {
  const failed = [];
  for (const [name, [text, expected]] of Object.entries(messy)) {
    let rows = [];
    try {
      await parse([Buffer.from(text)], (row) => rows.push(row));
    } catch {
      rows = null;
    }
    if (!isDeepStrictEqual(rows, JSON.parse(expected))) failed.push(name);
  }
  return failed;
}

/** Eight columns and about 90 bytes a row, with a quoted note in every tenth. */
function sales(rowCount) {
  let seed = 1;
  const next = (below) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % below;
  };
  const words = 'amber harbour willow granite meadow lantern copper thistle'.split(' ');
  const phrase = (length) => Array.from({ length }, () => words[next(words.length)]).join(' ');
  const lines = Array.from({ length: rowCount }, (_, id) => {
    const note = id % 10 === 0 ? `"${phrase(2)}, ${phrase(2)}"` : phrase(4);
    const date = `2024-0${1 + next(9)}-1${next(10)}`;
    return `${id},${phrase(2)},${phrase(1)},${date},${next(100_000) / 100},${next(500)},${phrase(1)},${note}\n`;
  });
  const bytes = Buffer.from(lines.join(''));
  const count = Math.ceil(bytes.length / CHUNK_BYTES);
  return Array.from({ length: count }, (_, index) => bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES));
}

const rowCount = Number(process.argv[2] ?? 1_000_000);
const chunks = sales(rowCount);
const megabytes = chunks.reduce((sum, chunk) => sum + chunk.length, 0) / 1e6;
console.log(`${rowCount} rows, ${megabytes.toFixed(0)} MB, median of ${RUNS} walks, Node ${process.version}`);

for (const [name, parse] of Object.entries(parsers)) {
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    let cells = 0;
    const start = performance.now();
    await parse(chunks, (row) => {
      cells += row.length;
    });
    times.push(performance.now() - start);
    if (cells !== rowCount * 8) throw new Error(`${name} read ${cells} cells`);
  }
  const median = times.sort((a, b) => a - b)[RUNS >> 1];
  const speed = `${median.toFixed(0)} ms, ${((megabytes / median) * 1000).toFixed(0)} MB/s`;
  console.log(`${name}: ${speed}; misreads: ${(await failures(parse)).join(', ') || 'none'}`);
}
