import type { Period } from '../clearing/period.ts';
import { periodFromJson } from '../clearing/period-file.ts';
import type { Objective } from '../common/objective.ts';
import { createRandom, drawIndex, scramble, type Random } from '../common/random.ts';
import { LONGEST_PICKUP } from './distances.ts';
import type { Size, Start } from './settings.ts';

/** One period of newcomers, all of them available. */
export interface Instance {
  /** Per job. */
  pay: number[];
  /** Per job, then per driver. */
  pickups: number[][];
}

/** Instances with the same `jobsDraw` share their jobs. Asking for more leaves the earlier ones as they were. */
export function drawInstance(
  trips: Float64Array,
  size: Size,
  seed: number,
  jobsDraw: number,
  pickupsDraw = 0,
): Instance {
  const stream = scramble(jobsDraw);
  const random = createRandom(seed, stream + 1 + pickupsDraw);
  const pay = drawWithoutRepeats(trips, size.jobs, createRandom(seed, stream));
  return { pay, pickups: pay.map(() => Array.from({ length: size.drivers }, () => LONGEST_PICKUP * random())) };
}

function drawWithoutRepeats(values: Float64Array, count: number, random: Random): number[] {
  const rows = new Set<number>();
  while (rows.size < count) rows.add(drawIndex(random, values.length));
  return [...rows].map((row) => values[row]);
}

/** The drivers alternate between the two groups. */
export function groupOf(driver: number): number {
  return driver % 2;
}

/** A driver's workload once this period is counted. */
export function workloadAfter(start: Start): number {
  return start.workload + 1;
}

export function periodOf({ pay, pickups }: Instance, objective: Objective, start: Start): Period {
  const standing = { utility: start.utility, workload: workloadAfter(start) };
  const workers = pickups[0].map((_, driver) => ({ group: groupOf(driver), ...standing }));
  return periodFromJson({ objective, target: start.target, workers, pay, distance: pickups });
}
