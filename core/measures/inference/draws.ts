import { createDraws, scramble, type Draws } from '../../common/random.ts';

/** Draws that are tied to a purpose and a group's name, so that adding another group or grouping changes none of them. */
export function drawsFor(seed: number, purpose: 'bootstrap' | 'permutation', group: string): Draws {
  const label = `${purpose} ${group}`;
  let stream = 0;
  for (let position = 0; position < label.length; position++) stream = scramble(stream + label.charCodeAt(position));
  return createDraws(seed, stream);
}

/** An interval rests on the first of the draws that a test makes, so the number of groups does not change it. */
export interface DrawCounts {
  forInterval: number;
  forTest: number;
}

/**
 * Each count is one less than a round number, so that 95% of them is a whole rank. Large samples make do with fewer.
 * A test gets enough that the smallest p, after Holm's adjustment, is still 0.01 or less.
 */
export function drawCounts(drivers: number, comparisons: number): Record<'resamples' | 'permutations', DrawCounts> {
  const counts = (least: number): DrawCounts => ({
    forInterval: least - 1,
    forTest: Math.max(least, 100 * comparisons) - 1,
  });
  const isLarge = drivers > 2000;
  return { resamples: counts(isLarge ? 1000 : 2000), permutations: counts(isLarge ? 2000 : 10_000) };
}
