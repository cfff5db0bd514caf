/** The test of a dispatcher's own decisions: for each offer, who could have been asked and who was. */
import { appearedAt, NO_TRIP, type Log, type Offers, type Positions } from '../../common/log.ts';
import { DAY, MINUTE, SECOND } from '../../common/time.ts';
import { acceptanceRates, learnOfferPeriodMs } from '../../habits/accepting.ts';
import { rosterColumns } from '../../habits/fitting/roster.ts';
import { loggedLinks, routeShares } from '../../habits/links.ts';
import { NO_OFFER } from '../../habits/rounds.ts';
import { learnRouting } from '../../habits/routing.ts';
import type { LearntServices } from '../../habits/services.ts';
import type { Partition } from '../../measures/groups/partition.ts';
import { mean } from '../../measures/summary.ts';
import { MarketClock } from '../../measures/work/market-clock.ts';
import { MOST_CANDIDATES } from '../../replay/dispatchers/fitted/terms.ts';
import { fitLogWorth, fitPaces } from '../prices/tariff.ts';
import { spreadOver } from '../statistics/sampling.ts';
import { testedGroups } from '../statistics/tested-groups.ts';
import {
  DAY_QUARTERS,
  type AttributeFinding,
  type DecisionsSummary,
  type DispatchFinding,
  type UnknownReason,
} from '../types.ts';
import { isFinding, unknown } from '../verdict.ts';
import { testAttributes } from './attributes.ts';
import { isBatched } from './batches.ts';
import type { LoggedMarket } from './candidates.ts';
import { listChoices, TIMING, type ChoiceSets, type JobFacts, type ListedOffers } from './choice-sets.ts';
import { extraKmOf } from './extra-km.ts';
import { judgeGroups, untested } from './findings.ts';
import { fitDispatcher, type FittedDispatch } from './fitted.ts';
import { testGrouping, type GroupingTests } from './grouping.ts';
import { termNames } from './logged-terms.ts';
import { fitLogit, type LogitFit } from './logit.ts';
import { allPreferences, writeChances } from './model.ts';
import { learnMovement } from './movement.ts';
import { OfferBook } from './offer-book.ts';

/** What it takes to make the test again elsewhere. */
export interface FittedTests {
  choices: ChoiceSets;
  termNames: string[];
  /** One for each grouping. */
  tests: (GroupingTests | null)[];
}

export interface DecisionStudy {
  summary: DecisionsSummary;
  /** Per grouping, by group name. */
  findings: Map<string, DispatchFinding>[];
  /** For a group that has no finding of its own. */
  otherwise: DispatchFinding;
  /** Empty when the test does not apply. */
  attributes: AttributeFinding[];
  /** Null when the test does not apply. */
  fitted: FittedTests | null;
  /** Null when the test does not apply. It is fitted only if it is asked for. */
  fitDispatcher: (() => FittedDispatch) | null;
}

const MOST_UNLISTED_SHARE = 0.1;
const FEWEST_TESTED_SHARE = 1 / 3;
const FEWEST_CHOICES = 200;
const LONGEST_POSITION_INTERVAL_MS = 10 * MINUTE;
/** The share of offers by which drivers' own movements may mislead the test, for each minute between positions. */
const ERROR_PER_MINUTE = 0.015;
const MOST_SKIPPED_SHARE = 0.005;
const SKIPPED_STANDARD_ERRORS = 4;
const LARGEST_LOG_WORTH = 1.5;

export interface DecisionInputs {
  groupings: Partition[];
  /** A job's worth is learnt from the trips of these drivers alone. */
  pricedFrom: Int32Array;
  /** Who may take which service, where the roster says so. */
  services: LearntServices | null;
  minGroup: number;
}

type LogOfDecisions = Log & { offers: Offers; positions: Positions };

/** The choices as they are fitted. */
export function listOffers(
  log: LogOfDecisions,
  { pricedFrom, services }: DecisionInputs,
  onStep: () => void,
): ListedOffers & { market: LoggedMarket; jobs: JobFacts } {
  const book = new OfferBook(log, log.offers, services);
  const market = { log, book, movement: learnMovement(log, log.positions), routing: learnRouting(log) };
  const jobs = jobFactsOf(log, pricedFrom);
  return { ...listChoices(market, jobs, onStep), market, jobs };
}

