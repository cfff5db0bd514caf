import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { varianceOfMean } from '../../measures/summary.ts';

const FEWEST_STEPS = 3;

/**
 * How far apart the two sides could be from nothing but the usual ups and downs between steps: the half-width of
 * Welch's (1947) 95% interval, with each step as one observation. Resampling drivers cannot see a spell that all shared.
 */
export function usualSwing(before: number[], after: number[]): number | null {
  if (Math.min(before.length, after.length) < FEWEST_STEPS) return null;
  const [first, second] = [varianceOfMean(before), varianceOfMean(after)];
  if (first + second < 1e-24) return 0;
  const degrees = (first + second) ** 2 / (first ** 2 / (before.length - 1) + second ** 2 / (after.length - 1));
  return Math.round(tQuantile(0.975, degrees) * Math.sqrt(first + second) * 1e10) / 1e10;
}
