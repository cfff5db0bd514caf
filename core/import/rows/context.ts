import { InputError } from '../../common/errors.ts';
import { countOf } from '../../common/text.ts';
import type { Field } from '../../tables/fields.ts';
import type { Batch } from '../../tables/kinds.ts';
import type { ImportReason } from '../../tables/reasons.ts';
import type { Convention } from '../../tables/source.ts';
import type { Cell } from '../grids/grid.ts';
import type { Plan } from '../layout/plan.ts';
import type { Question } from '../types.ts';
import { cleanId, cleanText, isMissing, quoted, remembering } from '../values/cells.ts';
import type { Conventions } from '../values/conventions.ts';
import { currencyOf } from '../values/currency.ts';
import { LabelBuffer } from './batch-builder.ts';

/** Reads the rows of one role. `read` gives the reason for which a row is set aside, or null when it was used. */
export interface RowReader {
  read(cells: Cell[], line: number): ImportReason | null;
  finish(): void;
}

export interface ReadingSetup {
  plan: Plan;
  conventions: Conventions;
  table: number;
  capacity: number;
  emit: (batch: Batch) => void;
  /** Trips and shifts wholly outside this time are set aside. */
  paidPeriod: { from: number; to: number } | null;
}

/** What the readers of one table's columns share, and what they find beside the rows. */
export class RowContext {
  readonly setup: ReadingSetup;
  readonly plan: Plan;
  readonly currencies = new Set<string>();
  readonly conventions: Convention[] = [];
  readonly questions: Question[] = [];
  readonly faults: string[] = [];
  /** Clauses that follow the table's name. */
  readonly warnings: string[] = [];
  /** The headers of the attributes that were kept. */
  attributes: string[] = [];
  /** The zone that most rows name. */
  rowZone: string | null = null;
  hasZonelessTimes = false;
  timeRoundingMinutes = 0;
  paySetAside = 0;
  /** The column that made the last row unusable, if one did. */
  culprit: number | undefined;
  private readonly tallies = new Map<string, { count: number; line: number }>();
  private readonly noteCurrency = remembering((cell) => {
    if (!isMissing(cell)) this.currencies.add(currencyOf(String(cell)) ?? cleanText(cell).toUpperCase());
    return true;
  });
  private readonly isDriver = remembering((cell) => {
    if (/^\d[.,]\d+E\+\d\d$/.test(String(cell).trim())) {
      throw new InputError(
        `${this.plan.sample.grid.name}: a spreadsheet has rounded the driver ids to the likes of ${quoted(cell)}, so drivers cannot be told apart. Use the file as it was exported.`,
      );
    }
    return cleanId(cell) !== '';
  });

  constructor(setup: ReadingSetup) {
    this.setup = setup;
    this.plan = setup.plan;
  }

  has(field: Field): boolean {
    return this.plan.columns[field] !== undefined;
  }

  header(column: number): string {
    return this.plan.sample.headers[column];
  }

  /** The header with anything that a row of units adds to it. */
  caption(column: number): string {
    return `${this.header(column)} ${this.plan.sample.units[column]}`;
  }

  labels(clean: (cell: Cell) => string = cleanText): LabelBuffer {
    return new LabelBuffer(this.setup.capacity, clean);
  }

  /** The cell that names the row's driver, or null when it names none. */
  driverIn(cells: Cell[]): Cell | null {
    const column = this.plan.columns.driver_id;
    if (column === undefined) return this.plan.export?.driver ?? null;
    return this.isDriver(cells[column]) ? cells[column] : null;
  }

  readCurrency(cells: Cell[]): void {
    const column = this.plan.columns.currency;
    if (column !== undefined) this.noteCurrency(cells[column]);
  }

  isUnpaid(start: number, end: number): boolean {
    const { paidPeriod } = this.setup;
    return paidPeriod !== null && (end < paidPeriod.from || start > paidPeriod.to);
  }

  /** Counts a row towards one warning. `clause` says what is so of such rows. */
  tally(clause: string, line: number): void {
    const tally = this.tallies.get(clause);
    if (tally) tally.count++;
    else this.tallies.set(clause, { count: 1, line });
  }

  tallyUnreadable(column: number, line: number): void {
    this.tally(`"${this.header(column)}" cannot be read and was left empty`, line);
  }

  allWarnings(): string[] {
    const tallied = [...this.tallies].map(
      ([clause, { count, line }]) =>
        `in ${countOf(count, 'row')} (${count > 1 ? 'the first on ' : ''}line ${line}), ${clause}.`,
    );
    return [...this.warnings, ...tallied];
  }
}
