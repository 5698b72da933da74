import type { Block } from '../../data/block.js';
import type { Row } from '../../data/data.js';
import type { Batch, Scanner } from '../shared/line-format.js';
import { NoteWatch } from '../shared/notes.js';
import type { CsvScanner, Fields, Records } from './scanner.js';
import type { Split, Splitter } from './splitter.js';

/** Is shown each row, with the one before it, whether a gap parts them, and how many lines stand above it. */
export type RowCheck = (
  cells: readonly string[],
  previous: readonly string[] | undefined,
  followsGap: boolean,
  linesAbove: number,
) => void;

interface Plan {
  /** How many records stand above it. */
  readonly start: number;
  readonly width: number;
  /** The rows that it takes are not checked. */
  readonly splitter: Splitter | undefined;
  readonly check: RowCheck;
  ended(notes: string[][]): void;
}

const EMPTY_ROW: Row = { cells: [''] };

/** Leaves out what is not a row: the top of the file, blank lines, trailing separators, and empty rows and notes at the end. */
export class BodyScanner implements Scanner, Records {
  private readonly watch: NoteWatch;
  private toSkip: number;
  private batch: (Row | Block)[] = [];
  /** Rows of only separators, held until it is known that a real row follows. */
  private emptyRows = 0;
  /** Likewise what may be notes, each with the number of empty rows above it. */
  private readonly notes: [emptyRows: number, Fields][] = [];
  private followsGap = false;
  private previous: readonly string[] | undefined = undefined;

  constructor(
    private readonly records: CsvScanner,
    private readonly plan: Plan,
  ) {
    this.watch = new NoteWatch(plan.width);
    this.toSkip = plan.start;
  }

  get line(): number {
    return this.records.line;
  }

  scan(lines: string, last: boolean): Batch {
    this.batch = [];
    this.plan.splitter?.reset(lines.length);
    this.records.scan(lines, this, last);
    if (last) this.plan.ended(this.notes.map(([, { cells }]) => cells));
    return this.batch;
  }

  takeLines(text: string, start: number): Split | undefined {
    const followsRow = this.previous !== undefined && !this.followsGap && this.notes.length === 0;
    const split = followsRow ? this.plan.splitter?.split(text, start) : undefined;
    if (!split) return undefined;
    this.batch.push(split.block);
    this.previous = split.block.cellsAt(split.block.rows - 1);
    return split;
  }

  push(record: Fields): void {
    const { cells } = record;
    if (this.toSkip > 0) this.toSkip--;
    else if (cells.length !== 1 && cells.every(isEmpty)) {
      if (cells.length > 0) this.emptyRows++;
      this.followsGap = true;
    } else {
      while (cells.length > this.plan.width && isEmpty(cells.at(-1) as string)) cells.pop();
      if (this.watch.isNote(cells, this.followsGap)) this.notes.push([this.emptyRows, record]);
      else {
        if (this.notes.length > 0) for (const held of this.notes.splice(0)) this.addRow(...held);
        this.addRow(this.emptyRows, record);
        this.plan.check(cells, this.previous, this.followsGap, record.line - 1);
        this.previous = cells;
      }
      this.emptyRows = 0;
      this.followsGap = false;
    }
  }

  private addRow(emptyRowsAbove: number, { cells }: Fields): void {
    for (let count = 0; count < emptyRowsAbove; count++) this.batch.push(EMPTY_ROW);
    this.batch.push({ cells });
  }
}

const isEmpty = (cell: string) => cell === '' || (cell.charCodeAt(0) <= 0x20 && cell.trim() === '');
