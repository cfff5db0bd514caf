import { sharedFloats } from '../../common/log.ts';
import type { StoredTable } from '../rows/catalogue.ts';
import { KeyIndex, NO_ROW } from '../rows/key-index.ts';
import { allRows, byContent, forEachRun, keepUsed, sortRows } from '../rows/order.ts';
import type { PaymentRows, TripRows } from '../rows/rows.ts';
import { REASON_CODE, USED } from '../selection/reasons.ts';
import { type LedgerRole, settleLedgerRole } from './ledger-role.ts';

/** How many trips with one key a payment is compared with. */
const LOOK_BACK = 1000;

export interface Ledger extends LedgerRole {
  /** The payments that belong to no trip, in order of time. */
  loose: Int32Array;
  /** Per payment: its trip, or `NO_ROW`. */
  tripOf: Int32Array;
  /** Trips with pay of their own to which a ledger adds much the same again. */
  paidTwice: number;
}

/** Two equal lines in one ledger are two payments. Across sources, the one with the most such lines is believed. */
function setAsideRepeats(payments: PaymentRows, run: Int32Array, tables: StoredTable[]): void {
  const lines = new Map<number, number>();
  let kept = 0;
  for (const row of run) {
    const { source, role, unmatchedPayments, splitsPay } = tables[payments.table[row]];
    // A trip has one fare, and a cancelled trip one fee.
    const isLedger = splitsPay ?? (role === 'payments' && unmatchedPayments === 'keep');
    const seen = isLedger ? (lines.get(source) ?? 0) + 1 : 1;
    lines.set(source, seen);
    if (seen > kept) kept = seen;
    else payments.reasonCode[row] = REASON_CODE.duplicate;
  }
}

function distinctPayments(payments: PaymentRows, tables: StoredTable[]): Int32Array {
  const { driver, tripKey, at, pay, tip, tolls, riderFare, bonus } = payments;
  const compare = byContent([driver, tripKey, pay, tip, tolls, riderFare]);
  const order = sortRows(allRows(payments.count), at, byContent([driver, tripKey, pay, tip, tolls, riderFare, bonus]));
  const alike = (first: number, second: number): boolean => at[first] === at[second] && compare(first, second) === 0;
  forEachRun(order, alike, (run) => setAsideRepeats(payments, run, tables));
  return keepUsed(order, payments.reasonCode);
}

/** Finds a payment's trip. Where ids restart and several trips have its key, that is the nearest in time. */
function tripFinder(trips: TripRows, order: Int32Array, payments: PaymentRows): (payment: number) => number {
  const { tripKey, pickupAt, dropoffAt } = trips;
  if (!tripKey) return () => NO_ROW;
  const index = new KeyIndex(trips.driver, tripKey);
  for (const trip of order) if (!Number.isNaN(tripKey[trip])) index.add(trip);

  return (payment) => {
    if (Number.isNaN(payments.tripKey[payment])) return NO_ROW;
    const at = payments.at[payment];
    const distance = (trip: number): number => Math.max(pickupAt[trip] - at, at - dropoffAt[trip], 0);
    let nearest = index.find(payments.driver[payment], payments.tripKey[payment]);
    for (let trip = nearest, step = 0; trip !== NO_ROW && step < LOOK_BACK; trip = index.earlier[trip], step++) {
      if (distance(trip) < distance(nearest)) nearest = trip;
    }
    return nearest;
  };
}

function addTo(column: Float64Array, row: number, amount: number): void {
  column[row] = Number.isNaN(column[row]) ? amount : column[row] + amount;
}

function addToTrip(trips: TripRows, trip: number, payments: PaymentRows, row: number): void {
  const column = (name: 'bonus' | 'tip' | 'tolls' | 'riderFare'): Float64Array =>
    (trips[name] ??= sharedFloats(trips.count).fill(NaN));
  if (payments.bonus?.[row]) addTo(column('bonus'), trip, payments.bonus[row]);
  addTo(trips.pay, trip, payments.pay[row]);
  if (payments.tip[row] !== 0) addTo(column('tip'), trip, payments.tip[row]);
  if (payments.tolls[row] !== 0) addTo(column('tolls'), trip, payments.tolls[row]);
  const fare = payments.riderFare ? payments.riderFare[row] : NaN;
  if (!Number.isNaN(fare) && Number.isNaN(column('riderFare')[trip])) column('riderFare')[trip] = fare;
}

/** Adds each payment to its trip, if it has one. `order` holds the distinct trips by pickup. */
export function joinPayments(trips: TripRows, order: Int32Array, payments: PaymentRows, tables: StoredTable[]): Ledger {
  const tripOf = new Int32Array(payments.count).fill(NO_ROW);
  if (payments.count === 0)
    return { loose: new Int32Array(0), tripOf, paidTwice: 0, faresReplaced: new Set(), repeats: 0 };
  // A fee without a date counts on the first day.
  const firstPickup = order.length > 0 ? trips.pickupAt[order[0]] : 0;
  for (let row = 0; row < payments.count; row++) if (Number.isNaN(payments.at[row])) payments.at[row] = firstPickup;

  const distinct = distinctPayments(payments, tables);
  const findTrip = tripFinder(trips, order, payments);
  for (const row of distinct) tripOf[row] = findTrip(row);
  const role = settleLedgerRole({ trips, payments, tripOf }, order, distinct, tables);
  const [ownPay, ownTip] = [trips.pay.slice(), trips.tip?.slice()];
  for (const row of distinct) {
    if (tripOf[row] !== NO_ROW) addToTrip(trips, tripOf[row], payments, row);
    else if (tables[payments.table[row]].unmatchedPayments === 'set-aside')
      payments.reasonCode[row] = REASON_CODE['no-trip'];
  }
  for (const trip of order) {
    if (!tables[trips.table[trip]].payIs) continue;
    // A tip or a bonus alone is not a trip's pay, and the very same tip in both files is one tip.
    if (Number.isNaN(ownPay[trip])) trips.pay[trip] = NaN;
    if (ownTip && trips.tip && Math.abs(trips.tip[trip] - 2 * ownTip[trip]) < 0.005) trips.tip[trip] = ownTip[trip];
  }
  return {
    loose: distinct.filter((row) => tripOf[row] === NO_ROW && payments.reasonCode[row] === USED),
    tripOf,
    ...role,
    paidTwice: order.reduce(
      (count, trip) => count + Number(ownPay[trip] > 0 && trips.pay[trip] >= 1.6 * ownPay[trip]),
      0,
    ),
  };
}

export function setAsideUnpaidTrips({ pay, reasonCode }: TripRows, order: Int32Array): Int32Array {
  for (let index = 0; index < order.length; index++) {
    if (Number.isNaN(pay[order[index]])) reasonCode[order[index]] = REASON_CODE['no-pay'];
  }
  return keepUsed(order, reasonCode);
}

/** A payment that was added to a trip goes wherever the trip goes. */
export function followTrips(payments: PaymentRows, { tripOf }: Ledger, trips: TripRows): void {
  for (let row = 0; row < payments.count; row++) {
    if (tripOf[row] !== NO_ROW) payments.reasonCode[row] = trips.reasonCode[tripOf[row]];
  }
}
