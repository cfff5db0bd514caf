/** Replays the market with one difference between the groups taken away after another. */
import type { Dispatch, Log } from '../../common/log.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { DAY } from '../../common/time.ts';
import { withSpreadOf } from '../../habits/swap.ts';
import type { HabitName, Habits } from '../../habits/types.ts';
import { NO_GROUP, type Partition } from '../../measures/groups/partition.ts';
import { hasEnoughHours } from '../../measures/groups/population.ts';
import { loggedHours } from '../../measures/work/hours.ts';
import { driverTotals, repriced } from '../../measures/work/totals.ts';
import type { Market } from '../../replay/market.ts';
import { replayAll } from '../../replay/on-pool.ts';
import type { Pool } from '../../threads/pool.ts';
import { firstDays } from '../../replay/stretch.ts';
import { underSeed, type ReplayTask } from '../../replay/task.ts';
import type { SimulatedWorld } from '../../replay/worlds/simulation.ts';
import type { SimulationSummary } from '../types.ts';
import type { Rates } from './difference.ts';

export interface PartsPlan {
  market: Market & { habits: Habits };
  /** The habits that differ from driver to driver, in the order in which they are made equal. */
  differing: HabitName[];
  /** The audit's own worlds, which are being replayed already. `fitted` is null without a test of decisions. */
  fitted: Promise<SimulatedWorld> | null;
  blind: Promise<SimulatedWorld>;
  /** The dispatcher without any preference. */
  blindTask: ReplayTask;
}

export interface PartsWorlds {
  summary: SimulationSummary;
  /** Null when the log has no decisions to fit a dispatcher to. */
  fitted: Rates | null;
  blind: Rates;
  /** Where the habits' worlds are of the first days only: the blind world in those. */
  blindAtFirst: Rates | null;
  /** Per grouping: the blind world with each further habit made equal. */
  equalised: { habit: HabitName; rates: Rates }[][];
}

/** For the habits' worlds together. Seeds are added, or days dropped, to come to about this many replayed jobs. */
const JOBS = 350_000;
const MOST_SEEDS = 6;

/** `log` has each trip at its group-blind price, and no other pay. */
export async function replayParts(
  log: Log,
  groupings: Partition[],
  plan: PartsPlan,
  settings: MeasureSettings,
  { pool, onProgress }: { pool: Pool; onProgress: (fraction: number) => void },
): Promise<PartsWorlds> {
  const chains = groupings.map((partition) => equalisedTasks(plan, partition));
  const count = Math.max(1, chains.flat().length);
  const seeds = Math.max(1, Math.min(MOST_SEEDS, Math.floor(JOBS / (count * log.trips.count))));
  const mostTrips = Math.floor(JOBS / count);
  const [replayed, market] = [firstDays(log, mostTrips), firstDays(plan.market, mostTrips)];
  const knownIn = (days: Log): ((rate: Float64Array) => Float64Array) => {
    const hours = loggedHours(days, settings.hours);
    return (rate) => rate.map((own, driver) => (hasEnoughHours(hours[driver], settings.minHours) ? own : NaN));
  };

  const ratesIn = (dispatch: Dispatch): Float64Array =>
    knownIn(replayed)(driverTotals(replayed, { ...dispatch, pay: undefined }, settings).rate);
  const replay = (task: ReplayTask): Promise<Rates> =>
    replayAll(
      pool,
      market,
      Array.from({ length: seeds }, (_, step) => underSeed(task, step, seeds)),
      ({ dispatch }) => ratesIn(dispatch),
    );
  const reuse = async (world: Promise<SimulatedWorld>): Promise<Rates> => {
    const { totals, takers } = await world;
    return totals.map((own, seed) => knownIn(log)(repriced(own, log, { driver: takers[seed] }, settings).rate));
  };
  const [ofBlind, ofFitted] = [reuse(plan.blind), plan.fitted && reuse(plan.fitted)];
  const ofChains = chains.map((chain) =>
    Promise.all(chain.map(async ({ habit, task }) => ({ habit, rates: await replay(task) }))),
  );
  const [blind, fitted, equalised] = await pool.waitFor(
    Promise.all([ofBlind, ofFitted, Promise.all(ofChains)]),
    onProgress,
  );
  // A replay's first days do not depend on its later ones.
  const blindAtFirst = replayed === log ? null : [ratesIn((await plan.blind).dispatch)];
  return { summary: { seeds, days: daysIn(replayed), daysInLog: daysIn(log) }, fitted, blind, blindAtFirst, equalised };
}

/** All of a grouping's groups take on the reference's habits in the same replay, so their number costs nothing. */
function equalisedTasks(plan: PartsPlan, { groups, reference }: Partition): { habit: HabitName; task: ReplayTask }[] {
  const compared = groups.filter(({ role }) => role === 'compared');
  if (reference === NO_GROUP || compared.length === 0) return [];
  let { habits } = plan.market;
  return plan.differing.map((habit) => {
    for (const { members } of compared) habits = withSpreadOf(habits, habit, members, groups[reference].members);
    return { habit, task: { ...plan.blindTask, drivers: habits.drivers } };
  });
}

function daysIn({ trips: { count, pickupAt } }: Log): number {
  return Math.max(1, Math.round((pickupAt[count - 1] - pickupAt[0]) / DAY));
}
