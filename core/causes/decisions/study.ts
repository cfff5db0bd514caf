/** The test of a dispatcher's own decisions: for each offer, who was free for it and who was asked. */
import { appearedAt, type Log, type Offers, type Positions } from '../../common/log.ts';
import { DAY, MINUTE, SECOND } from '../../common/time.ts';
import type { LearntServices } from '../../habits/services.ts';
import type { Partition } from '../../measures/groups/partition.ts';
import { mean } from '../../measures/summary.ts';
import { MarketClock } from '../../measures/work/market-clock.ts';
import { MOST_CANDIDATES } from '../../replay/dispatchers/fitted/terms.ts';
import { fitLogWorth, fitPaces } from '../prices/tariff.ts';
import { spreadOver } from '../statistics/sampling.ts';
import { testedGroups } from '../statistics/tested-groups.ts';
import { DAY_QUARTERS, type DecisionsSummary, type DispatchFinding, type UnknownReason } from '../types.ts';
import { unknown } from '../verdict.ts';
import { listChoices, TIMING, type ChoiceSets, type JobFacts } from './choice-sets.ts';
import { judgeGroups, untested } from './findings.ts';
import { extraKmOf, fitDispatcher, type FittedDispatch } from './fitted.ts';
import { testGrouping, type GroupingTests } from './grouping.ts';
import { fitLogit, type LogitFit } from './logit.ts';
import { allPreferences, writeChances } from './model.ts';
import { learnMovement } from './movement.ts';
import { OfferBook } from './offer-book.ts';

export interface DecisionStudy {
  summary: DecisionsSummary;
  /** Per grouping, by group name. */
  findings: Map<string, DispatchFinding>[];
  /** For a group that has no finding of its own. */
  otherwise: DispatchFinding;
  /** Null when the test does not apply. It is fitted only if it is asked for. */
  fitDispatcher: (() => FittedDispatch) | null;
}

const MOST_BROADCAST_SHARE = 0.1;
const MOST_UNLISTED_SHARE = 0.1;
const FEWEST_CONTESTED_SHARE = 1 / 3;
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
}

/** `onStep` is called often, and may throw. */
export function studyDecisions(
  log: Log & { offers: Offers; positions: Positions },
  { groupings, pricedFrom, services }: DecisionInputs,
  onStep: () => void,
): DecisionStudy {
  const book = new OfferBook(log, log.offers, services);
  const movement = learnMovement(log, log.positions);
  const jobs = jobFactsOf(log, pricedFrom);
  const choices = listChoices(log, book, movement, jobs, onStep);
  const summary: DecisionsSummary = {
    offers: log.offers.count,
    tested: choices.count,
    unlistedShare: choices.unlistedShare,
    onTripShare: choices.onTripShare,
    broadcastShare: book.broadcastShare,
    positionSeconds: Number.isFinite(movement.intervalMs) ? movement.intervalMs / SECOND : null,
  };
  const doesNotApply = (reason: UnknownReason): DecisionStudy => ({
    summary: { ...summary, tested: 0 },
    findings: [],
    otherwise: untested(reason),
    fitDispatcher: null,
  });
  if (book.broadcastShare > MOST_BROADCAST_SHARE) return doesNotApply('broadcasts');
  if (movement.intervalMs > LONGEST_POSITION_INTERVAL_MS) return doesNotApply('stale-positions');
  if (choices.unlistedShare > MOST_UNLISTED_SHARE) return doesNotApply('unlisted-drivers');
  if (choices.count < FEWEST_CHOICES) return doesNotApply('too-little-data');

  const habits = { pace: fitPaces(log), moving: movement.tendency, accepting: book.acceptanceRates() };
  const tests: (GroupingTests | null)[] = [];
  let firstFit: LogitFit | undefined;
  for (const partition of groupings) {
    const tested = testedGroups(partition);
    const attributes = log.drivers.attributes.filter(({ name }) => !partition.by.includes(name));
    const own = tested && testGrouping(choices, tested, { attributes, habits }, firstFit?.coefficients ?? null, onStep);
    firstFit ??= own?.overall.fit;
    tests.push(own);
  }
  const nobody = new Int32Array(log.drivers.ids.length);
  const fit = firstFit ?? fitLogit(choices, { traits: [], groupCount: 1, groupOf: nobody }, null, onStep);
  if (lateOffersSkipTheLikeliest(choices, fit)) return doesNotApply('offers-missing');

  const findings = findingsOf(choices, tests, (ERROR_PER_MINUTE * movement.intervalMs) / MINUTE);
  return {
    summary,
    findings,
    otherwise: untested('too-little-data'),
    fitDispatcher: () => {
      const { trips } = log;
      const worth = Float32Array.from(trips.driver, (_, trip) => Math.round(1000 * jobs.worthOf(trip)) / 1000);
      const quarter = Uint8Array.from(trips.driver, (_, trip) => jobs.quarterAt(appearedAt(trips, trip)));
      return fitDispatcher(choices, fit, tests, findings, { worth, quarter }, onStep);
    },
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
  choices: ChoiceSets,
  tests: (GroupingTests | null)[],
  modelError: number,
): DecisionStudy['findings'] {
  const groups = tests.flatMap((own, grouping) => {
    if (!own) return [];
    const extraKm = extraKmOf(choices, own.overall.fit);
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
    // With one driver free and many jobs, the platform chooses the job and not the driver, which this test cannot see.
    const isMostlyUnseen = finding.finding === 'none' && choices.contestedShare < FEWEST_CONTESTED_SHARE;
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
