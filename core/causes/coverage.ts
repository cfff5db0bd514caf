/** Looks for signs that a log holds only some of its market's drivers. */
import { appearedAt, type Log } from '../common/log.ts';
import { MINUTE } from '../common/time.ts';
import { firstFrom } from '../common/bisect.ts';
import { mean, quantile, sum, sumOver } from '../measures/summary.ts';
import { cosDegrees } from '../habits/geography.ts';
import { firstDays } from '../replay/stretch.ts';
import { LoggedFleet, type LoggedDriver } from './logged-fleet.ts';
import { spreadOver } from './statistics/sampling.ts';
import type { CoverageDoubt } from './types.ts';

const MOST_TRIPS = 100_000;
const JOBS = { fewest: 1200, most: 8000 };
/** The work goes with the jobs times the drivers online. */
const MOST_VISITS = 2_000_000;
/** With fewer drivers than this online at the usual job, nobody was chosen from a market. */
const FEWEST_ONLINE = 2.5;
/** Late enough that the driver who took the other job was seldom already waiting for it. */
const LATER_MS = [20, 30, 40, 50].map((minutes) => minutes * MINUTE);
/** Jobs with no driver within reach never enter a log, so only distances up to this quantile are compared. */
const REACH_QUANTILE = 0.9;
/** Whole markets gave 0.49 to 0.52, and halves of them mostly 0.54 to 0.60. */
const MOST_NEARER_SHARE = 0.52;
const STANDARD_ERRORS = 2.5;
const FEWEST_COMPARED = 50;

export function doubtsOfCoverage(whole: Log): CoverageDoubt[] {
  if (whole.isMarketSample) return ['members-exports'];
  const log = firstDays(whole, MOST_TRIPS);
  const { trips } = log;
  const fleet = new LoggedFleet(log);
  const jobs = spreadOver(trips.count, affordableJobs(log));
  const distances: number[][] = [];
  let online = 0;
  for (const trip of jobs) {
    const now = appearedAt(trips, trip);
    const drivers = fleet.at(now);
    // An inferred shift may begin only at this job's pickup.
    online += Math.max(1, drivers.size);
    const { places } = trips;
    if (!places) continue;
    const free: LoggedDriver[] = [];
    for (const driver of drivers) if (driver.busyUntil <= now && driver.onlineSince < now) free.push(driver);
    const later = LATER_MS.map((delay) => firstFrom(trips.count, (other) => appearedAt(trips, other) >= now + delay));
    distances.push([trip, ...later].map((job) => nearest(free, places.pickupLat[job], places.pickupLon[job])));
  }
  if (online < FEWEST_ONLINE * jobs.length) return ['few-drivers'];
  return areJobsTooNear(distances) ? ['nearer-drivers-missing'] : [];
}

function affordableJobs({ trips, shifts }: Log): number {
  const span = trips.dropoffAt[trips.count - 1] - trips.pickupAt[0];
  const online = sumOver(shifts.count, (shift) => shifts.end[shift] - shifts.start[shift]) / span;
  return Math.min(JOBS.most, Math.max(JOBS.fewest, Math.round(MOST_VISITS / online) || 0));
}

/**
 * A placebo test. Riders do not know where drivers are, so in a whole market the nearest free driver is no nearer to a
 * job's own pickup than to that of a later job. In a part of a market they are, because the jobs that were far from the
 * listed drivers went to others. Each list holds the distance to the job's own pickup and then to the later ones.
 */
function areJobsTooNear(distances: number[][]): boolean {
  const ownDistances = Float64Array.from(distances, ([own]) => own).filter(Number.isFinite);
  const reach = quantile(ownDistances.sort(), REACH_QUANTILE);
  const comparisons = distances
    .map(([own, ...others]) =>
      others.filter((other) => Math.max(own, other) <= reach && other !== own).map((other) => Number(own < other)),
    )
    .filter(({ length }) => length > 0);
  if (comparisons.length < FEWEST_COMPARED) return false;
  const all = comparisons.flat();
  const share = mean(all);
  const squares = sum(comparisons.map((ofJob) => (sum(ofJob) - share * ofJob.length) ** 2));
  return share - (STANDARD_ERRORS * Math.sqrt(squares)) / all.length > MOST_NEARER_SHARE;
}

/** In squared degrees of latitude. */
function nearest(free: LoggedDriver[], lat: number, lon: number): number {
  const shrink = cosDegrees(lat);
  let least = Infinity;
  for (const driver of free) {
    const square = (driver.lat - lat) ** 2 + (shrink * (driver.lon - lon)) ** 2;
    if (square < least) least = square;
  }
  return least;
}
