import type { Cone, Matrices, Side } from './cone.ts';
import { addProduct, congruence, gramOfLower, invertCholesky } from './dense.ts';
import { lowestEigenvalue } from './eigenvalue.ts';
import type { Operator } from './operator.ts';
import type { SchurMatrix } from './schur.ts';

const STEP_PRECISION = 1e-3;

/** One constraint's entries in a block, as a range of the block's entry lists, in the order of their rows. */
interface Piece {
  constraint: number;
  from: number;
  to: number;
}

/** A positive semidefinite block. */
export class SemidefiniteCone implements Cone {
  readonly order: number;
  private readonly matrices: Matrices;
  /** Inverse Cholesky factors of S and Y. */
  private readonly slackFactor: Float64Array;
  private readonly dualFactor: Float64Array;
  private readonly slackInverse: Float64Array;
  private readonly work: Float64Array;
  private readonly line: Float64Array;
  /**
   * Sparsest first, so that a dense constraint's product is formed once and only read by the sparse ones (Fujisawa,
   * Kojima and Nakata 1997).
   */
  private readonly pieces: Piece[] = [];
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly values: number[] = [];
  private readonly products: Float64Array;

  constructor(operator: Operator, block: number, matrices: Matrices) {
    const area = matrices.slack.length;
    this.order = Math.round(Math.sqrt(area));
    this.matrices = matrices;
    this.collectPieces(operator, block);
    const memory = new Float64Array(4 * area + this.order + this.values.length);
    this.slackFactor = memory.subarray(0, area);
    this.dualFactor = memory.subarray(area, 2 * area);
    this.slackInverse = memory.subarray(2 * area, 3 * area);
    this.work = memory.subarray(3 * area, 4 * area);
    this.line = memory.subarray(4 * area, 4 * area + this.order);
    this.products = memory.subarray(4 * area + this.order);
  }

  start(slack: number, dual: number): void {
    for (let at = 0; at < this.work.length; at += this.order + 1) {
      this.matrices.slack[at] = slack;
      this.matrices.dual[at] = dual;
    }
  }

  markCouplings(firstColumn: Int32Array): void {
    const first = this.pieces.reduce((lowest, piece) => Math.min(lowest, piece.constraint), Infinity);
    for (const { constraint } of this.pieces) firstColumn[constraint] = Math.min(firstColumn[constraint], first);
  }

  factorise(side: Side): boolean {
    if (side === 'dual') return invertCholesky(this.order, this.matrices.dual, this.dualFactor);
    if (!invertCholesky(this.order, this.matrices.slack, this.slackFactor)) return false;
    gramOfLower(this.order, this.slackFactor, this.slackInverse);
    return true;
  }

  addSchur({ values: schur, origin }: SchurMatrix): void {
    const { pieces, products, values } = this;
    for (let index = 0; index < pieces.length; index++) {
      const own = pieces[index].constraint;
      this.sampleProduct(pieces[index]);
      for (let other = 0; other <= index; other++) {
        const { constraint, from, to } = pieces[other];
        let sum = 0;
        for (let at = from; at < to; at++) sum += values[at] * products[at];
        schur[own > constraint ? origin[own] + constraint : origin[constraint] + own] += sum;
      }
    }
  }

  setCorrectorTarget(sigmaMu: number): void {
    const { target, slackStep, dualStep } = this.matrices;
    // Held transposed, as `addProduct` wants its second factor.
    target.fill(0);
    addProduct(this.order, dualStep, slackStep, target);
    for (let at = 0; at < target.length; at++) target[at] = -target[at];
    for (let at = 0; at < target.length; at += this.order + 1) target[at] += sigmaMu;
  }

  deriveDualStep(): void {
    const { work } = this;
    const { target, dual, slackStep, dualStep } = this.matrices;
    for (let at = 0; at < work.length; at++) {
      work[at] = -target[at];
      dualStep[at] = dual[at];
    }
    this.finishDualStep(slackStep);
  }

  correctDualStep(): void {
    const { change, dualStep } = this.matrices;
    this.work.fill(0);
    for (let at = 0; at < dualStep.length; at++) dualStep[at] = -dualStep[at];
    this.finishDualStep(change);
  }

  longestStep(side: Side, limit: number): number {
    const { order, work, line, matrices } = this;
    if (side === 'slack') congruence(order, this.slackFactor, matrices.slackStep, work, line);
    else congruence(order, this.dualFactor, matrices.dualStep, work, line);
    return -1 / lowestEigenvalue(order, work, -1 / limit, STEP_PRECISION, line);
  }

  /** ΔY becomes minus the symmetric part of ΔY + S⁻¹(workᵀ + step·Y). */
  private finishDualStep(step: Float64Array): void {
    const { order, work } = this;
    const { dual, dualStep } = this.matrices;
    addProduct(order, dual, step, work);
    addProduct(order, this.slackInverse, work, dualStep);
    for (let row = 0; row < order; row++) {
      for (let column = 0; column <= row; column++) {
        const mean = (dualStep[row * order + column] + dualStep[column * order + row]) / 2;
        dualStep[row * order + column] = dualStep[column * order + row] = -mean;
      }
    }
  }

  /** Writes S⁻¹·F·Y, for this piece's F, at the entries of the piece and of those before it. */
  private sampleProduct({ from, to }: Piece): void {
    const { order, rows, columns, values, products, line, slackInverse } = this;
    const { dual } = this.matrices;
    for (let at = 0; at < to; at++) products[at] = 0;
    for (let entry = from; entry < to;) {
      const row = rows[entry];
      for (let k = 0; k < order; k++) line[k] = 0;
      for (; entry < to && rows[entry] === row; entry++) {
        const value = values[entry];
        for (let k = 0, source = columns[entry] * order; k < order; k++) line[k] += value * dual[source + k];
      }
      for (let at = 0, source = row * order; at < to; at++) {
        products[at] += slackInverse[source + rows[at]] * line[columns[at]];
      }
    }
  }

  private collectPieces({ offsets, firstEntry, place, constraint, value }: Operator, block: number): void {
    const entriesOf = new Map<number, number[]>();
    for (let at = firstEntry[offsets[block]]; at < firstEntry[offsets[block + 1]]; at++) {
      const entries = entriesOf.get(constraint[at]);
      if (entries) entries.push(at);
      else entriesOf.set(constraint[at], [at]);
    }
    for (const entries of [...entriesOf.values()].sort((first, second) => first.length - second.length)) {
      const from = this.values.length;
      for (const at of entries) {
        const within = place[at] - offsets[block];
        this.rows.push((within / this.order) | 0);
        this.columns.push(within % this.order);
        this.values.push(value[at]);
      }
      this.pieces.push({ constraint: constraint[entries[0]], from, to: this.values.length });
    }
  }
}
