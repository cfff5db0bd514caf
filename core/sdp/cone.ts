import type { Operator } from './operator.ts';
import type { SchurMatrix } from './schur.ts';

/** The matrices of one iteration: for the whole problem, or one block's part of them. */
export interface Matrices {
  slack: Float64Array;
  dual: Float64Array;
  slackStep: Float64Array;
  dualStep: Float64Array;
  /** The right side of the linearised complementarity condition: σμI less the predictor's second-order term. */
  target: Float64Array;
  /** A correction to ΔS. */
  change: Float64Array;
}

export type Side = 'slack' | 'dual';

/** What the interior-point loop needs from a block. */
export interface Cone {
  readonly order: number;
  /** Sets S and Y to multiples of the identity. */
  start(slack: number, dual: number): void;
  /** Lowers each constraint's first column in the Schur complement to the first one that it meets here. */
  markCouplings(firstColumn: Int32Array): void;
  /** False if that side is not positive definite. */
  factorise(side: Side): boolean;
  /** Adds Fᵢ • S⁻¹FⱼY. */
  addSchur(schur: SchurMatrix): void;
  /** target = σμI − ΔS·ΔY. */
  setCorrectorTarget(sigmaMu: number): void;
  /**
   * The HKM direction (Helmberg et al. 1996; Kojima et al. 1997; Monteiro 1997):
   * ΔY is the symmetric part of S⁻¹(target − ΔS·Y) − Y.
   */
  deriveDualStep(): void;
  /** Adds to ΔY what a further change in S, held in `change`, asks of it. */
  correctDualStep(): void;
  /** How far that side can follow its step and stay in the cone, up to `limit`. */
  longestStep(side: Side, limit: number): number;
}

/** A block of non-negative numbers. */
export class DiagonalCone implements Cone {
  readonly order: number;
  private readonly matrices: Matrices;
  private readonly operator: Operator;
  private readonly firstEntry: Int32Array;

  constructor(operator: Operator, block: number, matrices: Matrices) {
    this.order = matrices.slack.length;
    this.matrices = matrices;
    this.operator = operator;
    this.firstEntry = operator.firstEntry.subarray(operator.offsets[block], operator.offsets[block + 1] + 1);
  }

  start(slack: number, dual: number): void {
    this.matrices.slack.fill(slack);
    this.matrices.dual.fill(dual);
  }

  markCouplings(firstColumn: Int32Array): void {
    const { firstEntry } = this;
    const { constraint } = this.operator;
    for (let index = 0; index < this.order; index++) {
      for (let at = firstEntry[index]; at < firstEntry[index + 1]; at++) {
        firstColumn[constraint[at]] = Math.min(firstColumn[constraint[at]], constraint[firstEntry[index]]);
      }
    }
  }

  factorise(side: Side): boolean {
    const values = side === 'slack' ? this.matrices.slack : this.matrices.dual;
    for (let index = 0; index < values.length; index++) if (!(values[index] > 0)) return false;
    return true;
  }

  addSchur({ values, origin }: SchurMatrix): void {
    const { firstEntry } = this;
    const { slack, dual } = this.matrices;
    const { constraint, value } = this.operator;
    for (let index = 0; index < slack.length; index++) {
      const ratio = dual[index] / slack[index];
      const first = firstEntry[index];
      const end = firstEntry[index + 1];
      for (let at = first; at < end; at++) {
        const own = constraint[at];
        const row = origin[own];
        const scaled = ratio * value[at];
        for (let other = first; other < end && constraint[other] <= own; other++) {
          values[row + constraint[other]] += scaled * value[other];
        }
      }
    }
  }

  setCorrectorTarget(sigmaMu: number): void {
    const { target, slackStep, dualStep } = this.matrices;
    for (let index = 0; index < target.length; index++) target[index] = sigmaMu - slackStep[index] * dualStep[index];
  }

  deriveDualStep(): void {
    const { target, slack, dual, slackStep, dualStep } = this.matrices;
    for (let index = 0; index < target.length; index++) {
      dualStep[index] = (target[index] - slackStep[index] * dual[index]) / slack[index] - dual[index];
    }
  }

  correctDualStep(): void {
    const { change, slack, dual, dualStep } = this.matrices;
    for (let index = 0; index < change.length; index++) dualStep[index] -= (change[index] * dual[index]) / slack[index];
  }

  longestStep(side: Side, limit: number): number {
    const values = side === 'slack' ? this.matrices.slack : this.matrices.dual;
    const step = side === 'slack' ? this.matrices.slackStep : this.matrices.dualStep;
    let longest = limit;
    for (let index = 0; index < values.length; index++) {
      if (values[index] + longest * step[index] < 0) longest = -values[index] / step[index];
    }
    return longest;
  }
}
