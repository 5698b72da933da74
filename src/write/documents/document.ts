import { type Grid, type Label, titlesOf, untitled } from '../../interpret/grid.js';
import { listedNote } from '../../interpret/present/notes.js';
import type { NoteMark } from '../../text/pen.js';
import { type Lines, type OutputFormat, type Writing, writeAll } from '../format.js';

/** What a document format has to say for itself. */
export interface Syntax {
  readonly extensions?: readonly string[];
  /** The table with its title. It has at least one column, and its later batches have no more. */
  table(grid: Grid): TableWriting;
  /** What stands before and after it all under `standalone`. */
  whole?(grid: Grid): readonly [opening: string, closing: string];
  /** Lists the notes that cells refer to, where the format has footnotes. */
  footnotes?(marks: readonly NoteMark[], grid: Grid): string;
  /** The caption, a note, or the title of no table, as a paragraph. */
  paragraph(label: Label, grid: Grid): string;
}

export interface TableWriting extends Writing {
  /** Closes what holds both the table and its caption. */
  readonly afterCaption?: Lines;
}

/** A format that needs every row before it can write one. */
export function wholeDocument(syntax: Syntax): OutputFormat {
  return {
    extensions: syntax.extensions ?? [],
    write: (grid) =>
      grid.columns.length > 0 ? writeAll(new DocumentWriting(syntax, grid), grid) : labels(syntax, grid),
  };
}

export function streamingDocument(syntax: Syntax): OutputFormat {
  return { ...wholeDocument(syntax), stream: (first) => new DocumentWriting(syntax, first) };
}

/** Most formats have no table without columns, so the title and caption stand alone. */
function labels(syntax: Syntax, grid: Grid): Lines {
  const paragraphs = [...titlesOf(grid).map((label) => syntax.paragraph(label, grid)), ...footer(syntax, grid)];
  const [opening, closing] = aroundOf(syntax, grid);
  return [...opening, ...(paragraphs.length > 0 ? [paragraphs.join('\n\n')] : []), ...closing];
}

function aroundOf({ whole }: Syntax, grid: Grid): [opening: Lines, closing: Lines] {
  const around = grid.settings.standalone ? whole?.(grid) : undefined;
  return around ? [[around[0]], [around[1]]] : [[], []];
}

/** The notes, then the caption. Definitions of footnotes come last, since what follows one may be read as more of it. */
function footer(syntax: Syntax, grid: Grid): string[] {
  const { notes, caption, typesetter } = grid;
  const marks = syntax.footnotes ? notes.flatMap(({ mark }) => mark ?? []) : [];
  const listed = notes.filter(({ mark }) => !mark || !syntax.footnotes).map((note) => listedNote(note, typesetter));
  const paragraphs = [...listed, ...(caption ? [caption] : [])].map((label) => syntax.paragraph(label, grid));
  const definitions = marks.length > 0 && syntax.footnotes?.(marks, grid);
  return [...paragraphs, ...(definitions ? [definitions] : [])];
}

/** A table and its caption. A batch with new columns closes the table and opens another, whose head names them. */
class DocumentWriting implements Writing {
  private table: TableWriting;

  constructor(
    private readonly syntax: Syntax,
    private grid: Grid,
  ) {
    this.table = syntax.table(grid);
  }

  *begin(): Lines {
    yield* aroundOf(this.syntax, this.grid)[0];
    yield* this.table.begin();
  }

  *body(batch: Grid): Lines {
    if (batch.columns.length !== this.grid.columns.length) {
      yield* this.close({ ...this.grid, foot: [], notes: [], caption: undefined });
      yield '';
      this.grid = { ...untitled(batch), settings: { ...batch.settings, htmlId: undefined } };
      this.table = this.syntax.table(this.grid);
      yield* this.table.begin();
    }
    yield* this.table.body(batch);
  }

  *end(last: Grid): Lines {
    yield* this.close(last);
    yield* aroundOf(this.syntax, last)[1];
  }

  private *close(last: Grid): Lines {
    yield* this.table.end(last);
    for (const paragraph of footer(this.syntax, last)) yield* ['', paragraph];
    yield* this.table.afterCaption ?? [];
  }
}
