import type { PeriodSummary } from '../objective/period-summary.ts';
import type { Region } from '../matching/matcher.ts';
import { splitByJob } from '../relaxation/model.ts';
import type { Node, SolveState } from './solve-state.ts';
import { type Mixture, tighten } from '../relaxation/tighten.ts';

const PLANES_PER_NODE = 8;

/** Two parts of one job's pairs. The first is the more promising. */
type Split = [number[], number[]];

/** Depth-first branch and bound (Land and Doig 1960). Raises the root's bound to the lowest of the nodes left when the steps run out. */
export function search(state: SolveState, root: Node, stepLimit: number): void {
  const open: Node[] = [{ ...root }];
  while (state.steps < stepLimit) {
    const node = open.pop();
    if (!node) break;
    if (state.isClosed(node)) continue;
    const mixture = tighten(state, node, PLANES_PER_NODE, stepLimit);
    if (state.isClosed(node)) continue;
    for (const dropped of chooseSplit(state, node, mixture)) {
      open.push({ ...node, region: without(node.region, dropped) });
    }
    state.spend(6 * node.region.length + 200);
  }
  root.bound = open.reduce((lowest, node) => Math.min(lowest, node.bound), Infinity);
}

/** Both lists are ascending. */
function without(region: Region, dropped: number[]): Region {
  const kept: Region = [];
  let next = 0;
  for (const pair of region) {
    if (next < dropped.length && pair === dropped[next]) next++;
    else kept.push(pair);
  }
  return kept;
}

function chooseSplit(state: SolveState, node: Node, mixture: Mixture): Split {
  const { market, isExact } = state.problem;
  const jobs = splitByJob(node.region, market.jobOf).filter((pairs) => pairs.length > 1);
  const leader = mixture.assignments[mixture.shares.indexOf(Math.max(...mixture.shares))];
  return splitMixedJob(market, jobs, mixture, leader) ?? splitWidestJob(market, jobs, leader, isExact);
}

/** Splits the job whose effect on the group means varies most within the mixture. */
function splitMixedJob(market: PeriodSummary, jobs: number[][], mixture: Mixture, leader: Int32Array): Split | null {
  let highest = 0;
  let choice: { pairs: number[]; led: number; rival: number } | null = null;
  for (const pairs of jobs) {
    const job = market.jobOf[pairs[0]];
    const led = leader[job];
    for (let index = 0; index < mixture.shares.length; index++) {
      const rival = mixture.assignments[index][job];
      if (rival === led) continue;
      const score = mixture.shares[index] * separation(market, led, rival);
      if (score <= highest || !pairs.includes(rival) || !pairs.includes(led)) continue;
      highest = score;
      choice = { pairs, led, rival };
    }
  }
  if (!choice) return null;
  const { pairs, led, rival } = choice;
  return partition(pairs, (pair) => separation(market, pair, led) <= separation(market, pair, rival));
}

/** The distance between two pairs' effects on the group means. */
function separation({ groups: { spans, group, shift } }: PeriodSummary, first: number, second: number): number {
  let distance = 0;
  for (let grouping = 0; grouping < spans.length; grouping++) {
    const one = first * spans.length + grouping;
    const other = second * spans.length + grouping;
    distance +=
      group[one] === group[other] ? Math.abs(shift[one] - shift[other]) : Math.abs(shift[one]) + Math.abs(shift[other]);
  }
  return distance;
}

/** Halves the widest range of rises or of starting rates, since those ranges loosen the model of a curved measure. */
function splitWidestJob(market: PeriodSummary, jobs: number[][], leader: Int32Array, isExact: boolean): Split {
  const { period, rates, rise, jobOf } = market;
  const keys = [(pair: number): number => rise[pair]];
  if (!isExact && period.objective.intra === 'intra4') keys.push((pair) => rates[period.pairs.driver[pair]]);
  let widest = 0;
  let split: Split = [jobs[0].slice(0, 1), jobs[0].slice(1)];
  for (const pairs of jobs) {
    for (const key of keys) {
      let low = Infinity;
      let high = -Infinity;
      for (const pair of pairs) {
        low = Math.min(low, key(pair));
        high = Math.max(high, key(pair));
      }
      if (high - low <= widest) continue;
      widest = high - low;
      const isLow = (pair: number): boolean => key(pair) - low < high - key(pair);
      const leaderIsLow = isLow(leader[jobOf[pairs[0]]]);
      split = partition(pairs, (pair) => isLow(pair) === leaderIsLow);
    }
  }
  return split;
}

function partition(pairs: number[], isFirst: (pair: number) => boolean): Split {
  const split: Split = [[], []];
  for (const pair of pairs) split[isFirst(pair) ? 0 : 1].push(pair);
  return split;
}
