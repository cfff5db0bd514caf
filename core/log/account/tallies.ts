import { engagedAt, type Log, type Places } from '../../common/log.ts';
import { Spans } from '../../common/spans.ts';
import { HOUR, MINUTE } from '../../common/time.ts';
import type { Reason } from '../../tables/reasons.ts';
import { message, type Message } from '../../text/message.ts';
import { compareText } from '../../text/strings.ts';
import type { Source } from '../../store/case-file.ts';
import type { Role } from '../../tables/kinds.ts';
import { namesDriver, type StoredTable } from '../rows/catalogue.ts';
import type { CaseRows, Rows, TripRows } from '../rows/rows.ts';
import { reasonOf, USED } from '../selection/reasons.ts';
import type { Selection } from '../selection/select.ts';
import type { RowCounts, SourceAccount, Totals } from './types.ts';
import { Sum } from '../../common/sums.ts';

function inOrder(counts: Map<string, number>): Record<string, number> {
  return Object.fromEntries([...counts].filter(([, count]) => count > 0).sort(([a], [b]) => compareText(a, b)));
}

export function countsByReason(byReasonCode: Int32Array): Record<string, number> {
  return inOrder(new Map(Array.from(byReasonCode.subarray(1), (count, index) => [reasonOf(index + 1), count])));
}

/** The fee of a cancelled trip is stored as a payment but is not a row of a ledger, so the table's role decides. */
export function countRows(rows: Rows, role: Role, tables: StoredTable[]): RowCounts {
  const hasRole = Uint8Array.from(tables, (table) => Number(table.role === role));
  const byReasonCode = new Int32Array(256);
  for (let row = 0; row < rows.count; row++) byReasonCode[rows.reasonCode[row]] += hasRole[rows.table[row]];

  const counts = new Map(Object.entries(countsByReason(byReasonCode)));
  for (const table of tables.filter((_, position) => hasRole[position])) {
    for (const [reason, count] of Object.entries(table.setAside)) counts.set(reason, (counts.get(reason) ?? 0) + count);
  }
  const used = byReasonCode[USED];
  return { read: [...counts.values()].reduce((sum, count) => sum + count, used), used, setAside: inOrder(counts) };
}

export function explainReasons(counts: Record<string, number>[]): Record<string, Message> {
  const codes = [...new Set(counts.flatMap((byReason) => Object.keys(byReason)))].sort(compareText) as Reason[];
  return Object.fromEntries(codes.map((code) => [code, message('reason', { reason: code })]));
}

/** Null when every value is missing. */
function sumOf(column: Float64Array | null, rows: Int32Array): number | null {
  if (!column) return null;
  const total = new Sum();
  let isEmpty = true;
  for (let index = 0; index < rows.length; index++) {
    const value = column[rows[index]];
    if (Number.isNaN(value)) continue;
    total.add(value);
    isEmpty = false;
  }
  return isEmpty ? null : total.value;
}

/** Added as whole ten-thousandths, which is exact, so the order of the files cannot reach even the last digit. */
function paySetAside({ count, pay, reasonCode }: TripRows, tables: StoredTable[]): number {
  const parts = 10_000;
  let sum = tables.reduce((total, table) => total + Math.round(parts * (table.paySetAside ?? 0)), 0);
  for (let row = 0; row < count; row++) if (reasonCode[row] !== USED) sum += Math.round(parts * pay[row]) || 0;
  return sum / parts;
}

export function totalsOf({ trips, payments }: CaseRows, selection: Selection, tables: StoredTable[]): Totals {
  const total = (name: 'pay' | 'tip' | 'tolls' | 'riderFare'): number | null => {
    const inTrips = sumOf(trips[name], selection.trips);
    const outside = sumOf(payments[name], selection.payments);
    return inTrips === null && !outside ? null : (inTrips ?? 0) + (outside ?? 0);
  };
  return {
    pay: total('pay') ?? 0,
    payOutsideTrips: sumOf(payments.pay, selection.payments) ?? 0,
    paySetAside: paySetAside(trips, tables),
    tips: total('tip'),
    tolls: total('tolls'),
    riderFares: total('riderFare'),
  };
}

/** Per driver. */
export function hoursOnline({ drivers, trips, shifts }: Log): number[] {
  const online = drivers.ids.map(() => new Spans());
  // Both are nearly in order of time, and a union is quickest so.
  for (let shift = 0, trip = 0; shift < shifts.count || trip < trips.count;) {
    if (trip === trips.count || (shift < shifts.count && shifts.start[shift] <= engagedAt(trips, trip))) {
      online[shifts.driver[shift]].add(shifts.start[shift], shifts.end[shift++]);
    } else online[trips.driver[trip]].add(engagedAt(trips, trip), trips.dropoffAt[trip++]);
  }
  return online.map((spans) => spans.duration() / HOUR);
}

/** The trips that start, by more than any rounding, before an earlier one of their driver's has ended. */
export function countOverlaps({ trips, driverIds }: CaseRows, { trips: used, roundingMinutes }: Selection): number {
  const { driver, pickupAt, dropoffAt } = trips;
  const busyUntil = new Float64Array(driverIds.length).fill(-Infinity);
  let count = 0;
  for (let index = 0; index < used.length; index++) {
    const row = used[index];
    if (pickupAt[row] + roundingMinutes * MINUTE < busyUntil[driver[row]]) count++;
    busyUntil[driver[row]] = Math.max(busyUntil[driver[row]], dropoffAt[row]);
  }
  return count;
}

export function countUnplaced(places: Places | null, tripCount: number): number {
  if (!places) return tripCount;
  let count = 0;
  for (let trip = 0; trip < tripCount; trip++)
    if (Number.isNaN(places.pickupLat[trip] + places.dropoffLat[trip])) count++;
  return count;
}

/** Members' exports come last, numbered in the order of their hashes, so that neither name nor place tells whose. */
export function accountForSources(sources: Source[]): SourceAccount[] {
  const describe = (source: Source, name: string): SourceAccount => ({
    name,
    namesDriver: namesDriver(source),
    sha256: source.sha256,
    bytes: source.bytes,
    format: message('format.names', { ids: [...new Set(source.tables.map((table) => table.format.id))] }),
    rows: source.tables.reduce((sum, table) => sum + table.read, 0),
  });
  const exports = sources.filter(namesDriver).sort((first, second) => compareText(first.sha256, second.sha256));
  return [
    ...sources.filter((source) => !namesDriver(source)).map((source) => describe(source, source.name)),
    ...exports.map((source, index) => describe(source, `Driver export ${index + 1}`)),
  ];
}
