/** Sets each replayed rule against the user's target. It reads a result and simulates nothing. */
import type { GroupCauses } from '../causes/types.ts';
import type { ReplayObjective } from '../common/objective.ts';
import type { Settings, Target } from '../common/settings.ts';
import { REMEDIES, type RemedyName, type WorldName } from '../common/worlds.ts';
import type { World } from '../measures/types.ts';
import type { ReplaySummary } from '../replay/worlds/types.ts';
import { isWithin, wrongedSide } from './verdicts.ts';

/** A gap of 5% is the one at which the EU's Pay Transparency Directive has an employer act. */
const DEFAULT_TARGET: Target = { gap: 0.05, extraWaitSeconds: 60 };

/** Waits are over the jobs that were served, so a rule could shorten them by serving fewer. This many more may go unserved. */
const MOST_UNSERVED = 0.01;

const MISSES = ['gap', 'wait', 'served', 'luck'] as const;

export interface Rung {
  rule: RemedyName;
  /** The group that is furthest from the target, and its gap. */
  group: string;
  gap: number;
  /** Against the yardstick. Null where the replay has no waits. */
  extraWaitSeconds: number | null;
  /** What it fails on. Empty when it meets the target. `luck` is a gap that is over the target under another seed. */
  misses: (typeof MISSES)[number][];
}

export interface Ladder {
  target: Target;
  /** The replay that stands for the platform. Set against it, the replay's own error cancels. */
  yardstick: WorldName;
  /** Whether dispatch was found to prefer a group, or a gap over the target is clear of chance. */
  isNeeded: boolean;
  /** Mildest first. */
  rungs: Rung[];
  mildest: RemedyName | null;
}

interface Replayed {
  settings: Pick<Settings, 'target'>;
  worlds: { logged: World } & Partial<Record<WorldName, World>>;
  replay?: Pick<ReplaySummary, 'objective'> & Partial<Pick<ReplaySummary, 'spread'>>;
  causes?: { groups: GroupCauses[] };
}

export function targetOf({ target }: Pick<Settings, 'target'>): Target {
  return target ?? DEFAULT_TARGET;
}

/** Weights on nothing but distance make no fair rule, and weights of 0 no rule at all. */
export function kindOfObjective({ inter, weights }: ReplayObjective): 'groups' | 'drivers' | 'nearest' | 'none' {
  if (inter !== 'none' && weights[1] > 0) return 'groups';
  return weights[0] > 0 ? 'drivers' : weights[2] > 0 ? 'nearest' : 'none';
}

/** For one grouping. Null without a replay or a gap. */
export function ladderOf({ settings, worlds, replay, causes }: Replayed, position: number): Ladder | null {
  const target = targetOf(settings);
  const yardstick = worlds.fitted ? 'fitted' : 'control';
  const [platform, grouping] = [worlds[yardstick], worlds.logged.groupings.at(position)];
  const compared = (grouping?.groups ?? []).flatMap(({ name, role, gap, significant }, at) => {
    const found = causes?.groups.find((row) => row.grouping === position && row.group === name);
    const tests = { dispatch: found?.dispatch.finding, prices: found?.prices.finding };
    return role === 'compared' && gap !== null
      ? { at, gap, significant, ...tests, side: wrongedSide({ gap, ...tests }) }
      : [];
  });
  if (!replay || !platform || compared.length === 0) return null;
  const prefers = compared.some(({ dispatch }) => dispatch === 'against' || dispatch === 'in-favour');
  const isRule: Partial<Record<RemedyName, boolean>> = {
    blind: prefers,
    fairBlind: replay.objective.weights[0] > 0,
    fair: ['groups', 'drivers'].includes(kindOfObjective(replay.objective)),
  };
  const rungs = REMEDIES.flatMap((rule): Rung[] => {
    const world = worlds[rule];
    if (!world || isRule[rule] === false) return [];
    const gaps = compared.flatMap(({ at, side }) => {
      const { name, gap, gapInterval } = world.groupings[position].groups[at];
      const isOver = (own: number): boolean => !isWithin(target.gap, side, own, gapInterval);
      const seeds = rule === 'control' || rule === 'fair' ? replay.spread?.[rule].gaps : undefined;
      const range = seeds?.find((row) => row.grouping === position && row.group === name)?.range;
      return gap === null ? [] : { group: name, gap, isOver: isOver(gap), mayBeOver: range?.some(isOver) };
    });
    const worst = gaps.sort((a, b) => Number(b.isOver) - Number(a.isOver) || Math.abs(b.gap) - Math.abs(a.gap)).at(0);
    if (!worst) return [];
    const { group, gap, isOver } = worst;
    const [wait, usual] = [world.jobs.waitMinutes, platform.jobs.waitMinutes];
    const extraWaitSeconds = wait && usual ? 60 * (wait.mean - usual.mean) : null;
    const fails = {
      gap: isOver,
      wait: (extraWaitSeconds ?? 0) > target.extraWaitSeconds,
      served: platform.servedShare - world.servedShare > MOST_UNSERVED,
      luck: !isOver && gaps.some(({ mayBeOver }) => mayBeOver),
    };
    return [{ rule, group, gap, extraWaitSeconds, misses: MISSES.filter((on) => fails[on]) }];
  });
  const isWide = compared.some(({ gap, significant }) => significant && Math.abs(gap) > target.gap);
  const mildest = rungs.find(({ misses }) => misses.length === 0)?.rule ?? null;
  return { target, yardstick, isNeeded: prefers || isWide, rungs, mildest };
}
