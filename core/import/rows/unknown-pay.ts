import type { Cell } from '../grids/grid.ts';
import { cleanId } from '../values/cells.ts';
import { BatchBuilder } from './batch-builder.ts';
import type { RowContext } from './context.ts';

const ROWS_PER_BATCH = 4096;

export interface UnknownPayWriter {
  add(driver: Cell, span: { start: number; end: number }, line: number): void;
  flush(): void;
}

/** Keeps when a row's work was done, although the row is set aside for want of its pay. */
export function unknownPayWriter(context: RowContext): UnknownPayWriter {
  const { table, emit } = context.setup;
  const drivers = context.labels(cleanId);
  const batch = new BatchBuilder(Math.min(ROWS_PER_BATCH, context.setup.capacity), (rows) =>
    emit({
      kind: 'unknown-pay',
      table,
      ...rows,
      driver: drivers.take(rows.count),
      start: starts.subarray(0, rows.count),
      end: ends.subarray(0, rows.count),
    }),
  );
  const [starts, ends] = [batch.numbers(), batch.numbers()];
  return {
    add(driver, { start, end }, line) {
      drivers.set(batch.row, driver);
      starts[batch.row] = start;
      ends[batch.row] = end;
      batch.endRow(line);
    },
    flush: () => batch.flush(),
  };
}
