import { MINUTE } from '../common/time.ts';
import { TRAFFIC_SLOTS } from './none.ts';
import type { Areas, Steps } from './types.ts';

/** An idle driver decides once in each step whether to set off. */
export const CRUISING_STEP: number = MINUTE;
/** `Cruising.oddsByStep` has this many steps after a job or a shift's start, then as many after a move. The last repeats. */
export const CRUISING_STEPS = 32;

export function trafficSlotOf(time: number): number {
  const slot = Math.floor(time / (30 * MINUTE));
  return slot - TRAFFIC_SLOTS * Math.floor(slot / TRAFFIC_SLOTS);
}

export function bandOf(cuts: Float64Array, value: number): number {
  let band = 0;
  // Counted without a branch, which the processor would guess wrongly.
  for (let cut = 0; cut < cuts.length; cut++) band += +(value >= cuts[cut]);
  return band;
}

/** The market's factor, tilted by a driver's `own` ratio. A power would differ in its last bit between runtimes. */
export function factorOf({ factors, thirds }: Steps, band: number, own: number): number {
  if (thirds[band] === 0) return factors[band];
  return thirds[band] > 0 ? factors[band] * own : factors[band] / own;
}

export function factorAt(steps: Steps, value: number, own: number): number {
  return factorOf(steps, bandOf(steps.cuts, value), own);
}

export function areaOf({ axis, cut, count }: Areas, lat: number, lon: number): number {
  let node = 1;
  while (node < count) node = 2 * node + Number((axis[node] === 0 ? lat : lon) >= cut[node]);
  return node - count;
}
