/** Decides which of the rows that tell of one trip is believed. */
import { groupBy } from '../../common/group-by.ts';
import { HOUR } from '../../common/time.ts';
import type { Version } from '../account/changes.ts';
import type { StoredTable } from '../rows/catalogue.ts';
import { NO_ROW } from '../rows/key-index.ts';
import { NO_LABEL } from '../rows/labels.ts';
import { groupByDriver, keepUsed } from '../rows/order.ts';
import { TRIP_VALUES, type TripRows } from '../rows/rows.ts';
import { REASON_CODE, USED } from '../selection/reasons.ts';
import { agreement, type Copies, findCopies, haveLikeTimes, type MayBeTwoTrips } from './copies.ts';
import { cancelRebilled, netReversals } from './reversals.ts';
import { settleRivals } from './rivals.ts';
import { CENT, chooseVersion, isOneFile, type Review } from './review.ts';
import { doubtSharedJobs } from './shared-jobs.ts';

function versionOf({ pay, pickupAt, dropoffAt }: TripRows, row: number): Version {
  return { pay: Number.isNaN(pay[row]) ? null : pay[row], hours: (dropoffAt[row] - pickupAt[row]) / HOUR };
}

/** Whether it matters to a rate which of the two is right. */
function differ(trips: TripRows, first: number, second: number): boolean {
  const differIn = (column: Float64Array | null): boolean =>
    !!column && Math.abs(column[first] - column[second]) >= CENT / 2;
  return differIn(trips.pay) || differIn(trips.tip) || !haveLikeTimes(trips, first, second);
}

/** A correction often gives only some of the columns. */
function fillBlanks(trips: TripRows, row: number, from: number): void {
  const hasMoved = !haveLikeTimes(trips, row, from);
  for (const name of [...TRIP_VALUES, 'tripKey', 'id'] as const) {
    const column = trips[name];
    if (column && Number.isNaN(column[row]) && !(hasMoved && name.endsWith('At'))) column[row] = column[from];
  }
  for (const labels of [trips.market, trips.service, ...trips.attributes]) {
    if (labels?.codes[row] === NO_LABEL) labels.codes[row] = labels.codes[from];
  }
}

function narrow(rows: number[], isPreferred: (row: number) => boolean): number[] {
  return rows.some(isPreferred) ? rows.filter(isPreferred) : rows;
}

/** Among the rows of one delivery. Gives the row believed, and marks it if its own file gives another version. */
function settleDispute(trips: TripRows, rows: number[], review: Review): number {
  const tableOf = (row: number): StoredTable => review.tables[trips.table[row]];
  let believed = rows[0];
  for (const row of rows) {
    if (!differ(trips, believed, row) || isOneFile(tableOf(believed), tableOf(row))) continue;
    const chosen = chooseVersion(review, tableOf(believed), tableOf(row));
    if (chosen === null) trips.reasonCode[row] = USED;
    else if (chosen === tableOf(row)) believed = row;
  }
  const isDisputed = rows.some((row) => isOneFile(tableOf(believed), tableOf(row)) && differ(trips, believed, row));
  // `splitsPay` is false when the user has said that such rows count once.
  if (isDisputed && tableOf(believed).splitsPay !== false) trips.doubt[believed] = REASON_CODE.disputed;
  return believed;
}

/** A row with pay outranks one with a fare or nothing, and then a later delivery outranks an earlier. */
function settleSet(trips: TripRows, set: number[], review: Review, agree: (a: number, b: number) => boolean): number {
  const { pay, table, reasonCode } = trips;
  const deliveryOf = (row: number): number => review.tables[table[row]].delivery;
  const paid = narrow(set, (row) => !Number.isNaN(pay[row]));
  const candidates = narrow(paid, (row) => !review.tables[table[row]].holdsFares);
  reasonCode[set[0]] = REASON_CODE.duplicate;
  const deliveries = [...groupBy(candidates, deliveryOf)]
    .sort(([first], [second]) => first - second)
    .map(([, rows]) => rows);
  const believed = settleDispute(trips, deliveries[deliveries.length - 1], review);
  const history = [...deliveries.slice(0, -1).map(([row]) => row), believed];
  history.slice(1).forEach((row, before) => {
    if (!differ(trips, history[before], row)) return;
    review.changes.push({
      delivery: deliveryOf(row),
      role: 'trips',
      kind: 'replaced',
      driver: review.driverIds[trips.driver[row]],
      at: trips.pickupAt[row],
      before: versionOf(trips, history[before]),
      after: versionOf(trips, row),
    });
  });
  reasonCode[believed] = USED;
  const others = set.filter((row) => reasonCode[row] !== USED);
  for (const row of others) {
    if (agree(row, believed) || !candidates.includes(row)) continue;
    reasonCode[row] =
      deliveryOf(row) < deliveryOf(believed) ? REASON_CODE.replaced : REASON_CODE['conflicting-duplicate'];
  }
  for (const row of others) fillBlanks(trips, believed, row);
  return believed;
}

