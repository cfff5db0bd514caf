/** With this many slots for each key, about one key in sixteen shares its slot by chance. */
const SLOTS_PER_KEY = 16;

/**
 * Per row: 1 when another row may have the same hash, and 0 when none has or it is missing. Nearly all ids are unique,
 * and this rules them out several times faster than an index finds nothing for them.
 */
export function mayRepeat(hashes: Float64Array): Uint8Array {
  const mask = 2 ** Math.min(30, Math.ceil(Math.log2(SLOTS_PER_KEY * hashes.length + 32))) - 1;
  const [once, twice] = [new Int32Array((mask + 1) / 32), new Int32Array((mask + 1) / 32)];
  for (let row = 0; row < hashes.length; row++) {
    const slot = hashes[row] & mask;
    twice[slot >> 5] |= once[slot >> 5] & (1 << slot);
    once[slot >> 5] |= 1 << slot;
  }
  const repeats = new Uint8Array(hashes.length);
  for (let row = 0; row < hashes.length; row++) {
    const slot = hashes[row] & mask;
    if (!Number.isNaN(hashes[row])) repeats[row] = (twice[slot >> 5] >>> slot) & 1;
  }
  return repeats;
}
