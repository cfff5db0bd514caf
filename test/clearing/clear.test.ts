import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clearPeriod, evaluateAssignment } from '../../core/clearing/clear.ts';
import { periodFromJson } from '../../core/clearing/period-file.ts';
import type { ClearingOptions } from '../../core/clearing/period.ts';
import { InputError } from '../../core/common/errors.ts';
import { allAssignments, enumeratedOptimum, plainObjective, type PlainPeriod } from './enumerate.ts';
import { fleetPeriod, MEASURES, paperPeriod, smallPeriod } from './periods.ts';

const seeds = fc.noBias(fc.nat());
const BALANCED = { intra: 'intra5', inter: 'inter3', form: 'squared' } as const;

/** Clears the period, and checks all that must hold whatever the options, against enumeration. */
function clearAndCheck(plain: PlainPeriod, optimum: number, options: ClearingOptions) {
  const clearing = clearPeriod(periodFromJson(plain), options);
  const assignment = Array.from(clearing.assignment);
  const size = 1 + Math.abs(optimum);
  expect(allAssignments(plain).map(String)).toContain(String(assignment));
  expect(clearing.objective / size).toBeCloseTo(plainObjective(plain, assignment) / size, 9);
  expect(clearing.bound).toBeLessThanOrEqual(optimum + 1e-13 * size);
  if (clearing.status === 'optimal') expect(clearing.objective - optimum).toBeLessThan(1e-8 * size);
  return clearing;
}

describe.each(MEASURES)('$intra with $inter, $form', (measures) => {
  it('proves the optimum that enumeration finds, with presolve and without', async () => {
    const property = fc.property(seeds, (seed) => {
      const plain = smallPeriod(measures, seed);
      const optimum = enumeratedOptimum(plain);
      if (optimum === Infinity) return void expect(() => clearPeriod(periodFromJson(plain))).toThrow(InputError);
      expect(clearAndCheck(plain, optimum, {}).status).toBe('optimal');
      expect(clearAndCheck(plain, optimum, { sdp: false }).status).toBe('optimal');
      const unaided = clearAndCheck(plain, optimum, { presolve: false });
      expect(unaided.status).toBe('optimal');
      expect(unaided.closedBy).not.toBe('presolve');
    });
    await fc.assert(property, { numRuns: 40 });
  });

  it('gives an assignment and a true bound when the SDP is starved of iterations', async () => {
    const property = fc.property(seeds, fc.nat(6), (seed, sdpIterations) => {
      const plain = smallPeriod(measures, seed, 3);
      plain.pay = plain.pay.map((pay) => Math.abs(pay) + 0.5);
      const optimum = enumeratedOptimum(plain);
      fc.pre(optimum < Infinity);
      expect(clearAndCheck(plain, optimum, { presolve: false, search: false, sdpIterations }).closedBy).toBe('sdp');
    });
    await fc.assert(property, { numRuns: 15 });
  });

  it('counts bystanders as it would the same drivers, listed but absent', () => {
    const period = fleetPeriod({ jobs: 4, drivers: 8, candidates: 4, fleet: 136, groups: 2, hours: 3 }, measures, 1);
    const rates = Array.from(period.bystanders!.rates);
    const sumOf = (group: number) => rates.reduce((sum, rate, index) => sum + (index % 2 === group ? 2 * rate : 0), 0);
    const [grouping] = period.groupings;
    grouping.bystanderRateSum.set([sumOf(0), sumOf(1)]);
    const absent = [...rates, ...rates];
    const listed = clearPeriod({
      ...period,
      utility: Float64Array.of(...period.utility, ...absent),
      workload: Float64Array.of(...period.workload, ...absent.map(() => 1)),
      groupings: [
        {
          groupOf: Int32Array.of(...grouping.groupOf, ...absent.map((_, index) => index % 2)),
          bystanderCount: new Float64Array(2),
          bystanderRateSum: new Float64Array(2),
        },
      ],
      bystanders: undefined,
    });
    const summed = clearPeriod(period);
    expect(summed.assignment).toEqual(listed.assignment);
    if (measures.intra !== 'intra5') expect(summed.objective / listed.objective).toBeCloseTo(1, 10);
  });
});

