import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { root, workspace } from './command.js';

const npm = (cwd, ...args) => execFileSync('npm', [...args, '--loglevel=error'], { cwd, encoding: 'utf8' }).trim();

/** Packs and installs the package once for a file of tests. The result makes projects that have it installed. */
export function packedProjects() {
  let base: string;
  beforeAll(() => {
    base = mkdtempSync(join(tmpdir(), 'trestle-packed-'));
    const [source, project] = [join(base, 'source'), join(base, 'project')];
    // Packing would run the build again while other tests are using its output, so a copy without scripts is packed.
    for (const name of ['dist', 'grammar', 'README.md', 'LICENSE'])
      cpSync(join(root, name), join(source, name), { recursive: true });
    const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{"type":"module"}');
    npm(project, 'install', '--prefer-offline', '--no-audit', join(source, npm(source, 'pack')));
  });
  afterAll(() => rmSync(base, { recursive: true, force: true }));

  return (files) => {
    const space = workspace(files);
    // A copy, because some tests take the installation apart.
    execFileSync('cp', ['-RP', `${base}/project/.`, space.folder]);
    rmSync(join(space.folder, '../node_modules/trestle'));
    return space;
  };
}