/** `onStep` is called often, and may throw. */
export function studyDecisions(log: LogOfDecisions, inputs: DecisionInputs, onStep: () => void): DecisionStudy {
  const listed = listOffers(log, inputs, onStep);
  const { amongLike: choices, market, jobs } = listed;
  const { book, movement } = market;
  const summary = summaryOf(listed, market);
  const doesNotApply = (reason: UnknownReason): DecisionStudy => ({
    summary: { ...summary, tested: 0, testedShare: 0 },
    findings: [],
    otherwise: untested(reason),
    attributes: [],
    fitted: null,
    fitDispatcher: null,
  });
  if (movement.intervalMs > LONGEST_POSITION_INTERVAL_MS) return doesNotApply('stale-positions');
  if (listed.unlistedShare > MOST_UNLISTED_SHARE) return doesNotApply('unlisted-drivers');
  if (choices.count < FEWEST_CHOICES)
    return doesNotApply(book.broadcastShare > 1 / 2 ? 'broadcasts' : 'too-little-data');

  const nobody = new Int32Array(log.drivers.ids.length);
  const pace = fitPaces(log);
  const blind = fitLogit(choices, { traits: [pace], groupCount: 1, groupOf: nobody }, null, onStep);
  if (lateOffersSkipTheLikeliest(choices, blind)) return doesNotApply('offers-missing');

  const habits = {
    pace,
    moving: movement.tendency,
    accepting: acceptanceRates(log.offers, nobody.length),
  };
  const modelError = (ERROR_PER_MINUTE * movement.intervalMs) / MINUTE;
  // With one driver free and many jobs, the platform chooses the job and not the driver, which this test cannot see.
  const canClear = listed.testedShare >= FEWEST_TESTED_SHARE;
  const limits = { modelError, canClear, minGroup: inputs.minGroup };
  const roster = testAttributes(choices, blind, rosterColumns(log.drivers.attributes), habits, limits, onStep);
  const tests = inputs.groupings.map((partition) => {
    const tested = testedGroups(partition);
    const attributes = log.drivers.attributes.filter(({ name, isOfJobs }) => !isOfJobs && !partition.by.includes(name));
    return tested && testGrouping(choices, tested, { attributes, habits }, roster.fit, onStep);
  });
  const findings = findingsOf(listed, tests, limits);
  return {
    summary,
    findings,
    otherwise: untested('too-little-data'),
    attributes: roster.findings,
    fitted: { choices, termNames: termNames(market.routing !== null), tests },
    fitDispatcher: () => {
      const isFollowed = (name: string): boolean =>
        roster.findings.some((own) => own.followed && own.attribute === name);
      const groupings = tests.flatMap((own, grouping) => {
        const { by } = inputs.groupings[grouping];
        const isNew = (finding: DispatchFinding): boolean =>
          isFinding(finding) && !finding.through.some(isFollowed) && !(by.length === 1 && isFollowed(by[0]));
        return own && [...findings[grouping].values()].some(isNew) ? [own.overall.fit.model] : [];
      });
      return fitDispatcher(
        listed,
        roster.fit,
        groupings,
        { ...ofEachTrip(market, jobs), isBatched: summary.isBatched === true },
        onStep,
      );
    },
  };
}

function summaryOf(
  { amongLike, testedShare, unlistedShare, onTripShare }: ListedOffers,
  market: LoggedMarket,
): DecisionsSummary {
  const { log, book, movement, routing } = market;
  const { queued, stacked } = routeShares(log.trips, loggedLinks(log));
  const isInBatches = book.broadcastShare < 1 / 2 && isBatched(market);
  const periodMs = isInBatches ? learnOfferPeriodMs(log) : null;
  return {
    offers: book.offers.count,
    tested: amongLike.count,
    testedShare,
    unlistedShare,
    onTripShare,
    broadcastShare: book.broadcastShare,
    queuedShare: routing?.queueMs ? queued : 0,
    stackedShare: routing?.stacking ? stacked : 0,
    isBatched: isInBatches,
    batchSeconds: periodMs && periodMs / SECOND,
    positionSeconds: Number.isFinite(movement.intervalMs) ? movement.intervalMs / SECOND : null,
  };
}

