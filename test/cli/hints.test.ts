import { expect, test } from 'vitest';
import { workspace } from '../command.js';

test.each([
  ["printf '| $host |\\n' | trestle --set host=web", /^--set: warning: nothing uses "\$host"\n.*not in rows/],
  ['trestle plain.tbl --theme ocean --set acent=red', /did you mean "accent"/],
  ['trestle check plain.tbl --set x=1', /nothing uses "\$x"/],
  ["trestle plain.tbl uses.tbl --theme ocean --set accent=red --set '$x=1' --set c=red", /^$/],
])('a variable from a flag: %s', (script, said) => {
  const files = { 'plain.tbl': '| a |\n', 'uses.tbl': '$y: $x\ntitle: $y\n| @{ color: $c } a |\n' };
  expect(workspace(files).sh(script)).toMatchObject({ status: 0, err: expect.stringMatching(said) });
});

test("python-tabulate's -I, --colalign, colon_grid and clusters", () => {
  const { out, err } = workspace({ 'd.txt': 'item qty cost\n1. 12000 2.5\n@b -3 10\n' }).sh(
    `trestle -1f colon_grid -I, --colalign 'center global left' d.txt; trestle -1fplain -C right --rows 1 d.txt`,
  );
  expect(err).toBe('');
  expect(out).toBe(String.raw`+------+--------+------+
| item | qty    | cost |
+:====:+=======:+:=====+
| 1\.  | 12,000 | 2.5  |
+------+--------+------+
| \@b  | -3     | 10   |
+------+--------+------+
item    qty  cost
  1.  12000   2.5
`);
});