it('keeps its bounds when the Inter term can be 10¹⁸ times the rest', () => {
  const measures = { intra: 'intra4', inter: 'inter3', form: 'squared' } as const;
  // The first of these has assignments with no gap at all, among which Gini decides.
  for (let seed = 156476; seed < 156516; seed++) {
    const plain = smallPeriod(measures, seed, 5);
    plain.pay = plain.pay.map((pay) => (Math.abs(pay) + 0.5) * 1e6);
    plain.distance = plain.distance.map((row) => row.map((distance) => distance && distance * 1e6));
    for (const worker of plain.workers) worker.utility *= 1e6;
    plain.objective.weights[1] *= 1e6;
    const optimum = enumeratedOptimum(plain);
    if (optimum < Infinity) expect(clearPeriod(periodFromJson(plain)).bound).toBeLessThanOrEqual(optimum * (1 + 1e-12));
  }
});

describe('the compact SDP', () => {
  it.each([2, 3, 4])('is exact for one job and %i groups, where the convex bound is not', (groups) => {
    const plain = paperPeriod(1, 8, groups);
    plain.objective.weights = [0.5, 50, 0];
    plain.workers.forEach((worker, index) => (worker.attributes.gender = `${index % groups}`));
    const optimum = enumeratedOptimum(plain);
    expect(clearAndCheck(plain, optimum, { presolve: false, search: false }).bound).toBeCloseTo(optimum, 5);
    const convex = clearAndCheck(plain, optimum, { effort: 'replay', sdp: false, search: false });
    expect(convex.bound).toBeLessThan(optimum - 0.01);
  });

  it('gives a weaker bound when it is stopped early', () => {
    const period = periodFromJson(paperPeriod(10, 20, 1));
    const boundAfter = (sdpIterations?: number) =>
      clearPeriod(period, { presolve: false, search: false, sdpIterations }).bound!;
    expect(boundAfter(1)).toBeLessThan(boundAfter() - 0.01);
  });
});

describe('in a replay', () => {
  const smallCity = { jobs: 3, drivers: 20, candidates: 12, fleet: 80, groups: 2, hours: 5 };

  it('closes some periods by each stage, and reaches the same optimum without presolve', () => {
    const stages = new Set<string>();
    for (let seed = 0; seed < 300; seed++) {
      const period = fleetPeriod(smallCity, BALANCED, seed);
      const clearing = clearPeriod(period, { effort: 'replay' });
      const unaided = clearPeriod(period, { effort: 'replay', presolve: false });
      stages.add(clearing.closedBy);
      expect([clearing.status, unaided.status]).toEqual(['optimal', 'optimal']);
      expect(unaided.objective).toBeCloseTo(clearing.objective, 8);
    }
    expect(stages).toEqual(new Set(['presolve', 'sdp', 'search']));
  });

  it('is not made careless by a constant that no assignment changes', () => {
    for (let seed = 0; seed < 30; seed++) {
      const period = fleetPeriod(smallCity, BALANCED, seed);
      const { assignment } = clearPeriod(period, { effort: 'replay' });
      const farther = { ...period, pairs: { ...period.pairs, distance: period.pairs.distance.map((km) => km + 1e9) } };
      expect(clearPeriod(farther, { effort: 'replay' }).assignment).toEqual(assignment);
    }
  });

  it('says that a burst of 500 jobs and 30 groups is only bounded', () => {
    const burst = { jobs: 500, drivers: 700, candidates: 100, fleet: 3000, groups: 30, hours: 6, atOnePlace: true };
    const period = fleetPeriod(burst, BALANCED, 1);
    const { assignment, objective, bound, status } = clearPeriod(period, { effort: 'replay' });
    expect(objective).toBe(evaluateAssignment(period, assignment));
    expect(status).toBe('bounded');
    expect(bound).toBeLessThan(objective);
    expect(bound).toBeGreaterThan(0.95 * objective);
  });

  it('bounds a period of many groups by the unlifted SDP, below the proved optimum', () => {
    const period = fleetPeriod(
      { jobs: 30, drivers: 100, candidates: 12, fleet: 1200, groups: 25, hours: 6 },
      BALANCED,
      2,
    );
    const proved = clearPeriod(period);
    const relaxed = clearPeriod(period, { effort: 'replay', presolve: false, search: false });
    expect(proved.status).toBe('optimal');
    expect(relaxed.bound).toBeLessThanOrEqual(proved.objective);
    expect(relaxed.bound).toBeGreaterThan(0.999 * proved.objective);
  });
});
