import type { CellStyle } from '../interpret/grid.js';
import { ownField } from '../values/format/format.js';

/** Whether cells of this style show their own value as a sparkline. */
export function isSparkline({ properties }: CellStyle): boolean {
  const shown = properties.show ?? properties.format;
  return typeof shown === 'object' && ownField(shown)?.specification.type === 'spark';
}
