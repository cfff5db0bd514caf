import type { MeasureSettings } from '../common/settings.ts';
import { criticalValue, resamplePairs, studentisedErrors } from './inference/bootstrap.ts';
import { drawCounts, drawsFor } from './inference/draws.ts';
import { isCompared, labelOf, NO_GROUP } from './groups/partition.ts';
import type { Partition, PartitionGroup } from './groups/partition.ts';
import type { Population } from './groups/population.ts';
import { difference, gapBetween, mean, pick, sum } from './summary.ts';
import type { DriverTotals } from './work/totals.ts';
import type { GroupChange, GroupingChange, Interval, WorldComparison } from './types.ts';

type Totals = Pick<DriverTotals, 'pay' | 'rate'>;
type Both<Value> = [before: Value, after: Value];

/** A standard error below this means that no driver's place among the rates changed. */
const ONLY_ROUNDING = 1e-12;

export function compareWorlds(
  population: Pick<Population, 'members' | 'groupings'>,
  before: Totals,
  after: Totals,
  settings: Pick<MeasureSettings, 'seed'>,
): WorldComparison {
  const { members, groupings } = population;
  const { resamples } = drawCounts(members.length, 1);
  const { betterOff, worseOff, payChange } = changesAmong(members, [before, after]);
  return {
    betterOff,
    worseOff,
    unchanged: members.length - betterOff - worseOff,
    payChange,
    groupings: groupings.map((partition) =>
      compareGrouping(partition, [before, after], resamples.forInterval, settings.seed),
    ),
  };
}

function changesAmong(
  members: Int32Array,
  [before, after]: Both<Totals>,
): { payChange: number; meanRateChange: number; betterOff: number; worseOff: number } {
  const rateChanges = Float64Array.from(members, (driver) => difference(after.rate[driver], before.rate[driver]));
  return {
    payChange: difference(sum(pick(after.pay, members)), sum(pick(before.pay, members))),
    meanRateChange: mean(rateChanges),
    betterOff: rateChanges.filter((change) => change > 0).length,
    worseOff: rateChanges.filter((change) => change < 0).length,
  };
}

function compareGrouping(partition: Partition, worlds: Both<Totals>, resamples: number, seed: number): GroupingChange {
  const reference = partition.reference === NO_GROUP ? null : partition.groups[partition.reference];
  const referenceMeans = reference ? meanRates(reference, worlds) : [null, null];
  const intervalOf =
    reference && partition.reason === null && reference.drivers > 1
      ? changeIntervals(reference, worlds, resamples, seed)
      : null;
  const groups = partition.groups.map((group): GroupChange => {
    const changes = group.suppressed
      ? { payChange: null, meanRateChange: null, betterOff: null, worseOff: null }
      : changesAmong(group.members, worlds);
    const [gapBefore, gapAfter] = meanRates(group, worlds).map((own, world) =>
      isCompared(group) ? gapBetween(own, referenceMeans[world]) : null,
    );
    const change = { ...labelOf(group), ...changes, gapBefore, gapAfter, gapChange: null, gapChangeInterval: null };
    if (gapBefore === null || gapAfter === null) return change;
    const gapChangeInterval =
      intervalOf && group.role === 'compared' && group.drivers > 1 ? intervalOf(group, [gapBefore, gapAfter]) : null;
    return { ...change, gapChange: gapAfter - gapBefore, gapChangeInterval };
  });
  return { by: partition.by, payMoved: payMoved(partition.groups.filter(isCompared), worlds), groups };
}

function meanRates({ members }: PartitionGroup, worlds: Both<Totals>): number[] {
  return worlds.map(({ rate }) => mean(pick(rate, members).sort()));
}

/** To first order the change in a gap is a difference of two means: of each driver's two rates, suitably weighted. */
function changeIntervals(
  reference: PartitionGroup,
  worlds: Both<Totals>,
  resamples: number,
  seed: number,
): (group: PartitionGroup, gaps: Both<number>) => Interval | null {
  const [before, after] = worlds.map(({ rate }) => rate);
  const resample = ({ name, members }: PartitionGroup): ReturnType<typeof resamplePairs> => {
    // In order of rate, so that the draws do not depend on what the drivers are called.
    const order = members.slice().sort((a, b) => before[a] - before[b] || after[a] - after[b]);
    return resamplePairs(pick(before, order), pick(after, order), resamples, drawsFor(seed, 'bootstrap', name));
  };
  const [meanBefore, meanAfter] = meanRates(reference, worlds);
  const weighReference = resample(reference);
  return (group, [gapBefore, gapAfter]) => {
    const change = gapAfter - gapBefore;
    const own = resample(group)(1 / meanBefore, -1 / meanAfter);
    const base = weighReference((1 - gapBefore) / meanBefore, -(1 - gapAfter) / meanAfter);
    const standardError = Math.sqrt(own.variance + base.variance);
    if (standardError < ONLY_ROUNDING) return [change, change];
    const margin = criticalValue(studentisedErrors(own, base, 1)) * standardError;
    return Number.isFinite(margin) ? [change - margin, change + margin] : null;
  };
}

/** What the gaining groups have beyond their old share of the new total. Unserved jobs shrink that total. */
function payMoved(groups: PartitionGroup[], worlds: Both<Totals>): number | null {
  const [before, after] = worlds.map(({ pay }) => groups.map(({ members }) => sum(pick(pay, members))));
  if (groups.length < 2 || !(sum(before) > 0)) return null;
  const growth = sum(after) / sum(before);
  return sum(after.map((pay, group) => Math.max(0, difference(pay, before[group] * growth))));
}
