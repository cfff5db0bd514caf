import type { Labels } from '../../tables/declaration.ts';
import type { Cell } from '../grids/grid.ts';
import { CellMap } from '../values/cell-map.ts';
import { detached } from '../values/cells.ts';

/** Gathers one column of text as codes. Each distinct cell is cleaned once in a batch. */
export class LabelBuffer {
  private readonly clean: (cell: Cell) => string;
  private readonly codes: Int32Array;
  private readonly codeOfCell = new CellMap<number>();
  private readonly codeOfValue = new Map<string, number>();

  constructor(capacity: number, clean: (cell: Cell) => string) {
    this.codes = new Int32Array(capacity);
    this.clean = clean;
  }

  set(row: number, cell: Cell): void {
    this.codes[row] = this.codeOfCell.get(cell) ?? this.learn(typeof cell === 'string' ? detached(cell) : cell);
  }

  /** The distinct values of the batch so far. */
  values(): string[] {
    return [...this.codeOfValue.keys()];
  }

  take(count: number): Labels {
    const labels = { values: this.values(), codes: this.codes.slice(0, count) };
    this.codeOfCell.clear();
    this.codeOfValue.clear();
    return labels;
  }

  private learn(cell: Cell): number {
    const value = this.clean(cell);
    const code = value === '' ? -1 : (this.codeOfValue.get(value) ?? this.codeOfValue.size);
    if (code >= 0) this.codeOfValue.set(value, code);
    this.codeOfCell.add(cell, code);
    return code;
  }
}

/** Counts the rows of a batch, and hands the batch on when it is full. */
export class BatchBuilder {
  /** The position of the row that is being filled. */
  row = 0;
  readonly capacity: number;
  private readonly lines: Int32Array;
  private readonly send: (rows: { count: number; line: Int32Array }) => void;

  constructor(capacity: number, send: (rows: { count: number; line: Int32Array }) => void) {
    this.capacity = capacity;
    this.lines = new Int32Array(capacity);
    this.send = send;
  }

  numbers(): Float64Array {
    return new Float64Array(this.capacity);
  }

  numbersIf(isPresent: unknown): Float64Array | null {
    return isPresent ? this.numbers() : null;
  }

  /** The filled part of a column, as a copy. */
  take(column: Float64Array | null | undefined): Float64Array | null {
    return column ? column.slice(0, this.row) : null;
  }

  endRow(line: number): void {
    this.lines[this.row++] = line;
    if (this.row === this.capacity) this.flush();
  }

  flush(): void {
    if (this.row > 0) this.send({ count: this.row, line: this.lines.slice(0, this.row) });
    this.row = 0;
  }
}
