import { message } from '../../text/message.ts';
import type { StoredColumn } from '../../tables/declaration.ts';
import { FIELDS } from '../../tables/fields.ts';
import { TABLES } from '../../tables/kinds.ts';
import type { ImportReason } from '../../tables/reasons.ts';
import type { Row } from '../grids/grid.ts';
import { meaningOf } from '../layout/meanings.ts';
import { cleanId, remembering } from '../values/cells.ts';
import { Amount, money, Place } from './amounts.ts';
import { BatchBuilder, type ColumnName, type Kind } from './batch-builder.ts';
import type { RowContext, RowReader } from './context.ts';
import { Moment, RowZones } from './moments.ts';
import { hashId } from './trip-key.ts';

/** Reads one field, or the two of a place, into a batch. */
interface FieldReader {
  /** Says whether the row has the value. */
  read(row: Row, slot: number): boolean;
  /** Why a row that needs the value is set aside, where the declaration's checks do not say. */
  fault?(): ImportReason;
  finish?(): void;
}

type Declared = StoredColumn & { name: ColumnName };

function numberReader(values: Float64Array, valueOf: (row: Row) => number): FieldReader {
  return { read: (row, slot) => !Number.isNaN((values[slot] = valueOf(row))) };
}

function timeReader(context: RowContext, values: Float64Array, moment: Moment): FieldReader {
  const zones = new RowZones(context);
  return {
    read(row, slot) {
      values[slot] = moment.read(row, zones.of(row));
      if (moment.repeat > 0) context.tally(message('rows.first-of-repeated-hour'), row.line);
      return !Number.isNaN(values[slot]);
    },
    fault: () => (moment.isUnreadable ? 'unreadable-time' : 'no-time'),
    finish() {
      moment.finish('time');
      zones.finish();
    },
  };
}

/** Null when the table lacks the field. A latitude is read with the longitude that is declared `next`. */
function readerOf(context: RowContext, batch: BatchBuilder, own: Declared, next?: Declared): FieldReader | null {
  const { name, type, field, choices = [] } = own;
  const { plan, capacity, conventions } = context.setup;
  if (field === undefined || field === 'driver_id') return null;
  const { kind } = FIELDS[field];
  if (kind === 'latitude' && next?.field) {
    const Degrees = type === 'singles' ? Float32Array : Float64Array;
    return Place.of(context, field, next.field, () =>
      [own, next].map((one) => batch.column(one.name, new Degrees(capacity))),
    );
  }
  const column = plan.columns[field];
  if (column === undefined || kind === 'longitude') return null;
  if (type === 'labels') {
    const labels = batch.labels(name);
    const isGiven = remembering((cell) => cleanId(cell) !== '');
    return { read: ({ cells }, slot) => (labels.set(slot, cells[column]), isGiven(cells[column])) };
  }
  if (type === 'choices') {
    const codes = batch.column(name, new Uint8Array(capacity));
    const codeOf = remembering((cell) => choices.indexOf(meaningOf(plan.role, field, cell) ?? ''));
    return { read: ({ cells }, slot) => (codes[slot] = codeOf(cells[column])) >= 0 };
  }
  const values = batch.numbers(name);
  if (type === 'hashes') return numberReader(values, ({ cells }) => hashId(cells[column]));
  if (kind === 'time') return timeReader(context, values, new Moment(context, column, plan.columns.date));
  if (kind === 'day') {
    const days = conventions.timeColumn(context.header(column));
    return numberReader(values, ({ cells, line }) => (days.read(cells[column], line) ? days.day : NaN));
  }
  const amount =
    kind === 'money'
      ? money(context, field)
      : new Amount(context, column, conventions.numberColumn(context.header(column)));
  return amount && numberReader(values, (row) => amount.readOptional(row));
}

/** Reads any table in which each stored column comes from one field, by its declaration alone. */
export function declaredRows(context: RowContext): RowReader {
  const { role, columns: mapped } = context.plan;
  const declared = Object.entries(TABLES[role].columns).map(([name, column]) => ({ ...column, name }) as Declared);
  const batch = new BatchBuilder<Kind>(context.setup, role);
  const hasDrivers = 'driver' in TABLES[role].columns;
  const fields = declared.flatMap((column, position) => {
    const reader = readerOf(context, batch, column, declared[position + 1]);
    const { field, presence } = column;
    return reader && field ? [{ reader, field, isNeeded: presence === 'filled' }] : [];
  });

  return {
    read(row) {
      const driver = hasDrivers ? context.driverIn(row) : '';
      if (driver === null) return 'no-driver';
      for (const { reader, field, isNeeded } of fields) {
        if (reader.read(row, batch.row) || !isNeeded) continue;
        context.culprit = mapped[field];
        return TABLES[role].checks?.[field] ?? reader.fault?.() ?? 'no-pay';
      }
      context.readCurrency(row);
      batch.endRow(row, driver);
      return null;
    },
    finish() {
      batch.flush();
      for (const { reader } of fields) reader.finish?.();
    },
  };
}
