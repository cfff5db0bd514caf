/**
 * What a group-blind dispatcher may weigh when it chooses among free drivers. The conditional logit is fitted on these
 * terms and replayed on them. They are flexible enough for nearest first, longest idle first and what lies between.
 */
import { MINUTE } from '../../../common/time.ts';
import type { Candidates } from '../dispatcher.ts';

export const CHOICE_TERMS = 18;
/** The position of the plain distance among them. */
export const DISTANCE_TERM = 0;

/** A preference has a level for each quarter of the day, and then a slope on the log of the job's worth. */
export const PREFERENCE_TERMS = 5;
export const WORTH_TERM = 4;

/** Where drivers are close together, a preference worth a few hundred metres decides more. So it has a weight in each band. */
export const NEARNESS_BANDS = 4;

/** By the nearest driver's distance, in units of the usual one. */
export function nearnessBand(distance: number): number {
  return Number(distance > 0.4) + Number(distance > 0.8) + Number(distance > 1.4);
}

/** The log of a distance in units of the usual one. It stays finite at the pickup itself. */
export function logDistance(km: number, usualKm: number): number {
  return Math.log(km / usualKm + 0.3);
}

/** Writes `CHOICE_TERMS` values for each candidate, from `offset` and `stride` apart. */
export function writeChoiceTerms(
  { count, straightKm, idleMs }: Omit<Candidates, 'driver'>,
  usualKm: number,
  into: Float32Array,
  offset: number,
  stride: number,
): void {
  const nearest = straightKm[0] / usualKm;
  for (let rank = 0; rank < count; rank++) {
    // Counted without a branch, which the processor would guess wrongly half of the time.
    const idle = idleMs[rank];
    let nearerAndIdleLonger = 0;
    for (let other = 0; other < rank; other++) nearerAndIdleLonger += +(idleMs[other] > idle);
    let idleLonger = nearerAndIdleLonger;
    for (let other = rank + 1; other < count; other++) idleLonger += +(idleMs[other] > idle);
    const distance = Math.min(20, straightKm[rank] / usualKm);
    const ofDistance = logDistance(distance, 1);
    const minutes = idle / MINUTE;
    const ofIdle = Math.log(1 + Math.min(minutes, 240));
    const isUnbeaten = Number(nearerAndIdleLonger === 0);
    let at = offset + rank * stride;
    into[at++] = distance;
    into[at++] = ofDistance;
    into[at++] = Math.min(distance, 1);
    into[at++] = Math.min(distance, 2);
    into[at++] = Math.min(distance, 4);
    into[at++] = distance / (nearest + 1);
    into[at++] = Number(rank === 0);
    into[at++] = LOG_OF_NEXT[rank];
    into[at++] = ofIdle;
    into[at++] = Math.min(minutes, 2) / 2;
    into[at++] = Math.min(minutes, 10) / 10;
    into[at++] = Math.min(minutes, 30) / 30;
    into[at++] = ofIdle * ofDistance;
    into[at++] = Number(idleLonger === 0);
    into[at++] = LOG_OF_NEXT[idleLonger];
    into[at++] = isUnbeaten;
    into[at++] = isUnbeaten * ofDistance;
    into[at] = LOG_OF_NEXT[nearerAndIdleLonger];
  }
}

export const MOST_CANDIDATES = 48;
const LOG_OF_NEXT = Float64Array.from({ length: 128 }, (_, count) => Math.log(count + 1));
