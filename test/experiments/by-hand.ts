/** The paper's definitions, written out term by term. They share nothing with the code under test. */
import * as fc from 'fast-check';
import type { Instance } from '../../core/experiments/instance.ts';

export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
export const average = (values: number[]) => total(values) / values.length;
export const groupsOf = (rates: number[]) => [0, 1].map((group) => rates.filter((_, driver) => driver % 2 === group));

export function paperMeasures(rates: number[]) {
  const mean = average(rates);
  const groups = groupsOf(rates).map((own) => ({ share: own.length / rates.length, ratio: average(own) / mean }));
  return {
    ge1: average(rates.map((rate) => (rate / mean) * Math.log(rate / mean))),
    ge0: average(rates.map((rate) => Math.log(mean / rate))),
    gini: total(rates.flatMap((one) => rates.map((other) => Math.abs(one - other)))) / (2 * mean * rates.length ** 2),
    inter1: total(groups.map(({ share, ratio }) => share * ratio * Math.log(ratio))),
    inter2: total(groups.map(({ share, ratio }) => share * Math.log(1 / ratio))),
    inter3: mean * Math.abs(groups[0].ratio - groups[1].ratio),
  };
}

/** The drivers' rates under every assignment, from U = Λ = 0.01. */
export function everyOutcome({ pay, pickups }: Instance, job = 0, gains = pickups[0].map(() => NaN)): number[][] {
  if (job === pay.length) return [gains.map((gain) => (0.01 + (Number.isNaN(gain) ? 0 : gain)) / 1.01)];
  return gains.flatMap((gain, driver) =>
    Number.isNaN(gain)
      ? everyOutcome({ pay, pickups }, job + 1, gains.with(driver, pay[job] - pickups[job][driver]))
      : [],
  );
}

const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 100);

export const smallBatch = fc
  .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 3, max: 6 }))
  .chain(([jobs, drivers]) =>
    fc.record({
      pay: fc.array(hundredths(51, 2000), { minLength: jobs, maxLength: jobs }),
      pickups: fc.array(fc.array(hundredths(0, 50), { minLength: drivers, maxLength: drivers }), {
        minLength: jobs,
        maxLength: jobs,
      }),
    }),
  );
