import { expect, test } from 'vitest';
import { createDraws, createRandom, scramble } from '../../core/common/random.ts';

/** SFC32 as it is defined, in exact arithmetic. */
function* sfc32(a: bigint, b: bigint, c: bigint) {
  const wrap = (value: bigint) => BigInt.asUintN(32, value);
  for (let counter = 1n; ; counter++) {
    const output = wrap(a + b + counter);
    [a, b, c] = [b ^ (b >> 9n), wrap(c * 9n), wrap(((c << 21n) | (c >> 11n)) + output)];
    yield Number(output) / 2 ** 32;
  }
}

test("draws are SFC32's after twelve, one at a time or in runs of any length", () => {
  const [a, b, c] = [7, 3 + 0x9e3779b9, 1].map((value) => BigInt(scramble(value)));
  const outputs = sfc32(a, b, c);
  const expected = Array.from({ length: 112 }, () => outputs.next().value).slice(12);
  expect(Array.from(expected, createRandom(7, 3))).toEqual(expected);
  const draw = createDraws(7, 3);
  const runs = [1, 0, 60, 39].map((length) => new Float64Array(length));
  runs.forEach(draw);
  expect(runs.flatMap((run) => [...run])).toEqual(expected);
});
