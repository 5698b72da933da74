// The library beside its peers and a bare padEnd loop, each drawing rows to one boxed string.
import { createTable } from '@visulima/tabular';
import CliTable from 'cli-table3';
import { Table as Printer } from 'console-table-printer';
import { table as gajus } from 'table';
import textTable from 'text-table';
import { table } from '../dist/index.js';
import { columns, rows, WRAP_WIDTH, workloads } from './data.js';
import { median, ratio, report } from './report.js';

const records = (data) => data.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));

/** Measures nothing but length, so it is right for ASCII alone. */
function bareLoop(data) {
  const all = [columns, ...data];
  const widths = columns.map(() => 0);
  for (const row of all) for (let at = 0; at < row.length; at++) widths[at] = Math.max(widths[at], row[at].length);
  const rule = (left, junction, right) => left + widths.map((width) => '─'.repeat(width + 2)).join(junction) + right;
  const lines = all.map((row) => `│ ${row.map((cell, at) => cell.padEnd(widths[at])).join(' │ ')} │`);
  return [rule('╭', '┬', '╮'), lines[0], rule('├', '┼', '┤')].concat(lines.slice(1), rule('╰', '┴', '╯')).join('\n');
}

// Each takes the rows in the shape it likes, made outside the timing, and returns the work to time.
const ours = (options) => (data, wraps) => () =>
  table(data, {
    columns: columns.map((name) => (wraps && name === 'note' ? { name, maxWidth: WRAP_WIDTH } : name)),
    color: 256,
    theme: 'none',
    ...options,
  });

const contenders = {
  trestle: ours({}),
  table: (data, wraps) => () =>
    gajus([columns, ...data], {
      drawHorizontalLine: (line, count) => line < 2 || line === count,
      columns: wraps ? { 7: { width: WRAP_WIDTH, wrapWord: true } } : {},
    }),
  'console-table-printer': (data, wraps) => {
    const objects = records(data);
    return () => {
      const printer = new Printer({
        columns: columns.map((name) => (wraps && name === 'note' ? { name, maxLen: WRAP_WIDTH } : { name })),
      });
      printer.addRows(objects);
      return printer.render();
    };
  },
  '@visulima/tabular': (data, wraps) => () => {
    const drawn = createTable({ terminalWidth: 1000, wordWrap: wraps });
    drawn.setHeaders(columns);
    for (const row of data) drawn.addRow(wraps ? row.with(7, { content: row[7], maxWidth: WRAP_WIDTH }) : row);
    return drawn.toString();
  },
  'text-table': (data) => () => textTable([columns, ...data]),
  'bare loop': (data) => () => bareLoop(data),
};

const cliTable = (data) => () => {
  const drawn = new CliTable({ head: columns });
  for (const row of data) drawn.push(row);
  return drawn.toString();
};

let seed = 0;

/** Median milliseconds for one table of each contender, taking turns on fresh rows. */
function race(entries, workload, count, { rounds, warmUps, tables = 1, slowMs = Number.POSITIVE_INFINITY }) {
  const slow = new Set();
  const times = Object.fromEntries(Object.keys(entries).map((name) => [name, []]));
  for (let round = -warmUps; round < rounds; round++) {
    for (const [name, prepare] of Object.entries(entries)) {
      // A contender that takes seconds is timed no further, since warming up is little of that.
      if (slow.has(name)) continue;
      const jobs = Array.from({ length: tables }, () =>
        prepare([...rows(workload, count, ++seed)], workload === 'wrapped'),
      );
      globalThis.gc();
      const start = performance.now();
      // Reading a string flattens it, as writing it would.
      for (const job of jobs) if (Number.isNaN(job().charCodeAt(0))) throw new Error(`${name} drew nothing`);
      const ms = (performance.now() - start) / tables;
      if (ms > slowMs && name !== 'trestle') slow.add(name);
      if (round >= 0 || slow.has(name)) times[name].push(ms);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

const fastestPeer = ({ trestle: _, 'bare loop': __, ...peers }) => Math.min(...Object.values(peers));
const without = (entries, ...names) =>
  Object.fromEntries(Object.entries(entries).filter(([name]) => !names.includes(name)));
const rounded = (times, places) =>
  Object.fromEntries(Object.entries(times).map(([name, ms]) => [name, ms.toFixed(places)]));

export function run() {
  report(
    'Library, 10,000 rows (ms)',
    workloads.map((workload) => {
      // text-table draws no borders, and neither wraps nor measures anything but length.
      const able = workload === 'ascii' ? contenders : without(contenders, 'text-table');
      const times = race(able, workload, 10_000, { rounds: 5, warmUps: 2, slowMs: 2000 });
      return {
        workload,
        ...rounded(times, 1),
        'faster by': ratio(fastestPeer(times), times.trestle),
        'than any with borders': ratio(fastestPeer(without(times, 'text-table')), times.trestle),
        'of bare loop': ratio(times.trestle, times['bare loop']),
      };
    }),
  );
}

export function runSizes() {
  const libraries = without(contenders, 'bare loop', '@visulima/tabular');
  const sizes = [
    [10, { ...libraries, 'cli-table3': cliTable }, { rounds: 7, warmUps: 3, tables: 1000 }, 3],
    [1000, { ...libraries, 'cli-table3': cliTable }, { rounds: 5, warmUps: 1 }, 1],
    [100_000, libraries, { rounds: 3, warmUps: 0 }, 0],
  ];
  report(
    'Library, other sizes, ASCII (ms)',
    sizes.map(([count, entries, plan, places]) => {
      const times = race(entries, 'ascii', count, plan);
      return { rows: count, 'faster by': ratio(fastestPeer(times), times.trestle), ...rounded(times, places) };
    }),
  );

  const rules = `
    column price where price > 900 { color: red }
    row where status = cancelled { style: dim }
    column quantity where quantity < 50 { color: yellow }`;
  const looks = {
    'theme none': ours({}),
    'default theme': ours({ theme: 'default' }),
    styled: ours({ theme: 'zebra', rules }),
  };
  const times = race(looks, 'ascii', 10_000, { rounds: 21, warmUps: 5 });
  const against = (name) => ratio(times.styled, times[name]);
  report('Stripes and three conditions, 10,000 rows in colour (ms)', [
    { ...rounded(times, 1), 'of the default': against('default theme'), 'of none': against('theme none') },
  ]);
}
