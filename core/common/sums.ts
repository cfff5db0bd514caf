/** A running sum that keeps the digits which each addition rounds off (Neumaier's method). */
export class Sum {
  private rounded = 0;
  private lost = 0;

  add(value: number): void {
    const next = this.rounded + value;
    this.lost += lostDigits(this.rounded, value, next);
    this.rounded = next;
  }

  get value(): number {
    return this.rounded + this.lost;
  }
}

/** One compensated sum for each driver, group or other slot. */
export class Sums {
  private readonly rounded: Float64Array;
  private readonly lost: Float64Array;

  constructor(slots: number) {
    this.rounded = new Float64Array(slots);
    this.lost = new Float64Array(slots);
  }

  add(slot: number, value: number): void {
    const next = this.rounded[slot] + value;
    this.lost[slot] += lostDigits(this.rounded[slot], value, next);
    this.rounded[slot] = next;
  }

  values(): Float64Array {
    return this.rounded.map((rounded, slot) => rounded + this.lost[slot]);
  }
}

function lostDigits(first: number, second: number, total: number): number {
  return Math.abs(first) >= Math.abs(second) ? first - total + second : second - total + first;
}
