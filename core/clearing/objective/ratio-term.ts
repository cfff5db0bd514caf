import { divergence, divergenceSlope } from './entropy.ts';
import type { PeriodSummary } from './period-summary.ts';
import type { Region } from '../matching/matcher.ts';
import { type Linear, type Model, rangeOver } from '../relaxation/model.ts';

/** A part of the objective that is neither linear nor Inter 3. */
export interface CurvedTerm {
  /** Infinity where the measure is undefined. */
  value(chosen: Int32Array, shifts: Float64Array): number;
  /**
   * Adds to the model something that is nowhere above the term on `region`, with a cost for each of the `priced`
   * pairs. On a region of one assignment that is the tangent. `near` is where group means are likely to shift.
   */
  relax(model: Model, region: Region, priced: Region, near: Float64Array): void;
}

/**
 * Every curved measure is (B − φ(t)) / t^α, where t is the mean rate over a fixed unit and B is the measure taken
 * about that unit instead of the mean. Gini has α = 1 and no φ.
 */
export class Ratio {
  readonly unit: number;
  /** t. */
  readonly level: Linear;
  private readonly jobOf: Int32Array;
  private readonly weight: number;
  private readonly alpha: number;
  private readonly isEntropy: boolean;
  private readonly numerator: Linear;

  /** `mean` is the mean rate as a function of the assignment, and `alpha` is null for Gini. */
  constructor({ jobOf }: PeriodSummary, mean: Linear, weight: number, alpha: number | null) {
    const [low, high] = rangeOver(Array.from(jobOf.keys()), jobOf, mean);
    this.unit = (Math.abs(low) + Math.abs(high)) / 2 || 1;
    this.level = { constant: mean.constant / this.unit, cost: mean.cost.map((cost) => cost / this.unit) };
    this.jobOf = jobOf;
    this.weight = weight;
    this.alpha = alpha ?? 1;
    this.isEntropy = alpha !== null;
    this.numerator = { constant: 0, cost: new Float64Array(jobOf.length) };
  }

  value(spread: number, level: number): number {
    if (!(level > 0)) return Infinity;
    return (this.weight * (spread - this.correction(level))) / level ** this.alpha;
  }

  /**
   * With N = B − φ(t) and h = t^−α, McCormick's (1976) inequality gives N·h ≥ h₀·N + N₀·(h − h₀) for lower limits N₀ and h₀.
   * `spread` is at most B. Returns the factor that B got, which is 0 when only "at least 0" is known.
   */
  relax(model: Model, spread: Linear, region: Region, priced: Region, likelyNumerator = Infinity): number {
    const { level, numerator, alpha, weight } = this;
    const [low, high] = rangeOver(region, this.jobOf, level);
    if (!(low > SMALLEST_LEVEL)) return 0;
    const middle = (low + high) / 2;

    const slope = this.isEntropy ? divergenceSlope(alpha, middle) : 0;
    const above = Math.max(this.correction(low) - slope * low, this.correction(high) - slope * high);
    // The line above φ would give away more than the whole measure is likely to be.
    if (above + slope * middle - this.correction(middle) > likelyNumerator) return 0;
    numerator.constant = spread.constant - above - slope * level.constant;
    for (const pair of priced) numerator.cost[pair] = spread.cost[pair] - slope * level.cost[pair];
    const leastNumerator = Math.max(0, rangeOver(region, this.jobOf, numerator)[0]);

    const [atLow, atMiddle, atHigh] = [low ** -alpha, middle ** -alpha, high ** -alpha];
    const leastFactor = Math.min(atLow, atHigh);
    const factorSlope = (-alpha * atMiddle) / middle;
    // h is convex or concave, so it is lowest against its tangent in the middle or at an end.
    const below = Math.min(atLow - factorSlope * low, atMiddle - factorSlope * middle, atHigh - factorSlope * high);

    const ofNumerator = weight * leastFactor;
    const ofLevel = weight * leastNumerator * factorSlope;
    model.constant += ofNumerator * numerator.constant + ofLevel * level.constant;
    model.constant += weight * leastNumerator * (below - leastFactor);
    for (const pair of priced) model.cost[pair] += ofNumerator * numerator.cost[pair] + ofLevel * level.cost[pair];
    return ofNumerator;
  }

  private correction(level: number): number {
    return this.isEntropy ? divergence(this.alpha, level) : 0;
  }
}

/** Nearer to a mean of 0, the inequality would be lost in rounding. */
const SMALLEST_LEVEL = 1e-3;
