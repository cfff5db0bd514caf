import { expect, test } from 'vitest';
import { tailP } from '../../core/measures/inference/tail-test.ts';

const side = (mean: number, variance: number) => ({
  mean,
  variance,
  shifts: new Float64Array(),
  variances: new Float64Array(),
});

test("the poorer side's spread is scaled to the other's mean", () => {
  // t = 10 / √(2² × 4 + 9) = 2. With 2 degrees of freedom, p = 1 − t / √(2 + t²).
  expect(tailP(side(10, 4), side(20, 9), 3)).toBeCloseTo(1 - 2 / Math.sqrt(6), 12);
  expect(tailP(side(20, 9), side(10, 4), 3)).toBeCloseTo(1 - 2 / Math.sqrt(6), 12);
});

test('equal means, and rates with no spread, give a p and not NaN', () => {
  expect([tailP(side(5, 0), side(5, 0), 5), tailP(side(0, 0), side(5, 0), 5)]).toEqual([1, 0]);
});
