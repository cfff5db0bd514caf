import { expect, test } from 'vitest';
import { imbalanceIn } from '../../core/causes/imbalance.ts';

const range = (from: number, to: number) => Int32Array.from({ length: to - from }, (_, index) => from + index);
const sides = { group: range(0, 10), reference: range(10, 20) };
/** A letter for each of the group's ten drivers, and then for the reference's. */
const tiers = (letters: string) => ({ name: 'tier', values: [...letters], numbers: null });

test('names the value in which the group falls furthest behind', () => {
  expect(imbalanceIn(tiers('gsssbbbbbb' + 'ggggggsssb'), sides, 5)).toEqual({
    attribute: 'tier',
    value: 'g',
    share: 0.1,
    referenceShare: 0.6,
  });
});

test('never names a value that too few drivers have', () => {
  const attribute = tiers('ssssbbbbbb' + 'ggggsssssb');
  expect([4, 5].map((minGroup) => imbalanceIn(attribute, sides, minGroup)?.value)).toEqual(['g', 's']);
  expect(imbalanceIn(attribute, sides, 10)).toBeNull();
});

test('splits a number with many values at its median', () => {
  const ratings = [1, 2, 3, 4, 5, 6, 7, 8, 19, 20, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18];
  const attribute = { name: 'rating', values: ratings.map(String), numbers: Float64Array.from(ratings) };
  expect(imbalanceIn(attribute, sides, 5)).toMatchObject({ value: 10.5, share: 0.2, referenceShare: 0.8 });
});
