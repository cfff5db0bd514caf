import type { Log } from '../../common/log.ts';
import { DAY, HOUR } from '../../common/time.ts';

const STEP = 6 * HOUR;
const PAYMENT_DELAY = 2 * DAY;

export interface TimeWithoutTrips {
  /** Of all the time online. */
  share: number;
  /** The first and last moments of such time. */
  first: number;
  last: number;
}

/** Time online in a step with no trip by anyone in it or beside it, as when a month's extract of trips is missing. */
export function timeWithoutTrips({ trips, shifts }: Log): TimeWithoutTrips {
  const busy = new Set<number>();
  for (const times of [trips.pickupAt, trips.dropoffAt]) {
    for (let trip = 0, latest = NaN; trip < trips.count; trip++) {
      const step = Math.floor(times[trip] / STEP);
      if (step !== latest) busy.add((latest = step));
    }
  }
  let [total, quiet, first, last] = [0, 0, Infinity, -Infinity];
  for (let shift = 0; shift < shifts.count; shift++) {
    total += shifts.end[shift] - shifts.start[shift];
    for (let step = Math.floor(shifts.start[shift] / STEP); step * STEP < shifts.end[shift]; step++) {
      if (busy.has(step) || busy.has(step - 1) || busy.has(step + 1)) continue;
      const [from, to] = [Math.max(shifts.start[shift], step * STEP), Math.min(shifts.end[shift], (step + 1) * STEP)];
      quiet += to - from;
      first = Math.min(first, from);
      last = Math.max(last, to - 1);
    }
  }
  return { share: total > 0 ? quiet / total : 0, first, last };
}

/** The size of the payments dated well outside their own driver's work, as when a ledger covers more months. */
export function payWithoutWork({ drivers, trips, shifts, payments }: Log): number {
  if (payments.count === 0) return 0;
  const first = new Float64Array(drivers.ids.length).fill(Infinity);
  const last = new Float64Array(drivers.ids.length).fill(-Infinity);
  const stretch = (count: number, driver: Int32Array, start: Float64Array, end: Float64Array): void => {
    for (let row = 0; row < count; row++) {
      first[driver[row]] = Math.min(first[driver[row]], start[row]);
      last[driver[row]] = Math.max(last[driver[row]], end[row]);
    }
  };
  stretch(trips.count, trips.driver, trips.pickupAt, trips.dropoffAt);
  stretch(shifts.count, shifts.driver, shifts.start, shifts.end);
  let sum = 0;
  for (let row = 0; row < payments.count; row++) {
    const [driver, at] = [payments.driver[row], payments.at[row]];
    if (at < first[driver] - PAYMENT_DELAY || at > last[driver] + PAYMENT_DELAY) sum += payments.pay[row];
  }
  return Math.abs(sum);
}
