import type { OutputFormat } from '../format.js';

export const xlsx: OutputFormat = { extensions: ['xlsx'], write: () => [] };
