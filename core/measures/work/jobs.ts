import { appearedAt, UNSERVED } from '../../common/log.ts';
import type { Dispatch, Log, Trips } from '../../common/log.ts';
import { DAY, MINUTE, SECOND } from '../../common/time.ts';
import { perLog } from './per-log.ts';
import { zeroIfMissing } from '../summary.ts';
import type { Jobs, World } from '../types.ts';
import { Sum } from '../../common/sums.ts';

type Service = Pick<World, 'servedShare' | 'pickupKm' | 'jobs'>;

/** What riders got in one world. */
export function measureService(log: Log, dispatch: Dispatch): Service {
  return dispatch === log.trips ? structuredClone(loggedService(log)) : addUpService(log.trips, dispatch);
}

const loggedService = perLog((log) => addUpService(log.trips, log.trips));

function addUpService(trips: Trips, dispatch: Dispatch): Service {
  const [servedPay, unservedPay, pickupKm] = [new Sum(), new Sum(), new Sum()];
  let served = 0;
  let knownPickups = 0;
  for (let trip = 0; trip < trips.count; trip++) {
    const isServed = dispatch.driver[trip] !== UNSERVED;
    (isServed ? servedPay : unservedPay).add(zeroIfMissing(trips.pay[trip]));
    if (!isServed) continue;
    served++;
    if (dispatch.pickupKm === null || Number.isNaN(dispatch.pickupKm[trip])) continue;
    knownPickups++;
    pickupKm.add(dispatch.pickupKm[trip]);
  }
  return {
    servedShare: trips.count > 0 ? served / trips.count : 1,
    pickupKm: knownPickups > 0 ? pickupKm.value / knownPickups : null,
    jobs: {
      served,
      unserved: trips.count - served,
      servedPay: servedPay.value,
      unservedPay: unservedPay.value,
      waitMinutes: measureWaits(trips, dispatch),
    },
  };
}

/** The quantiles come from counts by the second, which needs no sort and no copy of the trips. */
export function measureWaits(trips: Trips, dispatch: Dispatch): Jobs['waitMinutes'] {
  const { requestedAt } = trips;
  if (requestedAt === null && dispatch === trips) return null;
  const jobsBySecond = new Int32Array(DAY / SECOND + 1);
  const total = new Sum();
  let jobs = 0;
  for (let trip = 0; trip < trips.count; trip++) {
    // Where some jobs have request times, only they count, so that every world times the same jobs.
    const wait = dispatch.pickupAt[trip] - (requestedAt ? requestedAt[trip] : appearedAt(trips, trip));
    if (dispatch.driver[trip] === UNSERVED || !(wait >= 0)) continue;
    jobs++;
    total.add(wait);
    jobsBySecond[Math.round(Math.min(wait, DAY) / SECOND)]++;
  }
  if (jobs === 0) return null;
  const minutesAt = (share: number): number => {
    let second = 0;
    for (let passed = jobsBySecond[0]; passed < share * jobs; passed += jobsBySecond[second]) second++;
    return (second * SECOND) / MINUTE;
  };
  return { mean: total.value / jobs / MINUTE, median: minutesAt(0.5), p90: minutesAt(0.9) };
}
