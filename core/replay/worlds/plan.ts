import { message, type Message } from '../../text/message.ts';
import { PRESETS, type ReplayObjective } from '../../common/objective.ts';
import { ignoreProgress, type ReportProgress } from '../../common/progress.ts';
import type { ReplaySettings } from '../../common/settings.ts';
import { MINUTE, SECOND } from '../../common/time.ts';
import type { ReplayedWorldName } from '../../common/worlds.ts';
import { learnOfferPeriodMs } from '../../habits/accepting.ts';
import type { HabitsReport } from '../../habits/types.ts';
import { isCompared, NO_GROUP, type Partition } from '../../measures/groups/partition.ts';
import type { Accounting, InterGrouping } from '../dispatchers/fair/standings.ts';
import type { DispatcherSpec } from '../dispatchers/registry.ts';
import { isPinned, usablePlaces } from '../market.ts';
import type { ReplayTask } from '../task.ts';
import type { Baseline } from '../../measures/baseline.ts';
import { conditionsOf, isSample, type Conditions } from './conditions.ts';
import type { ReplaySummary } from './types.ts';

/** The replay's settings with every blank filled in from the log. */
export interface ReplayPlan extends Pick<Conditions, 'market' | 'rules'> {
  /** How often the platform itself hands out jobs. */
  offerPeriodMs: number;
  /** The worlds that every audit replays, each with its dispatcher. */
  worlds: { control: ReplayTask; fairBlind: FairTask; fair: FairTask };
  /** Seeds past the fewest are used only while luck is left. */
  seedsOf: Record<ReplayedWorldName, { fewest: number; most: number }>;
  facts: ReplayFacts;
}

type FairTask = ReplayTask & { dispatcher: DispatcherSpec<'fair'> };

/** What the result says of the plan. */
export interface ReplayFacts extends Pick<
  ReplaySummary,
  'preset' | 'objective' | 'speedKmh' | 'speedSource' | 'maxWaitMinutes' | 'hasPlaces' | 'pinnedTrips'
> {
  seeds: number;
  isMaxWaitSet: boolean;
  /** Whether the files cover only part of the market. */
  isSample: boolean;
  pinnedShare: number;
  habits: HabitsReport | null;
}

const USUAL_OFFER_PERIOD = 10 * SECOND;
const USUAL_SEEDS = 3;
/** Each further seed costs two more replays, and a longer log averages its ties out. */
const MOST_TRIPS_FOR_SEVERAL_SEEDS = 250_000;
/** What a preference costs is the difference of two worlds, so those may get more seeds, within a budget of jobs for each. */
const FITTED = { mostSeeds: 24, jobs: 350_000 };

/** Gives the reason instead when the log cannot be replayed. */
export function planReplay(
  baseline: Baseline,
  settings: ReplaySettings,
  progress: ReportProgress = ignoreProgress,
): ReplayPlan | Message {
  const { log, population } = baseline;
  if (log.trips.count === 0) return message('replay.no-trips');
  const accounting = accountingOf(baseline);
  if (!(accounting.marketRate > 0 && accounting.meanTripPay > 0)) {
    return message('replay.no-pay');
  }
  const { market, rules, speedSource, report } = conditionsOf(baseline, settings, (fraction) =>
    progress({ stage: message('stage.learning-drivers-habits'), fraction }),
  );
  const places = usablePlaces(log.trips);
  const objective = objectiveOf(settings);
  const groupings = population.groupings.map(comparedGroups);
  const pinnedTrips = log.trips.driver.reduce((count, _, trip) => count + Number(isPinned(places, trip)), 0);
  const seeds = settings.seeds ?? (log.trips.count <= MOST_TRIPS_FOR_SEVERAL_SEEDS ? USUAL_SEEDS : 1);
  const affordable = Math.min(FITTED.mostSeeds, Math.floor(FITTED.jobs / log.trips.count));
  const usual = { fewest: seeds, most: seeds };
  const fitted = { ...usual, most: settings.seeds ?? Math.max(seeds, affordable) };
  const fair: FairTask = {
    rules,
    dispatcher: { name: 'fair', objective, presolve: settings.presolve, accounting, groupings },
  };
  const isBlindAlready = objective.weights[0] > 0 && groupings.length === 0;
  const fairBlind = isBlindAlready
    ? fair
    : { rules, dispatcher: { ...fair.dispatcher, objective: intraAlone(objective), groupings: [] } };
  return {
    market,
    rules,
    offerPeriodMs: Math.min(rules.maxWaitMs, learnOfferPeriodMs(log) ?? USUAL_OFFER_PERIOD),
    worlds: { control: { rules, dispatcher: { name: 'nearest' } }, fairBlind, fair },
    seedsOf: { fitted, blind: fitted, control: usual, fairBlind: { fewest: 1, most: 1 }, fair: usual },
    facts: {
      preset: typeof settings.objective === 'string' ? settings.objective : null,
      objective,
      speedKmh: rules.speedKmh,
      speedSource,
      maxWaitMinutes: rules.maxWaitMs / MINUTE,
      hasPlaces: places !== null,
      pinnedTrips,
      seeds,
      isMaxWaitSet: settings.maxWaitMinutes !== null,
      isSample: isSample(baseline),
      pinnedShare: pinnedTrips / log.trips.count,
      habits: report,
    },
  };
}

export function objectiveOf({ objective }: Pick<ReplaySettings, 'objective'>): ReplayObjective {
  return typeof objective === 'string' ? PRESETS[objective] : objective;
}

/** The objective of `fairBlind`: the chosen one without its Inter term, or the usual one if that would leave no fairness. */
export function intraAlone(chosen: ReplayObjective): ReplayObjective {
  const objective = chosen.weights[0] > 0 ? chosen : PRESETS.balanced;
  return { ...objective, inter: 'none', weights: [objective.weights[0], 0, objective.weights[2]] };
}

function accountingOf({ log: { trips }, settings, totals }: Baseline): Accounting {
  const sum = (column: Float64Array | null): number => column?.reduce((total, value) => total + (value || 0), 0) ?? 0;
  const includesTips = settings.tips === 'include';
  return {
    hours: settings.hours,
    includesTips,
    pickupCostPerKm: settings.pickupCostPerKm,
    marketRate: sum(totals.utility) / sum(totals.hours),
    meanTripPay: (sum(trips.pay) + (includesTips ? sum(trips.tip) : 0)) / trips.count,
  };
}

function comparedGroups({ groups, groupOf }: Partition): InterGrouping {
  let groupCount = 0;
  const renumbered = groups.map((group) => (isCompared(group) ? groupCount++ : -1));
  return { groupCount, groupOf: groupOf.map((group) => (group === NO_GROUP ? -1 : renumbered[group])) };
}
