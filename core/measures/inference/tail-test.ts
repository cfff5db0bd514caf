import tCdf from '@stdlib/stats-base-dists-t-cdf';
import type { ResampledMean } from './bootstrap.ts';

/** Past this many, Holm's adjustment asks for smaller p-values than resampling a handful of drivers can judge. */
export const MOST_COMPARISONS_BY_RESAMPLING_ALONE = 5;

/**
 * A conservative form of Welch's (1947) t-test, for the far tail.
 *
 * A few drivers who happen to include no high earner look both poorer and more
 * alike than their group is, so the poorer side's spread is scaled up to the other's mean, as equal means would imply.
 */
export function tailP(first: ResampledMean, second: ResampledMean, fewestDrivers: number): number {
  const [poorer, richer] = first.mean < second.mean ? [first, second] : [second, first];
  const scale = poorer.mean > 0 ? richer.mean / poorer.mean : 1;
  const distance = richer.mean - poorer.mean;
  if (distance === 0) return 1;
  return 2 * tCdf(-distance / Math.sqrt(scale ** 2 * poorer.variance + richer.variance), fewestDrivers - 1);
}
