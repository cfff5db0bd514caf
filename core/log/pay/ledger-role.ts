/** Decides whether a ledger adds to the pay in the trips, or is their pay. */
import { firstFrom } from '../../common/bisect.ts';
import { sharedFloats } from '../../common/log.ts';
import { DAY, MINUTE } from '../../common/time.ts';
import type { StoredTable } from '../rows/catalogue.ts';
import { NO_ROW } from '../rows/key-index.ts';
import { tallyOf } from '../rows/labels.ts';
import { groupByDriver } from '../rows/order.ts';
import { type PaymentRows, takenOnAt, type TripRows } from '../rows/rows.ts';
import { REASON_CODE } from '../selection/reasons.ts';

/** The payment of a trip may be booked a little after its end. */
const BOOKING_DELAY = 10 * MINUTE;
/** A driver keeps more than this share of the fares, and extras come to less. */
const LEAST_SHARE_OF_FARES = 0.4;
const SHARE_OF_EQUAL_AMOUNTS = 0.8;
const ENOUGH_TRIPS = 10;
/** A payment that names no trip may be for the month before it. */
const LONGEST_PAY_PERIOD = 32 * DAY;
const CENT = 0.011;

export interface LedgerRole {
  /** The drivers whose pay comes from the ledger in place of their fares. */
  faresReplaced: Set<number>;
  /** The trips whose own pay the ledger only repeats. */
  repeats: number;
}

interface Books {
  trips: TripRows;
  payments: PaymentRows;
  /** Per payment: its trip, or `NO_ROW`. */
  tripOf: Int32Array;
}

/** Some trips, by pickup, and the lines of their drivers' ledgers, by time. */
interface Group {
  trips: number[];
  lines: number[];
  /** The payments that came from the trips' own tables: what their cancelled trips paid. */
  fees: number[];
}

function ordinaryPay({ pay, bonus }: PaymentRows, line: number): number {
  return pay[line] - (bonus?.[line] || 0);
}

/** For each line without a trip: the trip that its driver had just ended, or was on. */
function linksByTime({ trips, payments, tripOf }: Books, group: Group): Map<number, number> {
  const driverCount = 1 + group.trips.reduce((most, trip) => Math.max(most, trips.driver[trip]), 0);
  const tripsOf = groupByDriver(Int32Array.from(group.trips), trips.driver, driverCount);
  const links = new Map<number, number>();
  for (const line of group.lines) {
    if (tripOf[line] !== NO_ROW || !Number.isNaN(payments.tripKey[line] + (trips.tripKey?.[group.trips[0]] ?? NaN)))
      continue;
    const [own, at] = [tripsOf(payments.driver[line]), payments.at[line]];
    const next = firstFrom(own.length, (index) => takenOnAt(trips, own[index]) > at);
    const [latest, before] = [own[next - 1], own[next - 2]];
    if (latest === undefined || at > trips.dropoffAt[latest] + BOOKING_DELAY) continue;
    const fromEnd = (trip: number): number => Math.abs(trips.dropoffAt[trip] - at);
    links.set(
      line,
      before !== undefined && fromEnd(before) <= BOOKING_DELAY && fromEnd(before) < fromEnd(latest) ? before : latest,
    );
  }
  return links;
}

/** What the lines give each trip, bonuses aside, if they cover most of the trips within their own dates. Else null. */
function payByTrip(
  { trips, payments }: Books,
  group: Group,
  tripOf: (line: number) => number,
): Map<number, number> | null {
  const sums = new Map<number, number>();
  for (const line of group.lines) {
    const [trip, pay] = [tripOf(line), ordinaryPay(payments, line)];
    if (trip !== NO_ROW && pay !== 0) sums.set(trip, (sums.get(trip) ?? 0) + pay);
  }
  const paid = group.trips.filter((trip) => sums.has(trip));
  if (paid.length < Math.min(ENOUGH_TRIPS, group.trips.length / 2)) return null;
  const [first, last] = [trips.pickupAt[paid[0]], trips.pickupAt[paid[paid.length - 1]]];
  const drivers = new Set(paid.map((trip) => trips.driver[trip]));
  const within = group.trips.filter(
    (trip) => drivers.has(trips.driver[trip]) && trips.pickupAt[trip] >= first && trips.pickupAt[trip] <= last,
  );
  return 2 * paid.length >= within.length ? new Map(paid.map((trip) => [trip, sums.get(trip) ?? 0])) : null;
}

/** The trips that lump sums, such as weekly payouts, can be for: those of a paid driver, up to the last payment. */
function tripsUnderLumpSums({ trips, payments }: Books, group: Group): number[] {
  const lines = group.lines.filter((line) => ordinaryPay(payments, line) > 0);
  if (lines.length === 0) return [];
  const drivers = new Set(lines.map((line) => payments.driver[line]));
  const [from, to] = [payments.at[lines[0]] - LONGEST_PAY_PERIOD, payments.at[lines[lines.length - 1]] + 7 * DAY];
  return group.trips.filter(
    (trip) => drivers.has(trips.driver[trip]) && trips.pickupAt[trip] >= from && trips.pickupAt[trip] <= to,
  );
}

