import { ratesBefore } from './evaluate.ts';
import { collectGroups, type Groups } from './groups.ts';
import type { Period } from '../period.ts';
import { briefFloats, briefIntegers } from '../../common/vectors.ts';

/** A period with the figures that every stage needs. */
export interface PeriodSummary {
  period: Period;
  jobCount: number;
  /** Per driver: the rate without a job. */
  rates: Float64Array;
  /** Per pair: its job, and how much it adds to its driver's rate. */
  jobOf: Int32Array;
  rise: Float64Array;
  groups: Groups;
}

export function summarisePeriod(period: Period): PeriodSummary {
  const { start, driver, gain } = period.pairs;
  const jobCount = start.length - 1;
  const rates = ratesBefore(period);
  const jobOf = briefIntegers(start[jobCount]);
  const rise = briefFloats(jobOf.length);
  for (let job = 0; job < jobCount; job++) {
    for (let pair = start[job]; pair < start[job + 1]; pair++) {
      jobOf[pair] = job;
      rise[pair] = gain[pair] / period.workload[driver[pair]];
    }
  }
  return { period, jobCount, rates, jobOf, rise, groups: collectGroups(period, rates, rise) };
}
