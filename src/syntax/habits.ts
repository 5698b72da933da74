// The words of SQL, CSS, spreadsheets and other table tools, and what to write here. `advice.ts` puts them into hints.

/**
 * Words, in which case, `-` and `_` do not count, and an example that works. With `SAME`, the example's first word can
 * stand in their place and the rest stay as it is. Any other third item says what the example is for.
 */
export type Habit = readonly [words: string, example: string, purpose?: string];

export const SAME = '';

/** Flags, settings, properties and options. A word with a dash in front means this only as a flag. */
// biome-ignore format: a line for each
export const names: readonly Habit[] = [
  ['where having query', 'filter: Qty > 5', SAME],
  ['limit top take first nrows -n', 'rows: 10', SAME],
  ['--head', 'rows: 10', 'for the first rows'],
  ['--head -H', 'header: on', 'if the first row names the columns'],
  ['tail last', 'rows: -10..'],
  ['offset start', 'rows: 11..', 'to pass over rows'],
  ['offset margin margin-left', 'indent: 2', 'for space before the table'],
  ['margin cell-spacing', 'padding: 2', 'for space inside cells'],
  ['group-by groupname-col', 'group: Name', SAME],
  ['distinct unique uniq aggregate summarize', 'per: Name', 'for one row for each value'],
  ['order-by sort-by sort-key arrange', 'sort: Qty desc', SAME],
  ['reverse reverse-sort desc descending', 'sort: Qty desc'],
  ['select fields cols usecols only include field-names', 'columns: Name, Qty', SAME],
  ['head headers names col-names', 'columns: Name, Qty', 'to name or pick the columns'],
  ['exclude drop omit hidden disabled-columns', 'hide: Qty', SAME],
  ['rename', 'columns: Name as Item, *'],
  ['sum totals footer summary', 'column Qty { total: sum }'],
  ['transpose flip', 'layout: transposed'],
  ['expanded -x --vertical', 'layout: records'],
  ['show-index row-numbers line-numbers number autoindex', 'index: on'],
  ['show-header', 'show-head: off', SAME],
  ['no-headers no-header-row headerless', 'header: off', 'if the data has no head'],
  ['no-headers hide-header', 'show-head: off', 'to leave the head out'],
  ['delimiter delim -d', 'separator: tab', SAME],
  ['skip-rows skip-lines', 'skip: 2', SAME],
  ['sheet sheet-name worksheet', 'pick: Sales', SAME],
  ['input-format', 'from: csv', SAME],
  ['output-format', 'to: csv', SAME],
  ['markdown md', 'to: markdown'],
  ['html', 'to: html'],
  ['latex', 'to: latex'],
  ['svg', 'to: svg'],
  ['csv', 'to: csv', 'for output'],
  ['csv', 'from: csv', 'for input'],
  ['tsv', 'to: tsv', 'for output'],
  ['tsv', 'from: tsv', 'for input'],
  ['json', 'to: json', 'for output'],
  ['json', 'from: json', 'for input'],
  ['tablefmt table-format box chars border-style border-width border-radius', 'border: thick'],
  ['ascii', 'border: ascii'],
  ['borderless no-border', 'border: none'],
  ['hrules vrules show-lines draw-horizontal-line', 'lines: all'],
  ['zebra stripe stripes striped row-styles', 'theme: zebra'],
  ['padding-top padding-bottom leading', 'row-gap: 1', SAME],
  ['text-align justify halign alignment', 'align: right', SAME],
  ['col-align col-aligns', 'column Qty { align: center }'],
  ['numalign', 'number { align: right }'],
  ['stralign', 'text { align: right }'],
  ['head-align header-align headers-align', 'head { align: center }'],
  ['head-color header-color head-style header-style', 'head { color: blue; style: bold }'],
  ['vertical-align vertical-alignment vertical', 'valign: middle', SAME],
  ['background-color background-colour bg bg-color', 'background: blue', SAME],
  ['fg foreground font-color font-colour text-color text-colour', 'color: red', SAME],
  ['bold font-weight', 'style: bold'],
  ['italic font-style', 'style: italic'],
  ['underline text-decoration', 'style: underline'],
  ['dim', 'style: dim'],
  ['text-transform uppercase', 'case: upper'],
  ['text-overflow truncate', 'overflow: ellipsis'],
  ['white-space no-wrap', 'overflow: keep'],
  ['wrap word-wrap wrap-word word-break', 'overflow: wrap'],
  ['col-width col-widths column-width column-widths widths', 'column Name { width: 20 }'],
  ['max-col-width max-col-widths max-len', 'max-width: 20', SAME],
  ['missingval null-value na na-rep empty placeholder', 'missing: n/a', SAME],
  ['decimals precision digits floatfmt float-format round', 'format: ".2f"'],
  ['intfmt thousands', 'format: ",d"'],
  ['fmt number-format', 'format: ",.2f"'],
  ['currency prefix', 'format: "${:,.2f}"'],
  ['suffix postfix', 'format: "{} kg"'],
  ['percent', 'format: ".1%"'],
  ['date-format', 'format: "%d %b %Y"'],
  ['disable-numparse', 'type: text'],
  ['header title alias', 'label: Item', SAME],
  ['href url', 'link: "https://example.com/{}"', SAME],
  ['footnote', 'note: Estimated', SAME],
  ['spanner', 'under: Stock', SAME],
  ['heatmap gradient color-scale', 'scale: white red'],
];

