import { firstFrom } from '../common/bisect.ts';
import { appearedAt, sharedFloats, type Log } from '../common/log.ts';
import { DAY } from '../common/time.ts';

/**
 * The log's first whole days, as many as hold at most `mostTrips` trips, or that many trips of its first day. Drivers and
 * trips keep their positions, so whatever was learnt from the whole log still applies. Shifts are cut at the end.
 */
export function firstDays<Whole extends Pick<Log, 'trips' | 'shifts' | 'payments'>>(
  log: Whole,
  mostTrips: number,
): Whole {
  const { trips, shifts, payments } = log;
  if (trips.count <= mostTrips) return log;
  const [first, latest] = [appearedAt(trips, 0), appearedAt(trips, mostTrips)];
  const tripsBefore = (time: number): number => firstFrom(trips.count, (trip) => appearedAt(trips, trip) >= time);
  const wholeDays = first + DAY * Math.floor((latest - first) / DAY);
  // A stray early trip must not leave next to nothing.
  const until = tripsBefore(wholeDays) >= mostTrips / 2 ? wholeDays : latest;
  const tripCount = tripsBefore(until) || mostTrips;
  const shiftCount = firstFrom(shifts.count, (shift) => shifts.start[shift] > until);
  const end = sharedFloats(shiftCount);
  for (let shift = 0; shift < shiftCount; shift++) end[shift] = Math.min(until, shifts.end[shift]);
  const inTime = (column: Float64Array): Float64Array =>
    column.map((amount, row) => (payments.at[row] <= until ? amount : 0));
  return {
    ...log,
    trips: {
      ...firstRows(trips, tripCount),
      count: tripCount,
      places: trips.places && firstRows(trips.places, tripCount),
    },
    shifts: { ...firstRows(shifts, shiftCount), count: shiftCount, end },
    payments: { ...payments, pay: inTime(payments.pay), tip: inTime(payments.tip) },
  };
}

function firstRows<Table extends object>(table: Table, count: number): Table {
  const cut = (column: unknown): unknown =>
    ArrayBuffer.isView(column) ? (column as Uint8Array).subarray(0, count) : column;
  return Object.fromEntries(Object.entries(table).map(([name, column]) => [name, cut(column)])) as Table;
}
