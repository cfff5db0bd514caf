/**
 * A pair of semidefinite programmes in SDPA's convention, over symmetric block-diagonal matrices F₀ … Fₘ:
 *
 *     primal   minimise c·x    subject to  S = Σ xᵢFᵢ − F₀ ⪰ 0
 *     dual     maximise F₀•Y   subject to  Fᵢ•Y = cᵢ,  Y ⪰ 0
 */
export interface SdpProblem {
  /** Each block's order. A negative one is a diagonal block. */
  blockSizes: number[];
  /** c. `costs[i − 1]` belongs to Fᵢ. */
  costs: number[];
  entries: SdpEntry[];
}

/** One entry of a matrix, which stands for its mirror image too. Entries at the same place add up. */
export interface SdpEntry {
  /** 0 for F₀. */
  matrix: number;
  /** These three count from 0. */
  block: number;
  row: number;
  column: number;
  value: number;
}

export type SdpStatus =
  /** The errors are within `residualTolerance` and `dualityGapTolerance`. */
  | 'optimal'
  | 'primal-infeasible'
  | 'dual-infeasible'
  /** Progress stopped with the errors within `inaccurateTolerance`. */
  | 'inaccurate'
  | 'stalled'
  | 'iteration-limit';

/** Each is relative to 1 plus the size of the data or of the objectives. */
export interface SdpErrors {
  /** The norms of the two residuals. */
  primal: number;
  dual: number;
  /** The duality gap. */
  gap: number;
}

export interface SdpSolution {
  status: SdpStatus;
  iterations: number;
  /** c·x and F₀•Y at the best point reached. */
  primalObjective: number;
  dualObjective: number;
  errors: SdpErrors;
  x: Float64Array;
  /** Y, block by block: a full matrix row by row, or the diagonal of a diagonal block. */
  dual: Float64Array[];
}

export interface SdpSettings {
  maxIterations: number;
  /** The solver stops as soon as all three errors are this small. */
  targetTolerance: number;
  /** When it can go no further, errors this small still count as optimal. */
  residualTolerance: number;
  dualityGapTolerance: number;
  inaccurateTolerance: number;
  /** A ray proves infeasibility when its residual is this small beside its objective, in scaled units. */
  infeasibilityTolerance: number;
  /** How many iterations in a row may pass without progress. */
  patience: number;
  /** S and Y start as this multiple of the identity. Null takes a safe one from the data. */
  startingScale: number | null;
}

export const DEFAULT_SETTINGS: SdpSettings = {
  maxIterations: 400,
  targetTolerance: 1e-8,
  residualTolerance: 1e-6,
  dualityGapTolerance: 1e-5,
  inaccurateTolerance: 1e-2,
  infeasibilityTolerance: 1e-9,
  patience: 12,
  startingScale: null,
};
