import { Matrix, solve } from 'ml-matrix';
import type { Dispatch, Log, Trips } from '../common/log.ts';
import { HOUR } from '../common/time.ts';
import { zeroIfMissing } from '../measures/summary.ts';

const TERMS = 4;

/**
 * A replay passes hidden drivers' jobs to drivers who are shown, and their pay with them. In this log each such job
 * pays what the shown drivers' trips of its length did, so that once the jobs are given out, no total holds hidden pay.
 */
export function withStandInPrices(log: Log, isShown: Uint8Array): Log {
  const { trips } = log;
  const priced = (amounts: Float64Array): Float64Array => standIns(trips, amounts, isShown);
  return { ...log, trips: { ...trips, pay: priced(trips.pay), tip: trips.tip && priced(trips.tip) } };
}

/** A replay may have prices of its own, made from the logged ones. */
export function pricedDispatch<World extends Dispatch & { pay?: Float64Array }>(
  dispatch: World,
  { trips }: Log,
  isShown: Uint8Array,
): World {
  const pay = dispatch.pay?.map((own, trip) => (isShown[trips.driver[trip]] ? own : trips.pay[trip]));
  return pay ? { ...dispatch, pay } : dispatch;
}

/** Least squares on a constant, the hours, the distance and whether that is known. */
function standIns(trips: Trips, amounts: Float64Array, isShown: Uint8Array): Float64Array {
  const terms = new Float64Array(TERMS);
  const readTerms = (trip: number): void => {
    const km = trips.distanceKm?.[trip] ?? NaN;
    terms[0] = 1;
    terms[1] = (trips.dropoffAt[trip] - trips.pickupAt[trip]) / HOUR;
    terms[2] = zeroIfMissing(km);
    terms[3] = Number(Number.isNaN(km));
  };
  const normal = new Float64Array(TERMS * TERMS);
  const moments = new Float64Array(TERMS);
  for (let trip = 0; trip < trips.count; trip++) {
    if (!isShown[trips.driver[trip]]) continue;
    readTerms(trip);
    for (let i = 0; i < TERMS; i++) {
      moments[i] += terms[i] * zeroIfMissing(amounts[trip]);
      for (let j = 0; j < TERMS; j++) normal[i * TERMS + j] += terms[i] * terms[j];
    }
  }
  // By singular values, as a term that never varies makes the equations singular.
  const slopes = solve(Matrix.from1DArray(TERMS, TERMS, normal), Matrix.columnVector(moments), true).to1DArray();
  return amounts.map((amount, trip) => {
    if (isShown[trips.driver[trip]]) return amount;
    readTerms(trip);
    return Math.max(
      0,
      slopes.reduce((price, slope, term) => price + slope * terms[term], 0),
    );
  });
}
