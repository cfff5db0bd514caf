import { Matcher, type Region } from '../matching/matcher.ts';
import { type Linear, rangeOver } from '../relaxation/model.ts';
import type { Problem } from '../objective/problem.ts';
import { explainUnmatchable } from '../matching/unmatchable.ts';
import { briefFloats, briefIntegers } from '../../common/vectors.ts';

/** An assignment is optimal when none can beat it by this share of what assignments can change. */
const OPTIMALITY_TOLERANCE = 1e-9;
/** Allows for rounding, as a share of the terms that were added up. */
export const ROUNDING_TOLERANCE = 2e-14;
const PLANE_ROUNDING = ROUNDING_TOLERANCE / 4;

/** A part of the assignments that may still hold a better one. */
export interface Node {
  region: Region;
  /** No assignment in the region is below this. */
  bound: number;
  /** Picks the coupling's plane that gave the best bound. */
  guide: Float64Array;
}

/** What the stages share while they clear one period: the best assignment so far, and the steps spent. */
export class SolveState {
  readonly problem: Problem;
  readonly matcher: Matcher;
  readonly root: Node;
  /** Per job: its pair in the best assignment. */
  readonly best: Int32Array;
  bestValue = Infinity;
  /** A bound at or above this closes a node. */
  cutoff = Infinity;
  /** How far rounding may have moved a value or a bound. */
  rounding = 0;
  /** What the last bound's assignment solve took. */
  stepsPerSolve = 0;
  /** The most that the sizes of the shifts in the group means can add up to. */
  readonly reach: number;
  /** Scratch space for a cost per pair. */
  readonly plane: Linear;
  /** How far apart two assignments' objectives can be, roughly. */
  private readonly spread: number;
  /** A curved measure's model is a difference of terms of this size, which its rounding follows. */
  private readonly modelSize: number;
  private otherSteps = 0;
  private readonly takenBy: Int32Array;

  constructor(problem: Problem) {
    const { period, jobCount, jobOf } = problem.market;
    this.problem = problem;
    this.matcher = new Matcher(jobCount, period.utility.length, jobOf, period.pairs.driver);
    this.best = new Int32Array(jobCount);
    this.plane = { constant: 0, cost: briefFloats(jobOf.length) };
    this.takenBy = briefIntegers(period.utility.length);
    this.reach = reachOf(problem);
    this.root = { region: problem.candidates, bound: -Infinity, guide: problem.firstGuide() };
    const rootModel = problem.relax(this.root.region, this.root.guide);
    const [low, high] = rangeOver(problem.candidates, jobOf, rootModel);
    this.modelSize = 2 * Math.abs(rootModel.constant);
    this.spread = high - low + rootModel.coupling.swing(this.reach);
  }

  /** A step is about one look at a pair. Budgets count steps, so that every machine gives the same answer. */
  get steps(): number {
    return this.matcher.steps + this.otherSteps;
  }

  spend(steps: number): void {
    this.otherSteps += steps;
  }

  /** Keeps the assignment if it is the best so far. */
  offer(chosen: Int32Array): boolean {
    const { problem } = this;
    const value = problem.value(chosen);
    this.spend((problem.isExact ? 2 : 12) * chosen.length + problem.market.groups.count);
    if (!(value < this.bestValue)) return false;
    this.bestValue = value;
    this.best.set(chosen);
    const size = Math.abs(value) + sumOfSizes(problem.cost, chosen);
    this.rounding = ROUNDING_TOLERANCE * (size + this.modelSize);
    const tolerance = OPTIMALITY_TOLERANCE * Math.min(this.spread, size) + this.rounding;
    this.cutoff = Math.min(this.cutoff, value - tolerance);
    return true;
  }

  /** Offers the assignment that is best for the linear terms alone, and proves nothing. */
  findAnyAssignment(): void {
    this.matcher.solve(this.root.region, this.problem.cost);
    this.checkMatchable();
    this.offer(this.matcher.chosen);
  }

  /** After a solve on the root: explains why it failed, if it did. */
  checkMatchable(): void {
    if (this.matcher.crowdedJobs.length > 0) throw explainUnmatchable(this.problem.market);
  }

  isClosed(node: Node): boolean {
    return node.bound >= this.cutoff;
  }

  /**
   * Minimises a linear function that is nowhere above the objective on the node, and returns that bound. Offers the
   * minimiser, and drops the pairs whose reduced cost alone would lift the bound to the cutoff (reduced-cost fixing).
   */
  applyPlane(node: Node, { constant, cost }: Linear, drops = true): number {
    const { matcher } = this;
    const { jobOf, period } = this.problem.market;
    const { region } = node;
    const before = matcher.steps;
    const least = matcher.solve(region, cost);
    this.stepsPerSolve = matcher.steps - before;
    if (least === Infinity) return (node.bound = Infinity);
    // A steep plane has terms far larger than the best assignment's, so it pays for its own rounding.
    const bound = constant + least - PLANE_ROUNDING * (Math.abs(constant) + sumOfSizes(cost, matcher.chosen));
    if (bound > node.bound) node.bound = bound;
    this.offer(matcher.chosen);
    if (!drops || this.isClosed(node)) return bound;
    const room = this.cutoff - bound;
    const { jobPrice, driverPrice, chosen } = matcher;
    const { driver } = period.pairs;
    node.region = [];
    for (let at = 0; at < region.length; at++) {
      const pair = region[at];
      const reducedCost = cost[pair] - jobPrice[jobOf[pair]] - driverPrice[driver[pair]];
      const isRuledOut = reducedCost - PLANE_ROUNDING * Math.abs(cost[pair]) >= room;
      if (!isRuledOut || chosen[jobOf[pair]] === pair) node.region.push(pair);
    }
    this.spend(region.length);
    return bound;
  }

  /** Drops the pairs whose driver is another job's only choice. */
  withoutTakenDrivers(region: Region): Region {
    const { takenBy } = this;
    const { jobOf, period } = this.problem.market;
    const { driver } = period.pairs;
    takenBy.fill(-1);
    for (let current = region; ;) {
      for (let at = 0; at < current.length; at++) {
        const job = jobOf[current[at]];
        const isFirst = at === 0 || jobOf[current[at - 1]] !== job;
        if (isFirst && (at + 1 === current.length || jobOf[current[at + 1]] !== job))
          takenBy[driver[current[at]]] = job;
      }
      const kept: Region = [];
      for (const pair of current)
        if (takenBy[driver[pair]] < 0 || takenBy[driver[pair]] === jobOf[pair]) kept.push(pair);
      this.spend(2 * current.length);
      if (kept.length === current.length) return current;
      current = kept;
    }
  }
}

export function sumOfSizes(cost: Float64Array, chosen: Int32Array): number {
  let size = 0;
  for (let job = 0; job < chosen.length; job++) size += Math.abs(cost[chosen[job]]);
  return size;
}

function reachOf({ market: { period, groups, jobCount } }: Problem): number {
  const { start } = period.pairs;
  const width = groups.spans.length;
  let reach = 0;
  for (let job = 0; job < jobCount; job++) {
    let largest = 0;
    for (let at = start[job] * width; at < start[job + 1] * width; at++) {
      if (Math.abs(groups.shift[at]) > largest) largest = Math.abs(groups.shift[at]);
    }
    reach += largest * width;
  }
  return reach;
}
