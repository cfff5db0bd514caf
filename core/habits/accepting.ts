import { NO_TRIP, OFFER_OUTCOME, type Log, type Offers } from '../common/log.ts';
import { MINUTE, SECOND } from '../common/time.ts';
import { fitEffects, ratiosOf, type Peers } from './fitting/effects.ts';
import { bandsOf, quantileOf, sortedSample, strideFor } from './fitting/quantiles.ts';
import type { Accepting } from './types.ts';
import { offerDistances } from './whereabouts.ts';

export interface LearntAccepting {
  accepting: Accepting;
  refusing: Float64Array;
  /** Per driver: the share of the log's offers that they would accept. */
  shares: Float64Array;
}

const FEWEST_OF_EACH_ANSWER = 10;
const MOST_OFFERS = 300_000;
const OFFERS_FOR_A_SHARE = 200;

/** A logistic model of refusing, by the distance to the pickup, the pay and the driver. Null when the log shows too little. */
export function learnAccepting(log: Log, peers: Peers): LearntAccepting | null {
  const { offers, trips } = log;
  if (!offers) return null;
  const answered = answeredOffers(offers);
  const column = (valueOf: (offer: number) => number): Float64Array => new Float64Array(answered).map(valueOf);
  const outcome = column((offer) => Number(offers.outcome[offer] !== OFFER_OUTCOME.accepted));
  const refusals = outcome.reduce((sum, own) => sum + own, 0);
  if (Math.min(refusals, answered.length - refusals) < FEWEST_OF_EACH_ANSWER) return null;

  const distances = offerDistances(log);
  const byKm = bandsOf(
    column((offer) => distances[offer]),
    1,
  );
  // The trip's own pay comes first, since the replay asks with it. The pay shown may be an estimate or hold a tip.
  const byPay = bandsOf(
    column((offer) => trips.pay[offers.trip[offer]] ?? offers.pay?.[offer] ?? NaN),
    1,
  );
  const driver = new Int32Array(answered).map((offer) => offers.driver[offer]);
  const trials = new Float64Array(answered.length).fill(1);
  const { intercept, ofFactors, ofDrivers } = fitEffects({ outcome, trials, factors: [byKm, byPay], driver }, peers, 1);
  const accepting: Accepting = {
    byStraightKm: { cuts: byKm.cuts, factors: ratiosOf(ofFactors[0], intercept) },
    byPay: { cuts: byPay.cuts, factors: ratiosOf(ofFactors[1]) },
    refusalMs: refusalTime(offers),
  };
  const refusing = ratiosOf(ofDrivers);
  const typicalOdds: number[] = [];
  for (let row = 0; row < answered.length; row += strideFor(answered.length, OFFERS_FOR_A_SHARE)) {
    typicalOdds.push(accepting.byStraightKm.factors[byKm.levelOf[row]] * accepting.byPay.factors[byPay.levelOf[row]]);
  }
  const shares = refusing.map(
    (own) => typicalOdds.reduce((sum, odds) => sum + 1 / (1 + own * odds), 0) / typicalOdds.length,
  );
  return { accepting, refusing, shares };
}

/**
 * Leaves out offers that were withdrawn, and those that lapsed because the job went to several drivers at once and
 * another was quicker. Of a long log it takes an even sample.
 */
function answeredOffers({ count, job, jobCount, outcome, offeredAt }: Offers): number[] {
  const takenAt = new Float64Array(jobCount).fill(Infinity);
  for (let offer = 0; offer < count; offer++)
    if (outcome[offer] === OFFER_OUTCOME.accepted) takenAt[job[offer]] = offeredAt[offer];
  const answered: number[] = [];
  for (let offer = 0, stride = strideFor(count, MOST_OFFERS); offer < count; offer += stride) {
    const wasBeaten = outcome[offer] === OFFER_OUTCOME.expired && offeredAt[offer] >= takenAt[job[offer]] - SECOND;
    if (outcome[offer] !== OFFER_OUTCOME.withdrawn && !wasBeaten) answered.push(offer);
  }
  return answered;
}

/** The median time from one offer of a job to its next. */
function refusalTime({ count, job, jobCount, offeredAt }: Offers): number {
  const lastAt = new Float64Array(jobCount).fill(NaN);
  const intervals = new Float64Array(count);
  for (let offer = 0; offer < count; offer++) {
    intervals[offer] = offeredAt[offer] - lastAt[job[offer]];
    lastAt[job[offer]] = offeredAt[offer];
  }
  return Math.min(
    MINUTE,
    quantileOf(
      sortedSample(count, (offer) => intervals[offer]),
      0.5,
    ) || 0,
  );
}

/**
 * How often the platform hands out jobs. A job waits half a period on average for its first offer, so this is twice the
 * median of that wait. Null when the log does not show it.
 */
export function learnOfferPeriodMs({ offers, trips }: Log): number | null {
  const { requestedAt } = trips;
  if (!offers || !requestedAt) return null;
  const waits = new Float64Array(offers.jobCount).fill(NaN);
  for (let offer = offers.count - 1; offer >= 0; offer--) {
    if (offers.trip[offer] !== NO_TRIP)
      waits[offers.job[offer]] = offers.offeredAt[offer] - requestedAt[offers.trip[offer]];
  }
  const median = quantileOf(
    sortedSample(waits.length, (job) => waits[job]),
    0.5,
  );
  return Number.isNaN(median)
    ? null
    : Math.max(5 * SECOND, Math.min(5 * MINUTE, Math.round((2 * median) / SECOND) * SECOND));
}
