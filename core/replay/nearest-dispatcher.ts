import { clearPeriod } from '../clearing/clear.ts';
import type { Pairs } from '../clearing/period.ts';
import { PRESETS } from '../common/objective.ts';
import type { PeriodJobs } from './period-jobs.ts';
import type { Dispatcher } from './replay.ts';

/** A batch's pairs as the solver takes them, with every gain still 0. */
export function pairsOf(batch: PeriodJobs): Pairs {
  return {
    start: new Int32Array(batch.start),
    driver: batch.pairCandidate.subarray(0, batch.pairCount),
    gain: new Float64Array(batch.pairCount),
    distance: batch.pairKm.subarray(0, batch.pairCount),
  };
}

/** The assignment with the least total distance. */
export function assignNearest(pairs: Pairs, candidateCount: number): Int32Array {
  const ones = new Float64Array(candidateCount).fill(1);
  const period = { objective: PRESETS.nearest, target: 0, utility: ones, workload: ones, pairs, groupings: [] };
  return clearPeriod(period, { effort: 'replay' }).assignment;
}

/** The control's dispatcher. It knows nothing of a driver but where they are. */
export const nearestDispatcher: Dispatcher = {
  choose: (batch) => assignNearest(pairsOf(batch), batch.drivers.length),
};
