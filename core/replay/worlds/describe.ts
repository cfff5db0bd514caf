import { eachWorld, type WorldName } from '../../common/worlds.ts';
import { rosterColumns } from '../../habits/fitting/roster.ts';
import { compareWorlds } from '../../measures/compare.ts';
import type { World, WorldComparison } from '../../measures/types.ts';
import type { DriverTotals } from '../../measures/work/totals.ts';
import { measureWorld } from '../../measures/world.ts';
import type { Baseline } from '../../measures/baseline.ts';
import { caveatsOf } from './caveats.ts';
import { summariseHabits } from './habits.ts';
import { judgeMatch } from './match.ts';
import { rakedToSeeds, withMeanWait } from './luck.ts';
import type { SimulatedWorld, Simulation } from './simulation.ts';
import { spreadOf, summariseClearing } from './summaries.ts';
import type { ClearingSummary, ReplaySummary, RiderCost } from './types.ts';

export interface DescribedReplay {
  worlds: { [Name in keyof Simulation['worlds']]: World };
  clearing: ClearingSummary;
  /** What may be put down to dispatch is decided with the causes. */
  replay: ReplaySummary;
}

/**
 * Sets the replayed worlds beside the log, for the baseline's drivers. It replays nothing: figures of drivers come from
 * the simulation's totals, and figures of jobs from its dispatches.
 */
export function describeReplay(baseline: Baseline, logged: World, simulation: Simulation): DescribedReplay {
  const { log, settings, population } = baseline;
  const { facts, worlds: simulated } = simulation;
  const roster = rosterColumns(log.drivers.attributes);
  const measured = (name: WorldName, { dispatch, totals, waitMinutes }: SimulatedWorld): World => {
    const measure = (own: DriverTotals): World =>
      measureWorld(log, dispatch, population, own, settings, { uncertainty: true });
    // The other worlds' figures must be those of the jobs that a run saves.
    if (name !== 'fitted' && name !== 'blind') return measure(totals[0]);
    return withMeanWait(measure(rakedToSeeds(totals, roster, population.members)), waitMinutes);
  };
  const worlds = Object.fromEntries(
    eachWorld(simulated).map(({ name, world }) => [name, measured(name, world)]),
  ) as DescribedReplay['worlds'];
  const compare = (before: DriverTotals, after: DriverTotals): WorldComparison =>
    compareWorlds(population, before, after, settings);
  const [control, fair] = [simulated.control.totals[0], simulated.fair.totals[0]];
  const name = simulated.fitted ? 'fitted' : 'control';
  const { dispatch, totals } = simulated.fitted ?? simulated.control;
  const { preset, objective, speedKmh, speedSource, maxWaitMinutes, hasPlaces, pinnedTrips, seeds } = facts;
  const replay: DescribedReplay['replay'] = {
    ...{ preset, objective, speedKmh, speedSource, maxWaitMinutes, hasPlaces, pinnedTrips },
    changes: {
      loggedToControl: compare(baseline.totals, control),
      controlToFair: compare(control, fair),
      loggedToFair: compare(baseline.totals, fair),
    },
    match: judgeMatch(baseline, facts, logged, {
      name,
      world: worlds.fitted ?? worlds.control,
      dispatch,
      totals: totals[0],
      routes: simulation.routes,
    }),
    spread: { seeds, control: spreadOf(baseline, simulated.control), fair: spreadOf(baseline, simulated.fair) },
    caveats: caveatsOf(log, facts),
    ...(facts.habits && { habits: summariseHabits(facts.habits, population) }),
    riderCost: {
      againstLog: riderCost(worlds.fair, logged, hasPlaces),
      againstControl: riderCost(worlds.fair, worlds.control, hasPlaces),
    },
  };
  return { worlds, clearing: summariseClearing(simulation.periods), replay };
}

function riderCost(fair: World, other: World, hasPlaces: boolean): RiderCost {
  const [wait, otherWait] = [fair.jobs.waitMinutes, other.jobs.waitMinutes];
  return {
    waitMinutes: hasPlaces && wait && otherWait ? wait.mean - otherWait.mean : null,
    pickupKm: hasPlaces && fair.pickupKm !== null && other.pickupKm !== null ? fair.pickupKm - other.pickupKm : null,
    servedShare: fair.servedShare - other.servedShare,
  };
}
