import { InputError } from '../../common/errors.ts';
import { message } from '../../text/message.ts';
import type { Objective } from '../../common/objective.ts';
import { divergence, interAlpha, intraAlpha } from './entropy.ts';
import { summariseGroups } from './groups.ts';
import type { Period, PeriodGrouping } from '../period.ts';
import { RateTable } from './rate-table.ts';
import { briefFloats } from '../../common/vectors.ts';

/** The exact objective when job i goes to driver `assignment[i]`. */
export function evaluateAssignment(period: Period, assignment: ArrayLike<number>): number {
  const { start, driver } = period.pairs;
  if (assignment.length !== start.length - 1 || new Set(Array.from(assignment)).size !== assignment.length) {
    throw new InputError(message('period.driver-repeated'));
  }
  const chosen = Int32Array.from(assignment, (taker, job) => {
    const offset = driver.subarray(start[job], start[job + 1]).indexOf(taker);
    if (offset < 0) throw new InputError(message('period.pair-forbidden', { driver: taker, job }));
    return start[job] + offset;
  });
  return evaluatePairs(period, chosen);
}

/** The same from each job's pair. It follows the definitions, and shares nothing with the bounds. */
export function evaluatePairs(period: Period, chosen: Int32Array): number {
  const { objective, pairs } = period;
  const [intraWeight, interWeight, careWeight] = objective.weights;
  const hasInter = interWeight !== 0 && objective.inter !== 'none';
  let total = 0;
  for (let job = 0; job < chosen.length; job++) total += careWeight * pairs.distance[chosen[job]];
  if (intraWeight !== 0 || hasInter) {
    const rates = ratesBefore(period);
    for (let job = 0; job < chosen.length; job++) {
      const driver = pairs.driver[chosen[job]];
      rates[driver] = (period.utility[driver] + pairs.gain[chosen[job]]) / period.workload[driver];
    }
    if (intraWeight !== 0) total += intraWeight * intraOf(period, rates);
    if (hasInter) for (const grouping of period.groupings) total += interWeight * interOf(objective, grouping, rates);
  }
  if (!Number.isFinite(total)) throw undefinedObjective();
  return total;
}

export function undefinedObjective(): InputError {
  return new InputError(message('period.objective-undefined'));
}

/** Each driver's rate if they get no job. */
export function ratesBefore({ utility, workload }: Period): Float64Array {
  const rates = briefFloats(utility.length);
  for (let driver = 0; driver < rates.length; driver++) rates[driver] = utility[driver] / workload[driver];
  return rates;
}

/** The sum of `term` over the listed drivers' rates and the bystanders'. */
export function sumOverFleet({ bystanders }: Period, rates: Float64Array, term: (rate: number) => number): number {
  let sum = 0;
  for (let driver = 0; driver < rates.length; driver++) sum += term(rates[driver]);
  if (bystanders?.weight) for (const rate of bystanders.rates) sum += bystanders.weight * term(rate);
  return sum;
}

export function fleetSize({ utility, bystanders }: Period): number {
  return utility.length + (bystanders ? bystanders.weight * bystanders.rates.length : 0);
}

function intraOf(period: Period, rates: Float64Array): number {
  const { objective, target } = period;
  if (objective.intra === 'intra5') {
    const isSquared = objective.form === 'squared';
    let sum = 0;
    for (let driver = 0; driver < rates.length; driver++) {
      const shortfall = target - rates[driver];
      sum += isSquared ? shortfall * shortfall : Math.abs(shortfall);
    }
    return sum;
  }
  const count = fleetSize(period);
  const mean = sumOverFleet(period, rates, (rate) => rate) / count;
  if (!(mean > 0)) return Infinity;
  const alpha = intraAlpha(objective);
  if (alpha !== null) return sumOverFleet(period, rates, (rate) => divergence(alpha, rate / mean)) / count;
  return new RateTable(rates, period.bystanders).pairDistances / (count * count * mean);
}

function interOf(objective: Objective, grouping: PeriodGrouping, rates: Float64Array): number {
  const { sizes, means } = summariseGroups(grouping, rates);
  if (means.length < 2) return 0;
  const alpha = interAlpha(objective);
  if (alpha !== null) {
    const count = sizes.reduce((sum, size) => sum + size, 0);
    const overall = means.reduce((sum, mean, group) => sum + mean * sizes[group], 0) / count;
    if (!(overall > 0)) return Infinity;
    return means.reduce((sum, mean, group) => sum + sizes[group] * divergence(alpha, mean / overall), 0) / count;
  }
  if (objective.form === 'absolute') {
    return means.reduce((high, mean) => Math.max(high, mean)) - means.reduce((low, mean) => Math.min(low, mean));
  }
  // The mean over pairs of groups of their squared difference is twice the sample variance.
  const centre = means.reduce((sum, mean) => sum + mean, 0) / means.length;
  return (2 * means.reduce((sum, mean) => sum + (mean - centre) ** 2, 0)) / (means.length - 1);
}
