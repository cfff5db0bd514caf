import { OBJECTIVE, type SdpBuilder } from '../../sdp/builder.ts';
import { semidefiniteShortfall } from '../../sdp/certificate.ts';
import { type Groups, groupVector, priceShift } from '../objective/groups.ts';
import type { Linear } from '../relaxation/model.ts';
import type { SquaresCoupling } from '../relaxation/squares-coupling.ts';

/**
 * Directions over the groups whose squared products with the shifts add up to the coupling. A centred grouping of S
 * groups takes S − 1, found by halving it again and again (a Haar basis), so that each group is in few of them.
 */
export function contrastDirections(groups: Groups, { curvature, isCentred }: SquaresCoupling): Float64Array[] {
  function halve(from: number, to: number): Float64Array[] {
    if (to - from < 2) return [];
    const middle = (from + to) >> 1;
    const [left, right] = [middle - from, to - middle];
    const size = Math.sqrt(curvature[from] / (left * right * (left + right)));
    const direction = groupVector(groups)
      .fill(right * size, from, middle)
      .fill(-left * size, middle, to);
    return [direction, ...halve(from, middle), ...halve(middle, to)];
  }
  if (isCentred) return groups.spans.flatMap(({ from, to }) => halve(from, to));
  return groups.means.map((_, group) => groupVector(groups).fill(Math.sqrt(curvature[group]), group, group + 1));
}

/** What one job adds to a contrast is `centre + radius × z`, where its pair decides z, from −1 to 1. */
interface Part {
  job: number;
  pairs: number[];
  z: number[];
  radius: number;
}

/** One square of the coupling, and its semidefinite block. */
export class Contrast {
  readonly parts: Part[] = [];
  /** The equation Y₀₀ = 1. Each row's equations follow it. */
  private firstEquation = 0;
  private isLifted = true;
  /** The square is (v·w)², for the vector w that the block lifts. */
  private v: number[] = [];

  /** Moves the square's constant and linear parts into `linear`, which leaves (Σ radius × z)². */
  constructor(groups: Groups, direction: Float64Array, jobs: number[][], linear: Linear) {
    let centres = 0;
    jobs.forEach((pairs, job) => {
      let low = Infinity;
      let high = -Infinity;
      const z: number[] = [];
      for (const pair of pairs) {
        const added = priceShift(groups, pair, direction);
        z.push(added);
        low = Math.min(low, added);
        high = Math.max(high, added);
      }
      // A centre of 0 keeps the zeros of the other groups' drivers.
      const centre = low <= 0 && high >= 0 ? 0 : (low + high) / 2;
      const radius = Math.max(high - centre, centre - low);
      centres += centre;
      if (radius === 0) return;
      for (let at = 0; at < z.length; at++) z[at] = (z[at] - centre) / radius;
      this.parts.push({ job, pairs, z, radius });
    });
    linear.constant += centres * centres;
    for (const { pairs, z, radius } of this.parts) {
      for (let at = 0; at < z.length; at++) linear.cost[pairs[at]] += 2 * centres * radius * z[at];
    }
  }

  get radius(): number {
    return this.parts.reduce((sum, part) => sum + part.radius, 0);
  }

