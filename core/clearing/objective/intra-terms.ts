import { InputError } from '../../common/errors.ts';
import { message } from '../../text/message.ts';
import { divergence } from './entropy.ts';
import { fleetSize, sumOverFleet } from './evaluate.ts';
import type { PeriodSummary } from './period-summary.ts';
import type { Region } from '../matching/matcher.ts';
import { type Linear, splitByJob, valueAt } from '../relaxation/model.ts';
import { countAtMost, RateTable } from './rate-table.ts';
import { type CurvedTerm, Ratio } from './ratio-term.ts';
import { briefFloats } from '../../common/vectors.ts';

function fleetRatio(market: PeriodSummary, alpha: number | null): Ratio {
  const { period, rates, rise } = market;
  const count = fleetSize(period);
  const mean = { constant: sumOverFleet(period, rates, (rate) => rate) / count, cost: rise.map((by) => by / count) };
  return new Ratio(market, mean, period.objective.weights[0], alpha);
}

/** GE(α). A driver takes one job at most, so B is linear in the assignment. */
export function entropyTerm(market: PeriodSummary, alpha: number): CurvedTerm {
  const { period, rates, rise } = market;
  const ratio = fleetRatio(market, alpha);
  const count = fleetSize(period);
  const share = (rate: number): number => divergence(alpha, rate / ratio.unit) / count;
  const constant = sumOverFleet(period, rates, share);
  if (constant === Infinity) {
    throw new InputError(message('period.entropy-undefined', { alpha, allowsZero: alpha > 0 }));
  }
  const before = rates.map(share);
  const { driver } = period.pairs;
  const spread = { constant, cost: rise.map((by, pair) => share(rates[driver[pair]] + by) - before[driver[pair]]) };
  return {
    value: (chosen) => ratio.value(valueAt(spread, chosen), valueAt(ratio.level, chosen)),
    relax: (model, region, priced) => void ratio.relax(model, spread, region, priced),
  };
}

/**
 * Gini. The sum of distances between rates changes by a linear part, less ∫K(r)² dr, where K(r) is the net number of
 * drivers whom the period lifts past the rate r. Between limits L and H, −K² ≥ L·H − (L + H)·K, which is linear.
 */
export function giniTerm(market: PeriodSummary): CurvedTerm {
  const { period, rates, rise, jobOf } = market;
  const ratio = fleetRatio(market, null);
  const scale = 1 / (fleetSize(period) ** 2 * ratio.unit);
  const table = new RateTable(rates, period.bystanders);
  const from = rise.map((_, pair) => rates[period.pairs.driver[pair]]);
  const to = rise.map((by, pair) => from[pair] + by);
  const linear: Linear = {
    constant: table.pairDistances,
    cost: rise.map((_, pair) => table.distanceToAll(to[pair]) - table.distanceToAll(from[pair])),
  };
  const spread: Linear = { constant: 0, cost: briefFloats(rise.length) };
  return {
    value(chosen) {
      const overlap = integrateSquaredCrossings(chosen, from, to);
      return ratio.value(scale * (valueAt(linear, chosen) - overlap), valueAt(ratio.level, chosen));
    },
    relax(model, region, priced) {
      const { product, sumUpTo } = integrateLimits(crossingLimits(region, jobOf, from, to));
      spread.constant = scale * (linear.constant + product);
      for (const pair of priced) {
        spread.cost[pair] = scale * (linear.cost[pair] - sumUpTo(to[pair]) + sumUpTo(from[pair]));
      }
      ratio.relax(model, spread, region, priced);
    },
  };
}

function integrateSquaredCrossings(chosen: Int32Array, from: Float64Array, to: Float64Array): number {
  const starts = new Float64Array(chosen.length);
  const ends = new Float64Array(chosen.length);
  chosen.forEach((pair, job) => {
    starts[job] = from[pair];
    ends[job] = to[pair];
  });
  starts.sort();
  ends.sort();
  let integral = 0;
  let last = 0;
  for (let started = 0, ended = 0; started + ended < 2 * chosen.length;) {
    const crossing = started - ended;
    const isStart = ended === ends.length || (started < starts.length && starts[started] <= ends[ended]);
    const rate = isStart ? starts[started++] : ends[ended++];
    integral += crossing * crossing * (rate - last);
    last = rate;
  }
  return integral;
}

/** A rate at which the limits L and H step. */
interface LimitStep {
  rate: number;
  low: number;
  high: number;
}

function crossingLimits(region: Region, jobOf: Int32Array, from: Float64Array, to: Float64Array): LimitStep[] {
  const steps: LimitStep[] = [];
  for (const pairs of splitByJob(region, jobOf)) {
    let [firstFrom, lastFrom, firstTo, lastTo] = [Infinity, -Infinity, Infinity, -Infinity];
    let canRise = false;
    let canFall = false;
    for (const pair of pairs) {
      firstFrom = Math.min(firstFrom, from[pair]);
      lastFrom = Math.max(lastFrom, from[pair]);
      firstTo = Math.min(firstTo, to[pair]);
      lastTo = Math.max(lastTo, to[pair]);
      canRise ||= to[pair] > from[pair];
      canFall ||= to[pair] < from[pair];
    }
    if (canRise || lastTo < firstFrom) {
      steps.push({ rate: firstFrom, low: 0, high: 1 }, { rate: lastTo, low: 0, high: -1 });
    }
    if (canFall || lastFrom < firstTo) {
      steps.push({ rate: lastFrom, low: 1, high: 0 }, { rate: firstTo, low: -1, high: 0 });
    }
  }
  return steps.sort((first, second) => first.rate - second.rate);
}

/** ∫L·H over all rates, and ∫(L + H) up to a given rate. */
function integrateLimits(steps: LimitStep[]): { product: number; sumUpTo: (rate: number) => number } {
  const rates = new Float64Array(steps.length);
  const heights: number[] = [];
  const areas: number[] = [];
  let [low, high, area, product] = [0, 0, 0, 0];
  steps.forEach((step, at) => {
    const width = at === 0 ? 0 : step.rate - rates[at - 1];
    area += (low + high) * width;
    product += low * high * width;
    low += step.low;
    high += step.high;
    rates[at] = step.rate;
    heights.push(low + high);
    areas.push(area);
  });
  const sumUpTo = (rate: number): number => {
    const at = countAtMost(rates, rate) - 1;
    return at < 0 ? 0 : areas[at] + heights[at] * (rate - rates[at]);
  };
  return { product, sumUpTo };
}
