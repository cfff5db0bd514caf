import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { hashText } from '../../core/import/values/cells.ts';
import { mayRepeat } from '../../core/log/rows/repeats.ts';

test('every hash that repeats is marked, and no missing one', async () => {
  const hash = fc.oneof(fc.nat(40), fc.constant(NaN), fc.constantFrom(2 ** 31, 2 ** 32 + 31, 2 ** 53 - 1));
  await fc.assert(
    fc.property(fc.array(hash, { maxLength: 30 }), (hashes) => {
      const marks = mayRepeat(Float64Array.from(hashes));
      hashes.forEach((own, row) => {
        if (Number.isNaN(own)) expect(marks[row]).toBe(0);
        else if (hashes.indexOf(own) !== hashes.lastIndexOf(own)) expect(marks[row]).toBe(1);
      });
    }),
  );
});

test('few unique ids are marked', () => {
  const marks = mayRepeat(Float64Array.from({ length: 20_000 }, (_, row) => hashText(`T${row}`)));
  expect(marks.filter(Boolean).length).toBeLessThan(20_000 / 16);
});
