export function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

const SLAB_BYTES = 2 ** 16;
let slab = new ArrayBuffer(0);
let used = 0;

/**
 * Zeros for a vector that is soon dropped. Memory of its own would cost more than a small period takes to clear, so it is
 * cut from a slab, as Node's small buffers are.
 */
export function briefFloats(length: number): Float64Array {
  const offset = reserve(8 * length);
  return new Float64Array(slab, offset, length);
}

export function briefIntegers(length: number): Int32Array {
  const offset = reserve(8 * Math.ceil(length / 2));
  return new Int32Array(slab, offset, length);
}

function reserve(bytes: number): number {
  if (used + bytes > slab.byteLength) [slab, used] = [new ArrayBuffer(Math.max(SLAB_BYTES, bytes)), 0];
  return (used += bytes) - bytes;
}
