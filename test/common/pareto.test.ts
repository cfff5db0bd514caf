import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { paretoFront } from '../../core/common/pareto.ts';

test('the front is the points that comparing every pair leaves unbeaten, ties included', async () => {
  const coordinate = fc.integer({ min: -4, max: 4 });
  await fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate), { maxLength: 30 }), (points) => {
      const unbeaten = points.map(([x, y]) => !points.some(([a, b]) => a <= x && b <= y && (a < x || b < y)));
      expect(paretoFront(points)).toEqual(unbeaten);
    }),
    { numRuns: 500 },
  );
});
