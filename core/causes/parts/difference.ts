import { mean, sumOver, varianceOfMean } from '../../measures/summary.ts';
import { combineErrors, type Estimate } from '../statistics/estimate.ts';

/** Each driver's rate in one world, once for each seed. NaN for a driver who is not in it. Empty stands for no gap. */
export type Rates = Float64Array[];

export interface Sides {
  group: Int32Array;
  reference: Int32Array;
}

/**
 * The gap in one world less that in another. Its error takes drivers as the units, and the same drivers in both worlds
 * (the delta method). That holds the simulation's noise, and where the seeds differ by more, their spread sets it.
 */
export function gapDifference(before: Rates, after: Rates, sides: Sides, otherVariance = 0): Estimate {
  const [first, second] = [before, after].map((world) => linearise(world, sides));
  const ofDrivers = [0, 1].map((side) => {
    const { length } = first.influence[side];
    const squares = sumOver(length, (at) => (first.influence[side][at] - second.influence[side][at]) ** 2);
    return { variance: (squares * length) / Math.max(1, length - 1), degrees: length - 1 };
  });
  const seeds = Math.max(before.length, after.length);
  const gapUnder = (world: Rates, seed: number): number =>
    world.length > 0 ? linearise([world[seed % world.length]], sides).gap : 0;
  const bySeed = Array.from({ length: seeds }, (_, seed) => gapUnder(before, seed) - gapUnder(after, seed));
  const beyondDrivers = seeds > 1 ? varianceOfMean(bySeed) - ofDrivers[0].variance - ofDrivers[1].variance : 0;
  return combineErrors(first.gap - second.gap, [
    ...ofDrivers,
    { variance: Math.max(0, beyondDrivers), degrees: seeds - 1 },
    { variance: otherVariance, degrees: Infinity },
  ]);
}

/** The gap in rates averaged over the seeds, and how far each driver of the group, then of the reference, moves it. */
function linearise(world: Rates, { group, reference }: Sides): { gap: number; influence: Float64Array[] } {
  if (world.length === 0)
    return { gap: 0, influence: [group, reference].map(({ length }) => new Float64Array(length)) };
  const rates = [group, reference].map((drivers) =>
    Float64Array.from(drivers, (driver) => world.reduce((total, rate) => total + rate[driver], 0) / world.length),
  );
  const known = rates.map((own) => own.filter(Number.isFinite));
  const means = known.map(mean);
  const slopes = [-1 / means[1], means[0] / means[1] ** 2];
  return {
    gap: 1 - means[0] / means[1],
    influence: rates.map((own, side) =>
      own.map((rate) => (slopes[side] * (rate - means[side])) / known[side].length || 0),
    ),
  };
}
