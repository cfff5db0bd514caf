import { divergence, divergenceSlope } from './entropy.ts';
import { groupVector, priceShift } from './groups.ts';
import type { PeriodSummary } from './period-summary.ts';
import type { Region } from '../matching/matcher.ts';
import { type Linear, valueAt } from '../relaxation/model.ts';
import { type CurvedTerm, Ratio } from './ratio-term.ts';
import type { SquaresCoupling } from '../relaxation/squares-coupling.ts';
import { briefFloats } from '../../common/vectors.ts';

/**
 * Inter 1 or 2 for one grouping. Here B = Σ share × φ(group mean / unit) is convex in the group means, so a tangent
 * plus the least curvature on the region lies below it. The curvature goes into `coupling`.
 */
export function betweenTerm(
  market: PeriodSummary,
  grouping: number,
  alpha: number,
  coupling: SquaresCoupling,
): CurvedTerm {
  const { groups, rise } = market;
  const { from, to } = groups.spans[grouping];
  const count = groups.sizes.slice(from, to).reduce((sum, size) => sum + size);
  const shares = groupVector(groups).map((_, group) => (group >= from && group < to ? groups.sizes[group] / count : 0));
  const mean: Linear = {
    constant: groups.means.reduce((sum, groupMean, group) => sum + shares[group] * groupMean, 0),
    cost: rise.map((_, pair) => priceShift(groups, pair, shares)),
  };
  const ratio = new Ratio(market, mean, market.period.objective.weights[1], alpha);
  const { unit } = ratio;
  const tangent: Linear = { constant: 0, cost: briefFloats(rise.length) };
  const [slopes, bends, anchors] = [groupVector(groups), groupVector(groups), groupVector(groups)];

  /** Returns B − φ(t) where the tangents touch. */
  function fitGroups(region: Region, near: Float64Array): number {
    const highest = highestShifts(market, grouping, region);
    let [spread, level] = [0, 0];
    tangent.constant = 0;
    for (let group = from; group < to; group++) {
      const top = (groups.means[group] + highest[group]) / unit;
      const likely = (groups.means[group] + near[group]) / unit;
      const point = Math.max(Math.min(likely, top), top / 10, 1e-6);
      anchors[group] = point * unit - groups.means[group];
      slopes[group] = (shares[group] * divergenceSlope(alpha, point)) / unit;
      // φ″(z) = z^(α − 2) falls as z rises.
      bends[group] = (shares[group] * Math.max(top, point) ** (alpha - 2)) / (2 * unit * unit);
      tangent.constant -= slopes[group] * anchors[group];
      spread += shares[group] * divergence(alpha, point);
      level += shares[group] * point;
    }
    tangent.constant += spread;
    return spread - divergence(alpha, level);
  }

  return {
    value(chosen, shifts) {
      let spread = 0;
      for (let group = from; group < to; group++) {
        spread += shares[group] * divergence(alpha, (groups.means[group] + shifts[group]) / unit);
      }
      return ratio.value(spread, valueAt(ratio.level, chosen));
    },
    relax(model, region, priced, near) {
      const likelyNumerator = fitGroups(region, near);
      for (const pair of priced) tangent.cost[pair] = priceShift(groups, pair, slopes);
      const factor = ratio.relax(model, tangent, region, priced, likelyNumerator);
      // curvature × (shift − anchor)², multiplied out.
      for (let group = from; group < to; group++) {
        coupling.curvature[group] = factor * bends[group];
        model.constant += coupling.curvature[group] * anchors[group] ** 2;
        slopes[group] = -2 * coupling.curvature[group] * anchors[group];
      }
      for (const pair of priced) model.cost[pair] += priceShift(groups, pair, slopes);
    },
  };
}

/** Per group: a shift that no assignment in the region exceeds. */
function highestShifts({ groups, jobOf }: PeriodSummary, grouping: number, region: Region): Float64Array {
  const total = groupVector(groups);
  const ofJob = groupVector(groups);
  const lastJob = groupVector(groups).fill(-1);
  for (const pair of region) {
    const at = pair * groups.spans.length + grouping;
    const group = groups.group[at];
    if (lastJob[group] !== jobOf[pair]) ofJob[group] = 0;
    lastJob[group] = jobOf[pair];
    if (groups.shift[at] <= ofJob[group]) continue;
    total[group] += groups.shift[at] - ofJob[group];
    ofJob[group] = groups.shift[at];
  }
  return total;
}
