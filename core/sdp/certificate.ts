import { norm } from './dense.ts';
import { lowestEigenvalue } from './eigenvalue.ts';
import { Operator } from './operator.ts';
import type { SdpProblem } from './problem.ts';

/** A number δ ≥ 0 for which matrix + δI is positive semidefinite, with room for rounding. Infinity if none is found. */
export function semidefiniteShortfall(order: number, matrix: Float64Array): number {
  const rounding = 2 * order * Number.EPSILON * norm(matrix);
  if (!(rounding > 0 && rounding < Infinity)) return rounding === 0 ? 0 : Infinity;
  return rounding - lowestEigenvalue(order, matrix.slice(), -rounding, 1e-3, new Float64Array(order));
}

/**
 * A ceiling on F₀•Y for every dual feasible Y whose blocks' traces are within the limits. It holds for any x, since
 * F₀•Y = c·x − S•Y, and S is computed afresh and charged for whatever it lacks of being semidefinite
 * (Jansson, Chaykin and Keil 2007).
 */
export function certifyCeiling(problem: SdpProblem, x: Float64Array, traceLimits: number[]): number {
  const operator = new Operator(problem);
  const slack = operator.constant.map((value) => -value);
  operator.addCombination(x, slack);
  let ceiling = 0;
  problem.costs.forEach((cost, row) => {
    ceiling += cost * x[row] + x.length * Number.EPSILON * Math.abs(cost * x[row]);
  });
  operator.blocksOf(slack).forEach((matrix, block) => {
    const size = problem.blockSizes[block];
    const shortfall =
      size < 0 ? matrix.reduce((most, value) => Math.max(most, -value), 0) : semidefiniteShortfall(size, matrix);
    ceiling += shortfall * traceLimits[block];
  });
  return Number.isNaN(ceiling) ? Infinity : ceiling;
}
