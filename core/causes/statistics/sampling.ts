import { scramble } from '../../common/random.ts';

/** At most `most` positions below `count`, in rising order: one from each of as many equal stretches. */
export function spreadOver(count: number, most: number): Int32Array {
  if (count <= most) return new Int32Array(count).map((_, position) => position);
  // A fixed stride could fall in step with a pattern in the rows.
  return new Int32Array(most).map((_, stretch) => {
    const [from, to] = [stretch, stretch + 1].map((edge) => Math.floor((edge * count) / most));
    return from + (scramble(stretch + 1) % (to - from));
  });
}
