/**
 * The five measures, with intervals from the jackknife over drivers (Quenouille 1956, Tukey 1958): each is worked out
 * again without each driver in turn, and Student's t turns the spread of those values into a 95% interval.
 */
import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { mean, sum, sumOver } from '../../measures/summary.ts';
import { predictability } from './predictability.ts';
import { addTally, emptyTally, type Tally } from './tally.ts';
import { type Change, type Figures, type Interval, type MeasureName, MEASURES } from './types.ts';

export const FEWEST_FOR_INTERVAL = 3;

export interface Estimate {
  total: Tally;
  figures: Figures;
  /** Per driver: the figures without them. */
  without: Figures[];
  tallies: Tally[];
}

/** Whether a driver has any part in a measure. The others must not count towards its degrees of freedom. */
function hasPart(measure: MeasureName, { fares, fitted }: Tally): boolean {
  return measure === 'takeRate' ? fares > 0 : measure !== 'predictability' || fitted > 0;
}

export function byMeasure<Value>(valueOf: (measure: MeasureName) => Value): Record<MeasureName, Value> {
  return Object.fromEntries(MEASURES.map((measure) => [measure, valueOf(measure)])) as Record<MeasureName, Value>;
}

/** For at least one driver, each with some hours. A measure in which fewer than `fewest` have a part has no figure. */
export function estimate(tallies: Tally[], fewest: number): Estimate {
  const count = tallies.length;
  const total = tallies.reduce((all, own) => addTally(all, own), emptyTally());
  const rates = tallies.map(({ pay, hours }) => pay / hours);
  const distances = distancesToOthers(rates);
  const [allRates, allDistances] = [sum(rates), sum(distances)];
  const figuresOf = (pooled: Tally, drivers: number, rateSum: number, distanceSum: number): Figures => ({
    meanRate: drivers > 0 ? rateSum / drivers : null,
    takeRate: pooled.fares > 1e-9 * total.fares ? 1 - pooled.faredPay / pooled.fares : null,
    waitingShare: drivers > 0 ? pooled.waiting / pooled.online : null,
    // Σ Σ |x − y| / (2 n² μ), as in the audit's measures.
    gini: drivers > 1 && rateSum > 0 ? Math.max(0, distanceSum) / (2 * drivers * rateSum) : null,
    predictability: predictability(pooled),
  });
  const figures = figuresOf(total, count, allRates, allDistances);
  return {
    total,
    tallies,
    figures: byMeasure((measure) =>
      tallies.filter((own) => hasPart(measure, own)).length < fewest ? null : figures[measure],
    ),
    without: tallies.map((own, driver) =>
      figuresOf(
        addTally({ ...total }, own, -1),
        count - 1,
        allRates - rates[driver],
        allDistances - 2 * distances[driver],
      ),
    ),
  };
}

/** Per value: the sum of its distances to all the others, from one sort. */
function distancesToOthers(values: number[]): number[] {
  const order = [...values.keys()].sort((first, second) => values[first] - values[second]);
  const distances = new Array<number>(values.length);
  let distance = sumOver(values.length, (position) => values[position] - values[order[0]]);
  order.forEach((position, rank) => {
    if (rank > 0) distance += (values[position] - values[order[rank - 1]]) * (2 * rank - values.length);
    distances[position] = distance;
  });
  return distances;
}

/** Drops the arithmetic's own rounding, so that two sides that are the same never differ "beyond doubt". */
function tidy(value: number): number {
  return Math.round(value * 1e10) / 1e10 || 0;
}

function jackknife(value: number | null, without: (number | null)[]): Interval | null {
  const values = without.filter((own) => own !== null);
  const count = values.length;
  if (value === null || count < without.length || count < FEWEST_FOR_INTERVAL) return null;
  const centre = mean(values);
  const variance = ((count - 1) / count) * sumOver(count, (driver) => (values[driver] - centre) ** 2);
  const margin = tQuantile(0.975, count - 1) * Math.sqrt(variance);
  return [tidy(value - margin), tidy(value + margin)];
}

export function intervalsOf({ figures, without, tallies }: Estimate): Record<MeasureName, Interval | null> {
  return byMeasure((measure) =>
    jackknife(
      figures[measure],
      without.filter((_, driver) => hasPart(measure, tallies[driver])).map((own) => own[measure]),
    ),
  );
}

/** Both sides hold the same drivers in the same order, and a driver is left out of both at once. */
export function changesBetween(before: Estimate, after: Estimate): Record<MeasureName, Omit<Change, 'usualSwing'>> {
  return byMeasure((measure) => {
    const between = (first: Figures, second: Figures): number | null =>
      first[measure] === null || second[measure] === null ? null : second[measure] - first[measure];
    const change = between(before.figures, after.figures);
    const without = [...before.tallies.keys()]
      .filter((driver) => hasPart(measure, before.tallies[driver]) || hasPart(measure, after.tallies[driver]))
      .map((driver) => between(before.without[driver], after.without[driver]));
    return { change: change === null ? null : tidy(change), interval: jackknife(change, without) };
  });
}
