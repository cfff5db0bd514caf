export interface Span {
  start: number;
  end: number;
}

/** A union of spans of time, kept apart and in order. They may be added in any order, quickest in that of their starts. */
export class Spans {
  starts: number[] = [];
  ends: number[] = [];
  /** The arrays are reused, so they may be longer than this. */
  count = 0;

  private readonly joinWithin: number;

  /** Spans at most `joinWithin` apart become one, with the time between them. At 0, those that touch do. */
  constructor(joinWithin = 0) {
    this.joinWithin = joinWithin;
  }

  clear(): void {
    this.count = 0;
  }

  /** A span of no length counts, as a moment. One that runs backwards or lacks an end does not. */
  add(start: number, end: number): void {
    if (!(end >= start)) return;
    const { starts, ends } = this;
    const last = this.count - 1;
    if (last < 0 || start - ends[last] > this.joinWithin) {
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
    return Object.assign(new Spans(this.joinWithin), {
      starts: starts.slice(0, count),
      ends: ends.slice(0, count),
      count,
    });
  }

  list(): Span[] {
    const list: Span[] = [];
    for (let span = 0; span < this.count; span++) list.push({ start: this.starts[span], end: this.ends[span] });
    return list;
  }

  duration(): number {
    let total = 0;
    for (let span = 0; span < this.count; span++) total += this.ends[span] - this.starts[span];
    return total;
  }

  private insert(start: number, end: number): void {
    const { starts, ends } = this;
    let after = this.count;
    while (after > 0 && starts[after - 1] - end > this.joinWithin) after--;
    let first = after;
    while (first > 0 && start - ends[first - 1] <= this.joinWithin) first--;
    const touched = after - first;
    starts.splice(first, touched, touched > 0 ? Math.min(start, starts[first]) : start);
    ends.splice(first, touched, touched > 0 ? Math.max(end, ends[after - 1]) : end);
    this.count += 1 - touched;
  }
}