  /**
   * Shor's (1987) lifting. Lifted, the block stands for w·wᵀ with w = (1, z₁, z₂, …), and its diagonal is tied to the pairs too. Otherwise w
   * is (1, the whole contrast), which is smaller and only says that the square is convex.
   */
  addTo(builder: SdpBuilder, variableOf: Int32Array, unit: number, isLifted: boolean): void {
    const { parts, radius } = this;
    const v = (this.v = isLifted ? [0, ...parts.map((part) => part.radius)] : [0, radius]);
    const block = builder.addBlock(v.length);
    this.isLifted = isLifted;
    this.firstEquation = builder.addEquation(1);
    builder.addBlockTerm(this.firstEquation, block, 0, 0, 1);
    for (let row = 1; row < v.length; row++) {
      for (let column = 1; column <= row; column++) {
        builder.addBlockTerm(OBJECTIVE, block, row, column, ((row === column ? 1 : 2) * v[row] * v[column]) / unit);
      }
      builder.addBlockTerm(builder.addEquation(0), block, 0, row, 1);
      if (isLifted) builder.addBlockTerm(builder.addEquation(0), block, row, row, 1);
    }
    parts.forEach(({ pairs, z, radius: own }, index) => {
      const mean = this.meanEquation(isLifted ? index + 1 : 1);
      for (let at = 0; at < z.length; at++) {
        builder.addTerm(mean, variableOf[pairs[at]], isLifted ? -z[at] : (-z[at] * own) / radius);
        if (isLifted) builder.addTerm(mean + 1, variableOf[pairs[at]], -z[at] * z[at]);
      }
    });
  }

  /**
   * Weak duality, made safe against an inexact solve (Jansson, Chaykin and Keil 2007).
   * Turns any multipliers into a linear function that is nowhere above the square. They give a matrix S with
   * wᵀSw = (v·w)² + α₀ + Σ αᵢwᵢ + Σ βᵢwᵢ², and S is repaired to be semidefinite, so that this is at least 0.
   */
  certify(multipliers: Float64Array): Certificate {
    const { v } = this;
    const order = v.length;
    const alpha = v.map((_, row) => multipliers[row === 0 ? this.firstEquation : this.meanEquation(row)]);
    const beta = v.map((_, row) => (row > 0 && this.isLifted ? multipliers[this.meanEquation(row) + 1] : 0));
    const slack = new Float64Array(order * order);
    for (let row = 0; row < order; row++) {
      for (let column = 0; column < order; column++) slack[row * order + column] = v[row] * v[column];
      slack[row * order + row] += beta[row];
      slack[row] = slack[row * order] = row === 0 ? alpha[0] : alpha[row] / 2;
    }
    const shortfall = semidefiniteShortfall(order, slack);
    // Unlifted, w₁² ≤ 1 pays for the repair.
    alpha[0] += this.isLifted ? shortfall : 2 * shortfall;
    if (this.isLifted)
      return { alpha: alpha.slice(1), beta: beta.slice(1).map((own) => own + shortfall), offset: alpha[0] };
    const { radius } = this;
    return {
      alpha: this.parts.map((part) => (alpha[1] * part.radius) / radius),
      beta: this.parts.map(() => 0),
      offset: alpha[0],
    };
  }

  /** The certificate with the same β that meets the square at one assignment. */
  touch({ beta }: Certificate, chosen: Int32Array): Certificate {
    const { parts } = this;
    const at = parts.map(({ job, pairs, z }) => z[pairs.indexOf(chosen[job])] ?? 0);
    const sum = parts.reduce((total, part, index) => total + part.radius * at[index], 0);
    return {
      alpha: parts.map((part, index) => -2 * (sum * part.radius + beta[index] * at[index])),
      beta,
      offset: at.reduce((total, z, index) => total + beta[index] * z * z, sum * sum),
    };
  }

  /** Adds the certificate's linear function to the plane, and returns the size of the terms in it. */
  addPlane({ alpha, beta, offset }: Certificate, plane: Linear): number {
    let size = Math.abs(offset);
    plane.constant -= offset;
    this.parts.forEach(({ pairs, z }, index) => {
      size += Math.abs(alpha[index]) + Math.abs(beta[index]);
      for (let at = 0; at < z.length; at++) plane.cost[pairs[at]] -= z[at] * (alpha[index] + beta[index] * z[at]);
    });
    return size;
  }

  private meanEquation(row: number): number {
    return this.firstEquation + 2 * row - 1;
  }
}

/** The square is at least −offset − Σ (αᵢzᵢ + βᵢzᵢ²), with one α and β for each part. */
export interface Certificate {
  alpha: number[];
  beta: number[];
  offset: number;
}
