import { InputError } from '../../common/errors.ts';
import { message } from '../../text/message.ts';
import type { Objective } from '../../common/objective.ts';
import { betweenTerm } from './between-term.ts';
import { divergence, interAlpha, intraAlpha } from './entropy.ts';
import { evaluatePairs } from './evaluate.ts';
import { addShift, groupVector, priceShift, sumShifts } from './groups.ts';
import { entropyTerm, giniTerm } from './intra-terms.ts';
import type { PeriodSummary } from './period-summary.ts';
import type { Region } from '../matching/matcher.ts';
import { type Coupling, type Model, valueAt } from '../relaxation/model.ts';
import { RangeCoupling } from '../relaxation/range-coupling.ts';
import type { CurvedTerm } from './ratio-term.ts';
import { inter3Squares, SquaresCoupling } from '../relaxation/squares-coupling.ts';
import { explainUnmatchable } from '../matching/unmatchable.ts';
import { briefFloats } from '../../common/vectors.ts';

/** Squares of costs must stay finite too. */
const LARGEST_COST = 1e100;

/** A period's objective, less a constant that no assignment changes, in the form that the stages bound. */
export class Problem {
  readonly market: PeriodSummary;
  /** All pairs, but for those that would leave the Intra measure undefined. */
  readonly candidates: Region;
  /** Per pair: the terms that are linear in the assignment. */
  readonly cost: Float64Array;
  /** Whether the model is the objective itself. */
  readonly isExact: boolean;
  private readonly terms: CurvedTerm[];
  private readonly inter3: Coupling | null;
  private readonly model: Model;
  private readonly shifts: Float64Array;

  constructor(market: PeriodSummary) {
    const { groups } = market;
    const alpha = interAlpha(market.period.objective);
    this.market = market;
    this.candidates = usablePairs(market);
    this.cost = linearCosts(market);
    this.terms = intraTerms(market);
    this.shifts = groupVector(groups);
    let coupling: Coupling;
    if (alpha === null) {
      coupling = this.inter3 = inter3Coupling(market, this.cost);
    } else {
      const squares = (coupling = new SquaresCoupling(groups, false));
      this.inter3 = null;
      this.terms.push(...groups.spans.map((_, grouping) => betweenTerm(market, grouping, alpha, squares)));
    }
    this.isExact = this.terms.length === 0;
    this.model = { constant: 0, cost: this.isExact ? this.cost : this.cost.slice(), coupling };
    checkCosts(this.cost, this.candidates);
  }

  /** Infinity where the objective is undefined. */
  value(chosen: Int32Array): number {
    const shifts = sumShifts(this.market.groups, chosen, this.shifts);
    let sum = valueAt({ constant: this.inter3?.value(shifts) ?? 0, cost: this.cost }, chosen);
    for (const term of this.terms) sum += term.value(chosen, shifts);
    return sum;
  }

  /** A model that is nowhere above the objective on the region. It holds until the next call. */
  relax(region: Region, near: Float64Array, priced = region): Model {
    const { model } = this;
    if (this.isExact) return model;
    model.constant = 0;
    for (const pair of priced) model.cost[pair] = this.cost[pair];
    for (const term of this.terms) term.relax(model, region, priced, near);
    checkCosts(model.cost, priced);
    return model;
  }

  /** Inter 1 and 2 are steep where a group has earned nothing yet, so their first tangent is at the average pair. */
  firstGuide(): Float64Array {
    const { groups, jobOf, period } = this.market;
    const { start } = period.pairs;
    const guide = this.model.coupling.firstGuide();
    if (this.inter3) return guide;
    for (const pair of this.candidates)
      addShift(groups, pair, 1 / (start[jobOf[pair] + 1] - start[jobOf[pair]]), guide);
    return guide;
  }

  /** The objective less `value`: Intra 5 and squared Inter 3 as they stand before any job is given. */
  droppedConstant(): number {
    const { period } = this.market;
    const { intra, inter, form, weights } = period.objective;
    const intraWeight = intra === 'intra5' ? weights[0] : 0;
    const interWeight = inter === 'inter3' && form === 'squared' ? weights[1] : 0;
    const objective: Objective = { intra, inter, form, weights: [intraWeight, interWeight, 0] };
    return evaluatePairs({ ...period, objective }, new Int32Array(0));
  }
}

function checkCosts(cost: Float64Array, region: Region): void {
  for (let at = 0; at < region.length; at++) {
    if (Math.abs(cost[region[at]]) < LARGEST_COST) continue;
    throw new InputError(message('period.overflow'));
  }
}

function usablePairs(market: PeriodSummary): Region {
  const { period, rates, rise, jobCount } = market;
  const { start, driver } = period.pairs;
  const alpha = period.objective.weights[0] === 0 ? null : intraAlpha(period.objective);
  const region: Region = [];
  for (let job = 0; job < jobCount; job++) {
    const before = region.length;
    for (let pair = start[job]; pair < start[job + 1]; pair++) {
      if (alpha === null || divergence(alpha, Math.sign(rates[driver[pair]] + rise[pair])) < Infinity)
        region.push(pair);
    }
    if (region.length === before) throw explainUnmatchable(market);
  }
  return region;
}

/** Customer-Care, and Intra 5 as the change that the pair makes to its one driver's term. */
function linearCosts({ period, rates, rise }: PeriodSummary): Float64Array {
  const { objective, pairs, target } = period;
  const intraWeight = objective.intra === 'intra5' ? objective.weights[0] : 0;
  const careWeight = objective.weights[2];
  const isSquared = objective.form === 'squared';
  const cost = briefFloats(rise.length);
  for (let pair = 0; pair < cost.length; pair++) {
    cost[pair] = careWeight * pairs.distance[pair];
    if (intraWeight === 0) continue;
    const excess = rates[pairs.driver[pair]] - target;
    cost[pair] +=
      intraWeight * (isSquared ? rise[pair] * (rise[pair] + 2 * excess) : absoluteChange(excess, rise[pair]));
  }
  return cost;
}

/** |value + change| − |value|, exact when the sign stays. */
function absoluteChange(value: number, change: number): number {
  if (value * (value + change) > 0) return value > 0 ? change : -change;
  return Math.abs(value + change) - Math.abs(value);
}

function intraTerms(market: PeriodSummary): CurvedTerm[] {
  const { objective } = market.period;
  if (objective.weights[0] === 0 || objective.intra === 'intra5') return [];
  const alpha = intraAlpha(objective);
  return [alpha === null ? giniTerm(market) : entropyTerm(market, alpha)];
}

/** In the squared form, the part that is linear in the shifts moves into `cost`, and the constant is dropped. */
function inter3Coupling({ period, groups }: PeriodSummary, cost: Float64Array): Coupling {
  const { form, weights } = period.objective;
  if (form === 'absolute') return new RangeCoupling(groups, weights[1]);
  const coupling = inter3Squares(groups, weights[1]);
  if (groups.count === 0) return coupling;
  const means = groupVector(groups);
  means.set(groups.means);
  const slopes = groupVector(groups);
  coupling.slopesAt(means, slopes);
  for (let pair = 0; pair < cost.length; pair++) cost[pair] += priceShift(groups, pair, slopes);
  return coupling;
}
