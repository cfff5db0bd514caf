import * as fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { solvePaperRelaxation } from '../../core/clearing/semidefinite/paper-sdp.ts';
import { type Instance, periodOf } from '../../core/experiments/instance.ts';
import { objectiveOf } from '../../core/experiments/formulations.ts';
import { solveFractional } from '../../core/experiments/fractional.ts';
import { AUTHORS_START } from '../../core/experiments/settings.ts';
import { groupsOf, smallBatch, total } from './by-hand.ts';

const objective = fc
  .tuple(fc.constantFrom('inter3', 'suhr'), fc.constantFrom(0, 0.5, 0.9))
  .map(([formulation, weight]) => objectiveOf(formulation, weight, 'squared'));

it('reaches the point that the SDP finds for formulation (10)', async () => {
  const starts = fc.constantFrom(AUTHORS_START, { utility: 3, workload: 2, target: 4 });
  await fc.assert(
    fc.property(smallBatch, objective, starts, (instance, chosen, start) => {
      const { shares, rates } = solveFractional(instance, chosen.weights, start, 'fractional');
      const relaxed = solvePaperRelaxation(periodOf(instance, chosen, start));
      // An interior-point method's solution is good to about the square root of its tolerance.
      rates.forEach((rate, driver) => expect(Math.abs(rate - relaxed.rates[driver])).toBeLessThan(5e-3));
      relaxed.shares.forEach((share, pair) => {
        const own = shares[pair % rates.length][Math.floor(pair / rates.length)];
        expect(Math.abs(own - share)).toBeLessThan(5e-3);
      });
    }),
    { numRuns: 30 },
  );
});

/** In the variables (u, M), with M by driver and then by job. */
function authorsObjective({ pay, pickups }: Instance, [intra, inter]: number[], point: number[]) {
  const utilities = point.slice(0, pickups[0].length);
  const share = (driver: number, job: number) => point[utilities.length + driver * pay.length + job];
  const rates = utilities.map((utility) => (utility + 0.01) / 1.01);
  const [first, second] = groupsOf(rates).map(total);
  const earned = (driver: number) => total(pay.map((paid, job) => share(driver, job) * (paid - pickups[job][driver])));
  return (
    intra * total(rates.map((rate) => (1 - rate) ** 2)) +
    inter * (first - second) ** 2 +
    10 * total(utilities.map((utility, driver) => (earned(driver) - utility) ** 2)) +
    10 * total(pay.map((_, job) => (total(utilities.map((_, driver) => share(driver, job))) - 1) ** 2)) +
    total(point.slice(utilities.length).map((value) => value * (value - 1)))
  );
}

it("reaches the solution of the optimality equations of the authors' variant", async () => {
  await fc.assert(
    fc.property(smallBatch, objective, (instance, { weights }) => {
      const [jobs, drivers] = [instance.pay.length, instance.pickups[0].length];
      const count = drivers + jobs * drivers;
      const at = (...ones: number[]) =>
        authorsObjective(
          instance,
          weights,
          Array.from({ length: count }, (_, index) => ones.filter((one) => one === index).length),
        );
      // Differences give a quadratic's gradient and Hessian exactly. A multiplier holds each driver's shares at 1.
      const system = Matrix.zeros(count + drivers, count + drivers);
      const rightSide = Array(count + drivers).fill(1);
      for (let row = 0; row < count; row++) {
        for (let column = 0; column < count; column++)
          system.set(row, column, at(row, column) - at(row) - at(column) + at());
        rightSide[row] = system.get(row, row) / 2 - (at(row) - at());
        const equation = count + Math.floor((row - drivers) / jobs);
        if (row >= drivers) system.set(row, equation, 1).set(equation, row, 1);
      }
      const expected = solve(system, Matrix.columnVector(rightSide)).to1DArray();
      const { shares, rates } = solveFractional(instance, weights, AUTHORS_START, 'authors');
      const found = [...rates.map((rate) => 1.01 * rate - 0.01), ...shares.flatMap((own) => [...own])];
      found.forEach((value, index) => expect(value).toBeCloseTo(expected[index], 6));
    }),
    { numRuns: 30 },
  );
});
