import FlatQueue from 'flatqueue';
import { briefFloats, briefIntegers } from '../../common/vectors.ts';

/** Indices of the pairs that are still allowed, ascending, and therefore in the order of their jobs. */
export type Region = number[];

/**
 * Solves sparse assignment problems by shortest augmenting paths (Jonker and Volgenant, 1987). Equal costs go to
 * the pair that is listed first. One matcher serves every solve of a period, so that none of them allocates.
 */
export class Matcher {
  /** Per job: its pair in the last solve. */
  readonly chosen: Int32Array;
  /** The dual solution: no pair costs less than its job's price plus its driver's. */
  readonly jobPrice: Float64Array;
  readonly driverPrice: Float64Array;
  /** How many pairs have been looked at. */
  steps = 0;
  /** After a failed solve: jobs that have too few drivers between them. */
  crowdedJobs: number[] = [];

  private readonly jobOf: Int32Array;
  private readonly driverOf: Int32Array;
  private readonly start: Int32Array;
  private readonly holder: Int32Array;
  private readonly reachedBy: Int32Array;
  private readonly pathLength: Float64Array;
  private readonly queue = new FlatQueue<number>();

  constructor(jobCount: number, driverCount: number, jobOf: Int32Array, driverOf: Int32Array) {
    this.jobOf = jobOf;
    this.driverOf = driverOf;
    this.chosen = new Int32Array(jobCount);
    this.jobPrice = new Float64Array(jobCount);
    this.start = new Int32Array(jobCount + 1);
    this.driverPrice = briefFloats(driverCount);
    this.holder = briefIntegers(driverCount);
    this.reachedBy = briefIntegers(driverCount);
    this.pathLength = briefFloats(driverCount).fill(Infinity);
  }

  /** The least total cost, or Infinity when the region holds no assignment. */
  solve(region: Region, cost: Float64Array): number {
    const { chosen } = this;
    this.assignGreedily(region, cost);
    for (let job = 0; job < chosen.length; job++) {
      if (chosen[job] < 0 && !this.augment(job, region, cost)) return Infinity;
    }
    let total = 0;
    for (let job = 0; job < chosen.length; job++) total += cost[chosen[job]];
    return total;
  }

  private assignGreedily(region: Region, cost: Float64Array): void {
    const { chosen, jobOf, driverOf, holder, start, jobPrice } = this;
    holder.fill(-1);
    this.driverPrice.fill(0);
    let at = 0;
    for (let job = 0; job < chosen.length; job++) {
      let lowest = Infinity;
      let choice = -1;
      for (; at < region.length && jobOf[region[at]] === job; at++) {
        const pair = region[at];
        if (cost[pair] < lowest || (choice < 0 && cost[pair] === lowest)) {
          lowest = cost[pair];
          choice = holder[driverOf[pair]] < 0 ? pair : -1;
        }
      }
      start[job + 1] = at;
      jobPrice[job] = lowest;
      chosen[job] = choice;
      if (choice >= 0) holder[driverOf[choice]] = job;
    }
    this.steps += region.length;
  }

  /** Dijkstra's search from `root` to the nearest free driver. */
  private augment(root: number, region: Region, cost: Float64Array): boolean {
    const { driverOf, holder, start, jobPrice, driverPrice, pathLength, reachedBy, queue } = this;
    const touched: number[] = [];
    const settled: number[] = [];
    let shortest = Infinity;
    let lastPair = -1;
    let length = 0;
    queue.clear();
    for (let job = root; ;) {
      const base = length - jobPrice[job];
      for (let at = start[job], end = start[job + 1]; at < end; at++) {
        const pair = region[at];
        const driver = driverOf[pair];
        const through = base + cost[pair] - driverPrice[driver];
        if (through >= shortest || through >= pathLength[driver]) continue;
        if (holder[driver] < 0) {
          shortest = through;
          lastPair = pair;
        } else if (pathLength[driver] > length) {
          // The test above keeps rounding from reopening a settled driver.
          if (pathLength[driver] === Infinity) touched.push(driver);
          pathLength[driver] = through > length ? through : length;
          reachedBy[driver] = pair;
          queue.push(driver, pathLength[driver]);
        }
      }
      this.steps += start[job + 1] - start[job] + 8;
      const next = this.popNearest(shortest);
      if (next < 0) break;
      settled.push(next);
      length = pathLength[next];
      job = holder[next];
    }
    if (lastPair < 0) this.crowdedJobs = [root, ...settled.map((driver) => holder[driver])];
    else this.flipPath(root, lastPair, shortest, settled);
    for (const driver of touched) pathLength[driver] = Infinity;
    return lastPair >= 0;
  }

  /** The nearest driver under `limit`, or −1. A shorter path queues a driver again, so older entries are skipped. */
  private popNearest(limit: number): number {
    const { queue, pathLength } = this;
    for (let length = queue.peekValue(); length !== undefined && length < limit; length = queue.peekValue()) {
      const driver = queue.pop() as number;
      if (length === pathLength[driver]) return driver;
    }
    return -1;
  }

  private flipPath(root: number, lastPair: number, length: number, settled: number[]): void {
    const { chosen, jobOf, driverOf, holder } = this;
    this.jobPrice[root] += length;
    for (const driver of settled) {
      const saving = length - this.pathLength[driver];
      this.driverPrice[driver] -= saving;
      this.jobPrice[holder[driver]] += saving;
    }
    for (let pair = lastPair; pair >= 0;) {
      const job = jobOf[pair];
      const previous = chosen[job];
      chosen[job] = pair;
      holder[driverOf[pair]] = job;
      pair = previous < 0 ? -1 : this.reachedBy[driverOf[previous]];
    }
  }
}
