import type { Cell, Row } from '../grids/grid.ts';
import { LIMITS } from '../limits.ts';
import { cleanText } from '../values/cells.ts';
import { readingOf } from '../values/numbers.ts';
import { allValues, looksLikeQuantity } from '../values/whole-column.ts';
import { type BatchBuilder, LabelBuffer } from './batch-builder.ts';
import type { RowContext } from './context.ts';

interface Labelled {
  column: number;
  buffer: LabelBuffer;
}

const FIELDS = {
  pickupZone: 'pickup_zone',
  dropoffZone: 'dropoff_zone',
  market: 'market',
  service: 'service',
} as const;
const ROWS_BETWEEN_CHECKS = 8192;

/** `4,5` as `4.5`. A value that could mean two things stays as it is: a column that may never be used is not worth a question. */
function withPoint(cell: Cell): string {
  const { point, comma } = readingOf(String(cell));
  const values = new Set([point, comma].filter((value) => !Number.isNaN(value)));
  return values.size === 1 && looksLikeQuantity(cell) ? String([...values][0]) : cleanText(cell);
}

/** The text columns of trips. An attribute with too many values is dropped on the way, to keep memory bounded. */
export class TripLabels {
  private readonly context: RowContext;
  private readonly fields: Labelled[];
  private attributes: (Labelled & { values: Set<string> })[];
  private all: Labelled[] = [];

  constructor(context: RowContext, batch: BatchBuilder<'trips'>) {
    const { plan, capacity } = context.setup;
    this.context = context;
    this.fields = (Object.keys(FIELDS) as (keyof typeof FIELDS)[]).flatMap((name) => {
      const column = plan.columns[FIELDS[name]];
      return column === undefined ? [] : [{ column, buffer: batch.labels(name) }];
    });
    this.attributes = plan.attributes.map((column) => {
      const clean = allValues(plan.sample.values[column], looksLikeQuantity) ? withPoint : cleanText;
      return { column, buffer: new LabelBuffer(capacity, clean), values: new Set() };
    });
    batch.define('attributes', (count) => {
      this.dropCrowded();
      return this.attributes.map(({ column, buffer }) => ({ name: context.header(column), ...buffer.take(count) }));
    });
    this.dropCrowded();
  }

  read(row: Row, slot: number): void {
    for (const { column, buffer } of this.all) buffer.set(slot, row.cells[column]);
    if (slot === ROWS_BETWEEN_CHECKS) this.dropCrowded();
  }

  private dropCrowded(): void {
    for (const { buffer, values } of this.attributes) for (const value of buffer.values()) values.add(value);
    this.attributes = this.attributes.filter(({ values }) => values.size <= LIMITS.attributeValues);
    this.all = [...this.fields, ...this.attributes];
    this.context.attributes = this.attributes.map(({ column }) => this.context.header(column));
  }
}
