import { attribute } from '../attribution.ts';
import type { Baseline, MeasuredWorld } from '../baseline.ts';
import { describeReplay, type DescribedReplay } from './describe.ts';
import type { ReplayPlan } from './plan.ts';
import { replaysIn, simulate, type Replays, type RunOptions } from './simulation.ts';
import type { ReplaySummary } from './types.ts';

export type { Replays, RunOptions };

/** Replays the plan's worlds and sets them beside the log. */
export async function runCounterfactual(
  baseline: Baseline,
  plan: ReplayPlan,
  { world: logged }: MeasuredWorld,
  options: RunOptions,
): Promise<Omit<DescribedReplay, 'replay'> & { replay: ReplaySummary; replays: Replays }> {
  const simulation = await simulate(baseline, plan, options);
  const { worlds, clearing, replay } = describeReplay(baseline, logged, simulation);
  const attribution = attribute({
    logged,
    control: worlds.control,
    change: replay.changes.loggedToControl,
    controlSpread: replay.spread.control,
    match: replay.match.verdict,
  });
  return { worlds, clearing, replay: { ...replay, attribution }, replays: replaysIn(simulation) };
}
