/** The symmetric studentised bootstrap (Hall 1988), resampling drivers within each group. */
import type { Draws } from '../../common/random.ts';
import { difference, mean, varianceOfMean } from '../summary.ts';

/** A group's mean, and what became of it in each resample. */
export interface ResampledMean {
  mean: number;
  /** The squared standard error. */
  variance: number;
  /** Per resample: its mean less `mean`, and its own squared standard error. */
  shifts: Float64Array;
  variances: Float64Array;
}

/** For at least two values. */
export function resampleMean(values: Float64Array, resamples: number, draw: Draws): ResampledMean {
  const drivers = values.length;
  const centre = mean(values);
  const centred = values.map((value) => value - centre);
  const shifts = new Float64Array(resamples);
  const variances = new Float64Array(resamples);
  const chances = new Float64Array(drivers);
  for (let resample = 0; resample < resamples; resample++) {
    draw(chances);
    let total = 0;
    let squares = 0;
    for (let place = 0; place < drivers; place++) {
      const value = centred[(chances[place] * drivers) | 0];
      total += value;
      squares += value * value;
    }
    shifts[resample] = total / drivers;
    variances[resample] = varianceFromSums(total, squares, drivers);
  }
  return { mean: centre, variance: varianceOfMean(values), shifts, variances };
}

/** Resamples drivers who have two values each. The result gives any weighted sum of the two, from the same draws. */
export function resamplePairs(
  first: Float64Array,
  second: Float64Array,
  resamples: number,
  draw: Draws,
): (firstWeight: number, secondWeight: number) => ResampledMean {
  const drivers = first.length;
  const [xs, ys] = [first, second].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  const chances = new Float64Array(drivers);
  const moments = Array.from({ length: resamples }, () => {
    draw(chances);
    let x = 0;
    let y = 0;
    let xx = 0;
    let yy = 0;
    let xy = 0;
    for (let place = 0; place < drivers; place++) {
      const driver = (chances[place] * drivers) | 0;
      x += xs[driver];
      y += ys[driver];
      xx += xs[driver] * xs[driver];
      yy += ys[driver] * ys[driver];
      xy += xs[driver] * ys[driver];
    }
    return { x, y, xx, yy, xy };
  });
  return (a, b) => {
    const values = first.map((value, driver) => a * value + b * second[driver]);
    return {
      mean: mean(values),
      variance: varianceOfMean(values),
      shifts: Float64Array.from(moments, ({ x, y }) => (a * x + b * y) / drivers),
      variances: Float64Array.from(moments, ({ x, y, xx, yy, xy }) =>
        varianceFromSums(a * x + b * y, a * a * xx + 2 * a * b * xy + b * b * yy, drivers),
      ),
    };
  };
}

function varianceFromSums(total: number, squares: number, count: number): number {
  return Math.max(0, squares - (total * total) / count) / (count - 1) / count;
}

/** Per resample: the error in `group.mean` − `scale` × `reference.mean`, in that resample's own standard errors. */
export function studentisedErrors(group: ResampledMean, reference: ResampledMean, scale: number): Float64Array {
  return group.shifts.map((shift, resample) => {
    const error = Math.abs(shift - scale * reference.shifts[resample]);
    return error === 0 ? 0 : error / Math.sqrt(group.variances[resample] + scale ** 2 * reference.variances[resample]);
  });
}

/** The size that 95% of the first `count` errors stay within. */
export function criticalValue(errors: Float64Array, count = errors.length): number {
  return errors.slice(0, count).sort()[Math.ceil(0.95 * (count + 1)) - 1];
}

/** The two-sided p for equal means, from the errors at a scale of 1. It is never 0. */
export function bootstrapP(group: ResampledMean, reference: ResampledMean, errors: Float64Array): number {
  const distance = Math.abs(difference(group.mean, reference.mean));
  const observed = distance === 0 ? 0 : distance / Math.sqrt(group.variance + reference.variance);
  return (1 + errors.filter((error) => error >= observed).length) / (1 + errors.length);
}
