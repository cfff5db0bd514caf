import type { Objective } from '../../common/objective.ts';

/** The α of an Intra measure that is a generalised entropy index, or null. */
export function intraAlpha({ intra, alpha = 2 }: Objective): number | null {
  return intra === 'intra1' ? alpha : intra === 'intra2' ? 1 : intra === 'intra3' ? 0 : null;
}

/** The α of an Inter measure that is the between-group part of such an index, or null. */
export function interAlpha({ inter }: Objective): number | null {
  return inter === 'inter1' ? 1 : inter === 'inter2' ? 0 : null;
}

/**
 * φ(z) = (z^α − 1 − α(z − 1)) / (α(α − 1)), whose mean over z = rate / mean rate is GE(α). It is convex, with its
 * minimum of 0 at z = 1. Infinity stands for undefined.
 */
export function divergence(alpha: number, ratio: number): number {
  if (!(ratio > 0)) return ratio === 0 && alpha > 0 ? 1 / alpha : Infinity;
  const excess = ratio - 1;
  if (alpha === 2) return (excess * excess) / 2;
  const log = Math.log(ratio);
  if (alpha === 0) return excess - log;
  if (alpha === 1) return ratio * log - excess;
  // Each form keeps its digits near the α at which the other one cancels.
  if (alpha < 0.5) return (Math.expm1(alpha * log) / alpha - excess) / (alpha - 1);
  return ((ratio * Math.expm1((alpha - 1) * log)) / (alpha - 1) - excess) / alpha;
}

/** φ′(z), for z above 0. */
export function divergenceSlope(alpha: number, ratio: number): number {
  return alpha === 1 ? Math.log(ratio) : Math.expm1((alpha - 1) * Math.log(ratio)) / (alpha - 1);
}
