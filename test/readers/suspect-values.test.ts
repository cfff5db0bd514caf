import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { createRandom } from '../../core/common/random.ts';
import { missingValueCodes, twoScales } from '../../core/import/values/suspect-values.ts';

function logNormal(seed: number, count: number, median: number, spread: number) {
  const random = createRandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return Array.from({ length: count }, () => Number((median * Math.exp(spread * normal())).toFixed(2)));
}

it.each<[number[], number[]]>([
  [[300, 320, 99_999], [99_999]],
  [
    [12, 15, 999.99, 998, 8888],
    [999.99, 998, 8888],
  ],
  [
    [12, 15, NaN, -1, -9, -99],
    [-1, -9, -99],
  ],
  [[40_000, 120_000, 99_999, 99_999, 99_999], [99_999]],
  [[-40, 25, -999], [-999]],
  [[40_000, 120_000, 99_999], []],
  [[9.99, 9.99, 9.99, 8, 9], []],
  [[80, 95, 99, 120], []],
  [[-40, 25, -1], []],
  [[99, 99], []],
])('the missing-value codes in %j are %j', (values, codes) => {
  expect(missingValueCodes(Float64Array.from(values)).map(({ value }) => value)).toEqual(codes);
});

it('finds pay by the hour beside pay by the week, month or year, and none of it in pay of one unit', async () => {
  const hours = fc.constantFrom(40, 173, 2080);
  await fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 30, max: 300 }), hours, (seed, count, factor) => {
      const mixed = [...logNormal(seed, 300, 15, 0.4), ...logNormal(seed + 1, count, 15 * factor, 0.4)];
      const [low, high] = twoScales(Float64Array.from(mixed))!;
      expect([low.count, high.count, high.firstRow]).toEqual([300, count, 300]);
      expect(twoScales(Float64Array.from(logNormal(seed, count, 15 * factor, 0.6)))).toBeNull();
    }),
    { numRuns: 50 },
  );
  expect([twoScales(new Float64Array()), twoScales(Float64Array.of(0, NaN, 5))]).toEqual([null, null]);
});
