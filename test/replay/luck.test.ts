import { expect, test } from 'vitest';
import { seedsAgainstLuck, withMeanWait } from '../../core/replay/worlds/luck.ts';

const seeds = (...rates: number[][]) => rates.map((rate) => ({ rate: Float64Array.from(rate) }));

test('a world needs the seeds that bring the error of a driver’s mean rate down to 3%', () => {
  // A standard deviation of 2 in 20 is 10%, and (10 / 3)² is 11.1. The third driver is not measured.
  expect(seedsAgainstLuck(seeds([18, 22, 1], [20, 20, 50], [22, 18, 9]), Int32Array.of(0, 1))).toBe(12);
  expect(seedsAgainstLuck(seeds([20, 10], [20, 10]), Int32Array.of(0, 1))).toBe(0);
  expect(seedsAgainstLuck(seeds([], []), new Int32Array(0))).toBe(0);
});

test('customers’ mean wait is that over all the seeds', () => {
  const world = { jobs: { waitMinutes: { mean: 6, median: 5, p90: 9 } } };
  expect(withMeanWait(world, [6, 5, 5.5]).jobs.waitMinutes).toEqual({ mean: 5.5, median: 5, p90: 9 });
});
