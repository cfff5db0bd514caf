/** Fits the conditional logit by Newton's method, with the step cut back whenever it overshoots. */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { PREFERENCE_TERMS } from '../../replay/dispatchers/fitted/terms.ts';
import { Likelihood } from './likelihood.ts';
import { firstGroupColumn, type Choices, type LogitModel } from './model.ts';

export interface LogitFit {
  model: LogitModel;
  coefficients: Float64Array;
  logLikelihood: number;
  /** The variance of a weighted sum of the coefficients, if the model is right. */
  varianceOf(weights: Float64Array): number;
}

/** Newton's decrement, in log-likelihood. It leaves every coefficient within a thirtieth of its standard error. */
const TOLERANCE = 1e-3;
const MOST_STEPS = 40;
/** A first fit on about this many choices brings the full one within a few steps. */
const WARM_UP_CHOICES = 2500;

/** `start` holds coefficients of the rows' own terms from an earlier fit. */
export function fitLogit(
  choices: Choices,
  model: LogitModel,
  start: Float64Array | null,
  onStep: () => void,
): LogitFit {
  const coefficients = new Float64Array(firstGroupColumn(choices, model) + (model.groupCount - 1) * PREFERENCE_TERMS);
  if (start) coefficients.set(start.subarray(0, choices.termCount));
  const stride = Math.floor(choices.count / WARM_UP_CHOICES);
  const warm =
    !start && stride > 1 ? maximise(choices, model, coefficients, stride, onStep).coefficients : coefficients;
  return maximise(choices, model, warm, 1, onStep);
}

function maximise(
  choices: Choices,
  model: LogitModel,
  start: Float64Array,
  stride: number,
  onStep: () => void,
): LogitFit {
  let coefficients = start;
  let here = new Likelihood(choices, model, coefficients, stride);
  for (let steps = 0; ; steps++) {
    const factor = new CholeskyDecomposition(here.information());
    const solve = (vector: Float64Array): number[] => factor.solve(Matrix.columnVector(vector)).to1DArray();
    const step = solve(here.gradient);
    const from = coefficients;
    const moved = (share: number): Float64Array => from.map((value, column) => value + share * step[column]);
    if (dot(step, here.gradient) < TOLERANCE || steps === MOST_STEPS) {
      const varianceOf = (weights: Float64Array): number => dot(solve(weights), weights);
      return { model, coefficients: steps < MOST_STEPS ? moved(1) : from, logLikelihood: here.value, varianceOf };
    }
    const before = here.value;
    for (let share = 1; share === 1 || (!(here.value >= before) && share > 1e-3); share /= 3) {
      onStep();
      here = new Likelihood(choices, model, (coefficients = moved(share)), stride);
    }
  }
}

function dot(first: number[], second: Float64Array): number {
  return first.reduce((total, value, column) => total + value * second[column], 0);
}
