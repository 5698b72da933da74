// The command beside Miller and a bare start of Node. Needs GNU time, and Miller for its column.
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { columns, rows } from './data.js';
import { median, ratio, report } from './report.js';

const command = fileURLToPath(new URL('../dist/trestle.cjs', import.meta.url));
const trestle = `"${process.execPath}" "${command}"`;

// Extra certificates add a fixed cost to every start of Node.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function write(path, count, line, afterHead = '') {
  let text = line(columns) + afterHead;
  for (const row of rows('ascii', count, count)) {
    text += line(row);
    if (text.length < 1e6) continue;
    appendFileSync(path, text);
    text = '';
  }
  appendFileSync(path, text);
  return path;
}

const csvLine = (row) => `${row.join(',')}\n`;

/** Median seconds and peak MiB of shell commands in which TIME stands before the measured program. They take turns. */
function race(scripts, rounds) {
  const runs = scripts.map(() => []);
  for (let round = 0; round < rounds; round++) {
    scripts.forEach((script, at) => {
      const start = performance.now();
      const { stderr, status } = spawnSync(
        'bash',
        ['-c', `${script.replace('TIME', '/usr/bin/time -f %M')} > /dev/null`],
        { env, encoding: 'utf8' },
      );
      if (status !== 0) throw new Error(`${script}: ${stderr}`);
      runs[at].push({ seconds: (performance.now() - start) / 1000, mebibytes: Number(stderr) / 1024 });
    });
  }
  return runs.map((all) => ({
    seconds: median(all.map(({ seconds }) => seconds)),
    mebibytes: Math.max(...all.map(({ mebibytes }) => mebibytes)),
  }));
}

function largeFiles(folder) {
  const million = write(join(folder, 'million.csv'), 1e6, csvLine);
  const hasMiller = spawnSync('mlr', ['--version']).status === 0;
  const miller = hasMiller ? [`TIME mlr --icsv --opprint --barred cat ${million}`] : [];
  const [file, pipe, peer] = race([`TIME ${trestle} ${million}`, `cat ${million} | TIME ${trestle}`, ...miller], 3);
  const tenMillion = write(join(folder, 'ten-million.csv'), 1e7, csvLine);
  const [largeFile, largePipe] = race([`TIME ${trestle} ${tenMillion}`, `cat ${tenMillion} | TIME ${trestle}`], 1);
  const line = (work, { seconds, mebibytes }, compared = '') => ({
    work,
    seconds: seconds.toFixed(2),
    MiB: Math.round(mebibytes),
    compared,
  });
  report(`Command, CSV (${Math.round(statSync(million).size / 1e6)} MB a million rows)`, [
    ...(peer ? [line('Miller, 1,000,000 rows', peer)] : []),
    line('1,000,000 rows', file, peer && `${ratio(peer.seconds, file.seconds)} Miller's speed`),
    line('1,000,000 rows, piped', pipe, peer && `${ratio(peer.seconds, pipe.seconds)} Miller's speed`),
    line('10,000,000 rows', largeFile, `${ratio(largeFile.seconds, file.seconds)} the time of a million`),
    line('10,000,000 rows, piped', largePipe, `${ratio(largePipe.seconds, pipe.seconds)} the time of a million`),
  ]);
}

function specRows(folder) {
  const csv = write(join(folder, 'rows.csv'), 1e5, csvLine);
  const tbl = write(join(folder, 'rows.tbl'), 1e5, (row) => `| ${row.join(' | ')} |\n`, '|---|\n');
  const [asCsv, asSpec] = race([`TIME ${trestle} ${csv}`, `TIME ${trestle} ${tbl}`], 7);
  report('Command, 100,000 rows (seconds)', [
    {
      CSV: asCsv.seconds.toFixed(2),
      '.tbl': asSpec.seconds.toFixed(2),
      'slower by': ratio(asSpec.seconds, asCsv.seconds),
    },
  ]);
}

function startUp(folder) {
  const spec = join(folder, 'small.tbl');
  writeFileSync(
    spec,
    'title: Café\ncolumn Price { format: ".2f" }\n| Item | Price |\n|---|---|\n| Crème | 3.5 |\n| Tea | 2 |\n',
  );
  const uncached = join(folder, 'trestle.cjs');
  // Without its mirror the cache is read and refused, as it is by another Node.
  cpSync(dirname(command), folder, { recursive: true, filter: (path) => !path.endsWith('.mirror') });
  const starts = {
    'node -e 0': ['-e', '0'],
    'a small spec': [command, spec],
    'the same in colour': [command, spec, '--color', 'always'],
    'a small spec, without the code cache': [uncached, spec],
  };
  const times = Object.values(starts).map(() => []);
  for (let round = 0; round < 60; round++) {
    Object.values(starts).forEach((args, at) => {
      const start = performance.now();
      if (spawnSync(process.execPath, args, { env }).status !== 0) throw new Error(`${args} failed`);
      times[at].push(performance.now() - start);
    });
  }
  report(
    'Command, start-up',
    Object.keys(starts).map((work, at) => ({
      work,
      ms: median(times[at]).toFixed(1),
      'of node -e 0': ratio(median(times[at]), median(times[0])),
    })),
  );
}

function inFolder(measure) {
  const folder = mkdtempSync(join(tmpdir(), 'trestle-bench-'));
  try {
    measure(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const runLarge = () => inFolder(largeFiles);
export const runSpec = () => inFolder(specRows);
export const runStart = () => inFolder(startUp);
