import { attribute } from './inline.js';

/** How many eighths of its column each block of a bar fills. */
const eighthsOf = (block: string) => (block === '▕' ? 1 : block === '▐' ? 4 : 8 - '█▉▊▋▌▍▎▏'.indexOf(block));

/** The bar that some block characters stand for. It is empty, so a screen reader finds only the number beside it. */
export function drawBar(blocks: string, width: number): string {
  const filled = blocks.trim();
  const room = `--size: ${width}`;
  if (filled === '') return `<span class="bar" style="${room}"></span>`;
  const length = [...filled].reduce((sum, block) => sum + eighthsOf(block), 0);
  // A bar that grows leftwards begins part of the way through its first column.
  const start = blocks.indexOf(filled) * 8 + (/^[▕▐]/.test(filled) ? filled.length * 8 - length : 0);
  const percent = (eighths: number) => `${Math.round((eighths / (width * 8)) * 1000) / 10}%`;
  const place = `${start > 0 ? `margin-left: ${percent(start)}; ` : ''}width: ${percent(length)}`;
  return `<span class="bar" style="${room}"><span style="${place}"></span></span>`;
}

const LEVELS = '▁▂▃▄▅▆▇█';

/** A missing value is a space, which at either end of the text is still part of the sparkline. */
const sparkline = /(?:^ +)?[▁-█](?:[▁-█ ]*[▁-█])?(?: +$)?/;

/** Replaces the block characters in some HTML with a picture, which a screen reader reads as `values`. */
export function drawSparkline(source: string, values: string): string {
  return source.replace(sparkline, (blocks) => {
    const columns = [...blocks].map((block, at) => (block === ' ' ? '' : `M${at}.5 8v-${LEVELS.indexOf(block) + 1}`));
    const frame = `viewBox="0 0 ${blocks.length} 8" preserveAspectRatio="none" style="--size: ${blocks.length}"`;
    return `<svg class="spark" role="img"${attribute('aria-label', values)} ${frame}><path d="${columns.join('')}"/></svg>`;
  });
}
