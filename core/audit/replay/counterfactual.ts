import type { ReportProgress } from '../../common/progress.ts';
import { MINUTE } from '../../common/time.ts';
import { compareWorlds } from '../../measures/compare.ts';
import type { World, WorldComparison } from '../../measures/types.ts';
import type { Rules } from '../../replay/market.ts';
import type { PeriodRecord } from '../../replay/period-record.ts';
import type { ReplayedDispatch } from '../../replay/replay.ts';
import { runTasks } from '../../replay/run-tasks.ts';
import { attribute } from '../attribution.ts';
import { measure, type Baseline, type MeasuredWorld } from '../baseline.ts';
import { caveatsOf, matchControl } from './match.ts';
import type { ReplayPlan } from './plan.ts';
import { spreadOf, summariseClearing } from './summaries.ts';
import type { ClearingSummary, ReplaySummary } from '../result.ts';

export interface RunOptions {
  progress?: ReportProgress;
  /** By default, one for each processor core. It never changes a result. */
  threads?: number;
}

/** Who got each job in the replayed worlds under the first seed. It is too large, and too personal, for the result. */
export interface Replays {
  control: ReplayedDispatch;
  fair: ReplayedDispatch;
  periods: PeriodRecord;
}

export interface Counterfactual {
  worlds: { control: World; fair: World };
  clearing: ClearingSummary;
  replay: ReplaySummary;
  replays: Replays;
}

/** Replays the control and the fair world under each seed, and sets them beside the log. */
export async function runCounterfactual(
  baseline: Baseline,
  plan: ReplayPlan,
  logged: MeasuredWorld,
  options: RunOptions,
): Promise<Counterfactual> {
  const { log, settings, population } = baseline;
  const { measured, replays } = await replaySeeds(baseline, plan, options);
  const { control: controls, fair: fairs } = measured;
  const [control, fair] = [controls[0], fairs[0]];
  const compare = (before: MeasuredWorld, after: MeasuredWorld): WorldComparison => {
    options.progress?.({ stage: 'Comparing the worlds', fraction: null });
    return compareWorlds(population, before.totals, after.totals, settings);
  };
  const changes = {
    loggedToControl: compare(logged, control),
    controlToFair: compare(control, fair),
    loggedToFair: compare(logged, fair),
  };
  const match = matchControl(log, plan, logged.world, control.world, replays.control);
  const [controlSpread, fairSpread] = [controls, fairs].map((each) => spreadOf(each.map(({ world }) => world)));
  const chosen = settings.replay?.objective;
  const replay: ReplaySummary = {
    preset: typeof chosen === 'string' ? chosen : null,
    objective: plan.worlds.fair.objective,
    speedKmh: plan.rules.speedKmh,
    speedSource: plan.speedSource,
    maxWaitMinutes: plan.rules.maxWaitMs / MINUTE,
    hasPlaces: plan.hasPlaces,
    pinnedTrips: plan.pinnedTrips,
    changes,
    match,
    spread: { seeds: plan.seeds, control: controlSpread, fair: fairSpread },
    attribution: attribute({
      logged: logged.world,
      control: control.world,
      change: changes.loggedToControl,
      controlSpread,
      match: match.verdict,
    }),
    caveats: caveatsOf(log, plan),
  };
  const worlds = { control: control.world, fair: fair.world };
  return { worlds, clearing: summariseClearing(replays.periods), replay, replays };
}

/**
 * Exact coordinates leave no ties for a seed to break, and the spread would be a falsely reassuring 0. So each further
 * seed also moves the moment at which periods are cleared, which is just as arbitrary.
 */
function rulesForSeed(rules: Rules, step: number, seeds: number): Rules {
  return { ...rules, seed: rules.seed + step, clockOffsetMs: Math.round((rules.periodMs * step) / seeds) };
}

type ReplayedName = keyof ReplayPlan['worlds'];

async function replaySeeds(
  baseline: Baseline,
  { market, rules, worlds, seeds }: ReplayPlan,
  { progress, threads }: RunOptions,
): Promise<{ measured: Record<ReplayedName, MeasuredWorld[]>; replays: Replays }> {
  const names = Object.keys(worlds) as ReplayedName[];
  const tasks = names.flatMap((world) =>
    Array.from({ length: seeds }, (_, step) => ({
      world,
      step,
      rules: rulesForSeed(rules, step, seeds),
      dispatcher: worlds[world],
    })),
  );
  const measured: Record<ReplayedName, MeasuredWorld[]> = { control: [], fair: [] };
  const replays: Partial<Replays> = {};
  await runTasks(market, tasks, {
    threads,
    onProgress: (fraction) => progress?.({ stage: 'Replaying the log', fraction }),
    onOutcome({ dispatch, periods }, position) {
      const { world, step } = tasks[position];
      measured[world][step] = measure(baseline, dispatch, step === 0);
      if (step === 0) Object.assign(replays, { [world]: dispatch }, periods && { periods });
    },
  });
  return { measured, replays: replays as Replays };
}
