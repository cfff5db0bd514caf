import type { FleetObserver } from '../fleet/fleet.ts';
import type { PeriodJobs } from '../period-jobs.ts';
import type { PeriodRecorder } from '../period-record.ts';

/** Decides who gets each job, a period's jobs together or one job at a time. */
export type Dispatcher = BatchDispatcher | OfferDispatcher;

interface Records {
  observer?: FleetObserver;
  periods?: PeriodRecorder;
  /** Any counts that the dispatcher keeps. They come back with the outcome. */
  tally?: Float64Array;
}

/** Clears a period's jobs together. Its candidates are drivers who may take the job and would accept it. */
export interface BatchDispatcher extends Records {
  /** Returns, per job, one of its candidates. */
  choose(batch: PeriodJobs, now: number): ArrayLike<number>;
}

/** Offers one job to one driver. If they refuse, it is asked again without them. */
export interface OfferDispatcher extends Records {
  /** Returns a position in `candidates`, of which there is at least one. */
  offer(trip: number, candidates: Candidates, now: number): number;
}

/** The nearest drivers who are free, may take the job and have not refused it, nearest first. It is reused. */
export interface Candidates {
  count: number;
  driver: Int32Array;
  /** In a straight line to the pickup. */
  straightKm: Float64Array;
  /** Since their last drop-off or the start of their shift. */
  idleMs: Float64Array;
}