/** Values, under the setting or property that they are given to. */
// biome-ignore format: a line for each
export const values: Readonly<Record<string, readonly Habit[]>> = {
  overflow: [
    ['no-wrap visible ignore none', 'keep', SAME],
    ['hidden crop cut', 'clip', SAME],
    ['truncate', 'ellipsis', SAME],
    ['fold normal word break-word', 'wrap', SAME],
    ['break-all anywhere char', 'break', SAME],
  ],
  align: [['l start', 'left', SAME], ['c middle', 'center', SAME], ['r end', 'right', SAME]],
  valign: [['t', 'top', SAME], ['m center centre', 'middle', SAME], ['b', 'bottom', SAME]],
  case: [['uppercase', 'upper', SAME], ['lowercase', 'lower', SAME], ['capitalize proper', 'title', SAME]],
  style: [
    ['normal plain', 'none', SAME],
    ['strike line-through', 'strikethrough', SAME],
    ['reverse', 'inverse', SAME],
    ['faint', 'dim', SAME],
  ],
  type: [
    ['string str varchar', 'text', SAME],
    ['int integer float double decimal numeric currency money', 'number', SAME],
    ['datetime timestamp', 'date', SAME],
    ['interval timedelta', 'duration', SAME],
    ['bytes', 'size', SAME],
  ],
  layout: [['vertical expanded', 'records', SAME], ['horizontal', 'table', SAME]],
  lines: [['horizontal', 'rows', SAME], ['vertical', 'columns', SAME], ['outer box', 'frame', SAME]],
  format: [
    ['currency money', 'format: "${:,.2f}"'],
    ['percent percentage', 'format: ".1%"'],
    ['number decimal fixed float', 'format: ",.2f"'],
    ['int integer comma thousands', 'format: ",d"'],
    ['scientific', 'format: ".2e"'],
    ['date iso', 'format: "%Y-%m-%d"'],
    ['time', 'format: "%H:%M"'],
    ['size filesize', 'bytes', SAME],
    ['sparkline', 'spark', SAME],
  ],
  border: [
    ['solid single light square norc', 'thin', SAME],
    ['bold heavy', 'thick', SAME],
    ['dotted', 'dashed', SAME],
    ['off hidden void 0', 'none', SAME],
    ['markdown github pipe', 'to: markdown'],
    ['colon-grid', 'to: colon-grid'],
  ],
  to: [
    ['excel xls', 'xlsx', SAME],
    ['ndjson', 'jsonl', SAME],
    ['tex', 'latex', SAME],
    ['txt terminal', 'text', SAME],
    ['ascii', 'border: ascii'],
    ['psql', 'border: psql'],
    ['grid', 'border: grid'],
    ['plain', 'border: plain'],
  ],
  from: [['excel', 'xlsx', SAME], ['fixed fixed-width', 'columns', SAME]],
};

// biome-ignore format: a line for each
export const selectors: readonly Habit[] = [
  ['th thead header', 'head', SAME],
  ['td tbody cell', 'body', SAME],
  ['tfoot footer total', 'foot', SAME],
  ['tr', 'row', SAME],
  ['col', 'column Qty', SAME],
  ['odd', 'row odd'],
  ['even', 'row even'],
  ['first', 'row first'],
  ['last', 'row last'],
];

// biome-ignore format: a line for each
export const functions: readonly Habit[] = [
  ['avg average', 'mean(Qty)', SAME],
  ['total', 'sum(Qty)', SAME],
  ['n counta', 'count(Qty)', SAME],
  ['nunique n-distinct count-distinct countunique', 'distinct(Qty)', SAME],
  ['least minimum', 'min(Qty)', SAME],
  ['greatest maximum', 'max(Qty)', SAME],
  ['cumsum', 'running(Qty)', SAME],
  ['lag prev shift', 'previous(Qty)', SAME],
  ['percent pct', 'share(Qty)', SAME],
  ['ifelse iif ifs', 'if(Qty > 5, "many", "few")', SAME],
  ['ifnull nvl fillna', 'coalesce(Qty, 0)', SAME],
  ['len nchar', 'length(Name)', SAME],
  ['substitute', 'replace(Name, "a", "b")', SAME],
  ['ceiling', 'ceil(Qty)', SAME],
  ['int', 'floor(Qty)', SAME],
  ['substr substring mid', 'right(left(Name, 5), 3)'],
  ['text strftime to-char', 'format(Qty, ",.2f")'],
  ['sumif sumifs', 'sum(if(Qty > 5, Qty, 0))'],
  ['countif countifs', 'sum(if(Qty > 5, 1, 0))'],
  ['concat concatenate concat-ws paste paste0 join textjoin', 'Name & " " & Qty'],
];

/** These are matched as they are written, but for case. */
// biome-ignore format: a line for each
export const operators: readonly Habit[] = [
  ['&&', 'Qty > 5 and Qty < 9'],
  ['||', 'Qty < 5 or Qty > 9'],
  ['<> !== ne', 'Qty != 5'],
  ['eq equals', 'Qty = 5'],
  ['=< le lte', 'Qty <= 5'],
  ['=> ge gte', 'Qty >= 5'],
  ['lt', 'Qty < 5'],
  ['gt', 'Qty > 5'],
  ['between', 'Qty >= 5 and Qty <= 9'],
  ['matches match like ilike rlike regexp includes has ~', 'Name contains "a"'],
  ['startswith starts_with', 'Name starts with "a"'],
  ['endswith ends_with', 'Name ends with "a"'],
];

/** Methods of a `Table`. */
export const methods: readonly Habit[] = [['push append', 'addRow(["a", 1])']];
