import type { SdpSettings } from '../../sdp/problem.ts';
import { solveSdp } from '../../sdp/solve.ts';
import type { Budget } from '../search/budget.ts';
import { CompactSdp } from './compact-sdp.ts';
import type { Certificate } from './contrast.ts';
import type { Region } from '../matching/matcher.ts';
import { type Node, ROUNDING_TOLERANCE, type SolveState } from '../search/solve-state.ts';
import { improveBySwaps } from '../search/swaps.ts';
import { applyGuide, relaxNode } from '../relaxation/tighten.ts';

/**
 * Bounds the root by the compact SDP, and rounds its solution. The solver only suggests multipliers: the bound comes
 * from checking them and solving an assignment problem, so it holds however the solve ended. False if the SDP is too
 * large for the budget.
 */
export function boundByCompactSdp(
  state: SolveState,
  root: Node,
  budget: Budget,
  settings: Partial<SdpSettings>,
): boolean {
  const { market } = state.problem;
  const region = (root.region = state.withoutTakenDrivers(root.region));
  // Even looking at each contrast would cost too much.
  if (market.groups.count * region.length > Math.max(budget.lifted, budget.unlifted) / 10) return false;
  const model = relaxNode(state, root);
  const sdp = new CompactSdp(market, model, region);
  const isLifted = sdp.iterationCost(true) <= budget.lifted;
  if (!isLifted && sdp.iterationCost(false) > budget.unlifted) return false;

  const { problem, variableOf, rangeRows, meanUnit } = sdp.build(isLifted);
  const solution = solveSdp(problem, { startingScale: 1, ...settings });
  const multipliers = solution.x.map((multiplier) => multiplier * sdp.costUnit);
  const rounded = round(state, region, (pair) => solution.dual[0][variableOf[pair]] ?? 1);
  if (rangeRows) {
    root.guide = rangeRows.slopes(multipliers).map((slope) => slope / meanUnit);
    applyGuide(state, root, model, root.guide);
  } else {
    const certificates = sdp.contrasts.map((contrast) => contrast.certify(multipliers));
    applyCertificates(state, root, sdp, certificates);
    // Where the SDP is exact, this closes the optimality gap that the solver's tolerance leaves.
    const touching = sdp.contrasts.map((contrast, index) => contrast.touch(certificates[index], state.best));
    if (!state.isClosed(root)) applyCertificates(state, root, sdp, touching);
  }
  if (!state.isClosed(root)) improveBySwaps(state, rounded, root.region, state.steps + budget.swaps);
  return true;
}

/** Offers and returns the assignment that agrees most with the fractional solution. */
export function round(state: SolveState, region: Region, shareOf: (pair: number) => number): Int32Array {
  const { cost } = state.plane;
  for (const pair of region) cost[pair] = -Math.min(1, Math.max(0, shareOf(pair) || 0));
  state.matcher.solve(region, cost);
  state.offer(state.matcher.chosen);
  return state.matcher.chosen.slice();
}

function applyCertificates(state: SolveState, root: Node, sdp: CompactSdp, certificates: Certificate[]): void {
  const { plane } = state;
  plane.constant = sdp.linear.constant;
  plane.cost.set(sdp.linear.cost);
  const size = sdp.contrasts.reduce((sum, contrast, index) => sum + contrast.addPlane(certificates[index], plane), 0);
  plane.constant -= ROUNDING_TOLERANCE * size;
  if (size < 1e150) state.applyPlane(root, plane);
}
