// Draws typical tables with the built library and command, then takes the code cache, which holds what has run.
const { setFlagsFromString } = require('node:v8');

// A cache notes which functions grew hot enough for Sparkplug, and V8 would then compile those at every start
// (JSFunction::InitializeFeedbackCell). The flag is put back in time, since a cache serves only under its own flags.
setFlagsFromString('--no-sparkplug');

const parts = require('../dist/trestle-library.cjs').parts();
const { start } = parts.load(0);
const { table } = parts.load(1);

const rows = [
  { id: 1, name: 'Crème brûlée', price: 3.5, day: '2024-01-31', ready: '✅ ❤️ 👍🏽', sold: true },
  { id: 20, name: '\x1b[32mTea\x1b[39m', price: 12, day: '2024-02-01', ready: '東京', sold: null },
];
table(rows);
table(rows, { color: 256, width: 200, borderColor: '#808080' });
table([Object.keys(rows[0]), Object.values(rows[0]).map(String)], { color: true, header: true });

const runs = [
  ['scripts/typical/stock.tbl', '--color', 'always'],
  ['scripts/typical/stock.csv', '--color', 'always'],
  ['scripts/typical/stock.csv', '--filter', 'Qty > 50', '--sort', 'Price desc', '--total', 'sum'],
];

async function takeCache() {
  process.exit = () => undefined;
  for (const words of runs) await start(words);
  setFlagsFromString('--sparkplug');
  parts.writeCache();
}

takeCache();
