import { isCompared } from '../groups/partition.ts';
import type { Partition } from '../groups/partition.ts';
import { difference, mean, pick } from '../summary.ts';
import type { DriverTotals } from '../work/totals.ts';
import type { RateSplit } from '../types.ts';

/**
 * Splits each group's mean rate into time on trips and pay for that time, and its gap between the two. Each difference
 * is valued at the midpoint of the other factor (the Shapley split), so the order does not matter and nothing is left.
 */
export function splitRates(partition: Partition, totals: DriverTotals, tripHours: Float64Array): (RateSplit | null)[] {
  const tripShares = tripHours.map((own, driver) => own / totals.hours[driver]);
  const parts = partition.groups.map(({ members, suppressed }) => {
    const tripShare = mean(pick(tripShares, members));
    if (suppressed || tripShare === 0) return null;
    return { tripShare, payPerTripHour: mean(pick(totals.rate, members)) / tripShare };
  });
  const reference = parts[partition.reference] ?? null;
  return parts.map((own, group) => {
    if (own === null) return null;
    if (reference === null || !(reference.payPerTripHour > 0) || !isCompared(partition.groups[group])) {
      return { ...own, gapFromTripShare: null, gapFromPayPerTripHour: null };
    }
    const gapFrom = (factor: keyof typeof own, other: keyof typeof own): number =>
      (difference(reference[factor], own[factor]) * (reference[other] + own[other])) /
      (2 * reference.tripShare * reference.payPerTripHour);
    return {
      ...own,
      gapFromTripShare: gapFrom('tripShare', 'payPerTripHour'),
      gapFromPayPerTripHour: gapFrom('payPerTripHour', 'tripShare'),
    };
  });
}
