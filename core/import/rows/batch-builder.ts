import type { Labels } from '../../tables/declaration.ts';
import { type Batch, TABLES } from '../../tables/kinds.ts';
import { knownPlatform } from '../../tables/platforms.ts';
import type { Cell, Row } from '../grids/grid.ts';
import type { Plan } from '../layout/plan.ts';
import { cleanId, cleanText, detached, hashText } from '../values/cells.ts';

/** Past this many, the values that have been cleaned are forgotten between batches, to keep memory bounded. */
const MOST_REMEMBERED = 50_000;
const NO_CODE = -1;
const FEWEST_SLOTS = 64;
const MOST_SLOTS = 2 ** 18;

/** Gathers one column of text as codes, which start afresh in each batch. A cell is seldom cleaned twice. */
export class LabelBuffer {
  private readonly clean: (cell: Cell) => string;
  private readonly codes: Int32Array;
  /** Positions in `known`. */
  private readonly positionOfValue = new Map<string, number>();
  private known: string[] = [];
  /** For each of those: its code in this batch, once it has one. */
  private codeOfKnown: number[] = [];
  private inBatch: string[] = [];
  /** Pairs of a cell's hash and its position. Each cell is a new string, which a `Map` is slow to find. */
  private recent = new Float64Array(FEWEST_SLOTS).fill(NaN);
  private remembered = 0;

  constructor(capacity: number, clean: (cell: Cell) => string = cleanText) {
    this.codes = new Int32Array(capacity);
    this.clean = clean;
  }

  set(slot: number, cell: Cell): void {
    const { codeOfKnown, known, recent } = this;
    const hash = hashText(String(cell));
    let pair = hash & (recent.length - 2);
    while (recent[pair] !== hash && !Number.isNaN(recent[pair])) pair = (pair + 2) & (recent.length - 2);
    const position = recent[pair] === hash ? recent[pair + 1] | 0 : this.remember(cell, hash, pair);
    if (codeOfKnown[position] === NO_CODE && known[position] !== '')
      codeOfKnown[position] = this.inBatch.push(known[position]) - 1;
    this.codes[slot] = codeOfKnown[position];
  }

  /** The distinct values of the batch so far. */
  values(): readonly string[] {
    return this.inBatch;
  }

  take(count: number): Labels {
    const labels = { values: this.inBatch, codes: this.codes.subarray(0, count) };
    this.inBatch = [];
    if (this.known.length > MOST_REMEMBERED) {
      this.forgetCells(this.recent.length);
      this.positionOfValue.clear();
      [this.known, this.codeOfKnown] = [[], []];
    }
    this.codeOfKnown.fill(NO_CODE);
    return labels;
  }

  /** The table starts afresh at twice the size when it fills. The smaller it is, the more of it the processor keeps at hand. */
  private remember(cell: Cell, hash: number, pair: number): number {
    const { recent } = this;
    const position = this.positionOf(cell);
    recent.set([hash, position], pair);
    if (++this.remembered > recent.length / 4) this.forgetCells(2 * recent.length);
    return position;
  }

  private forgetCells(slots: number): void {
    this.recent = new Float64Array(Math.min(slots, MOST_SLOTS)).fill(NaN);
    this.remembered = 0;
  }

  private positionOf(cell: Cell): number {
    const value = detached(this.clean(cell));
    let position = this.positionOfValue.get(value);
    if (position === undefined) {
      this.positionOfValue.set(value, (position = this.known.push(value) - 1));
      this.codeOfKnown.push(NO_CODE);
    }
    return position;
  }
}

export interface BatchSetup {
  plan: Plan;
  table: number;
  capacity: number;
  emit: (batch: Batch) => void;
  /** For rows that name none, when the source's tables are of several platforms. */
  platform?: string;
}

export type Kind = Exclude<Batch['kind'], 'set-aside'>;
export type ColumnName<Of extends Kind = Kind> = Of extends Kind ? keyof Extract<Batch, { kind: Of }> & string : never;

/** Fills the columns of one kind of batch, and hands it on when it is full. A column that is never asked for is null. */
export class BatchBuilder<Of extends Kind = Kind> {
  /** The position of the row that is being filled. */
  row = 0;
  private readonly setup: BatchSetup;
  private readonly kind: Kind;
  private readonly columns = new Map<string, (count: number) => unknown>();
  private readonly lines: Int32Array;
  private readonly drivers: LabelBuffer | null;
  private readonly platforms: LabelBuffer | null;

  constructor(setup: BatchSetup, kind: Of, cleanDriver = cleanId) {
    const declared = kind === 'unknown-pay' ? ['driver'] : Object.keys(TABLES[kind as keyof typeof TABLES].columns);
    this.setup = setup;
    this.kind = kind;
    for (const name of declared) this.columns.set(name, () => null);
    this.lines = this.column('line' as ColumnName<Of>, new Int32Array(setup.capacity));
    const hasPlatforms = declared.includes('platform') && (setup.plan.columns.platform ?? setup.platform) !== undefined;
    const platformOf = (cell: Cell): string =>
      knownPlatform(cleanId(cell)) ?? (cleanId(cell) || (setup.platform ?? ''));
    this.drivers = declared.includes('driver') ? this.labels('driver' as ColumnName<Of>, cleanDriver) : null;
    this.platforms = hasPlatforms ? this.labels('platform' as ColumnName<Of>, platformOf) : null;
  }

  /** `take` gives the column's part of a batch of `count` rows, which the next batch may overwrite. */
  define(name: ColumnName<Of>, take: (count: number) => unknown): void {
    this.columns.set(name, take);
  }

  column<Values extends Float64Array | Float32Array | Int32Array | Uint8Array>(
    name: ColumnName<Of>,
    values: Values,
  ): Values {
    this.define(name, (count) => values.subarray(0, count));
    return values;
  }

  numbers(name: ColumnName<Of>): Float64Array {
    return this.column(name, new Float64Array(this.setup.capacity));
  }

  labels(name: ColumnName<Of>, clean = cleanId): LabelBuffer {
    const labels = new LabelBuffer(this.setup.capacity, clean);
    this.define(name, (count) => labels.take(count));
    return labels;
  }

  endRow({ cells, line }: Row, driver: Cell): void {
    const { platform } = this.setup.plan.columns;
    this.drivers?.set(this.row, driver);
    this.platforms?.set(this.row, platform === undefined ? '' : cells[platform]);
    this.lines[this.row++] = line;
    if (this.row === this.setup.capacity) this.flush();
  }

  flush(): void {
    const { kind, row: count } = this;
    if (count === 0) return;
    const columns = Object.fromEntries([...this.columns].map(([name, take]) => [name, take(count)]));
    this.setup.emit({ kind, table: this.setup.table, count, ...columns } as Batch);
    this.row = 0;
  }
}
