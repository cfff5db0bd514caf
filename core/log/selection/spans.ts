import { firstFrom } from '../../common/bisect.ts';
import type { Span } from './dates.ts';

/** Joins spans that lie at most `gap` apart. They must come in order of some moment that lies within each. */
export function joinSpans(rows: Int32Array, startOf: (row: number) => number, ends: Float64Array, gap: number): Span[] {
  const joined: Span[] = [];
  for (let index = 0; index < rows.length; index++) {
    const start = startOf(rows[index]);
    const end = ends[rows[index]];
    let last = joined[joined.length - 1];
    if (joined.length === 0 || start - last.end > gap) {
      joined.push({ start, end });
      continue;
    }
    last.end = Math.max(last.end, end);
    last.start = Math.min(last.start, start);
    // A job accepted long before its pickup can reach back to a span that had seemed to be over.
    while (joined.length > 1 && last.start - joined[joined.length - 2].end <= gap) {
      const previous = joined[joined.length - 2];
      previous.start = Math.min(previous.start, last.start);
      previous.end = Math.max(previous.end, last.end);
      joined.pop();
      last = previous;
    }
  }
  return joined;
}

/** The position of the first of the joined `spans` that ends at or after `time`. */
export function firstReaching(spans: Span[], time: number): number {
  return firstFrom(spans.length, (position) => spans[position].end >= time);
}

/** Whether any of the joined `spans` shares time with `span`. */
export function overlapsAny(spans: Span[], { start, end }: Span): boolean {
  for (let index = firstReaching(spans, start); index < spans.length && spans[index].start < end; index++) {
    if (spans[index].end > start || spans[index].start === start) return true;
  }
  return false;
}

/** What is left of `span` outside the joined `holes`. */
export function cutOut(span: Span, holes: Span[]): Span[] {
  if (!overlapsAny(holes, span)) return [span];
  const pieces: Span[] = [];
  let start = span.start;
  for (let index = firstReaching(holes, start); index < holes.length && holes[index].start < span.end; index++) {
    if (holes[index].start > start) pieces.push({ start, end: holes[index].start });
    start = Math.max(start, holes[index].end);
  }
  return start < span.end ? [...pieces, { start, end: span.end }] : pieces;
}
