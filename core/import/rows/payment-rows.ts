import { message } from '../../common/messages/message.ts';
import type { ImportReason } from '../../tables/reasons.ts';
import type { Cell } from '../grids/grid.ts';
import { cleanId, remembering } from '../values/cells.ts';
import { money } from './amounts.ts';
import { BatchBuilder } from './batch-builder.ts';
import type { RowContext, RowReader } from './context.ts';
import { Moment, RowZones } from './moments.ts';
import { ledgerKindOf, looksLikeTransfer } from './statuses.ts';
import { hashId, joinKeyReader } from './trip-key.ts';

interface Payment {
  driver: Cell;
  tripKey: number;
  at: number;
  pay: number;
  tip: number;
  tolls: number;
  riderFare: number;
}

export interface PaymentWriter {
  add(payment: Payment, line: number): void;
  flush(): void;
}

export function paymentWriter(context: RowContext): PaymentWriter {
  const { capacity, table, emit } = context.setup;
  const driver = context.labels(cleanId);
  const batch: BatchBuilder = new BatchBuilder(capacity, (rows) => {
    const [tripKey, at, pay, tip, tolls, riderFare] = columns.map((column) => column.slice(0, rows.count));
    emit({
      kind: 'payments',
      table,
      ...rows,
      driver: driver.take(rows.count),
      tripKey,
      at,
      pay,
      tip,
      tolls,
      riderFare: context.has('rider_fare') ? riderFare : null,
    });
  });
  const columns = Array.from({ length: 6 }, () => batch.numbers());
  return {
    add({ tripKey, at, pay, tip, tolls, riderFare, ...payment }, line) {
      driver.set(batch.row, payment.driver);
      [tripKey, at, pay || 0, tip || 0, tolls || 0, riderFare].forEach(
        (value, index) => (columns[index][batch.row] = value),
      );
      batch.endRow(line);
    },
    flush: () => batch.flush(),
  };
}

export function paymentRows(context: RowContext): RowReader {
  const { columns } = context.plan;
  const zones = new RowZones(context);
  const paidAt = Moment.of(context, 'paid_at', 'date');
  const [amount, tips, tollAmounts, riderFares] = (['amount', 'tip', 'tolls', 'rider_fare'] as const).map((field) =>
    money(context, field),
  );
  if (!paidAt || !amount) throw new Error('A table of payments was read without its needed columns.');
  const joinKey = joinKeyReader(context.plan);
  const kindOf = remembering(ledgerKindOf);
  const isTransfer = remembering(looksLikeTransfer);
  const writer = paymentWriter(context);

  const read = (cells: Cell[], line: number): ImportReason | null => {
    const at = paidAt.read(cells, line, zones.of(cells, line));
    const value = amount.read(cells, line);
    const driver = context.driverIn(cells);
    if (driver === null) return 'no-driver';
    if (Number.isNaN(at)) {
      context.culprit = paidAt.column;
      return paidAt.isUnreadable ? 'unreadable-time' : 'no-time';
    }
    if (Number.isNaN(value)) return amount.fault();
    const kind = columns.category === undefined ? 'pay' : kindOf(cells[columns.category]);
    if (kind === 'cash') context.tally(message('rows.cash'), line);
    if (kind === 'pay' && value < 0 && columns.category !== undefined && isTransfer(cells[columns.category]))
      context.tally(message('rows.transfer'), line);
    context.readCurrency(cells);
    const tripKey =
      joinKey?.(cells, paidAt.wallTime) ?? (columns.trip_id === undefined ? NaN : hashId(cells[columns.trip_id]));
    const pay = kind === 'pay' || kind === 'cash' ? value : 0;
    const tip = (kind === 'tip' ? value : 0) + (tips?.readOptional(cells, line) || 0);
    const tolls = (kind === 'tolls' ? value : 0) + (tollAmounts?.readOptional(cells, line) || 0);
    writer.add({ driver, tripKey, at, pay, tip, tolls, riderFare: riderFares?.readOptional(cells, line) ?? NaN }, line);
    return null;
  };
  return {
    read,
    finish() {
      writer.flush();
      paidAt.finish('date');
      zones.finish();
    },
  };
}
