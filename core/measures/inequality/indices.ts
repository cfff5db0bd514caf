import { message, type Message } from '../../text/message.ts';
import { allEqual, mean, pick, sum, sumOver } from '../summary.ts';
import type { IndexName } from '../types.ts';
import { Sum } from '../../common/sums.ts';

/** At least one value, in rising order. Each counts once unless there are weights, which are positive. */
export interface Sample {
  values: Float64Array;
  weights: Float64Array | null;
}

/** The Gini index, or the α of a generalised entropy index. */
export type Index = 'gini' | number;

export type Measured = { value: number; reason?: undefined } | { value: null; reason: Message };

/** What the values of a sample are. */
type Unit = 'rate' | 'group mean';

export function sampleOf(values: ArrayLike<number>, weights: ArrayLike<number> | null = null): Sample {
  if (weights === null) return { values: Float64Array.from(values).sort(), weights: null };
  const order = Array.from(values, (_, position) => position);
  order.sort((first, second) => values[first] - values[second] || weights[first] - weights[second]);
  return { values: pick(values, order), weights: pick(weights, order) };
}

export function weightOf({ values, weights }: Sample): number {
  return weights ? sum(weights) : values.length;
}

export function meanOf({ values, weights }: Sample): number {
  if (!weights) return mean(values);
  return sumOver(values.length, (index) => weights[index] * values[index]) / sum(weights);
}

/** The indices that a world reports, by their names in the result. */
export function reportedIndices(alpha: number | null): [IndexName, Index][] {
  const always: [IndexName, Index][] = [
    ['ge0', 0],
    ['ge1', 1],
    ['ge2', 2],
    ['gini', 'gini'],
  ];
  return alpha === null ? always : [...always, ['geAlpha', alpha]];
}

/** An index, or why it is undefined. */
export function measureIndex(sample: Sample, index: Index, of: Unit = 'rate'): Measured {
  const reason = whyUndefined(sample, index, of);
  if (reason !== null) return { value: null, reason };
  if (allEqual(sample.values)) return { value: 0 };
  const value = index === 'gini' ? gini(sample) : generalisedEntropy(sample, index);
  return Number.isFinite(value) ? { value } : { value: null, reason: message('index.overflow', { index, of }) };
}

function whyUndefined(sample: Sample, index: Index, of: Unit): Message | null {
  const { values } = sample;
  const having = ({ length: count }: Float64Array, are: 'zero' | 'negative'): Message =>
    message('index.not-positive', { index, of, count, are });
  if (values[0] === 0 && values[values.length - 1] === 0) return message('index.all-zero', { index, of });
  if (index === 'gini') return meanOf(sample) > 0 ? null : message('index.mean-not-positive', { index, of });
  if (values[0] < 0)
    return having(
      values.filter((value) => value < 0),
      'negative',
    );
  if (values[0] === 0 && index <= 0)
    return having(
      values.filter((value) => value === 0),
      'zero',
    );
  return null;
}

/**
 * GE(α) (Shorrocks 1980), with 0 ln 0 = 0. Each term has its tangent at the mean taken off. Those add up to nothing,
 * and what is left is never negative, so nearly equal rates lose no digits to cancellation.
 */
function generalisedEntropy(sample: Sample, alpha: number): number {
  const { values, weights } = sample;
  const centre = meanOf(sample);
  const total = sumOver(values.length, (index) => (weights?.[index] ?? 1) * entropyTerm(values[index] / centre, alpha));
  return Math.max(0, total / weightOf(sample));
}

function entropyTerm(ratio: number, alpha: number): number {
  if (ratio === 0) return alpha > 0 ? 1 / alpha : Infinity;
  const logRatio = Math.log(ratio);
  if (alpha === 0) return ratio - 1 - logRatio;
  if (alpha === 1) return ratio * logRatio - (ratio - 1);
  // Two forms of one expression: each stays accurate as α nears the pole on its side.
  if (alpha < 0.5) return (Math.expm1(alpha * logRatio) / alpha - (ratio - 1)) / (alpha - 1);
  return ((ratio * Math.expm1((alpha - 1) * logRatio)) / (alpha - 1) - (ratio - 1)) / alpha;
}

/**
 * Σ Σ |x − y| / (2 n² μ), with no n − 1 correction. The step between two neighbours in the sorted values is part of
 * the difference of every pair that it separates.
 */
function gini(sample: Sample): number {
  const { values, weights } = sample;
  const whole = weightOf(sample);
  const below = new Sum();
  const steps = new Sum();
  for (let index = 1; index < values.length; index++) {
    below.add(weights?.[index - 1] ?? 1);
    steps.add((values[index] - values[index - 1]) * below.value * (whole - below.value));
  }
  return steps.value / (whole * whole * meanOf(sample));
}