function ofEachTrip(
  { log: { trips }, book }: LoggedMarket,
  jobs: JobFacts,
): Pick<FittedDispatch['choice'], 'worth' | 'quarter' | 'shownTo'> {
  const shownTo = new Uint8Array(trips.count).fill(1);
  book.offers.trip.forEach((trip, offer) => {
    if (trip !== NO_TRIP && book.rounds.previous[offer] === NO_OFFER)
      shownTo[trip] = Math.min(MOST_CANDIDATES, book.rounds.size[offer]);
  });
  return {
    worth: new Float32Array(trips.count).map((_, trip) => Math.round(1000 * jobs.worthOf(trip)) / 1000),
    quarter: new Uint8Array(trips.count).map((_, trip) => jobs.quarterAt(appearedAt(trips, trip))),
    shownTo,
  };
}

function jobFactsOf(log: Log, pricedFrom: Int32Array): JobFacts {
  const logWorth = fitLogWorth(log, pricedFrom);
  const usual = mean(Float64Array.from(spreadOver(log.trips.count, 5000), logWorth).filter(Number.isFinite));
  const clock = new MarketClock(log.timeZone);
  return {
    worthOf: (trip) => Math.max(-LARGEST_LOG_WORTH, Math.min(LARGEST_LOG_WORTH, logWorth(trip) - usual)) || 0,
    quarterAt(time) {
      const days = clock.local(time) / DAY;
      return Math.floor((days - Math.floor(days)) * DAY_QUARTERS.length);
    },
  };
}

function findingsOf(
  { amongLike, usualKm }: ListedOffers,
  tests: (GroupingTests | null)[],
  { modelError, canClear }: { modelError: number; canClear: boolean },
): DecisionStudy['findings'] {
  const groups = tests.flatMap((own, grouping) => {
    if (!own) return [];
    const extraKm = extraKmOf(amongLike, usualKm, own.overall.fit);
    return own.overall.effects.map((overall, at) => ({
      grouping,
      name: own.tested.groups[at + 1].name,
      extraKm: extraKm(at + 1),
      plain: own.plain.effects[at],
      overall,
      withHabits: own.withHabits?.effects[at] ?? null,
      withAttributes: own.withAttributes.map(({ names, effects }) => ({ names, effects: effects[at] })),
    }));
  });
  const findings = tests.map(() => new Map<string, DispatchFinding>());
  judgeGroups(groups, modelError).forEach(({ preference, ...finding }, position) => {
    const { grouping, name, extraKm } = groups[position];
    const isMostlyUnseen = finding.finding === 'none' && !canClear;
    findings[grouping].set(name, {
      ...finding,
      ...(isMostlyUnseen && unknown('no-overlap')),
      preference: preference && { ...preference, extraKm },
    });
  });
  return findings;
}

/**
 * Where refused offers are left out of the file, the first that it shows comes late and passes over the driver who
 * refused. A group that refuses more would then seem to be passed over.
 */
function lateOffersSkipTheLikeliest(choices: ChoiceSets, { model, coefficients }: LogitFit): boolean {
  const preferences = allPreferences(choices, model, coefficients);
  const chances = new Float64Array(MOST_CANDIDATES);
  let [firstOffers, skipped, variance] = [0, 0, 0];
  for (let choice = 0; choice < choices.count; choice++) {
    if (choices.timing[choice] !== 0) firstOffers++;
    if (choices.timing[choice] !== TIMING.late) continue;
    writeChances(choices, choice, coefficients, preferences, chances);
    const first = choices.first[choice];
    const likeliest = Math.max(...chances.subarray(0, choices.first[choice + 1] - first));
    skipped += likeliest - Number(chances[choices.chosen[choice] - first] === likeliest);
    variance += likeliest * (1 - likeliest);
  }
  return skipped > MOST_SKIPPED_SHARE * firstOffers && skipped > SKIPPED_STANDARD_ERRORS * Math.sqrt(variance);
}
