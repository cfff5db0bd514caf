import { countOf } from '../../common/text.ts';
import type { Dispatch, Log } from '../../common/log.ts';
import { MINUTE, MOST_ROUNDING_MINUTES } from '../../common/time.ts';
import type { World } from '../../measures/types.ts';
import { isPinned, usablePlaces } from '../../replay/market.ts';
import type { ReplayPlan } from './plan.ts';
import type { ControlMatch } from '../result.ts';

/** Past any of these the simulated market is too unlike the real one to stand in for it. */
const LIMITS = {
  meanRateDifference: 0.05,
  unservedShare: 0.05,
  waitDifferenceMinutes: 3,
  pinnedShare: 0.25,
};

/** The gap is no part of the match: a difference in it is what the audit is looking for. */
export function matchControl(
  log: Log,
  plan: ReplayPlan,
  logged: World,
  control: World,
  dispatch: Dispatch,
): ControlMatch {
  const [loggedWait, controlWait] = [logged.jobs.waitMinutes, control.jobs.waitMinutes];
  const figures = {
    meanRateDifference:
      logged.meanRate && control.meanRate !== null ? (control.meanRate - logged.meanRate) / logged.meanRate : null,
    servedShare: control.servedShare,
    waitDifferenceMinutes: plan.hasPlaces && loggedWait && controlWait ? controlWait.mean - loggedWait.mean : null,
    sameDriverShare: countSameDriver(log, dispatch) / (log.trips.count - plan.pinnedTrips),
  };
  const reasons = [...faultsOfTheLog(log, plan), ...faultsOfTheControl(figures)];
  return { verdict: reasons.length > 0 ? 'poor' : 'good', reasons, ...figures };
}

function countSameDriver({ trips }: Log, { driver }: Dispatch): number {
  const places = usablePlaces(trips);
  return driver.reduce(
    (count, taker, trip) => count + Number(taker === trips.driver[trip] && !isPinned(places, trip)),
    0,
  );
}

function faultsOfTheLog(log: Log, { hasPlaces, pinnedTrips }: ReplayPlan): string[] {
  const pinnedShare = pinnedTrips / log.trips.count;
  return [
    log.isMarketSample && 'The files cover only some of the drivers and jobs in the market.',
    !hasPlaces && 'The trips have no places, so the replay cannot tell which driver was nearest.',
    pinnedShare > LIMITS.pinnedShare && `${percent(pinnedShare)} of trips have no places and could not be replayed.`,
    log.timeRoundingMinutes > MOST_ROUNDING_MINUTES &&
      `Times are rounded to ${log.timeRoundingMinutes} minutes, too coarse to tell who was free for a job.`,
  ].filter((reason) => reason !== false);
}

function faultsOfTheControl(figures: Omit<ControlMatch, 'verdict' | 'reasons'>): string[] {
  const [rate, wait] = [figures.meanRateDifference ?? 0, figures.waitDifferenceMinutes ?? 0];
  return [
    Math.abs(rate) > LIMITS.meanRateDifference &&
      `Mean pay per hour in the control is ${percent(rate)} ${rate > 0 ? 'above' : 'below'} the log's.`,
    1 - figures.servedShare > LIMITS.unservedShare &&
      `The control leaves ${percent(1 - figures.servedShare)} of the logged jobs unserved.`,
    Math.abs(wait) > LIMITS.waitDifferenceMinutes &&
      `Riders wait ${Math.abs(wait).toFixed(1)} minutes ${wait > 0 ? 'more' : 'less'} in the control than in the log.`,
  ].filter((reason) => reason !== false);
}

/** What the reader must know of this replay, however well it matches. */
export function caveatsOf(log: Log, plan: ReplayPlan): string[] {
  const inferred = log.drivers.shiftsInferred.reduce((count, isInferred) => count + isInferred, 0);
  return [
    log.isMarketSample &&
      "The replay shares these drivers' own jobs among those of them who were online. It can show how evenly that " +
        'work could have been spread. It cannot show what the platform offered to other drivers, or why.',
    !plan.hasPlaces &&
      'Without places every driver counts as equally near: drivers are drawn by lot, and the cost to riders is unknown.',
    plan.pinnedTrips > 0 &&
      `${countOf(plan.pinnedTrips, 'trip')} without places stayed with the logged driver in every world.`,
    inferred > 0 &&
      `Shifts were inferred from trips for ${countOf(inferred, 'driver')}, so the replay does not know when else ` +
        'they were free for work.',
    plan.hasPlaces &&
      plan.speedSource === 'assumed' &&
      `The log gives no usable speed, so ${plan.rules.speedKmh} km/h was assumed.`,
    !log.trips.requestedAt &&
      `The log has no request times, so a job appears when it was accepted or picked up, and may then wait ` +
        `${plan.rules.maxWaitMs / MINUTE} minutes.`,
  ].filter((caveat) => caveat !== false);
}

function percent(share: number): string {
  return `${(100 * Math.abs(share)).toFixed(1)}%`;
}
