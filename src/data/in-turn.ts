let loading: Promise<unknown> = Promise.resolve();

/** Jest's ES module mode fails on two imports at once that share a module, as the readers and the workbook's writer do. */
export function inTurn<T>(load: () => Promise<T>): Promise<T> {
  const loaded = loading.then(load, load);
  loading = loaded;
  return loaded;
}
