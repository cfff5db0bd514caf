/** A union of spans of time, kept apart and in order. Adding is quickest in roughly rising order of start. */
export class Spans {
  starts: number[] = [];
  ends: number[] = [];
  /** The arrays are reused, so they may be longer than this. */
  count = 0;

  clear(): void {
    this.count = 0;
  }

  add(start: number, end: number): void {
    if (!(end > start)) return;
    const { starts, ends } = this;
    const last = this.count - 1;
    if (last < 0 || start > ends[last]) {
      starts[this.count] = start;
      ends[this.count++] = end;
    } else if (start >= starts[last]) {
      if (end > ends[last]) ends[last] = end;
    } else {
      this.insert(start, end);
    }
  }

  copy(): Spans {
    const { starts, ends, count } = this;
    return Object.assign(new Spans(), { starts: starts.slice(0, count), ends: ends.slice(0, count), count });
  }

  duration(): number {
    let total = 0;
    for (let span = 0; span < this.count; span++) total += this.ends[span] - this.starts[span];
    return total;
  }

  private insert(start: number, end: number): void {
    const { starts, ends } = this;
    let after = this.count;
    while (after > 0 && starts[after - 1] > end) after--;
    let first = after;
    while (first > 0 && ends[first - 1] >= start) first--;
    const touched = after - first;
    starts.splice(first, touched, touched > 0 ? Math.min(start, starts[first]) : start);
    ends.splice(first, touched, touched > 0 ? Math.max(end, ends[after - 1]) : end);
    this.count += 1 - touched;
  }
}
