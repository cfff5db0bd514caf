/** Who gets which job is partly luck, so one replay's gap is a point or two from the next one's. */
import type { RosterColumn } from '../../habits/fitting/roster.ts';
import { mean, sum, varianceOfMean } from '../../measures/summary.ts';
import type { World } from '../../measures/types.ts';
import type { DriverTotals } from '../../measures/work/totals.ts';

const SWEEPS = 4;
/** The standard error, as a share of the mean rate, that may be left in a driver's rate once the seeds are averaged. */
const LUCK_LEFT = 0.03;

/** How many seeds a world needs, judged from its first few. No grouping is read, so none changes another's figures. */
export function seedsAgainstLuck(totals: DriverTotals[], members: Int32Array): number {
  const rates = Array.from(members, (driver) => totals.map(({ rate }) => rate[driver]));
  const variance = totals.length * mean(rates.map(varianceOfMean));
  return Math.ceil(variance / (LUCK_LEFT * mean(rates.map(mean))) ** 2) || 0;
}

/**
 * The first replay's totals, scaled so that each class of each roster column has its mean rate over all the replays
 * (raking: Deming and Stephan 1940). Averaging each driver would take the luck out of a gap too, but also
 * the luck between drivers, which is much of their inequality.
 */
export function rakedToSeeds(
  [first, ...others]: DriverTotals[],
  roster: RosterColumn[],
  members: Int32Array,
): DriverTotals {
  if (others.length === 0) return first;
  const wanted = first.rate.map(
    (own, driver) => others.reduce((total, { rate }) => total + rate[driver], own) / (others.length + 1),
  );
  const factors = first.rate.map(() => 1);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const { labels, classOf } of roster) {
      const [targets, totals] = [0, 1].map(() => new Float64Array(labels.length + 1));
      for (const driver of members) {
        targets[classOf[driver]] += wanted[driver];
        totals[classOf[driver]] += factors[driver] * first.rate[driver];
      }
      const ratios = targets.map((target, own) => (target > 0 && totals[own] > 0 ? target / totals[own] : 1));
      for (const driver of members) factors[driver] *= ratios[classOf[driver]];
    }
  }
  // The drivers' pay in all stays that of the replay's jobs.
  const paid = (scale: (driver: number) => number): number =>
    sum(Float64Array.from(members, (driver) => scale(driver) * first.pay[driver]));
  const level = paid(() => 1) / paid((driver) => factors[driver]) || 1;
  for (const driver of members) factors[driver] *= level;
  const [pay, tips, utility, rate] = [first.pay, first.tips, first.utility, first.rate].map((column) =>
    column.map((own, driver) => own * factors[driver]),
  );
  return { ...first, pay, tips, utility, rate };
}

/** `world` is measured under the first seed, whose mean wait is some seconds from the next one's. */
export function withMeanWait(world: World, waitMinutes: number[]): World {
  const own = world.jobs.waitMinutes;
  const luck = waitMinutes[0] - mean(waitMinutes) || 0;
  return { ...world, jobs: { ...world.jobs, waitMinutes: own && { ...own, mean: own.mean - luck } } };
}
