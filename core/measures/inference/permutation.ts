/** A two-sided permutation test on Welch's statistic, which unequal spreads do not mislead (Janssen 1997). */
import type { Draws } from '../../common/random.ts';
import type { DrawCounts } from './draws.ts';
import { allEqual, concatenate, mean, sum, sumOver } from '../summary.ts';

interface PermutationTest {
  p: number;
  /** The size of Welch's statistic that 95% of the splits stay within. */
  criticalValue: number;
}

/** The size of a split's statistic, from the sum and the sum of squares of its smaller side. */
type Statistic = (total: number, squares: number) => number;

/** Splits that tie with the observed one must count as ties, whatever the order in which they were added up. */
const TIE = 1e-9;

/**
 * For two groups of at least two values, in rising order. The groups keep their real sizes. Every split is tried when
 * they are few. The observed split always counts, so p is never 0 (Phipson and Smyth 2010).
 */
export function permutationTest(
  first: Float64Array,
  second: Float64Array,
  { forInterval, forTest }: DrawCounts,
  draw: Draws,
): PermutationTest {
  const extremes = Float64Array.of(first[0], second[0], first[first.length - 1], second[second.length - 1]);
  if (allEqual(extremes.sort())) return { p: 1, criticalValue: 0 };
  const size = Math.min(first.length, second.length);
  const values = concatenate(first.length === size ? [first, second] : [second, first]);
  const centre = mean(values);
  const pooled = values.map((value) => value - centre);
  const statistic = welchStatistic(pooled, size);
  const statistics = hasFewSplits(pooled.length, size, forInterval)
    ? everySplit(pooled, size, statistic)
    : drawnSplits(pooled, size, statistic, forTest, draw);
  const threshold = statistics[0] * (1 - TIE) - TIE;
  const firstSplits = statistics.slice(0, forInterval + 1).sort();
  return {
    p: statistics.filter((other) => other >= threshold).length / statistics.length,
    criticalValue: firstSplits[Math.ceil(0.95 * firstSplits.length) - 1] * (1 + TIE),
  };
}

function welchStatistic(pooled: Float64Array, size: number): Statistic {
  const rest = pooled.length - size;
  const allTotal = sum(pooled);
  const allSquares = sumOver(pooled.length, (position) => pooled[position] ** 2);
  const variance = (total: number, squares: number, count: number): number => {
    const spread = squares - (total * total) / count;
    // Equal values leave a spread that is only rounding.
    return spread > allSquares * 1e-14 ? spread / (count - 1) / count : 0;
  };
  return (total, squares) =>
    Math.abs(total / size - (allTotal - total) / rest) /
    Math.sqrt(variance(total, squares, size) + variance(allTotal - total, allSquares - squares, rest));
}

function hasFewSplits(count: number, size: number, limit: number): boolean {
  let splits = 1;
  for (let chosen = 1; chosen <= size && splits <= limit; chosen++) splits = (splits * (count - chosen + 1)) / chosen;
  return splits <= limit;
}

/** The observed split comes first. */
function everySplit(pooled: Float64Array, size: number, statistic: Statistic): Float64Array {
  const statistics: number[] = [];
  const choose = (from: number, left: number, total: number, squares: number): void => {
    if (left === 0) return void statistics.push(statistic(total, squares));
    for (let next = from; next <= pooled.length - left; next++) {
      choose(next + 1, left - 1, total + pooled[next], squares + pooled[next] ** 2);
    }
  };
  choose(0, size, 0, 0);
  return new Float64Array(statistics);
}

/** The observed split comes first. A shuffle goes only as far as the smaller group, so a small group costs little. */
function drawnSplits(
  pooled: Float64Array,
  size: number,
  statistic: Statistic,
  permutations: number,
  draw: Draws,
): Float64Array {
  const statistics = new Float64Array(permutations + 1);
  // Zeros leave every value in its place.
  const chances = new Float64Array(size);
  for (let split = 0; split <= permutations; split++) {
    if (split > 0) draw(chances);
    let total = 0;
    let squares = 0;
    for (let position = 0; position < size; position++) {
      const other = position + ((chances[position] * (pooled.length - position)) | 0);
      const value = pooled[other];
      pooled[other] = pooled[position];
      pooled[position] = value;
      total += value;
      squares += value * value;
    }
    statistics[split] = statistic(total, squares);
  }
  return statistics;
}
