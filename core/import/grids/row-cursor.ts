import type { Block, Cell } from './grid.ts';
import { NOTATION } from './parsed-cells.ts';
import type { PlainLines } from './plain-lines.ts';

const NO_LINES: PlainLines = {
  text: '',
  firstCells: new Int32Array(0),
  bounds: new Int32Array(0),
  notations: new Uint8Array(0),
  values: new Float64Array(0),
  offsets: new Float32Array(0),
};

/** Stands on one row of a block at a time. A cell of plain lines becomes a string only if it is asked for as one. */
export class RowCursor {
  line = 0;
  /** How many cells the row has. Every `column` must be below this. */
  length = 0;
  private readonly listed: Cell[][] | null;
  private readonly plain: PlainLines;
  private readonly lines: number[];
  private index = 0;
  private firstCell = 0;

  constructor({ rows, lines }: Pick<Block, 'rows' | 'lines'>) {
    this.listed = Array.isArray(rows) ? rows : null;
    const { text, firstCells, bounds, notations, values, offsets } = Array.isArray(rows) ? NO_LINES : rows;
    // Made here, so that it has the same shape for the compiler whichever thread it came from.
    this.plain = { text, firstCells, bounds, notations, values, offsets };
    this.lines = lines;
  }

  static on(cells: Cell[], line: number): RowCursor {
    return new RowCursor({ rows: [cells], lines: [line] }).moveTo(0);
  }

  moveTo(index: number): this {
    const { listed, plain } = this;
    this.index = index;
    this.line = this.lines[index];
    this.firstCell = listed ? 0 : plain.firstCells[index];
    this.length = listed ? listed[index].length : plain.firstCells[index + 1] - this.firstCell;
    return this;
  }

  cell(column: number): Cell {
    if (this.listed) return this.listed[this.index][column];
    const { text, bounds } = this.plain;
    const at = 2 * (this.firstCell + column);
    return text.slice(bounds[at], bounds[at + 1]);
  }

  cells(): Cell[] {
    if (this.listed) return this.listed[this.index];
    const cells: Cell[] = [];
    for (let column = 0; column < this.length; column++) cells.push(this.cell(column));
    return cells;
  }

  /** `NOTATION.other` says nothing of the cell, which must then be read from its text. */
  notation(column: number): number {
    return this.listed ? NOTATION.other : this.plain.notations[this.firstCell + column];
  }

  /** For a cell of any other notation, as in `ParsedCells`. */
  value(column: number): number {
    return this.plain.values[this.firstCell + column];
  }

  offset(column: number): number {
    return this.plain.offsets[this.firstCell + column];
  }
}

export function cellsOf(block: Pick<Block, 'rows' | 'lines'>): Cell[][] {
  const cursor = new RowCursor(block);
  return block.lines.map((_, index) => cursor.moveTo(index).cells());
}
