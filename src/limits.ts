const MiB = 1024 * 1024;

/** Past one of these, input is refused. Below them, time and memory grow in proportion to it. */
export const limits = {
  specBytes: 64 * MiB,
  /** Of `use`, `extends`, variables and parentheses. */
  depth: 64,
  columns: 16_384,
  cellLength: 16 * MiB,
  /** Any width, padding, indent, gap, span or precision. */
  size: 10_000,
  /** Of JSON and HTML. */
  nesting: 512,
  workbookBytes: 1024 * MiB,
} as const;
