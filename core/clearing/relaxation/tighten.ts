import { groupVector, priceShift, sumShifts } from '../objective/groups.ts';
import { type Model, valueAt } from './model.ts';
import type { Node, SolveState } from '../search/solve-state.ts';

/** The assignments that the convex relaxation mixes, with their shares. */
export interface Mixture {
  assignments: Int32Array[];
  shares: number[];
}

interface PlaneLimits {
  planes: number;
  /** No further plane is begun once this many steps are spent. */
  steps: number;
  /** Whether every plane may drop pairs, or the first alone. */
  keepsDropping: boolean;
}

/** A pass ends when the convex relaxation could close no more than this share of the optimality gap that is left. */
const WORTHWHILE_SHARE = 0.1;
/** Another pass follows when the region has shrunk to this share. */
const SHRUNK = 0.75;
/** The hull for the absolute form takes the square of this in memory. */
const MOST_GROUPS_IN_HULL = 400;

/** Raises the node's bound and shrinks its region, each helping the other, until neither moves much. */
export function tighten(state: SolveState, node: Node, planes: number, stepLimit: number): Mixture {
  const { problem } = state;
  for (;;) {
    const size = node.region.length;
    const mixture = addPlanes(state, node, relaxNode(state, node), { planes, steps: stepLimit, keepsDropping: true });
    if (state.isClosed(node)) return mixture;
    node.region = state.withoutTakenDrivers(node.region);
    // One assignment is left, and it has been offered.
    if (node.region.length === problem.market.jobCount) node.bound = Infinity;
    if (state.isClosed(node) || state.steps >= stepLimit || node.region.length > SHRUNK * size) return mixture;
  }
}

export function relaxNode(state: SolveState, node: Node): Model {
  if (!state.problem.isExact) state.spend(12 * node.region.length + 200);
  return state.problem.relax(node.region, node.guide);
}

/** Bounds the node by the model with its coupling replaced by the plane that `guide` picks. */
export function applyGuide(state: SolveState, node: Node, model: Model, guide: Float64Array, drops = true): number {
  const { plane } = state;
  const { groups } = state.problem.market;
  const { region } = node;
  const slopes = groupVector(groups);
  plane.constant = model.constant + model.coupling.support(guide, slopes);
  for (let at = 0; at < region.length; at++) {
    plane.cost[region[at]] = model.cost[region[at]] + priceShift(groups, region[at], slopes);
  }
  state.spend(region.length + 2 * groups.count + 100);
  return state.applyPlane(node, plane, drops);
}

/**
 * Simplicial decomposition (von Hohenbalken 1977): linearises the coupling, solves the assignment problem, and repeats
 * at the best mixture of the assignments found.
 */
export function addPlanes(state: SolveState, node: Node, model: Model, limits: PlaneLimits): Mixture {
  const { groups } = state.problem.market;
  let best = applyGuide(state, node, model, node.guide);
  if (state.isClosed(node)) return { assignments: [], shares: [] };
  const assignments = [state.matcher.chosen.slice()];
  if (groups.count === 0 || groups.count > MOST_GROUPS_IN_HULL) return { assignments, shares: [1] };
  const hull = model.coupling.createHull(state.reach);
  for (;;) {
    const newest = assignments[assignments.length - 1];
    state.spend(hull.add(valueAt(model, newest), sumShifts(groups, newest)));
    const isSettled = hull.value - best <= WORTHWHILE_SHARE * (state.cutoff - best) && hull.value < state.cutoff;
    if (isSettled || assignments.length >= limits.planes || state.steps >= limits.steps) break;
    const guide = hull.guide();
    const bound = applyGuide(state, node, model, guide, limits.keepsDropping);
    if (state.isClosed(node)) break;
    if (bound > best) {
      best = bound;
      node.guide = guide;
    }
    assignments.push(state.matcher.chosen.slice());
  }
  return { assignments, shares: hull.shares };
}
