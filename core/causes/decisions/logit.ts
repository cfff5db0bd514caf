/** Fits the conditional logit by Newton's method, with the step cut back whenever it overshoots. */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { PREFERENCE_TERMS } from '../../replay/dispatchers/fitted/terms.ts';
import { informationAt, likelihoodAt } from './likelihood.ts';
import { firstGroupColumn, preferencesOf, type Choices, type LogitModel } from './model.ts';
import { dot } from '../../common/vectors.ts';

export interface LogitFit {
  model: LogitModel;
  coefficients: Float64Array;
  logLikelihood: number;
  /** The variance of a weighted sum of the coefficients, if the model is right. */
  varianceOf(weights: Float64Array): number;
}

/** Newton's decrement, in log-likelihood. It leaves every coefficient within a tenth of its standard error. */
const TOLERANCE = 0.01;
const WARM_UP_TOLERANCE = 1;
/** After a step with a larger decrement than this, the old information matrix no longer serves. */
const FAR_PER_CHOICE = 0.002;
const LARGE_COEFFICIENT = 3;
const MOST_STEPS = 60;
/** After this many steps by one information matrix, the whole one is worked out. */
const MOST_SECANTS = 12;
/** A first fit on about this many choices brings the full one within a few steps. */
const WARM_UP_CHOICES = 1200;

/** `earlier` is a fit of other preferences to like choices, from which this one starts. */
export function fitLogit(choices: Choices, model: LogitModel, earlier: LogitFit | null, onStep: () => void): LogitFit {
  const start = startFrom(choices, model, earlier);
  const stride = Math.floor(choices.count / WARM_UP_CHOICES);
  const warm = !earlier && stride > 1 ? maximise(choices, model, start, stride, onStep).coefficients : start;
  return maximise(choices, model, warm, 1, onStep);
}

/** The rows' own terms as they were, and for each group the mean of the preferences that its drivers had. */
function startFrom(choices: Choices, model: LogitModel, earlier: LogitFit | null): Float64Array {
  const first = firstGroupColumn(choices, model);
  const start = new Float64Array(first + (model.groupCount - 1) * PREFERENCE_TERMS);
  if (!earlier) return start;
  if (earlier.model === model) return earlier.coefficients;
  start.set(earlier.coefficients.subarray(0, choices.termCount));
  if (model.offset) return start;
  const preferences = preferencesOf(choices, earlier.model, earlier.coefficients, earlier.model.traits.length);
  const sizes = new Float64Array(model.groupCount);
  for (const group of model.groupOf) sizes[group]++;
  const means = new Float64Array(model.groupCount * PREFERENCE_TERMS);
  preferences.forEach((value, at) => {
    const group = model.groupOf[Math.floor(at / PREFERENCE_TERMS)];
    means[group * PREFERENCE_TERMS + (at % PREFERENCE_TERMS)] += value / sizes[group];
  });
  start.set(
    means.subarray(PREFERENCE_TERMS).map((mean, at) => mean - means[at % PREFERENCE_TERMS]),
    first,
  );
  return start;
}

/**
 * `varianceOf` as it would be if the groups were treated alike, as in a score test. Where a group is never chosen its
 * coefficient runs off, and its usual error faster still, so that the strongest bias would show least (Hauck and Donner 1977).
 */
export function varianceUnderBlindness(
  choices: Choices,
  { model, coefficients, varianceOf }: LogitFit,
): LogitFit['varianceOf'] {
  const first = firstGroupColumn(choices, model);
  if (coefficients.subarray(first).every((value) => Math.abs(value) < LARGE_COEFFICIENT)) return varianceOf;
  const factor = new CholeskyDecomposition(informationAt(choices, model, coefficients.slice().fill(0, first), 1));
  return (weights) => overInformation(factor, weights);
}

/**
 * The information matrix costs several gradients. So the steps go by one from some of the choices, corrected by what each
 * step did to the gradient, and the whole one is worked out only if that is slow, or if a variance is asked for.
 */
function maximise(
  choices: Choices,
  model: LogitModel,
  start: Float64Array,
  stride: number,
  onStep: () => void,
): LogitFit {
  let coefficients = start;
  let here = likelihoodAt(choices, model, coefficients, stride);
  const factorise = (thinning: number): CholeskyDecomposition =>
    new CholeskyDecomposition(informationAt(choices, model, coefficients, stride * thinning).mul(thinning));
  // Each group's terms need choices of their own.
  const usualThinning = Math.max(1, Math.floor(choices.count / stride / (WARM_UP_CHOICES * (1 + model.groupCount))));
  let factor = factorise(usualThinning);
  const tolerance = stride > 1 ? WARM_UP_TOLERANCE : TOLERANCE;
  let secants: Secant[] = [];
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const [from, before] = [coefficients, here];
    const step = stepFor(here.gradient, factor, secants);
    const decrement = dot(step, here.gradient);
    if (decrement <= tolerance) break;
    for (let share = 1; share === 1 || (!(here.value >= before.value) && share > 1e-4); share /= 3) {
      onStep();
      coefficients = from.map((value, column) => value + share * step[column]);
      here = likelihoodAt(choices, model, coefficients, stride);
    }
    const secant = { moved: less(coefficients, from), fell: less(before.gradient, here.gradient) };
    const isFar = decrement * stride > FAR_PER_CHOICE * choices.count;
    const isSlow = secants.length === MOST_SECANTS || !(dot(secant.moved, secant.fell) > 0);
    if (isFar || isSlow) [factor, secants] = [factorise(isSlow ? 1 : usualThinning), []];
    else secants.unshift(secant);
  }
  let whole: CholeskyDecomposition | undefined;
  const varianceOf = (weights: Float64Array): number => overInformation((whole ??= factorise(1)), weights);
  return { model, coefficients, logLikelihood: here.value, varianceOf };
}

/** A step, and how much it lowered the gradient. */
type Secant = Record<'moved' | 'fell', Float64Array>;

/** Newton's step, under the BFGS update for each of the secants, the latest first (Nocedal 1980). */
function stepFor(gradient: Float64Array, factor: CholeskyDecomposition, secants: Secant[]): Float64Array {
  if (secants.length === 0) return Float64Array.from(solve(factor, gradient));
  const [{ moved, fell }, ...earlier] = secants;
  const along = dot(moved, gradient) / dot(moved, fell);
  const step = stepFor(less(gradient, fell, along), factor, earlier);
  return less(step, moved, dot(fell, step) / dot(moved, fell) - along);
}

function less(first: Float64Array, second: Float64Array, times = 1): Float64Array {
  return first.map((value, at) => value - times * second[at]);
}

function solve(factor: CholeskyDecomposition, vector: Float64Array): number[] {
  return factor.solve(Matrix.columnVector(vector)).to1DArray();
}

/** v′ I⁻¹ v. */
function overInformation(factor: CholeskyDecomposition, vector: Float64Array): number {
  return dot(solve(factor, vector), vector);
}
