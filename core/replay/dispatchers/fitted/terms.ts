/**
 * What a group-blind dispatcher may weigh when it chooses among drivers. The conditional logit is fitted on these terms
 * and replayed on them. They are flexible enough for nearest first, longest idle first and what lies between.
 */
import { MINUTE } from '../../../common/time.ts';
import { STATE } from '../../../habits/links.ts';
import type { Candidates } from '../../candidates.ts';

/** Each name's position in its list. */
export function positionsOf<Name extends string>(names: readonly Name[]): Record<Name, number> {
  return { ...(Object.fromEntries(names.map((name, position) => [name, position])) as Record<Name, number>) };
}

/** Distances are in units of the usual one. A driver is unbeaten when nobody nearer has been idle longer. */
export const CHOICE_TERMS = [
  ...['distance', 'logDistance', 'distanceTo1', 'distanceTo2', 'distanceTo4', 'overNearest', 'isNearest', 'logRank'],
  ...['logIdle', 'idleTo2', 'idleTo10', 'idleTo30', 'logIdleByDistance', 'isLongestIdle', 'logIdleRank'],
  ...['isUnbeaten', 'unbeatenByDistance', 'logBeatenBy'],
] as const;
export const TERM: Record<(typeof CHOICE_TERMS)[number], number> = positionsOf(CHOICE_TERMS);

/** These are there once for drivers who are finishing a job, and once for those who could stack. */
export const BUSY_TERMS = ['level', 'distance', 'logDistance', 'shareOfLimit', 'nearLimit'] as const;
const BUSY = positionsOf(BUSY_TERMS);
export const BUSY_TERM_COUNT: number = 2 * BUSY_TERMS.length;
const NEAR_LIMIT = 0.7;

/** A preference has a level for idle drivers in each quarter of the day, one for each other state, and a slope on worth. */
export const QUARTERS = 4;
export const WORTH_TERM = 6;
export const PREFERENCE_TERMS = 7;

export function levelOf(state: number, quarter: number): number {
  return state === STATE.idle ? quarter : QUARTERS + state - 1;
}

/** Where drivers are close together, a preference worth a few hundred metres decides more. So it has a weight in each band. */
const NEARNESS_BANDS = 4;
export const STATES = 3;
export const WEIGHT_COUNT: number = STATES * NEARNESS_BANDS;

export function weightOf(state: number, band: number): number {
  return state * NEARNESS_BANDS + band;
}

/** By the distance of the last driver who would be shown the job if the nearest were: the contest is for that place. */
export function nearnessBand({ count, reachKm }: Candidates, shownTo: number, usualKm: number): number {
  const distance = reachKm[Math.min(shownTo, count) - 1] / usualKm;
  return Number(distance > 0.4) + Number(distance > 0.8) + Number(distance > 1.4);
}

/** The log of a distance in units of the usual one. It stays finite at the pickup itself. */
export function logDistance(km: number, usualKm: number): number {
  return Math.log(km / usualKm + 0.3);
}

/** Writes the `CHOICE_TERMS` of each candidate, `stride` apart. */
export function writeChoiceTerms(
  { count, reachKm, idleMs }: Candidates,
  usualKm: number,
  into: Float32Array,
  stride: number,
): void {
  const nearest = reachKm[0] / usualKm;
  for (let rank = 0, row = 0; rank < count; rank++, row += stride) {
    // Counted without a branch, which the processor would guess wrongly half of the time.
    const idle = idleMs[rank];
    let beatenBy = 0;
    for (let other = 0; other < rank; other++) beatenBy += +(idleMs[other] > idle);
    let idleLonger = beatenBy;
    for (let other = rank + 1; other < count; other++) idleLonger += +(idleMs[other] > idle);
    const distance = Math.min(20, reachKm[rank] / usualKm);
    const ofDistance = logDistance(distance, 1);
    const minutes = idle / MINUTE;
    const ofIdle = Math.log(1 + Math.min(minutes, 240));
    const isUnbeaten = Number(beatenBy === 0);
    into[row + TERM.distance] = distance;
    into[row + TERM.logDistance] = ofDistance;
    into[row + TERM.distanceTo1] = Math.min(distance, 1);
    into[row + TERM.distanceTo2] = Math.min(distance, 2);
    into[row + TERM.distanceTo4] = Math.min(distance, 4);
    into[row + TERM.overNearest] = distance / (nearest + 1);
    into[row + TERM.isNearest] = Number(rank === 0);
    into[row + TERM.logRank] = LOG_OF_NEXT[rank];
    into[row + TERM.logIdle] = ofIdle;
    into[row + TERM.idleTo2] = Math.min(minutes, 2) / 2;
    into[row + TERM.idleTo10] = Math.min(minutes, 10) / 10;
    into[row + TERM.idleTo30] = Math.min(minutes, 30) / 30;
    into[row + TERM.logIdleByDistance] = ofIdle * ofDistance;
    into[row + TERM.isLongestIdle] = Number(idleLonger === 0);
    into[row + TERM.logIdleRank] = LOG_OF_NEXT[idleLonger];
    into[row + TERM.isUnbeaten] = isUnbeaten;
    into[row + TERM.unbeatenByDistance] = isUnbeaten * ofDistance;
    into[row + TERM.logBeatenBy] = LOG_OF_NEXT[beatenBy];
  }
}

/** Writes both sets of `BUSY_TERMS` at the end of each row that `writeChoiceTerms` has begun. */
export function writeBusyTerms({ count, state, shareOfLimit }: Candidates, into: Float32Array, stride: number): void {
  for (let rank = 0, row = 0; rank < count; rank++, row += stride) {
    for (let term = stride - BUSY_TERM_COUNT; term < stride; term++) into[row + term] = 0;
    if (state[rank] === STATE.idle) continue;
    const own = row + firstBusyTerm(state[rank], stride);
    into[own + BUSY.level] = 1;
    into[own + BUSY.distance] = into[row + TERM.distance];
    into[own + BUSY.logDistance] = into[row + TERM.logDistance];
    into[own + BUSY.shareOfLimit] = shareOfLimit[rank];
    into[own + BUSY.nearLimit] = Math.max(0, shareOfLimit[rank] - NEAR_LIMIT);
  }
}

/** The position of a busy state's level among `termCount` terms. */
export function firstBusyTerm(state: number, termCount: number): number {
  return termCount - BUSY_TERM_COUNT + (state - 1) * BUSY_TERMS.length;
}

export const MOST_CANDIDATES = 48;
const LOG_OF_NEXT = Float64Array.from({ length: 128 }, (_, count) => Math.log(count + 1));
