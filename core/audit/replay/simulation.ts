import { UNSERVED } from '../../common/log.ts';
import type { ReportProgress } from '../../common/progress.ts';
import { driverTotals, type DriverTotals } from '../../measures/work/totals.ts';
import type { PeriodRecord } from '../../replay/period-record.ts';
import type { ReplayedDispatch } from '../../replay/replay.ts';
import { runTasks } from '../../replay/run-tasks.ts';
import { underSeed } from '../../replay/task.ts';
import type { Baseline } from '../baseline.ts';
import type { ReplayFacts, ReplayPlan } from './plan.ts';

export interface RunOptions {
  progress?: ReportProgress;
  /** By default, one for each processor core. It never changes a result. */
  threads?: number;
}

/** All that the replays leave behind. `describeReplay` makes the result's figures from this alone. */
export interface Simulation {
  facts: ReplayFacts;
  worlds: { [Name in keyof ReplayPlan['worlds']]: SimulatedWorld };
  /** Of the fair world, under the first seed. */
  periods: PeriodRecord;
}

export interface SimulatedWorld {
  /** Under the first seed. */
  dispatch: ReplayedDispatch;
  /** One for each seed. */
  totals: DriverTotals[];
  servedShare: number[];
  /** Per trip: its driver. */
  takers: Int32Array[];
}

/** Who got each job under the first seed. A saved run keeps it, but it is too large, and too personal, for the result. */
export interface Replays {
  control: ReplayedDispatch;
  fair: ReplayedDispatch;
  periods: PeriodRecord;
}

/** Replays each of the plan's worlds under each seed. */
export async function simulate(
  { log, settings }: Baseline,
  plan: ReplayPlan,
  options: RunOptions,
): Promise<Simulation> {
  const { seeds } = plan.facts;
  const runs = Object.entries(plan.worlds).flatMap(([name, task]) =>
    Array.from({ length: seeds }, (_, step) => ({ name, step, task: underSeed(task, step, seeds) })),
  );
  const worlds: Record<string, SimulatedWorld> = {};
  let periods: PeriodRecord | undefined;
  await runTasks(
    plan.market,
    runs.map(({ task }) => task),
    {
      threads: options.threads,
      onProgress: (fraction) => options.progress?.({ stage: 'Replaying the log', fraction }),
      onOutcome({ dispatch, periods: solved }, position) {
        const { name, step } = runs[position];
        const world = (worlds[name] ??= { dispatch, totals: [], servedShare: [], takers: [] });
        world.totals[step] = driverTotals(log, dispatch, settings);
        world.servedShare[step] =
          dispatch.driver.reduce((served, driver) => served + Number(driver !== UNSERVED), 0) / log.trips.count;
        world.takers[step] = dispatch.driver;
        if (step > 0) return;
        world.dispatch = dispatch;
        periods = solved ?? periods;
      },
    },
  );
  // Outcomes arrive in any order, and the result's worlds must not.
  const inOrder = Object.fromEntries(Object.keys(plan.worlds).map((name) => [name, worlds[name]]));
  return { facts: plan.facts, worlds: inOrder as Simulation['worlds'], periods: periods as PeriodRecord };
}

export function replaysIn({ worlds, periods }: Simulation): Replays {
  return { control: worlds.control.dispatch, fair: worlds.fair.dispatch, periods };
}
