import { DAY, HOUR } from '../../common/time.ts';
import { REASON_CODE, USED } from './reasons.ts';
import { type ShiftRows, takenOnAt, type TripRows } from '../rows/rows.ts';

// The catalogue's reasons and docs/data-checks.md state these limits.
const PAY_OVER_MEDIAN = 40;
const LONGEST_TRIP = 6 * HOUR;
const FASTEST_KMH = 200;
/** Over less than this, a clock that counts in minutes explains any speed. */
const SHORTEST_TIMED_KM = 5;
const STRAY_DATE = 366 * DAY;
const LONGEST_SHIFT = 24 * HOUR;
const MEDIAN_SAMPLE = 50_000;

/** Gives the reason code that a row would have if implausible rows were set aside. */
type Judge = (row: number) => number;

/** From trips spread evenly through the log. A limit that follows the median holds in any currency. */
function medianPay({ pay }: TripRows, order: Int32Array): number {
  const stride = Math.ceil(order.length / MEDIAN_SAMPLE);
  const sample = Float64Array.from(
    { length: Math.ceil(order.length / stride) },
    (_, index) => pay[order[index * stride]],
  );
  const paid = sample.filter((amount) => amount > 0).sort();
  return paid.length > 0 ? paid[paid.length >> 1] : Infinity;
}

/** `order` holds the trips by pickup before any filter, so that a filter does not move the limits. */
export function tripJudge(trips: TripRows, order: Int32Array, rounding: number): Judge {
  const { pay, pickupAt, dropoffAt, distanceKm } = trips;
  const highestPay = PAY_OVER_MEDIAN * medianPay(trips, order);
  const strays = Math.floor(order.length / 100);
  const earliest = pickupAt[order[strays]] - STRAY_DATE;
  const latest = pickupAt[order[order.length - 1 - strays]] + STRAY_DATE;
  return (row) => {
    if (pay[row] > highestPay) return REASON_CODE['implausible-pay'];
    if (pay[row] < 0) return REASON_CODE['negative-pay'];
    if (dropoffAt[row] - takenOnAt(trips, row) > LONGEST_TRIP) return REASON_CODE['implausible-duration'];
    if (pickupAt[row] < earliest || pickupAt[row] > latest) return REASON_CODE['implausible-date'];
    const reach = (FASTEST_KMH * (dropoffAt[row] - pickupAt[row] + rounding)) / HOUR;
    return distanceKm && distanceKm[row] > Math.max(reach, SHORTEST_TIMED_KM) ? REASON_CODE['implausible-speed'] : USED;
  };
}

export function shiftJudge({ start, end }: ShiftRows): Judge {
  return (row) => (end[row] - start[row] > LONGEST_SHIFT ? REASON_CODE['implausible-shift'] : USED);
}

/** Counts the implausible rows of `order` by reason code into `counts`. With `reasonCode`, it also sets them aside. */
export function flagImplausible(
  order: Int32Array,
  judge: Judge,
  counts: Float64Array,
  reasonCode: Uint8Array | null,
): void {
  for (let index = 0; index < order.length; index++) {
    const verdict = judge(order[index]);
    if (verdict === USED) continue;
    counts[verdict]++;
    if (reasonCode) reasonCode[order[index]] = verdict;
  }
}
