// Draws typical small tables with the built library, then takes its code cache.
require('../dist/trestle-library.cjs').writeCache(({ table }) => {
  const rows = [
    { id: 1, name: 'Crème brûlée', price: 3.5, day: '2024-01-31', ready: '✅ ❤️ 👍🏽', sold: true },
    { id: 20, name: '\x1b[32mTea\x1b[39m', price: 12, day: '2024-02-01', ready: '東京', sold: null },
  ];
  table(rows);
  table(rows, { color: 256, width: 200 });
  table([Object.keys(rows[0]), Object.values(rows[0]).map(String)], { color: true, header: true });
});
