import { sharedFloats, type Log } from '../../common/log.ts';
import { MOST_ROUNDING_MINUTES } from '../../common/time.ts';
import type { Partition } from '../../measures/groups/partition.ts';
import { holmAdjust } from '../../measures/inference/holm.ts';
import type { Prices } from '../../replay/market.ts';
import { gapIntervalOfLogRatio, gapOfLogRatio, intervalOf, isWithin, pValueOf } from '../statistics/estimate.ts';
import { testedGroups } from '../statistics/tested-groups.ts';
import { FALSE_FINDING_RATE, THRESHOLDS } from '../thresholds.ts';
import type { PriceFinding, UnknownReason } from '../types.ts';
import { found, isFinding, unknown } from '../verdict.ts';
import { regressPrices, type PriceEffect } from './regression.ts';
import { distanceOf } from './trip-terms.ts';

/** Whether each group is paid the reference's price for like trips. It is looked up by grouping and group name. */
export function testPrices(log: Log, groupings: Partition[]): (grouping: number, group: string) => PriceFinding {
  const km = distanceOf(log.trips);
  if (!km) return () => untested('no-distances');
  // The time taken is much of a price.
  if (log.timeRoundingMinutes > MOST_ROUNDING_MINUTES) return () => untested('rounded-times');
  const tests = groupings.flatMap((partition, grouping) => {
    const tested = testedGroups(partition);
    if (!tested) return [];
    return regressPrices(log, tested, km).map((outcome, at) => ({
      grouping,
      group: tested.groups[at + 1].name,
      outcome,
    }));
  });
  const ps = holmAdjust(tests.map(({ outcome }) => (typeof outcome === 'string' ? null : pBeyondAllowance(outcome))));
  return (grouping, group) => {
    const position = tests.findIndex((test) => test.grouping === grouping && test.group === group);
    const outcome = tests[position]?.outcome ?? 'too-little-data';
    return typeof outcome === 'string' ? untested(outcome) : judge(outcome, ps[position] as number);
  };
}

/**
 * Each trip's group-blind price and each driver's ratio to it, as the trips of the `shown` drivers give them. A driver
 * takes the first of their groups that is paid differently. Null when none is.
 */
export function groupPrices(log: Log, groupings: Partition[], shown: Int32Array): Prices | null {
  const isShown = new Set(shown);
  const narrowed = groupings.map((partition) => ({
    ...partition,
    groups: partition.groups.map((group) => ({
      ...group,
      members: group.members.filter((driver) => isShown.has(driver)),
    })),
  }));
  const findingOf = testPrices(log, narrowed);
  const ofDriver = new Float64Array(log.drivers.ids.length).fill(1);
  groupings.forEach(({ groups }, grouping) => {
    for (const { name, members } of groups) {
      const finding = findingOf(grouping, name);
      // Rounded, so that a last bit that differs between runtimes cannot change a replay.
      const ratio = isFinding(finding) ? Math.round(1e4 * (1 - (finding.gap ?? 0))) / 1e4 : 1;
      for (const driver of members) if (ofDriver[driver] === 1) ofDriver[driver] = Math.max(1e-4, ratio);
    }
  });
  if (ofDriver.every((ratio) => ratio === 1)) return null;
  const { count, pay, driver } = log.trips;
  const ofTrip = sharedFloats(count);
  for (let trip = 0; trip < count; trip++) ofTrip[trip] = pay[trip] / ofDriver[driver[trip]];
  return { ofTrip, ofDriver };
}

function pBeyondAllowance(effect: PriceEffect): number {
  return pValueOf({ ...effect, value: Math.max(0, Math.abs(effect.value) - effect.allowance) });
}

function untested(reason: UnknownReason): PriceFinding {
  return { ...unknown(reason), gap: null, interval: null, p: null };
}

function judge(effect: PriceEffect, p: number): PriceFinding {
  const [low, high] = intervalOf(effect);
  const gap = gapOfLogRatio(effect.value);
  const interval = gapIntervalOfLogRatio([low - effect.allowance, high + effect.allowance]);
  const { material, ruledOut } = THRESHOLDS.prices;
  const isMaterial = Math.abs(gap) >= material;
  if (isMaterial && p < FALSE_FINDING_RATE) return { ...found(gap > 0 ? 'against' : 'in-favour'), gap, interval, p };
  const verdict = !isMaterial && isWithin(interval, ruledOut) ? found('none') : unknown('too-little-data');
  return { ...verdict, gap, interval, p };
}
