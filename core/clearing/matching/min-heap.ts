/** A binary heap for Dijkstra's search. An item is pushed again when its key falls, and stale copies are skipped. */
export class MinHeap {
  private readonly keys: number[] = [Infinity];
  private readonly items: number[] = [0];
  private size = 0;

  clear(): void {
    this.size = 0;
  }

  push(key: number, item: number): void {
    const { keys, items } = this;
    let at = this.size++;
    while (at > 0 && keys[(at - 1) >> 1] > key) {
      const parent = (at - 1) >> 1;
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  /** Removes the lowest item whose key is still `current[item]`. Returns −1 when none is below `limit`. */
  popCurrent(current: Float64Array, limit: number): number {
    while (this.size > 0 && this.keys[0] < limit) {
      const item = this.items[0];
      const isCurrent = this.keys[0] === current[item];
      this.removeTop();
      if (isCurrent) return item;
    }
    return -1;
  }

  private removeTop(): void {
    const { keys, items } = this;
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = keys[last];
    items[at] = items[last];
  }
}
