import {
  LEFT_OUT_REASONS,
  type LeftOutReason,
  type LeftOutWork,
  type Payments,
  type Places,
  sharedFloats,
  sharedIntegers,
  type Shifts,
  type Trips,
} from '../common/log.ts';
import type { Examined, Workforce } from './examine.ts';
import { NO_ROW } from './rows/key-index.ts';
import { allRows, pick, sortRows } from './rows/order.ts';
import { type PaymentRows, takenOnAt, TRIP_PLACES, type TripRows } from './rows/rows.ts';
import type { OnlineTime } from './time/timetable.ts';
import type { LeftOutRow } from './time/work.ts';

export function pickDrivers(driver: ArrayLike<number>, rows: Int32Array, { positions }: Workforce): Int32Array {
  const picked = sharedIntegers(rows.length);
  for (let index = 0; index < rows.length; index++) picked[index] = positions[driver[rows[index]]];
  return picked;
}

function platformsOf(platform: { codes: ArrayLike<number> } | null, rows: Int32Array): { platform?: Int32Array } {
  if (!platform) return {};
  const picked = sharedIntegers(rows.length);
  for (let index = 0; index < rows.length; index++) picked[index] = platform.codes[rows[index]];
  return { platform: picked };
}

/** The columns that say whose each of some rows is, given their accounts. */
function ownersOf(
  account: number[],
  order: Int32Array,
  { accounts, platforms, workforce }: Examined,
): { driver: Int32Array; platform?: Int32Array } {
  const inOrder = order.map((row) => account[row]);
  return {
    driver: pickDrivers(accounts.driver, inOrder, workforce),
    ...platformsOf(platforms.length > 0 ? { codes: accounts.platform } : null, inOrder),
  };
}

export function unlessEmpty(column: Float64Array): Float64Array | null {
  for (let row = 0; row < column.length; row++) if (!Number.isNaN(column[row])) return column;
  return null;
}

function zeroWhereMissing(column: Float64Array): Float64Array {
  for (let row = 0; row < column.length; row++) column[row] ||= 0;
  return column;
}

export function orderByAppearance(trips: TripRows, byPickup: Int32Array): Int32Array {
  const { requestedAt, acceptedAt } = trips;
  if (!requestedAt && !acceptedAt) return byPickup;
  const key = new Float64Array(trips.count);
  for (let row = 0; row < trips.count; row++) {
    key[row] = requestedAt && !Number.isNaN(requestedAt[row]) ? requestedAt[row] : takenOnAt(trips, row);
  }
  return sortRows(byPickup, key);
}

/** Uses up the columns of `trips`: each is copied in order into the memory of the one before, so none is held twice. */
export function assembleTrips(
  trips: TripRows,
  order: Int32Array,
  workforce: Workforce,
  service: Int32Array | null,
): Trips {
  let spare = sharedFloats(trips.count);
  const move = (column: Float64Array): Float64Array => {
    const moved = pick(column, order, spare);
    spare = column;
    return moved;
  };
  const moveOptional = (column: Float64Array | null): Float64Array | null => column && unlessEmpty(move(column));
  const movePlaces = (): Places | null => {
    const columns = TRIP_PLACES.map((name) => moveOptional(trips[name]));
    if (columns.every((column) => column === null)) return null;
    const [pickupLat, pickupLon, dropoffLat, dropoffLon] = columns.map(
      (column) => column ?? sharedFloats(order.length).fill(NaN),
    );
    return { pickupLat, pickupLon, dropoffLat, dropoffLon };
  };
  return {
    count: order.length,
    driver: pickDrivers(trips.driver, order, workforce),
    ...platformsOf(trips.platform, order),
    requestedAt: moveOptional(trips.requestedAt),
    acceptedAt: moveOptional(trips.acceptedAt),
    arrivedAt: moveOptional(trips.arrivedAt),
    pickupAt: move(trips.pickupAt),
    dropoffAt: move(trips.dropoffAt),
    pay: move(trips.pay),
    ...(trips.bonus && { bonus: zeroWhereMissing(move(trips.bonus)) }),
    tip: moveOptional(trips.tip),
    riderFare: moveOptional(trips.riderFare),
    distanceKm: moveOptional(trips.distanceKm),
    pickupKm: moveOptional(trips.pickupKm),
    service,
    places: movePlaces(),
  };
}

export function assembleShifts(online: OnlineTime, examined: Examined): Shifts {
  const logged = examined.rows.shifts;
  const count = online.account.length;
  const order = sortRows(allRows(count), Float64Array.from(online.start));
  const state = new Uint8Array(new SharedArrayBuffer(count));
  order.forEach((piece, index) => (state[index] = online.state[piece]));
  const place = (column: Float64Array | null): Float64Array | null => {
    if (!column) return null;
    const byPiece = online.placedBy.map((row) => (row === NO_ROW ? NaN : column[row]));
    return unlessEmpty(pick(byPiece, order));
  };
  return {
    count,
    ...ownersOf(online.account, order, examined),
    start: pick(online.start, order),
    end: pick(online.end, order),
    state,
    startLat: place(logged.startLat),
    startLon: place(logged.startLon),
  };
}

export function assemblePayments(payments: PaymentRows, rows: Int32Array, workforce: Workforce): Payments {
  return {
    count: rows.length,
    driver: pickDrivers(payments.driver, rows, workforce),
    ...platformsOf(payments.platform, rows),
    at: pick(payments.at, rows),
    pay: pick(payments.pay, rows),
    tip: pick(payments.tip, rows),
    ...(payments.bonus && { bonus: zeroWhereMissing(pick(payments.bonus, rows)) }),
    ...(payments.holiday && { holiday: zeroWhereMissing(pick(payments.holiday, rows)) }),
    ...(payments.riderFare && { riderFare: pick(payments.riderFare, rows) }),
  };
}

/** Of the log's drivers. What a filter hides has no reason of its own, and gets the first. */
export function assembleLeftOut(all: LeftOutRow[], examined: Examined): LeftOutWork | undefined {
  const { accounts, workforce } = examined;
  const rows = all
    .filter(({ account }) => workforce.positions[accounts.driver[account]] !== NO_ROW)
    .sort((a, b) => a.start - b.start || a.account - b.account || a.end - b.end || a.pay - b.pay);
  if (rows.length === 0) return undefined;
  const column = (name: 'start' | 'end' | 'hours' | 'pay'): Float64Array => Float64Array.from(rows, (row) => row[name]);
  return {
    count: rows.length,
    ...ownersOf(
      rows.map(({ account }) => account),
      allRows(rows.length),
      examined,
    ),
    ...{ start: column('start'), end: column('end'), hours: column('hours'), pay: column('pay') },
    reason: Uint8Array.from(rows, ({ reason }) => Math.max(0, LEFT_OUT_REASONS.indexOf(reason as LeftOutReason))),
    trips: Int32Array.from(rows, ({ trips }) => trips),
  };
}
