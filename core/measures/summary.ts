/** Means, sums and quantiles that the other measures share. */
import { Sum } from '../common/sums.ts';

export function sumOver(count: number, term: (index: number) => number): number {
  const total = new Sum();
  for (let index = 0; index < count; index++) total.add(term(index));
  return total.value;
}

/** Not through `sumOver`, whose call for each term is slow on a whole column. */
export function sum(values: ArrayLike<number>): number {
  const total = new Sum();
  for (let index = 0; index < values.length; index++) total.add(values[index]);
  return total.value;
}

/** Of at least one value. Equal values give that value exactly. */
export function mean(values: ArrayLike<number>): number {
  const rough = sum(values) / values.length;
  for (let index = 1; index < values.length; index++) if (values[index] !== values[0]) return rough;
  return values[0];
}

/** The sample variance over the count: the squared standard error of the mean of at least two values. */
export function varianceOfMean(values: ArrayLike<number>): number {
  const centre = mean(values);
  const count = values.length;
  return sumOver(count, (index) => (values[index] - centre) ** 2) / (count - 1) / count;
}

/** Interpolates between neighbours, as R, NumPy and spreadsheets do by default. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

export function median(sorted: ArrayLike<number>): number {
  return quantile(sorted, 0.5);
}

/** Pay over hours is rounded in its last digits, so the same hourly rate need not give the same number twice. */
const ROUNDING = 1e-13;

/** `first` − `second`, and exactly 0 when they differ by no more than the arithmetic's own rounding. */
export function difference(first: number, second: number): number {
  return Math.abs(first - second) <= ROUNDING * Math.max(Math.abs(first), Math.abs(second)) ? 0 : first - second;
}

export function allEqual(sorted: ArrayLike<number>): boolean {
  return difference(sorted[sorted.length - 1], sorted[0]) === 0;
}

/** How far `value` falls short of `reference`, as a share of it. Only a positive reference gives that a meaning. */
export function gapBetween(value: number | null, reference: number | null): number | null {
  if (value === null || reference === null || !(reference > 0)) return null;
  return finiteOrNull(difference(reference, value) / reference);
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

export function zeroIfMissing(value: number): number {
  return Number.isNaN(value) ? 0 : value;
}

/** The values at the given positions. */
export function pick(values: ArrayLike<number>, positions: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(positions.length);
  for (let index = 0; index < positions.length; index++) picked[index] = values[positions[index]];
  return picked;
}

export function concatenate(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
