import { UNSERVED } from '../../common/log.ts';
import type { ReportProgress } from '../../common/progress.ts';
import { linksOf, loggedLinks, routeShares, type RouteShares } from '../../habits/links.ts';
import { driverTotals, type DriverTotals } from '../../measures/work/totals.ts';
import type { PeriodRecord } from '../period-record.ts';
import { eachWorld, type ReplayedWorldName, type SavedWorldName } from '../../common/worlds.ts';
import type { Pool } from '../../threads/pool.ts';
import { replayAll } from '../on-pool.ts';
import type { ReplayedDispatch } from '../replay.ts';
import { underSeed, type ReplayTask } from '../task.ts';
import type { Baseline } from '../../measures/baseline.ts';
import type { ReplayFacts, ReplayPlan } from './plan.ts';
import { seedsAgainstLuck } from './luck.ts';
import { message } from '../../text/message.ts';
import { measureWaits } from '../../measures/work/jobs.ts';

export interface RunOptions {
  progress?: ReportProgress;
  /** By default, one for each processor core. It never changes a result. */
  threads?: number;
}

/** All that the replays leave behind. `describeReplay` makes the result's figures from this alone. */
export interface Simulation {
  facts: ReplayFacts;
  /** The causes add `fitted` and `blind` where the log has decisions to fit. */
  worlds: Record<SavedWorldName, SimulatedWorld> & Partial<Record<ReplayedWorldName, SimulatedWorld>>;
  /** Of the fair world, under the first seed. */
  periods: PeriodRecord;
  /** In the log and in the world that should give it back. Absent where only idle drivers get jobs. */
  routes?: Record<'logged' | 'replayed', RouteShares>;
}

export interface SimulatedWorld {
  /** Under the first seed. */
  dispatch: ReplayedDispatch;
  /** One for each seed. */
  totals: DriverTotals[];
  servedShare: number[];
  /** Customers' mean wait in the whole market. NaN when nobody was served. */
  waitMinutes: number[];
  /** Per trip: its driver. */
  takers: Int32Array[];
}

/** Who got each job under the first seed. A saved run keeps it, but it is too large, and too personal, for the result. */
export interface Replays extends Record<SavedWorldName, ReplayedDispatch> {
  periods: PeriodRecord;
}

/** Replays worlds under several seeds. Two worlds with one task are replayed once. */
export class WorldReplays {
  private readonly worlds: Partial<Record<ReplayedWorldName, Promise<SimulatedWorld>>> = {};
  private readonly started = new Map<ReplayTask, Promise<SimulatedWorld>>();
  private periods: PeriodRecord | null = null;
  private readonly baseline: Baseline;
  private readonly plan: ReplayPlan;
  private readonly pool: Pool;

  constructor(baseline: Baseline, plan: ReplayPlan, pool: Pool) {
    this.baseline = baseline;
    this.plan = plan;
    this.pool = pool;
  }

  /** The slowest go first. */
  startPlanned(): this {
    for (const { name, world } of eachWorld(this.plan.worlds).reverse()) void this.start(name, world);
    return this;
  }

  /** Takes the plan as the study of causes left it. */
  async finish({ facts }: ReplayPlan, progress?: ReportProgress): Promise<Simulation> {
    const named = Promise.all(eachWorld(this.worlds).map(async ({ name, world }) => [name, await world] as const));
    const entries = await this.pool.waitFor(named, (fraction) =>
      progress?.({ stage: message('stage.replaying-the-log'), fraction }),
    );
    const worlds = Object.fromEntries(entries) as Simulation['worlds'];
    const simulation = { facts, worlds, periods: this.periods as PeriodRecord };
    if (!this.plan.market.habits.routing) return simulation;
    const { log } = this.baseline;
    const { dispatch } = worlds.fitted ?? worlds.control;
    const replayed = routeShares(dispatch, linksOf(dispatch, log.drivers.ids.length));
    return { ...simulation, routes: { logged: routeShares(log.trips, loggedLinks(log)), replayed } };
  }

  start(name: ReplayedWorldName, task: ReplayTask): Promise<SimulatedWorld> {
    const world = this.started.get(task) ?? this.replay(name, task);
    this.started.set(task, world);
    // It is awaited later, or never if other work fails first.
    world.catch(() => undefined);
    return (this.worlds[name] = world);
  }

  private async replay(name: ReplayedWorldName, task: ReplayTask): Promise<SimulatedWorld> {
    const { log, settings, population } = this.baseline;
    const { fewest, most } = this.plan.seedsOf[name];
    const tasks = Array.from({ length: most }, (_, step) => underSeed(task, step, most));
    const world: Omit<SimulatedWorld, 'dispatch'> = { totals: [], servedShare: [], waitMinutes: [], takers: [] };
    const replayFrom = (first: number, end: number): Promise<(ReplayedDispatch | null)[]> =>
      replayAll(this.pool, this.plan.market, tasks.slice(first, end), ({ dispatch, periods }, position) => {
        const step = first + position;
        world.totals[step] = driverTotals(log, dispatch, settings);
        world.servedShare[step] =
          dispatch.driver.reduce((served, driver) => served + Number(driver !== UNSERVED), 0) / log.trips.count;
        world.waitMinutes[step] = measureWaits(log.trips, dispatch)?.mean ?? NaN;
        world.takers[step] = dispatch.driver;
        if (step === 0 && name === 'fair') this.periods = periods;
        return step === 0 ? dispatch : null;
      });
    const [dispatch] = await replayFrom(0, fewest);
    if (most > fewest) await replayFrom(fewest, seedsAgainstLuck(world.totals, population.members));
    return { ...world, dispatch: dispatch as ReplayedDispatch };
  }
}

export function replaysIn({ worlds, periods }: Simulation): Replays {
  return { control: worlds.control.dispatch, fair: worlds.fair.dispatch, periods };
}
