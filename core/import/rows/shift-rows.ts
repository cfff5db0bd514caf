import { SHIFT_STATE } from '../../common/log.ts';
import { message } from '../../common/messages/message.ts';
import { cleanId, remembering } from '../values/cells.ts';
import { Place } from './amounts.ts';
import { BatchBuilder } from './batch-builder.ts';
import type { RowContext, RowReader } from './context.ts';
import { Moment, RowZones } from './moments.ts';
import { Span } from './span.ts';
import { shiftStateOf } from './statuses.ts';
import { unknownPayWriter } from './unknown-pay.ts';

export function shiftRows(context: RowContext): RowReader {
  const { capacity, table, emit } = context.setup;
  const stateColumn = context.plan.columns.state;
  const first = Moment.of(context, 'start', 'start_date', 'date');
  if (!first) throw new Error('A table of shifts was read without its start times.');
  const span = new Span(context, first, Moment.of(context, 'end', 'end_date'));
  const zones = new RowZones(context);
  const stateOf = remembering(shiftStateOf);
  const drivers = context.labels(cleanId);
  const batch: BatchBuilder = new BatchBuilder(capacity, (rows) =>
    emit({
      kind: 'shifts',
      table,
      ...rows,
      driver: drivers.take(rows.count),
      start: starts.slice(0, rows.count),
      end: ends.slice(0, rows.count),
      state: stateColumn === undefined ? null : states.slice(0, rows.count),
      startLat: batch.take(place?.lat),
      startLon: batch.take(place?.lon),
    }),
  );
  const [starts, ends, states] = [batch.numbers(), batch.numbers(), new Uint8Array(capacity)];
  const unknownPay = unknownPayWriter(context);
  const place = Place.of(context, batch, 'start_lat', 'start_lon');

  return {
    read(cells, line) {
      const timeFault = span.read(cells, line, zones.of(cells, line));
      const state = stateColumn === undefined ? SHIFT_STATE.online : stateOf(cells[stateColumn]);
      const driver = context.driverIn(cells);
      if (state === 'offline') return 'offline';
      if (driver === null) return 'no-driver';
      if (timeFault) return timeFault;
      if (context.isUnpaid(span.start, span.end)) {
        unknownPay.add(driver, span, line);
        return 'outside-ledger';
      }
      if (state === 'unknown') context.tally(message('rows.unknown-state'), line);
      drivers.set(batch.row, driver);
      starts[batch.row] = span.start;
      ends[batch.row] = span.end;
      states[batch.row] = state === 'unknown' ? SHIFT_STATE.online : state;
      place?.read(cells, line, batch.row);
      batch.endRow(line);
      return null;
    },
    finish() {
      batch.flush();
      unknownPay.flush();
      span.finish();
      zones.finish();
    },
  };
}
