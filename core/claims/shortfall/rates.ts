import { HOUR } from '../../common/time.ts';
import { type DatedRate, RATE_NAMES, type RateName, type ShortfallTerms } from '../terms.ts';
import { dayNumber } from '../work/calendar.ts';
import { kmOn, type WorkDay } from '../work/work-day.ts';
import type { ShortfallSettings } from './types.ts';

/** Each rate's amount on a day, or null before its first date. */
export type Rates = Record<RateName, (day: number) => number | null>;

export function ratesOf(terms: ShortfallTerms): Rates {
  return Object.fromEntries(RATE_NAMES.map((name) => [name, amountOn(terms[name])])) as Rates;
}

function amountOn(amounts: DatedRate[]): (day: number) => number | null {
  const firstDays = amounts.map(({ from }) => (from === null ? -Infinity : dayNumber(from)));
  return (day) => amounts[firstDays.findLastIndex((first) => first <= day)]?.amount ?? null;
}

export function isFloorInForce({ hourlyFloor, kmFloor }: Rates, day: number): boolean {
  return hourlyFloor(day) !== null || kmFloor(day) !== null;
}

/** Not rounded: only a period's sum is. */
export function dueOn(work: WorkDay, { hourlyFloor, kmFloor }: Rates, { hours }: ShortfallSettings): number {
  return ((hourlyFloor(work.day) ?? 0) * work.time[hours]) / HOUR + (kmFloor(work.day) ?? 0) * kmOn(work);
}
