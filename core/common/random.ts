/** Draws from [0, 1). */
export type Random = () => number;

/** Scrambles 32 bits so that neighbouring inputs give unrelated outputs (MurmurHash3's finaliser). */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Fills an array with the next draws from [0, 1), which is quicker than asking for them one by one. */
export type Draws = (into: Float64Array) => void;

const WARM_UP_DRAWS = 12;

/**
 * A seeded generator (Doty-Humphrey's SFC32). It is written out here because saved audits are verified
 * against its exact draws, which a library would be free to change. Each `stream` is independent.
 */
export function createDraws(seed: number, stream = 0): Draws {
  const state = Int32Array.of(scramble(seed), scramble(stream + 0x9e3779b9), scramble(seed / 2 ** 32 + 1), 1);
  const draw: Draws = (into) => {
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let counter = state[3];
    for (let index = 0; index < into.length; index++) {
      const output = (a + b + counter) | 0;
      counter = (counter + 1) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + output) | 0;
      into[index] = (output >>> 0) * 2 ** -32;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
  };
  draw(new Float64Array(WARM_UP_DRAWS));
  return draw;
}

/** The same draws, one at a time. */
export function createRandom(seed: number, stream = 0): Random {
  const draw = createDraws(seed, stream);
  const next = new Float64Array(1);
  return () => {
    draw(next);
    return next[0];
  };
}

/** A whole number from 0 to `count` − 1. */
export function drawIndex(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** A standard normal draw (Box-Muller). */
export function drawNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}
