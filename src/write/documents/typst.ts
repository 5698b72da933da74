import type { OutputFormat } from '../format.js';

export const typst: OutputFormat = { extensions: ['typ'], write: () => [] };
