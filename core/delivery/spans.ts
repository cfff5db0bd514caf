import { firstFrom } from '../common/bisect.ts';
import { type Span, Spans } from '../common/spans.ts';

/** The first of the spans that ends at or after `time`, or their count. */
export function firstEndingFrom({ ends, count }: Spans, time: number): number {
  return firstFrom(count, (span) => ends[span] >= time);
}

/** Whether any of the spans comes within `margin` of the time from `start` to `end`. */
export function reaches(spans: Spans, start: number, end: number, margin = 0): boolean {
  const first = firstEndingFrom(spans, start - margin);
  return first < spans.count && spans.starts[first] - margin <= end;
}

/** The parts of a span that lie further than `margin` from all of the others. */
export function outside({ start, end }: Span, { starts, ends, count }: Spans, margin = 0): Span[] {
  const parts: Span[] = [];
  let from = start;
  for (let span = firstFrom(count, (one) => ends[one] + margin > start); span < count; span++) {
    if (starts[span] - margin >= end) break;
    if (starts[span] - margin > from) parts.push({ start: from, end: starts[span] - margin });
    from = ends[span] + margin;
  }
  return from < end ? [...parts, { start: from, end }] : parts;
}

export function unionOf(spans: Span[], joinWithin = 0): Spans {
  const union = new Spans(joinWithin);
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) union.add(start, end);
  return union;
}

export function lengthOf(spans: Span[]): number {
  return spans.reduce((sum, { start, end }) => sum + end - start, 0);
}

/** From the earliest of the times to the latest. It holds no moment when there are none. */
export function extentOf(times: ArrayLike<number>): Span {
  let start = Infinity;
  let end = -Infinity;
  for (let row = 0; row < times.length; row++) {
    if (times[row] < start) start = times[row];
    if (times[row] > end) end = times[row];
  }
  return { start, end };
}

export function isWithin({ start, end }: Span, time: number): boolean {
  return time >= start && time <= end;
}
