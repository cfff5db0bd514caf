import { addShift, groupVector, priceShift, sumShifts } from '../objective/groups.ts';
import type { Region } from '../matching/matcher.ts';
import { type Model, splitByJob } from '../relaxation/model.ts';
import type { SolveState } from './solve-state.ts';

const MOST_SWEEPS = 30;
const MOST_REFITS = 8;

/**
 * Improves an assignment by local moves within the region, and offers the result. A curved objective is replaced by
 * its quadratic model at the assignment, again and again while the exact objective falls.
 */
export function improveBySwaps(state: SolveState, first: Int32Array, region: Region, stepLimit: number): void {
  const { problem } = state;
  const chosen = first.slice();
  for (let refit = 0; refit < MOST_REFITS; refit++) {
    const point = Array.from(chosen);
    const shifts = sumShifts(problem.market.groups, chosen);
    const model = problem.relax(point, shifts, problem.isExact ? region : [...new Set(region.concat(point))]);
    if (!problem.isExact) state.spend(12 * region.length);
    if (problem.market.groups.count > 0) new LocalSearch(state, model, chosen, region).run(stepLimit);
    else if (state.matcher.solve(region, model.cost) < Infinity) chosen.set(state.matcher.chosen);
    if (!state.offer(chosen) || problem.isExact || state.steps >= stepLimit) return;
  }
}

/** Moves a job to a free driver, or to a busy one whose own job goes to a free driver or to the one just freed. */
class LocalSearch {
  private readonly state: SolveState;
  private readonly model: Model;
  private readonly chosen: Int32Array;
  private readonly driverOf: Int32Array;
  private readonly pairsOfJob: number[][];
  private readonly pairsOfDriver: number[][];
  private readonly holder: Int32Array;
  /** Per job: its cheapest pair with a free driver when the sweep began, and its pair with the driver being freed. */
  private readonly escape: Int32Array;
  private readonly exchange: Int32Array;
  private readonly shifts: Float64Array;
  private readonly trial: Float64Array;
  private readonly slopes: Float64Array;
  private coupled = 0;

  constructor(state: SolveState, model: Model, chosen: Int32Array, region: Region) {
    const { period, groups, jobOf } = state.problem.market;
    this.state = state;
    this.model = model;
    this.chosen = chosen;
    this.driverOf = period.pairs.driver;
    this.pairsOfJob = splitByJob(region, jobOf);
    this.pairsOfDriver = Array.from(period.utility, () => []);
    for (const pair of region) this.pairsOfDriver[this.driverOf[pair]].push(pair);
    this.holder = new Int32Array(period.utility.length).fill(-1);
    chosen.forEach((pair, job) => (this.holder[this.driverOf[pair]] = job));
    this.escape = new Int32Array(chosen.length);
    this.exchange = new Int32Array(chosen.length).fill(-1);
    this.shifts = sumShifts(groups, chosen);
    this.trial = groupVector(groups);
    this.slopes = groupVector(groups);
    this.refresh();
    state.spend(3 * region.length + 2 * period.utility.length);
  }

  run(stepLimit: number): void {
    for (let sweep = 0, hasMoved = true; hasMoved && sweep < MOST_SWEEPS; sweep++) {
      hasMoved = false;
      this.pairsOfJob.forEach((pairs, job) => (this.escape[job] = this.cheapestFree(pairs)));
      for (let job = 0; job < this.chosen.length; job++) hasMoved = this.moveJob(job) || hasMoved;
      if (this.state.steps >= stepLimit) return;
    }
  }

  private refresh(): void {
    this.coupled = this.model.coupling.value(this.shifts);
    this.model.coupling.slopesAt(this.shifts, this.slopes);
  }

  private marginalCost(pair: number): number {
    return this.model.cost[pair] + priceShift(this.state.problem.market.groups, pair, this.slopes);
  }

  private cheapestFree(pairs: number[]): number {
    let cheapest = -1;
    let lowest = Infinity;
    for (const pair of pairs) {
      if (this.holder[this.driverOf[pair]] >= 0 || this.marginalCost(pair) >= lowest) continue;
      lowest = this.marginalCost(pair);
      cheapest = pair;
    }
    return cheapest;
  }

  /** Makes the job's best move, if any lowers the model. */
  private moveJob(job: number): boolean {
    const { chosen, holder, driverOf, exchange } = this;
    const { jobOf } = this.state.problem.market;
    const freed = driverOf[chosen[job]];
    for (const pair of this.pairsOfDriver[freed]) exchange[jobOf[pair]] = pair;
    const current = this.marginalCost(chosen[job]);
    let lowest = -1e-13 * (Math.abs(current) + this.coupled);
    let bestPair = -1;
    let bestFollower = -1;
    for (const pair of this.pairsOfJob[job]) {
      const other = holder[driverOf[pair]];
      if (other === job) continue;
      const own = this.marginalCost(pair) - current;
      for (let option = 0; option < (other < 0 ? 1 : 2); option++) {
        const follower = other < 0 ? -1 : option === 0 ? exchange[other] : this.escape[other];
        if (other >= 0 && (follower < 0 || (driverOf[follower] !== freed && holder[driverOf[follower]] >= 0))) continue;
        // The coupling is convex, so the change is at least the marginal one.
        if (own + (other < 0 ? 0 : this.marginalCost(follower) - this.marginalCost(chosen[other])) >= lowest) continue;
        const change = this.changeFrom(pair, follower);
        if (change >= lowest) continue;
        lowest = change;
        bestPair = pair;
        bestFollower = follower;
      }
    }
    this.state.spend(5 * this.pairsOfJob[job].length);
    if (bestPair >= 0) this.move(bestPair, bestFollower);
    return bestPair >= 0;
  }

  private changeFrom(pair: number, follower: number): number {
    const { trial } = this;
    for (let group = 0; group < trial.length; group++) trial[group] = this.shifts[group];
    this.state.spend(trial.length);
    const linear = this.replace(pair, trial) + (follower < 0 ? 0 : this.replace(follower, trial));
    return linear + this.model.coupling.value(trial) - this.coupled;
  }

  /** Shifts the means as if the pair replaced its job's current one, and returns the change in linear cost. */
  private replace(pair: number, shifts: Float64Array): number {
    const { groups, jobOf } = this.state.problem.market;
    const current = this.chosen[jobOf[pair]];
    addShift(groups, current, -1, shifts);
    addShift(groups, pair, 1, shifts);
    return this.model.cost[pair] - this.model.cost[current];
  }

  private move(pair: number, follower: number): void {
    const { jobOf } = this.state.problem.market;
    const moved = follower < 0 ? [pair] : [pair, follower];
    for (const next of moved) this.holder[this.driverOf[this.chosen[jobOf[next]]]] = -1;
    for (const next of moved) {
      this.replace(next, this.shifts);
      this.chosen[jobOf[next]] = next;
      this.holder[this.driverOf[next]] = jobOf[next];
    }
    this.refresh();
  }
}
