import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clearPeriod } from '../../core/clearing/clear.ts';
import { periodAsSdpa } from '../../core/clearing/semidefinite/export-sdp.ts';
import { solvePaperRelaxation } from '../../core/clearing/semidefinite/paper-sdp.ts';
import { periodFromJson } from '../../core/clearing/period-file.ts';
import type { Multipliers } from '../../core/clearing/period.ts';
import { parseSdpa } from '../../core/sdp/sdpa-format.ts';
import { solveSdp } from '../../core/sdp/solve.ts';
import { enumeratedOptimum } from './enumerate.ts';
import { MEASURES, paperPeriod, smallPeriod } from './periods.ts';

const QUADRATIC = MEASURES.filter(({ intra, inter }) => intra === 'intra5' && (inter === 'none' || inter === 'inter3'));

describe("the paper's relaxation", () => {
  it('matches arithmetic by hand, fraction included', () => {
    // (1 − u)² + (2M − u)² + (M − 1)² + M(M − 1) is least where 2u − 2M = 1 and 12M − 4u = 3: M = 5/8, u = 9/8.
    const period = periodFromJson({
      objective: { intra: 'intra5', inter: 'none', weights: [1, 0, 0] },
      target: 1,
      workers: [{ utility: 0, workload: 1 }],
      pay: [2],
      distance: [[0]],
    });
    const { status, bound, shares, utilities } = solvePaperRelaxation(period, [1, 1, 1, 1]);
    expect(status).toBe('optimal');
    expect(shares[0]).toBeCloseTo(5 / 8, 4);
    expect(utilities[0]).toBeCloseTo(9 / 8, 4);
    expect(bound).toBeCloseTo(-1 / 16, 6);
  });

  it('charges an absent driver by φ2', () => {
    // (1 − u)² + 3u² is least at u = 1/4.
    const period = periodFromJson({
      objective: { intra: 'intra5', inter: 'none', weights: [1, 0, 0] },
      target: 1,
      workers: [{ utility: 0, workload: 1, available: false }],
      pay: [],
      distance: [],
    });
    expect(solvePaperRelaxation(period, [1, 3, 1, 1]).bound).toBeCloseTo(0.75, 6);
  });

  it.each(QUADRATIC)('never overstates the bound, even starved or unbounded: $inter, $form', async (measures) => {
    const multipliers = fc.constantFrom<Multipliers>(
      [10, 10, 10, 1],
      [1e3, 1e3, 1e3, 0],
      [0, 0, 0, 0],
      [10, 10, 10, -1],
    );
    const property = fc.property(
      fc.noBias(fc.nat()),
      multipliers,
      fc.constantFrom(0, 2, 5, 60),
      (seed, chosen, sdpIterations) => {
        const plain = smallPeriod(measures, seed, 3);
        const optimum = enumeratedOptimum(plain);
        fc.pre(optimum < Infinity);
        const options = { relaxation: 'paper', multipliers: chosen, sdpIterations } as const;
        expect(clearPeriod(periodFromJson(plain), { ...options, search: false }).bound).toBeLessThanOrEqual(optimum);
        expect(clearPeriod(periodFromJson(plain), options).objective).toBeCloseTo(optimum, 6);
      },
    );
    await fc.assert(property, { numRuns: 15 });
  });

  it.each(QUADRATIC)(
    'comes to the objective itself when large penalties leave one choice: $inter, $form',
    (measures) => {
      const plain = paperPeriod(2, 6, 1, measures.form);
      const distance = plain.distance.map((row, job) => row.map((value, worker) => (worker === job ? value : null)));
      const forced = { ...plain, objective: { ...plain.objective, ...measures, weights: [0.5, 5, 1] }, distance };
      const { bound } = solvePaperRelaxation(periodFromJson(forced), [1e5, 1e5, 1e5, 0]);
      expect(bound).toBeCloseTo(enumeratedOptimum(forced), 2);
    },
  );

  it('refuses a measure that is not quadratic, and a period that is too large', () => {
    const plain = paperPeriod(2, 4, 1);
    const gini = periodFromJson({ ...plain, objective: { ...plain.objective, intra: 'intra4' } });
    expect(() => solvePaperRelaxation(gini)).toThrow('needs Intra 5');
    expect(() => solvePaperRelaxation(periodFromJson(paperPeriod(30, 60, 1)))).toThrow('order 1,861');
  });
});

describe('a written SDP', () => {
  it.each(MEASURES)('has minus the bound as its value: $intra, $inter, $form', (measures) => {
    const plain = paperPeriod(3, 7, 5);
    plain.workers.forEach((worker, index) => {
      worker.attributes.gender = `${index % 3}`;
      worker.utility = 1 + index / 3;
    });
    const period = periodFromJson({ ...plain, objective: { ...plain.objective, ...measures } });
    for (const relaxation of QUADRATIC.includes(measures) ? (['compact', 'paper'] as const) : (['compact'] as const)) {
      const { primalObjective } = solveSdp(parseSdpa(periodAsSdpa(period, { relaxation })));
      expect(-primalObjective).toBeCloseTo(
        clearPeriod(period, { relaxation, presolve: false, search: false }).bound!,
        5,
      );
    }
  });
});
