import { DAY, HOUR } from '../../common/time.ts';
import { REASON_CODE, USED } from './reasons.ts';
import { takenOnAt, type TripRows } from '../rows/rows.ts';

// The catalogue's reasons and docs/data-checks.md state these limits.
const PAY_OVER_MEDIAN = 40;
/** A slipped decimal point makes ten, and surges seldom reach five. A trip longer than the median may pay more in step. */
const RATE_OVER_MEDIAN = 8;
const LONGEST_TRIP = 6 * HOUR;
const LONGEST_SESSION = 24 * HOUR;
const FASTEST_KMH = 200;
/** Over less than this, a clock that counts in minutes explains any speed. */
const SHORTEST_TIMED_KM = 5;
const STRAY_DATE = 366 * DAY;
const MEDIAN_SAMPLE = 50_000;

export function isTooLong(length: number, isSession: boolean): boolean {
  return length > (isSession ? LONGEST_SESSION : LONGEST_TRIP);
}

export interface Judge {
  /** The reason code that a trip has if implausible ones are set aside. */
  verdictOn: (row: number) => number;
  /** The most that a trip of any length may pay. */
  highestPay: number;
}

/** Of the values above zero in trips spread evenly through the log. A limit that follows the median holds in any currency. */
function medianOf(order: Int32Array, valueOf: (row: number) => number): number {
  const stride = Math.ceil(order.length / MEDIAN_SAMPLE);
  const sample: number[] = [];
  for (let index = 0; index < order.length; index += stride) sample.push(valueOf(order[index]));
  const positive = new Float64Array(sample.filter((value) => value > 0)).sort();
  return positive.length > 0 ? positive[positive.length >> 1] : Infinity;
}

/** `order` holds the trips by pickup before any filter, so that a filter does not move the limits. */
export function tripJudge(trips: TripRows, order: Int32Array, rounding: number, isSessions: boolean[]): Judge {
  const { pay, bonus, tip, pickupAt, dropoffAt, distanceKm, table, doubt } = trips;
  const lengthOf = (row: number): number => dropoffAt[row] - pickupAt[row];
  const usualPay = medianOf(order, (row) => (doubt[row] === USED ? pay[row] : NaN));
  const usualLength = medianOf(order, lengthOf);
  const usualKm = medianOf(order, (row) => distanceKm?.[row] ?? NaN);
  const highestPay = PAY_OVER_MEDIAN * usualPay;
  const strays = Math.floor(order.length / 100);
  const earliest = pickupAt[order[strays]] - STRAY_DATE;
  const latest = pickupAt[order[order.length - 1 - strays]] + STRAY_DATE;
  const isOverpaid = (row: number): boolean => {
    const size = Math.max(1, (lengthOf(row) + rounding) / usualLength, (distanceKm?.[row] || 0) / usualKm);
    const isTooHigh = !isSessions[table[row]] && (pay[row] > highestPay || (tip?.[row] ?? 0) > highestPay);
    return isTooHigh || pay[row] - (bonus?.[row] || 0) > RATE_OVER_MEDIAN * usualPay * size;
  };
  const verdictOn = (row: number): number => {
    if (isOverpaid(row)) return REASON_CODE['implausible-pay'];
    if (pay[row] < 0) return REASON_CODE['negative-pay'];
    if (isTooLong(dropoffAt[row] - takenOnAt(trips, row), isSessions[table[row]]))
      return REASON_CODE['implausible-duration'];
    if (pickupAt[row] < earliest || pickupAt[row] > latest) return REASON_CODE['implausible-date'];
    const reach = (FASTEST_KMH * (lengthOf(row) + rounding)) / HOUR;
    return distanceKm && distanceKm[row] > Math.max(reach, SHORTEST_TIMED_KM) ? REASON_CODE['implausible-speed'] : USED;
  };
  return { verdictOn, highestPay };
}