/**
 * A later delivery that repeats most of a driver's trips, and has none for one between them, puts that one in doubt. A
 * file of corrections alone repeats nothing unchanged.
 */
function doubtOmitted(trips: TripRows, order: Int32Array, setOf: Map<number, number[]>, review: Review): void {
  const deliveryOf = (row: number): number => review.tables[trips.table[row]].delivery;
  const deliveriesOf = (row: number): number[] => (setOf.get(row) ?? [row]).map(deliveryOf);
  const reissues = new Set<number>();
  for (const [row, set] of setOf) {
    if (set.some((other) => deliveryOf(other) < deliveryOf(row) && !differ(trips, other, row)))
      reissues.add(deliveryOf(row));
  }
  if (reissues.size === 0) return;
  const tripsOf = groupByDriver(order, trips.driver, review.driverIds.length);
  review.driverIds.forEach((driver, code) => {
    const own = [...tripsOf(code)];
    for (const delivery of [...reissues].sort((first, second) => first - second)) {
      const isIn = (row: number): boolean => deliveriesOf(row).includes(delivery);
      const covered = own.slice(Math.max(0, own.findIndex(isIn)), own.findLastIndex(isIn) + 1);
      const known = covered.filter((row) => deliveriesOf(row).some((other) => other < delivery));
      const omitted = known.filter((row) => deliveryOf(row) < delivery && trips.doubt[row] === USED);
      if (2 * omitted.length >= known.length) continue;
      for (const row of omitted) {
        trips.doubt[row] = REASON_CODE.omitted;
        const [at, before] = [trips.pickupAt[row], versionOf(trips, row)];
        review.changes.push({ delivery, role: 'trips', kind: 'omitted', driver, at, before, after: null });
      }
    }
  });
}

/** A paid session with the same account's paid trips inside it, from another file, may hold their pay again. */
function settleSessions(trips: TripRows, order: Int32Array, review: Review): void {
  const { driver, table, pickupAt, dropoffAt, pay, reasonCode } = trips;
  const { tables } = review;
  if (!tables.some(({ isSessions }) => isSessions)) return;
  const latest = new Int32Array(review.driverIds.length).fill(NO_ROW);
  const sessionsFirst = (a: number, b: number): number => pickupAt[a] - pickupAt[b] || dropoffAt[b] - dropoffAt[a];
  for (const row of order.toSorted(sessionsFirst)) {
    const session = latest[driver[row]];
    if (tables[table[row]].isSessions) latest[driver[row]] = row;
    else if (reasonCode[row] === USED && pickupAt[row] < dropoffAt[session] && pay[session] > 0) {
      const believed =
        pay[row] > 0 ? chooseVersion(review, tables[table[session]], tables[table[row]]) : tables[table[session]];
      if (believed) reasonCode[believed.isSessions ? row : session] = REASON_CODE['conflicting-duplicate'];
    }
  }
}

function settleSets(trips: TripRows, { sets }: Copies, review: Review): Map<number, number[]> {
  const agree = agreement(trips);
  return new Map(Array.from(sets.values(), (set) => [settleSet(trips, set, review, agree), set]));
}

export interface DistinctTrips {
  /** One row for each trip, by pickup. */
  order: Int32Array;
  /** How many of them have the id of another. */
  reusedIds: number;
  /** Those whose pay was taken back, in whole or in part. */
  reversed: Set<number>;
}

/** Takes every row by pickup, and uses up that array. */
export function distinctTrips(
  trips: TripRows,
  rows: Int32Array,
  mayBeTwo: MayBeTwoTrips,
  review: Review,
): DistinctTrips {
  cancelRebilled(trips, rows);
  const standing = keepUsed(rows, trips.reasonCode);
  const { copies, reusedIds } = findCopies(trips, standing, mayBeTwo, review);
  const setOf = settleSets(trips, copies, review);
  const distinct = keepUsed(standing, trips.reasonCode);
  const reversed = netReversals(trips, distinct, setOf, review);
  settleSessions(trips, distinct, review);
  const unrepeated = keepUsed(distinct, trips.reasonCode);
  settleRivals(trips, unrepeated, review);
  const order = keepUsed(unrepeated, trips.reasonCode);
  doubtOmitted(trips, order, setOf, review);
  doubtSharedJobs(trips, order, review);
  return { order, reusedIds, reversed };
}
