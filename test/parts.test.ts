import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deferred } from '../scripts/deferred.js';
import { root, workspace } from './command.js';

const dist = join(root, 'dist');

test.each(deferred)('no name is exported twice from the part that starts with %s', async (...modules) => {
  const loaded = await Promise.all(modules.map((name) => import(join(root, 'src', `${name}.ts`))));
  const names = loaded.flatMap(Object.keys);
  expect(names).toEqual([...new Set(names)]);
});

test('every part loads, whichever is asked for first', () => {
  const { sh } = workspace({
    'each.cjs': `const { parts } = require(${JSON.stringify(join(dist, 'trestle-library.cjs'))});
      const count = parts().offsets.length - 1;
      for (let part = 0; part < count; part++) parts().load(part);
      console.log(count > ${deferred.length});`,
  });
  expect(sh('node each.cjs')).toEqual({ out: 'true\n', err: '', status: 0 });
});

const counter = `const vm = require('node:vm');
let length = 0;
vm.Script = class extends vm.Script {
  constructor(code, options) {
    super(code, options);
    length += code.length;
  }
};
process.on('exit', () => require('node:fs').writeSync(2, String(length / require('node:fs').statSync(process.env.PARTS).size)));`;

test.each([
  ['the command', `"${join(dist, 'trestle.cjs')}" t.tbl`, 0.55],
  ['the library', 'table.mjs', 0.45],
])('%s loads a small share of the code for a small table', (_, script, most) => {
  const { sh } = workspace({
    'counter.cjs': counter,
    't.tbl': 'column Price { format: ".2f" }\n| Item | Price |\n|---|\n| Tea ✅ | 2 |\n',
    'table.mjs': `import { table } from ${JSON.stringify(join(dist, 'index.js'))}; table([{ Item: 'Tea ✅', Price: 2 }]);`,
  });
  const share = Number(sh(`FORCE_COLOR=1 PARTS="${join(dist, 'parts.js')}" node -r ./counter.cjs ${script}`).err);
  expect(share).toBeGreaterThan(0);
  expect(share).toBeLessThan(most);
});
