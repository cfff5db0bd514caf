// A reported bound is never above the assignment that goes with it, so comparing the two proves nothing. These tests
// take the bounds before that, and compare them with every assignment.
import * as fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { clearPeriod } from '../../core/clearing/clear.ts';
import { summarisePeriod } from '../../core/clearing/objective/period-summary.ts';
import { Problem } from '../../core/clearing/objective/problem.ts';
import { periodFromJson } from '../../core/clearing/period-file.ts';
import { splitByJob, valueAt, type Linear } from '../../core/clearing/relaxation/model.ts';
import { applyGuide, relaxNode } from '../../core/clearing/relaxation/tighten.ts';
import { search } from '../../core/clearing/search/search.ts';
import { SolveState } from '../../core/clearing/search/solve-state.ts';
import { CompactSdp } from '../../core/clearing/semidefinite/compact-sdp.ts';
import { createRandom, drawNormal } from '../../core/common/random.ts';
import { semidefiniteShortfall } from '../../core/sdp/certificate.ts';
import { solveSdp } from '../../core/sdp/solve.ts';
import { enumeratedOptimum, plainObjective, type PlainPeriod } from './enumerate.ts';
import { MEASURES, paperPeriod, smallPeriod } from './periods.ts';

const seeds = fc.noBias(fc.nat());

/** Every assignment in a region, with the paper's objective in the solver's own units: less its constant. */
function assignmentsIn(plain: PlainPeriod, problem: Problem, region: number[]) {
  const { jobOf, period } = problem.market;
  const driverOf = (pair: number) => period.pairs.driver[pair];
  const all = Array.from(splitByJob(region, jobOf)).reduce<number[][]>(
    (partials, pairs = []) =>
      partials.flatMap((partial) =>
        pairs.filter((pair) => !partial.map(driverOf).includes(driverOf(pair))).map((pair) => [...partial, pair]),
      ),
    [[]],
  );
  return all
    .filter((chosen) => chosen.length === plain.pay.length)
    .map((chosen) => ({
      chosen: Int32Array.from(chosen),
      value: plainObjective(plain, chosen.map(driverOf)) - problem.droppedConstant(),
    }))
    .filter(({ value }) => !Number.isNaN(value));
}

/** The most by which a plane stands above the objective, as a share of the objective's size. */
function overshoot(plane: Linear, assignments: ReturnType<typeof assignmentsIn>) {
  return Math.max(
    -1,
    ...assignments.map(({ chosen, value }) => (valueAt(plane, chosen) - value) / (1 + Math.abs(value))),
  );
}

/** A heavy Inter term over several groups, which the first assignments found seldom settle. */
function hardPeriod(seed: number, groups: number, jobs = 4, drivers = 7): PlainPeriod {
  const plain = paperPeriod(jobs, drivers, seed);
  plain.objective.weights = [0.5, 50, 0];
  plain.workers.forEach((worker, index) => (worker.attributes.gender = `${index % groups}`));
  return plain;
}

afterEach(() => vi.restoreAllMocks());

describe.each(MEASURES)('$intra with $inter, $form', (measures) => {
  it('uses no plane that is above the objective anywhere in its region, however early the SDP stops', async () => {
    const { applyPlane } = SolveState.prototype;
    const spy = vi.spyOn(SolveState.prototype, 'applyPlane');
    const property = fc.property(seeds, fc.constantFrom(0, 1, 2, 4, 50), (seed, sdpIterations) => {
      const plain = smallPeriod(measures, seed, 3);
      fc.pre(enumeratedOptimum(plain) < Infinity);
      spy.mockImplementation(function (this: SolveState, node, plane, drops) {
        expect(overshoot(plane, assignmentsIn(plain, this.problem, node.region))).toBeLessThan(1e-10);
        return applyPlane.call(this, node, plane, drops);
      });
      clearPeriod(periodFromJson(plain), { presolve: false, sdpIterations });
    });
    await fc.assert(property, { numRuns: 8 });
    expect(spy).toHaveBeenCalled();
  });
});

