import { clearPeriod } from '../../clearing/clear.ts';
import type { Pairs } from '../../clearing/period.ts';
import { PRESETS } from '../../common/objective.ts';
import type { PeriodJobs } from '../period-jobs.ts';
import type { BatchDispatcher } from './dispatcher.ts';
import { briefFloats } from '../../common/vectors.ts';

const SMALLEST_LEAD_KM = 1e-9;

/** A batch's pairs as the solver takes them, with every gain still 0. */
export function pairsOf(batch: PeriodJobs): Pairs {
  return {
    start: new Int32Array(batch.start),
    driver: batch.pairCandidate.subarray(0, batch.pairCount),
    gain: briefFloats(batch.pairCount),
    distance: batch.pairKm.subarray(0, batch.pairCount),
  };
}

/** The assignment with the least total distance. */
function assignNearest(pairs: Pairs, candidateCount: number): Int32Array {
  const ones = briefFloats(candidateCount).fill(1);
  const period = { objective: PRESETS.nearest, target: 0, utility: ones, workload: ones, pairs, groupings: [] };
  return clearPeriod(period, { effort: 'replay' }).assignment;
}

/** Each job's nearest driver, or null when there is a tie or two jobs want the same one. Most periods need no more. */
function assignUncontested({ trips, start, pairKm, pairCandidate }: PeriodJobs): number[] | null {
  const chosen: number[] = [];
  for (let job = 0; job < trips.length; job++) {
    let [best, lead] = [start[job], Infinity];
    for (let pair = best + 1; pair < start[job + 1]; pair++) {
      const behind = pairKm[pair] - pairKm[best];
      lead = behind < 0 ? -behind : Math.min(lead, behind);
      if (behind < 0) best = pair;
    }
    if (lead < SMALLEST_LEAD_KM || chosen.includes(pairCandidate[best])) return null;
    chosen.push(pairCandidate[best]);
  }
  return chosen;
}

/** The control's dispatcher. It knows nothing of a driver but where they are. */
export const nearestDispatcher: BatchDispatcher = {
  choose: (batch) => assignUncontested(batch) ?? assignNearest(pairsOf(batch), batch.drivers.length),
};
