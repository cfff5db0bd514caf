import type { Period } from '../period.ts';

/** The fleet's rates in order, to sum distances to all of them in logarithmic time. */
export class RateTable {
  /** The sum, over unordered pairs of drivers, of the distance between their rates. */
  readonly pairDistances: number;
  private readonly rates: Float64Array;
  /** How many drivers come before each position, and the sum of their rates. */
  private readonly countBelow: Float64Array;
  private readonly sumBelow: Float64Array;

  constructor(listed: Float64Array, bystanders: Period['bystanders'] = { rates: new Float64Array(0), weight: 0 }) {
    const sorted = listed.slice().sort();
    const others = bystanders.rates;
    const length = sorted.length + others.length;
    this.rates = new Float64Array(length);
    this.countBelow = new Float64Array(length + 1);
    this.sumBelow = new Float64Array(length + 1);
    let pairDistances = 0;
    for (let at = 0, own = 0, other = 0; at < length; at++) {
      const isListed = other === others.length || (own < sorted.length && sorted[own] <= others[other]);
      const rate = isListed ? sorted[own++] : others[other++];
      const weight = isListed ? 1 : bystanders.weight;
      pairDistances += weight * (rate * this.countBelow[at] - this.sumBelow[at]);
      this.rates[at] = rate;
      this.countBelow[at + 1] = this.countBelow[at] + weight;
      this.sumBelow[at + 1] = this.sumBelow[at] + weight * rate;
    }
    this.pairDistances = Math.max(0, pairDistances);
  }

  /** Σ |rate − r| over the fleet. */
  distanceToAll(rate: number): number {
    const { rates, countBelow, sumBelow } = this;
    const at = countAtMost(rates, rate);
    return rate * (2 * countBelow[at] - countBelow[rates.length]) + sumBelow[rates.length] - 2 * sumBelow[at];
  }
}

export function countAtMost(ascending: Float64Array, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