function sumOver(rows: Iterable<number>, valueOf: (row: number) => number): number {
  let sum = 0;
  for (const row of rows) sum += valueOf(row);
  return sum;
}

/** A cancelled trip's fee that the ledger holds too, as a line of the same amount that belongs to no trip. */
function setAsideRepeatedFees({ payments, tripOf }: Books, { lines, fees }: Group): void {
  const keyOf = (row: number): string => `${payments.driver[row]} ${payments.pay[row].toFixed(2)}`;
  const unclaimed = tallyOf(lines.filter((line) => tripOf[line] === NO_ROW).map(keyOf));
  for (const fee of fees) {
    const left = unclaimed.get(keyOf(fee)) ?? 0;
    if (left > 0) payments.reasonCode[fee] = REASON_CODE.duplicate;
    unclaimed.set(keyOf(fee), left - 1);
  }
}

function settle(books: Books, group: Group, kind: NonNullable<StoredTable['payIs']>, role: LedgerRole): void {
  const { trips, payments, tripOf } = books;
  const byId = payByTrip(books, group, (line) => tripOf[line]);
  const links = byId ? new Map<number, number>() : linksByTime(books, group);
  const byTrip = byId ?? payByTrip(books, group, (line) => links.get(line) ?? tripOf[line]);
  const adoptLinks = (): void => links.forEach((trip, line) => byTrip && (tripOf[line] = trip));

  if (kind === 'pay') {
    const repeated = [...(byTrip ?? [])].filter(([trip, sum]) => Math.abs(sum - trips.pay[trip]) < CENT);
    if (!byTrip || repeated.length < SHARE_OF_EQUAL_AMOUNTS * byTrip.size) return;
    adoptLinks();
    for (const trip of byTrip.keys()) {
      trips.pay[trip] = 0;
      if (trips.bonus) trips.bonus[trip] = 0;
    }
    setAsideRepeatedFees(books, group);
    role.repeats += byTrip.size;
    return;
  }
  const covered = byTrip ? [...byTrip.keys()] : tripsUnderLumpSums(books, group);
  if (kind === 'fare') {
    const paid = byTrip
      ? sumOver(byTrip.values(), (sum) => sum)
      : sumOver(group.lines, (line) => ordinaryPay(payments, line));
    if (covered.length === 0 || paid < LEAST_SHARE_OF_FARES * sumOver(covered, (trip) => trips.pay[trip])) return;
    const fares = (trips.riderFare ??= sharedFloats(trips.count).fill(NaN));
    for (const trip of group.trips) {
      if (Number.isNaN(fares[trip])) fares[trip] = trips.pay[trip];
      trips.pay[trip] = NaN;
      if (trips.bonus) trips.bonus[trip] = 0;
      role.faresReplaced.add(trips.driver[trip]);
    }
    for (const fee of group.fees) payments.reasonCode[fee] = REASON_CODE.duplicate;
  }
  adoptLinks();
  for (const trip of covered) trips.pay[trip] = 0;
}

/**
 * Clears the trips' own pay wherever the ledger stands for it, so that adding the lines counts nothing twice, and may
 * tie more lines to trips. A trip whose pay the ledger should give, and does not, is left without any.
 */
export function settleLedgerRole(
  books: Books,
  order: Int32Array,
  distinct: Int32Array,
  tables: StoredTable[],
): LedgerRole {
  const { trips, payments } = books;
  const role = { faresReplaced: new Set<number>(), repeats: 0 };
  const lines = distinct.filter((line) => tables[payments.table[line]].role === 'payments');
  if (lines.length === 0 || tables.every(({ payIs }) => !payIs)) return role;
  for (const kind of ['pay', 'fare', 'absent'] as const) {
    // One member may have sent a ledger and another not, so each member's files are judged apart.
    const groups = new Map<number, Group>();
    const groupOfDriver = new Map<number, Group>();
    for (const trip of order) {
      const { payIs, columns } = tables[trips.table[trip]];
      if (payIs !== kind) continue;
      const key = columns.driver_id === undefined ? trips.driver[trip] : -1;
      const group = groups.get(key) ?? { trips: [], lines: [], fees: [] };
      group.trips.push(trip);
      groups.set(key, group);
      groupOfDriver.set(trips.driver[trip], group);
    }
    for (const line of lines) groupOfDriver.get(payments.driver[line])?.lines.push(line);
    for (const fee of distinct) {
      if (tables[payments.table[fee]].payIs === kind) groupOfDriver.get(payments.driver[fee])?.fees.push(fee);
    }
    for (const group of groups.values()) settle(books, group, kind, role);
  }
  return role;
}
