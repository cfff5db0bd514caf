import type { Budget } from './budget.ts';
import type { Node, SolveState } from './solve-state.ts';
import { improveBySwaps } from './swaps.ts';
import { addPlanes, applyGuide, relaxNode, tighten } from '../relaxation/tighten.ts';

const MOST_PLANES = 50;

/**
 * Bounds the root by the convex relaxation, improves the best assignment by swaps, and drops the pairs that the bound
 * rules out. A single pass leaves whatever that relaxation mixes for the SDP. A curved objective always repeats: no SDP
 * follows, and its model improves as pairs go.
 */
export function presolve(state: SolveState, root: Node, budget: Budget): void {
  const repeats = budget.repeatsPresolve || !state.problem.isExact;
  if (repeats) tighten(state, root, MOST_PLANES, budget.presolve);
  else
    addPlanes(state, root, relaxNode(state, root), {
      planes: MOST_PLANES,
      steps: budget.presolve,
      keepsDropping: false,
    });
  state.checkMatchable();
  if (state.isClosed(root) || state.bestValue === Infinity) return;
  const [before, hasStepsLeft] = [state.bestValue, state.steps < budget.presolve];
  improveBySwaps(state, state.best, root.region, state.steps + budget.swaps);
  if (!hasStepsLeft || state.isClosed(root)) return;
  if (!repeats) applyGuide(state, root, relaxNode(state, root), root.guide);
  else if (state.bestValue < before) tighten(state, root, MOST_PLANES, state.steps + budget.presolve);
}
