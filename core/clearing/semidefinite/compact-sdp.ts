import { SdpBuilder } from '../../sdp/builder.ts';
import type { SdpProblem } from '../../sdp/problem.ts';
import { Contrast, contrastDirections } from './contrast.ts';
import { addShift, groupVector } from '../objective/groups.ts';
import type { PeriodSummary } from '../objective/period-summary.ts';
import type { Region } from '../matching/matcher.ts';
import { type Linear, type Model, splitByJob } from '../relaxation/model.ts';
import { RangeCoupling } from '../relaxation/range-coupling.ts';
import { addRangeRows, type RangeRows } from '../relaxation/range-rows.ts';
import { SquaresCoupling } from '../relaxation/squares-coupling.ts';

/** The SDP as it goes to a solver, with what is needed to read the solution. */
interface BuiltSdp {
  problem: SdpProblem;
  /** Per pair: its variable, or −1 when its job has no other pair. */
  variableOf: Int32Array;
  rangeRows: RangeRows | null;
  /** The range rows hold means in this unit. */
  meanUnit: number;
}

/**
 * The compact relaxation of a model on a region: the assignment polytope, and for each contrast between groups one
 * block that lifts what each job adds to it. No driver in the region may be one job's only choice and open to another.
 */
export class CompactSdp {
  /** The model's linear part, with those of the squares. */
  readonly linear: Linear;
  readonly contrasts: Contrast[] = [];
  /** A typical difference between two pairs' costs. */
  readonly costUnit: number;
  private readonly market: PeriodSummary;
  private readonly model: Model;
  private readonly jobs: number[][];
  private readonly openJobs: number[][];
  private readonly sharedDrivers: number[];
  private readonly meanUnit: number;

  constructor(market: PeriodSummary, model: Model, region: Region) {
    const { groups } = market;
    this.market = market;
    this.model = model;
    this.jobs = splitByJob(region, market.jobOf);
    this.openJobs = this.jobs.filter((pairs) => pairs.length > 1);
    this.sharedDrivers = sharedDrivers(market, region);
    this.linear = { constant: model.constant, cost: model.cost.slice() };
    if (model.coupling instanceof SquaresCoupling) {
      this.contrasts = contrastDirections(groups, model.coupling)
        .map((direction) => new Contrast(groups, direction, this.jobs, this.linear))
        .filter((contrast) => contrast.parts.length > 0);
    }
    let largestShift = 0;
    let spread = 0;
    for (const pairs of this.openJobs) {
      const least = this.leastCost(pairs);
      spread += pairs.reduce((most, pair) => Math.max(most, this.linear.cost[pair] - least), 0);
      for (const pair of pairs)
        largestShift = Math.max(largestShift, Math.abs(groups.shift[pair * groups.spans.length] ?? 0));
    }
    this.meanUnit = largestShift || 1;
    if (model.coupling instanceof RangeCoupling && groups.count > 0) spread += model.coupling.swing(largestShift);
    for (const contrast of this.contrasts) spread += contrast.radius ** 2 / contrast.parts.length;
    this.costUnit = spread / Math.max(1, this.openJobs.length) || 1;
  }

  /** About how many multiplications one iteration of the solver takes. */
  iterationCost(isLifted: boolean): number {
    const isRange = this.model.coupling instanceof RangeCoupling;
    let rows = this.openJobs.length + (isRange ? 2 * this.market.groups.count : 0);
    let blockCost = 0;
    for (const { parts } of this.contrasts) {
      const order = isLifted ? parts.length + 1 : 2;
      rows += 2 * order - 1;
      blockCost += 8 * order ** 3 + 1000;
    }
    const pairCount = this.openJobs.reduce((sum, pairs) => sum + pairs.length, 0);
    return rows ** 3 / 6 + (rows * rows * this.sharedDrivers.length) / 2 + blockCost + 100 * pairCount;
  }

  /** With an `offset`, the costs keep their units, and the minimum is the model's bound plus the offset. */
  build(isLifted: boolean, offset: number | null = null): BuiltSdp {
    const { cost } = this.linear;
    const { driver } = this.market.period.pairs;
    const unit = offset === null ? this.costUnit : 1;
    const builder = new SdpBuilder();
    // Drivers come first: their equations share no variable, which keeps the Schur complement's factor sparse.
    const equationOf = new Map<number, number>();
    for (const shared of this.sharedDrivers) {
      const equation = builder.addEquation(1);
      builder.addTerm(equation, builder.addVariable(), 1);
      equationOf.set(shared, equation);
    }
    const variableOf = new Int32Array(cost.length).fill(-1);
    for (const pairs of this.openJobs) {
      const least = this.leastCost(pairs);
      const equation = builder.addEquation(1);
      for (const pair of pairs) {
        variableOf[pair] = builder.addVariable((cost[pair] - least) / unit);
        builder.addTerm(equation, variableOf[pair], 1);
        const driverEquation = equationOf.get(driver[pair]);
        if (driverEquation !== undefined) builder.addTerm(driverEquation, variableOf[pair], 1);
      }
    }
    for (const contrast of this.contrasts) contrast.addTo(builder, variableOf, unit, isLifted);
    const rangeRows = this.addRange(builder, variableOf, unit);
    if (offset !== null) {
      builder.addConstant(this.jobs.reduce((sum, pairs) => sum + this.leastCost(pairs), this.linear.constant + offset));
    }
    return { problem: builder.problem, variableOf, rangeRows, meanUnit: this.meanUnit };
  }

  private addRange(builder: SdpBuilder, variableOf: Int32Array, unit: number): RangeRows | null {
    const { coupling } = this.model;
    if (!(coupling instanceof RangeCoupling)) return null;
    const { meanUnit } = this;
    const { groups } = this.market;
    const settled = groupVector(groups);
    for (const pairs of this.jobs) if (pairs.length === 1) addShift(groups, pairs[0], 1, settled);
    const levels = settled.map((shift, group) => (coupling.levels[group] + shift) / meanUnit);
    const rows = addRangeRows(builder, groups, levels, (coupling.weight * meanUnit) / unit);
    for (const pair of this.openJobs.flat()) {
      for (let at = pair * groups.spans.length; at < (pair + 1) * groups.spans.length; at++) {
        const shift = groups.shift[at] / meanUnit;
        rows.eachEquation(groups.group[at], (equation, sign) =>
          builder.addTerm(equation, variableOf[pair], sign * shift),
        );
      }
    }
    return rows;
  }

  private leastCost(pairs: number[]): number {
    return pairs.reduce((least, pair) => Math.min(least, this.linear.cost[pair]), Infinity);
  }
}

/** A driver with one pair needs no equation: that job's own keeps the pair at 1 or less. */
function sharedDrivers({ period }: PeriodSummary, region: Region): number[] {
  const counts = new Int32Array(period.utility.length);
  const shared: number[] = [];
  for (const pair of region) if (++counts[period.pairs.driver[pair]] === 2) shared.push(period.pairs.driver[pair]);
  return shared;
}