describe.each([
  ['lifted', true],
  ['unlifted', false],
])('a certificate from the %s SDP', (_, isLifted) => {
  function planeFrom(plain: PlainPeriod, multipliersOf: (sdp: ReturnType<CompactSdp['build']>) => Float64Array) {
    const state = new SolveState(new Problem(summarisePeriod(periodFromJson(plain))));
    const sdp = new CompactSdp(state.problem.market, relaxNode(state, state.root), state.root.region);
    const multipliers = multipliersOf(sdp.build(isLifted)).map((multiplier) => multiplier * sdp.costUnit);
    const certificates = sdp.contrasts.map((contrast) => contrast.certify(multipliers));
    const planeOf = (own: typeof certificates) => {
      const plane = { constant: sdp.linear.constant, cost: sdp.linear.cost.slice() };
      sdp.contrasts.forEach((contrast, index) => contrast.addPlane(own[index], plane));
      return plane;
    };
    const touching = (chosen: Int32Array) =>
      planeOf(sdp.contrasts.map((contrast, index) => contrast.touch(certificates[index], chosen)));
    return {
      plane: planeOf(certificates),
      touching,
      assignments: assignmentsIn(plain, state.problem, state.root.region),
    };
  }

  it('lies below every assignment whatever the multipliers, and so does the one that touches an assignment', async () => {
    const property = fc.property(
      seeds,
      fc.integer({ min: 2, max: 4 }),
      fc.constantFrom(0.01, 0.3, 10),
      (seed, groups, size) => {
        const random = createRandom(seed);
        const { plane, touching, assignments } = planeFrom(hardPeriod(seed, groups, 1 + (seed % 3), 5), ({ problem }) =>
          Float64Array.from(problem.costs, () => size * drawNormal(random)),
        );
        expect(overshoot(plane, assignments)).toBeLessThan(1e-10);
        const { chosen, value } = assignments[seed % assignments.length];
        expect(overshoot(touching(chosen), assignments)).toBeLessThan(1e-10);
        expect(valueAt(touching(chosen), chosen)).toBeCloseTo(value, 7);
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });

  it("gives away nothing of the SDP's own value once that is solved", () => {
    for (let seed = 0; seed < 6; seed++) {
      const plain = hardPeriod(seed, 2 + (seed % 3), 3, 6);
      const state = new SolveState(new Problem(summarisePeriod(periodFromJson(plain))));
      const whole = new CompactSdp(state.problem.market, relaxNode(state, state.root), state.root.region);
      const value = -solveSdp(whole.build(isLifted, 0).problem).primalObjective;
      const { plane, assignments } = planeFrom(plain, ({ problem }) => solveSdp(problem).x);
      expect(Math.min(...assignments.map(({ chosen }) => valueAt(plane, chosen)))).toBeCloseTo(value, 2);
    }
  });
});

describe('a plane', () => {
  const stateOf = (plain: PlainPeriod) => new SolveState(new Problem(summarisePeriod(periodFromJson(plain))));

  it('drops pairs, but none of an assignment that could be better, nor of its own', () => {
    let dropped = 0;
    for (let seed = 0; seed < 10; seed++) {
      const plain = paperPeriod(3, 7, seed);
      const state = stateOf(plain);
      const { root, problem } = state;
      const before = root.region;
      applyGuide(state, root, relaxNode(state, root), root.guide);
      const lost = assignmentsIn(plain, problem, before).filter(({ chosen }) =>
        chosen.some((pair) => !root.region.includes(pair)),
      );
      expect(Math.min(...lost.map(({ value }) => value))).toBeGreaterThanOrEqual(state.cutoff - 1e-12);
      expect(root.region).toEqual(expect.arrayContaining([...state.matcher.chosen]));
      dropped += before.length - root.region.length;
    }
    expect(dropped).toBeGreaterThan(20);
  });

  it('allows for the rounding of terms that cancel, and never lowers a bound', () => {
    const state = stateOf(paperPeriod(3, 7, 1));
    const flat = (size: number) => ({ constant: -3 * size - 1000, cost: state.plane.cost.map(() => size) });
    const gentle = state.applyPlane(state.root, flat(1));
    expect(state.applyPlane(state.root, flat(1e15))).toBeLessThan(-1000 - 6e15 * Number.EPSILON);
    expect([gentle, state.root.bound]).toEqual([expect.closeTo(-1000, 9), gentle]);
  });
});

it('repairs a matrix by its lowest eigenvalue and its rounding, and trusts none that is not finite', () => {
  const shortfall = (diagonal: number, off: number) =>
    semidefiniteShortfall(2, Float64Array.of(diagonal, off, off, diagonal));
  // The eigenvalues are the diagonal, plus and minus the other entry.
  expect(shortfall(1, 3)).toBeGreaterThanOrEqual(2);
  expect(shortfall(1, 3)).toBeLessThan(2.01);
  expect(shortfall(1e12, 1e12)).toBeGreaterThan(8e12 * Number.EPSILON);
  expect([shortfall(0, 0), shortfall(NaN, 0), shortfall(1, Infinity)]).toEqual([0, Infinity, Infinity]);
});

describe('a search that runs out of steps', () => {
  it('is bounded by its worst open node, and never above the optimum', () => {
    let cutShortOfTheOptimum = 0;
    for (let seed = 0; seed < 12; seed++) {
      const plain = hardPeriod(seed, 2 + (seed % 3));
      const problem = new Problem(summarisePeriod(periodFromJson(plain)));
      const optimum = enumeratedOptimum(plain) - problem.droppedConstant();
      let lastBound = -Infinity;
      for (let steps = 500; lastBound < Infinity; steps *= 1.3) {
        const state = new SolveState(problem);
        search(state, state.root, steps);
        lastBound = state.root.bound;
        if (state.bestValue < optimum + 1e-9) continue;
        cutShortOfTheOptimum++;
        expect(state.root.bound).toBeLessThanOrEqual(optimum + 1e-9);
      }
    }
    expect(cutShortOfTheOptimum).toBeGreaterThan(50);
  });
});

describe('a result that is not proved', () => {
  it('is called bounded, with the optimum between its bound and its objective', () => {
    let aboveTheOptimum = 0;
    for (let seed = 0; seed < 25; seed++) {
      const plain = hardPeriod(seed, 2 + (seed % 3));
      const optimum = enumeratedOptimum(plain);
      for (const options of [
        { effort: 'replay', sdp: false, search: false },
        ...[0, 1, 3, 50].map((sdpIterations) => ({ presolve: false, search: false, sdpIterations })),
      ] as const) {
        const { bound, objective, status } = clearPeriod(periodFromJson(plain), options);
        expect(bound).toBeLessThanOrEqual(optimum);
        expect(bound).not.toBeNull();
        expect(status).toBe(objective - bound! < 1e-7 * objective ? 'optimal' : 'bounded');
        aboveTheOptimum += Number(objective > optimum + 1e-6);
      }
    }
    expect(aboveTheOptimum).toBeGreaterThan(10);
  });
});
