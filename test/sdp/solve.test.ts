import * as fc from 'fast-check';
import { EigenvalueDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { createRandom, drawNormal } from '../../core/common/random.ts';
import { OBJECTIVE, SdpBuilder } from '../../core/sdp/builder.ts';
import { certifyCeiling, semidefiniteShortfall } from '../../core/sdp/certificate.ts';
import type { SdpProblem } from '../../core/sdp/problem.ts';
import { parseSdpa } from '../../core/sdp/sdpa-format.ts';
import { solveSdp } from '../../core/sdp/solve.ts';

const parse = (lines: string) => parseSdpa(lines.replaceAll('/', '\n'));

function randomSymmetric(order: number, random: () => number) {
  const matrix = Matrix.rand(order, order, { random: () => drawNormal(random) });
  return matrix.add(matrix.transpose());
}

/** A problem built backwards from x, S and Y with S·Y = 0, so that its value is known. */
function plantedProblem(blockSizes: number[], count: number, seed: number) {
  const random = createRandom(seed);
  const x = Array.from({ length: count }, () => drawNormal(random));
  const problem: SdpProblem = { blockSizes, costs: x.map(() => 0), entries: [] };
  const traces = blockSizes.map((size, block) => {
    const order = Math.abs(size);
    const basis = size < 0 ? Matrix.eye(order) : new QrDecomposition(randomSymmetric(order, random)).orthogonalMatrix;
    const spectrum = Array.from({ length: order }, () => drawNormal(random));
    const [slack, dual] = [1, -1].map((sign) =>
      basis.mmul(Matrix.diag(spectrum.map((value) => Math.max(0, sign * value)))).mmul(basis.transpose()),
    );
    const matrices = x.map(() =>
      size < 0 ? Matrix.diag(randomSymmetric(order, random).diag()) : randomSymmetric(order, random),
    );
    const constant = matrices.reduce((sum, matrix, row) => sum.add(Matrix.mul(matrix, x[row])), Matrix.mul(slack, -1));
    matrices.forEach((matrix, row) => (problem.costs[row] += matrix.dot(dual)));
    [constant, ...matrices].forEach((values, matrix) => {
      for (let row = 0; row < order; row++) {
        for (let column = row; column < (size < 0 ? row + 1 : order); column++) {
          problem.entries.push({ matrix, block, row, column, value: values.get(row, column) });
        }
      }
    });
    return dual.trace();
  });
  return { problem, traces, value: x.reduce((sum, own, row) => sum + own * problem.costs[row], 0) };
}

const planted = fc
  .tuple(
    fc.array(fc.constantFrom(-4, -1, 1, 2, 3, 7), { minLength: 1, maxLength: 3 }),
    fc.integer({ min: 1, max: 12 }),
    fc.nat(),
  )
  .map(([blockSizes, count, seed]) => plantedProblem(blockSizes, count, seed));

describe('solveSdp', () => {
  it('finds planted optima, with diagonal blocks and dependent constraints among them', async () => {
    await fc.assert(
      fc.property(planted, ({ problem, value }) => {
        const { status, primalObjective, dualObjective } = solveSdp(problem);
        expect(status).toBe('optimal');
        for (const found of [primalObjective, dualObjective])
          expect(Math.abs(found - value)).toBeLessThan(1e-5 * (1 + Math.abs(value)));
      }),
      { numRuns: 200 },
    );
  });

  it("finds Lovász's number of the pentagon, √5", () => {
    const builder = new SdpBuilder();
    builder.addConstant(0);
    const block = builder.addBlock(5);
    const trace = builder.addEquation(1);
    for (let vertex = 0; vertex < 5; vertex++) {
      builder.addBlockTerm(trace, block, vertex, vertex, 1);
      builder.addBlockTerm(builder.addEquation(0), block, vertex, (vertex + 1) % 5, 1);
      for (let other = 0; other < 5; other++) builder.addBlockTerm(OBJECTIVE, block, vertex, other, -1);
    }
    expect(solveSdp(builder.problem).primalObjective).toBeCloseTo(Math.sqrt(5), 7);
  });

  it.each([
    ['x ≥ 3', '1/1/-1/1/0 1 1 1 3/1 1 1 1 1', 3],
    ['the same in units of a billion', '1/1/-1/1/0 1 1 1 3e9/1 1 1 1 1', 3e9],
    ['the same with a tiny constraint', '1/1/-1/1/0 1 1 1 3/1 1 1 1 1e-9', 3e9],
    ['a variable that is in no constraint', '2/1/-1/1 0/0 1 1 1 3/1 1 1 1 1', 3],
    ['x₁x₂ ≥ 1, whose infimum is not attained', '2/1/2/1 0/0 1 1 2 -1/1 1 1 1 1/2 1 2 2 1', 0],
    ['x = 2, which has no interior', '1/1/-2/1/0 1 1 1 2/0 1 2 2 -2/1 1 1 1 1/1 1 2 2 -1', 2],
  ])('solves %s', (_, text, value) => {
    const { status, primalObjective } = solveSdp(parse(text));
    expect(status).toBe('optimal');
    expect((primalObjective - value) / (1 + value)).toBeCloseTo(0, 5);
  });

  it.each([
    ['x ≥ 1 and x ≤ 0', '1/1/-2/1/0 1 1 1 1/1 1 1 1 1/1 1 2 2 -1', 'primal-infeasible'],
    ['x² + 1 ≤ 0', '1/1/2/0/0 1 1 2 1/1 1 1 1 1/1 1 2 2 -1', 'primal-infeasible'],
    ['minimising −x over x ≥ 0', '1/1/1/-1/1 1 1 1 1', 'dual-infeasible'],
    ['equations that contradict each other', '2/1/2/1 2/1 1 1 1 1/1 1 2 2 1/2 1 1 1 1/2 1 2 2 1', 'dual-infeasible'],
    ['a cost on a variable that is in no constraint', '2/1/-1/1 1/0 1 1 1 3/1 1 1 1 1', 'dual-infeasible'],
  ])('names the infeasible side of %s', (_, text, status) => {
    expect(solveSdp(parse(text)).status).toBe(status);
  });

  it('does not call a problem with a duality gap optimal at a value outside the gap', () => {
    // Vandenberghe and Boyd's example: the primal's value is 0, and the dual's −1.
    const { status, primalObjective } = solveSdp(parse('2/1/3/1 0/0 1 3 3 -1/1 1 1 2 1/1 1 3 3 1/2 1 2 2 1'));
    expect(status).not.toContain('infeasible');
    expect(Math.abs(primalObjective + 0.5)).toBeLessThan(0.5 + 1e-4);
  });

  it('finds an optimum whose solution is unbounded, by starting further out', () => {
    // Minimise x₁ where x₁x₂ ≥ 1 and x₃ ≥ x₂²: the infimum is 0, and x₃ grows as 1 / x₁².
    const problem = parse('3/2/2 2/1 0 0/0 1 1 2 -1/1 1 1 1 1/2 1 2 2 1/0 2 1 1 -1/2 2 1 2 1/3 2 2 2 1');
    const { status, primalObjective } = solveSdp(problem);
    expect(status).toBe('optimal');
    expect(primalObjective).toBeCloseTo(0, 4);
  });

  it('says when it ran out of iterations', () => {
    const { status, iterations } = solveSdp(plantedProblem([5], 6, 1).problem, { maxIterations: 2 });
    expect([status, iterations]).toEqual(['iteration-limit', 2]);
  });
});

describe('certificates', () => {
  it('hold after any number of iterations, and are tight after enough', async () => {
    await fc.assert(
      fc.property(planted, fc.nat(6), ({ problem, traces, value }, maxIterations) => {
        const ceiling = (settings: object) => certifyCeiling(problem, solveSdp(problem, settings).x, traces);
        expect(ceiling({ maxIterations })).toBeGreaterThan(value - 1e-10);
        expect(ceiling({})).toBeLessThan(value + 1e-4 * (1 + Math.abs(value)));
      }),
    );
  });

  it('prove nothing from a point that is not a number', () => {
    expect(certifyCeiling(plantedProblem([2, -2], 1, 1).problem, Float64Array.of(NaN), [1, 1])).toBe(Infinity);
  });

  it('cover the lowest eigenvalue by ml-matrix, with little to spare', async () => {
    await fc.assert(
      fc.property(fc.integer({ min: 1, max: 15 }), fc.nat(), (order, seed) => {
        const matrix = randomSymmetric(order, createRandom(seed));
        const lack = Math.max(0, -Math.min(...new EigenvalueDecomposition(matrix).realEigenvalues));
        const shortfall = semidefiniteShortfall(order, Float64Array.from(matrix.to1DArray()));
        expect(shortfall).toBeGreaterThanOrEqual(lack);
        expect(shortfall).toBeLessThan(1.002 * lack + 1e-12);
      }),
    );
  });
});
