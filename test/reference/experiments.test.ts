import { describe, expect, it } from 'vitest';
import { drawInstance } from '../../core/experiments/instance.ts';
import { type Choices, type ExperimentName, planExperiment } from '../../core/experiments/catalogue.ts';
import { distancesFromTable } from '../../core/experiments/distances.ts';
import type { Run } from '../../core/experiments/fairness.ts';
import { type FairnessResult, runExperiment } from '../../core/experiments/run.ts';
import { readTable } from '../../core/import/table.ts';
import { average, paperMeasures, total } from '../experiments/by-hand.ts';
import { referencePath } from '../support/reference.ts';

const table = (name: string) => readTable(referencePath('data', 'paper', name));
const trips = await table('trip-distances.csv');

const run = (name: ExperimentName, choices: Choices, keepShortTrips = false) =>
  runExperiment(planExperiment(name, choices), distancesFromTable(trips, undefined, keepShortTrips)) as FairnessResult;

describe("on the authors' trip distances", () => {
  it.each([false, true])(
    'Inter 3 cuts the gap by three quarters at 10 × 20, and leaves the Gini (short trips kept: %s)',
    (keepShortTrips) => {
      const { effects, runs } = run('figure1', { jobs: 10, drivers: 20, batches: 200 }, keepShortTrips);
      const effect = effects.find(({ formulation }) => formulation === 'inter3')!;
      expect(effect.inter3Cut).toBeGreaterThanOrEqual(0.75);
      expect(Math.abs(effect.giniChange!)).toBeLessThan(0.01);
      const compared = runs.filter(({ formulation }) => formulation === 'inter3' || formulation === 'suhr');
      expect(new Set(compared.map(({ status }) => status))).toEqual(new Set(['optimal']));
    },
  );

  it('formulation (10) gives a Gini near 0 where real assignments cannot get far below a half', () => {
    const ginis = (choices: Choices) => run('figure3-100-trials', choices).summary[0].measures.gini;
    expect(ginis({ solution: 'optimal' }).lowest).toBeGreaterThan(0.49);
    expect(ginis({ solution: 'fractional' }).mean).toBeLessThan(0.01);
  });
});

describe("the authors' results", () => {
  it('for figure 2 lie among our folds of their variant of formulation (10)', async () => {
    const theirs = await table('authors-figure-2.csv');
    const { runs } = run('figure2-10-folds', { solution: 'authors' });
    const columns: [string, (each: Run) => number][] = [
      ['Intra_Fair2', ({ measures }) => measures.ge1!],
      ['Intra_Fair3', ({ measures }) => measures.ge0!],
      ['Intra_Fair4', ({ measures }) => measures.gini!],
      ['Inter_Fair1', ({ measures }) => measures.inter1!],
      ['Inter_Fair2', ({ measures }) => measures.inter2!],
      // Theirs is the difference between the sums of two groups of ten.
      ['Inter_Fair3', ({ measures }) => 10 * measures.inter3!],
      ['Customer_Care', ({ pickupDistance }) => pickupDistance!],
    ];
    const interWeights = theirs.numbers('lam2');
    for (const formulation of ['inter3', 'suhr']) {
      const folds = Array.from({ length: 10 }, (_, fold) =>
        runs.filter((each) => each.formulation === formulation && each.fold === fold + 1),
      );
      for (const [header, figure] of columns) {
        const published = theirs
          .numbers(header)
          .filter((_, row) => interWeights[row] > 0 === (formulation === 'inter3'));
        const means = folds.map((fold) => average(fold.map(figure)));
        expect(average([...published]), `${formulation} ${header}`).toBeGreaterThan(Math.min(...means));
        expect(average([...published]), `${formulation} ${header}`).toBeLessThan(Math.max(...means));
      }
    }
  });

  it('for figure 1 all imply the pay of the first five trips, with Inter 2 weighted by head count', async () => {
    const theirs = await table('authors-figure-1.csv');
    const pay = total([...trips.numbers('trip_distance').subarray(0, 5)]);
    const gaps = theirs.numbers('inter3');
    expect(gaps).toHaveLength(20);
    theirs.numbers('inter2').forEach((inter2, row) => {
      // Two equal groups with means μ(1 ± x) have Inter 2 = −½ ln(1 − x²) and Inter 3 = 2μx.
      const meanRate = gaps[row] / (2 * Math.sqrt(1 - Math.exp((-2 * inter2) / 10)));
      const pickups = pay - 10 * (1.01 * meanRate - 0.01);
      expect(pickups).toBeGreaterThan(0);
      expect(pickups).toBeLessThan(5 * 0.5);
    });
  });

  it('for figure 1 have the Gini of assignments made for other trips and paid at the first five', async () => {
    const { values } = distancesFromTable(trips, undefined);
    const { runs, settings } = run('figure1', { batches: 200 });
    const ginis = runs.map(({ batch, assignment }) => {
      const { pickups } = drawInstance(values, settings, settings.seed, batch - 1);
      const rates = pickups[0].map((_, driver) => {
        const job = assignment!.indexOf(driver);
        return (0.01 + (job < 0 ? 0 : values[job] - pickups[job][driver])) / 1.01;
      });
      return paperMeasures(rates).gini;
    });
    const published = average([...(await table('authors-figure-1.csv')).numbers('intra4')]);
    const firstFive = { ...distancesFromTable(trips, undefined), values: values.slice(0, 5) };
    const madeForThem = runExperiment(planExperiment('figure1', { batches: 200 }), firstFive) as FairnessResult;
    expect(Math.abs(published - average(ginis))).toBeLessThan(0.03);
    expect(published - average(madeForThem.runs.map(({ measures }) => measures.gini!))).toBeGreaterThan(0.06);
  });
});
