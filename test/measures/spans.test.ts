import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Spans } from '../../core/common/spans.ts';

it('gives the runs of covered moments on a number line, whatever the order of adding', async () => {
  const pairs = fc.array(fc.tuple(fc.nat(60), fc.nat(8)), { maxLength: 12 });
  await fc.assert(
    fc.property(pairs, fc.nat(4), (given, joinWithin) => {
      const spans = new Spans(joinWithin);
      for (const [start, length] of given) spans.add(start, start + length);

      const covered = Array.from({ length: 140 }, (_, step) => step / 2).filter((moment) =>
        given.some(([start, length]) => moment >= start && moment <= start + length),
      );
      const isApart = (first: number, second: number) => !(second - first <= Math.max(0.5, joinWithin));
      const starts = covered.filter((moment, index) => isApart(covered[index - 1], moment));
      const ends = covered.filter((moment, index) => isApart(moment, covered[index + 1]));
      expect(spans.list()).toEqual(starts.map((start, index) => ({ start, end: ends[index] })));
    }),
  );
});
