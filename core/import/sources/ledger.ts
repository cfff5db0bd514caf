import { message, type Message } from '../../common/messages/message.ts';
import type { Span } from '../../common/spans.ts';
import { DAY, MINUTE } from '../../common/time.ts';
import type { Batch, BatchOf, UnknownPayBatch } from '../../tables/kinds.ts';
import { hashText } from '../values/cells.ts';

export interface Period {
  from: number;
  to: number;
}

interface LedgerJoin {
  /** The time that the ledger covers, when the trips or the time online run well beyond it. */
  paidPeriod: Period | null;
  warnings: Message[];
}

interface Trip extends Span {
  table: number;
  line: number;
  key: number;
  driver: string;
  id: number;
  /** Its request, acceptance, pickup and drop-off, where known. */
  times: number[];
}

/** The payment of a trip may be booked a little after its end. */
const BOOKING_DELAY = 10 * MINUTE;
/** How far trips, and time online, may run past the ledger before it is taken to cover less than they do. */
const TRIPS_MARGIN = DAY;
const ONLINE_MARGIN = 7 * DAY;

/** Joins one export's ledger to its trips, which it seldom names. The batches are changed in place. */
export function joinLedger(batches: Batch[], ledgerTables: number[]): LedgerJoin {
  const warnings: Message[] = [];
  const trips = batches.flatMap((batch) => (batch.kind === 'trips' ? keyTrips(batch) : []));
  const ledger = batches.filter(
    (batch): batch is BatchOf<'payments'> => batch.kind === 'payments' && ledgerTables.includes(batch.table),
  );
  const paid = matchLines(ledger, trips);
  const online = periodOf(batches.flatMap((batch) => (batch.kind === 'shifts' ? [...batch.start, ...batch.end] : [])));
  const driven = periodOf(trips.flatMap(({ times }) => times));
  const covered = periodOf([...ledger.flatMap(({ at }) => [...at]), ...[...paid].flatMap(({ times }) => times)]);

  const isCutBefore = driven.from < covered.from - TRIPS_MARGIN || online.from < covered.from - ONLINE_MARGIN;
  const isCutAfter = driven.to > covered.to + TRIPS_MARGIN || online.to > covered.to + ONLINE_MARGIN;
  const paidPeriod =
    isCutBefore || isCutAfter
      ? { from: isCutBefore ? covered.from : -Infinity, to: isCutAfter ? covered.to : Infinity }
      : null;

  if (
    covered.from < Math.min(driven.from, online.from) - ONLINE_MARGIN ||
    covered.to > Math.max(driven.to, online.to) + ONLINE_MARGIN
  ) {
    warnings.push(message('caveat.pay-without-hours'));
  }
  const beyond = trips.filter((trip) => !paid.has(trip) && (trip.end < covered.from || trip.start > covered.to));
  batches.push(...beyond.map(unknownPayOf));
  const unpaid = trips.length - paid.size;
  if (unpaid > 0) {
    warnings.push(message('caveat.trips-without-line', { count: unpaid }));
  }
  return { paidPeriod, warnings };
}

/** Such a trip is kept, as it lies within a day of the ledger, but its pay of 0 is not to be relied on. */
function unknownPayOf({ table, line, driver, start, end }: Trip): UnknownPayBatch {
  return {
    kind: 'unknown-pay',
    table,
    count: 1,
    line: Int32Array.of(line),
    driver: { values: [driver], codes: Int32Array.of(0) },
    start: Float64Array.of(start),
    end: Float64Array.of(end),
  };
}

function periodOf(times: number[]): Period {
  return {
    from: times.reduce((a, b) => Math.min(a, b), Infinity),
    to: times.reduce((a, b) => Math.max(a, b), -Infinity),
  };
}

/** A key comes from the trip's own times, so that it is the same in two exports of one driver. */
function keyTrips(batch: BatchOf<'trips'>): Trip[] {
  const trips = Array.from({ length: batch.count }, (_, row): Trip => {
    const times = [
      batch.requestedAt?.[row] ?? NaN,
      batch.acceptedAt?.[row] ?? NaN,
      batch.pickupAt[row],
      batch.dropoffAt[row],
    ];
    const driver = batch.driver.values[batch.driver.codes[row]];
    return {
      table: batch.table,
      line: batch.line[row],
      start: batch.pickupAt[row],
      end: batch.dropoffAt[row],
      key: hashText(times.join()),
      driver,
      id: batch.id?.[row] ?? NaN,
      times: times.filter((time) => !Number.isNaN(time)),
    };
  });
  batch.tripKey = Float64Array.from(trips, ({ key }) => key);
  batch.pay.fill(0);
  return trips;
}

/** By trip id, else by the very time of a trip, else (in a ledger that keeps no such times) by the trip then under way. */
function matchLines(ledger: BatchOf<'payments'>[], trips: Trip[]): Set<Trip> {
  const byId = new Map(trips.filter(({ id }) => !Number.isNaN(id)).map((trip) => [trip.id, trip]));
  const byTime = new Map<string, Trip>();
  const timeKey = (driver: string, time: number): string => `${Math.floor(time / 1000)} ${driver}`;
  // A trip's first time goes in last, so that it outranks the end of the trip before.
  for (const position of [3, 2, 1, 0]) {
    for (const trip of trips)
      if (position < trip.times.length) byTime.set(timeKey(trip.driver, trip.times[position]), trip);
  }
  const lines = ledger.flatMap((batch) =>
    Array.from({ length: batch.count }, (_, row) => {
      const [driver, id, at] = [batch.driver.values[batch.driver.codes[row]], batch.tripKey[row], batch.at[row]];
      return {
        batch,
        row,
        driver,
        at,
        trip: byId.size > 0 && !Number.isNaN(id) ? byId.get(id) : byTime.get(timeKey(driver, at)),
      };
    }),
  );
  const isExact = lines.filter(({ trip }) => trip).length * 2 >= lines.length;
  const inOrder = [...trips].sort((a, b) => a.times[0] - b.times[0]);
  const paid = new Set<Trip>();
  for (const line of lines) {
    const trip = line.trip ?? (isExact ? undefined : tripUnderWay(inOrder, line.driver, line.at));
    line.batch.tripKey[line.row] = trip?.key ?? NaN;
    if (trip) paid.add(trip);
  }
  const paidKeys = new Set([...paid].map(({ key }) => key));
  return new Set(trips.filter(({ key }) => paidKeys.has(key)));
}

/** Of the driver's last few trips that began by then and had not long ended, the one that ends nearest in time. */
function tripUnderWay(inOrder: Trip[], driver: string, at: number): Trip | undefined {
  let [low, high] = [0, inOrder.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (inOrder[middle].times[0] <= at) low = middle + 1;
    else high = middle;
  }
  const untilEnd = ({ times }: Trip): number => times[times.length - 1] - at;
  return inOrder
    .slice(Math.max(0, low - 8), low)
    .filter((trip) => trip.driver === driver && untilEnd(trip) >= -BOOKING_DELAY)
    .sort((a, b) => Math.abs(untilEnd(a)) - Math.abs(untilEnd(b)))
    .at(0);
}
