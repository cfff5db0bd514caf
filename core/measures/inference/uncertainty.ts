import { bootstrapP, criticalValue, resampleMean, studentisedErrors } from './bootstrap.ts';
import type { ResampledMean } from './bootstrap.ts';
import { drawsFor } from './draws.ts';
import type { drawCounts } from './draws.ts';
import { permutationTest } from './permutation.ts';
import { difference, gapBetween } from '../summary.ts';
import { MOST_COMPARISONS_BY_RESAMPLING_ALONE, tailP } from './tail-test.ts';
import type { Group, Interval } from '../types.ts';

type Uncertainty = Pick<Group, 'gapInterval' | 'gapAmountInterval' | 'unadjustedP' | 'permutationP'>;

/** The rates are in rising order, so that the draws do not depend on the order of the rows. */
export interface NamedRates {
  name: string;
  rates: Float64Array;
}

/**
 * Gives the intervals and the test of any group's gap to one reference. Null when either has only one driver.
 *
 * In a small group each method can understate the uncertainty: the bootstrap when the sample lacks the tail of a skewed
 * distribution, and the permutation test when the group is more spread than the reference. So the wider one counts.
 */
export function uncertaintyAgainst(
  reference: NamedRates,
  { resamples, permutations }: ReturnType<typeof drawCounts>,
  seed: number,
  comparisons = 1,
): (group: NamedRates) => Uncertainty | null {
  const resample = ({ name, rates }: NamedRates): ResampledMean =>
    resampleMean(rates, resamples.forTest, drawsFor(seed, 'bootstrap', name));
  const base = reference.rates.length < 2 ? null : resample(reference);
  return (group) => {
    if (base === null || group.rates.length < 2) return null;
    const own = resample(group);
    const test = permutationTest(group.rates, reference.rates, permutations, drawsFor(seed, 'permutation', group.name));
    const gap = gapBetween(own.mean, base.mean);
    const errors = [1, 1 - (gap ?? 0)].map((scale) => studentisedErrors(own, base, scale));
    // One critical value serves both intervals, so they always agree on whether the gap could be 0.
    const critical = Math.max(
      test.criticalValue,
      ...errors.map((sizes) => criticalValue(sizes, resamples.forInterval)),
    );
    const amount = difference(base.mean, own.mean);
    const margin = critical * Math.sqrt(own.variance + base.variance);
    const gapInterval = gap === null ? null : fiellerInterval(gap, own, base, critical);
    // A gap above 100% would need negative rates.
    if (gapInterval && group.rates[0] >= 0) gapInterval[1] = Math.min(1, gapInterval[1]);
    const fewestDrivers = Math.min(group.rates.length, reference.rates.length);
    const farTail = comparisons > MOST_COMPARISONS_BY_RESAMPLING_ALONE ? tailP(own, base, fewestDrivers) : 0;
    return {
      gapInterval,
      gapAmountInterval: Number.isFinite(margin) ? [amount - margin, amount + margin] : null,
      unadjustedP: Math.max(test.p, bootstrapP(own, base, errors[0]), farTail),
      permutationP: test.p,
    };
  };
}

/**
 * The gaps g for which the group's mean is within `critical` standard errors of (1 − g) × the reference's (Fieller
 * 1954). They are unbounded, and the result null, when the reference's mean could itself be 0.
 */
function fiellerInterval(
  gap: number,
  group: ResampledMean,
  reference: ResampledMean,
  critical: number,
): Interval | null {
  const [groupNoise, referenceNoise] = [group, reference].map(
    ({ variance }) => (critical / reference.mean) ** 2 * variance,
  );
  if (!(referenceNoise < 1)) return null;
  const centre = (gap - referenceNoise) / (1 - referenceNoise);
  const margin = Math.sqrt(groupNoise * (1 - referenceNoise) + (1 - gap) ** 2 * referenceNoise) / (1 - referenceNoise);
  return [centre - margin, centre + margin];
}
