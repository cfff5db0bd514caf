import { scramble } from '../../common/random.ts';

export const NO_ROW = -1;

/** Finds rows by driver and 53-bit key. A Map would take ten times the memory, and holds only 16 million entries. */
export class KeyIndex {
  /** For each row added, the one added before it with the same driver and key. */
  readonly earlier: Int32Array;
  /** A row + 1, or 0 when free. */
  private readonly slots: Int32Array;
  private readonly drivers: Int32Array;
  private readonly keys: Float64Array;

  constructor(drivers: Int32Array, keys: Float64Array) {
    this.drivers = drivers;
    this.keys = keys;
    this.earlier = new Int32Array(keys.length);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * keys.length + 2)));
  }

  /** The row last added with this driver and key. */
  find(driver: number, key: number): number {
    return this.slots[this.slotOf(driver, key)] - 1;
  }

  /** The row's key must not be missing. */
  add(row: number): void {
    const slot = this.slotOf(this.drivers[row], this.keys[row]);
    this.earlier[row] = this.slots[slot] - 1;
    this.slots[slot] = row + 1;
  }

  private slotOf(driver: number, key: number): number {
    const { slots, drivers, keys } = this;
    const mask = slots.length - 1;
    let slot = scramble((key | 0) ^ scramble((key / 2 ** 32) ^ driver)) & mask;
    while (slots[slot] !== 0 && (keys[slots[slot] - 1] !== key || drivers[slots[slot] - 1] !== driver)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
