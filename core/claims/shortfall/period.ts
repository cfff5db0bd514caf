/** Tests one pay period, or one job, against the floor. */
import { HOUR } from '../../common/time.ts';
import type { ShortfallTerms } from '../terms.ts';
import { dateOf, dayNumber, type DayRange } from '../work/calendar.ts';
import { centsOf } from '../work/money.ts';
import { kmOn, payOn, tipsOn, totalOver, type WorkDay } from '../work/work-day.ts';
import { type Amounts, costsOf, dueFor, isFloorInForce, type RateStep } from './rates.ts';
import type { CountedPeriod, Quantities, ShortfallSettings } from './types.ts';
import { byHourBasis } from '../../common/hour-bases.ts';

export const DAYS_IN_A_YEAR = 365;

/** What holds for all of one member's periods. */
export interface MemberRules {
  terms: ShortfallTerms;
  settings: ShortfallSettings;
  steps: RateStep[];
}

export interface PeriodOfWork extends DayRange {
  platform: string | null;
  days: WorkDay[];
  /** The part of each day's weekly cost that falls to this work. */
  costShare: number;
  isPartial: boolean;
}

type Priced = Quantities & { first: number; amounts: Amounts };

function stretchesOf(period: PeriodOfWork, { steps, settings }: MemberRules): Priced[] {
  return steps.flatMap(({ first: from, amounts }, position) => {
    const first = Math.max(period.first, from);
    const last = Math.min(period.last, (steps.at(position + 1)?.first ?? Infinity) - 1);
    if (first > last) return [];
    const days = period.days.filter(({ day }) => day >= first && day <= last);
    const hours = totalOver(days, ({ time }) => time[settings.hours]) / HOUR;
    const km = Math.round(totalOver(days, kmOn) * 1e6) / 1e6;
    return [{ first, amounts, hours, km, weeks: (period.costShare * (last - first + 1)) / 7 }];
  });
}

/** Simple interest runs from a period's last day. */
export function daysOfInterest(end: string, until: string): number {
  return Math.max(0, dayNumber(until) - dayNumber(end));
}

/** What is due, the pay and the costs are each rounded to the cent first, so the sum owed follows from them as printed. */
export function countPeriod(period: PeriodOfWork, rules: MemberRules): CountedPeriod {
  const { terms, settings, steps } = rules;
  const all = stretchesOf(period, rules);
  const withFloor = all.filter(({ amounts }) => isFloorInForce(amounts));
  const worked = period.days.filter(({ time, trips }) => time.online > 0 || trips > 0);
  const tested = worked.filter(({ day }) => day >= (withFloor.at(0)?.first ?? Infinity));
  const hasFloor = worked.length > 0 ? tested.length > 0 : withFloor.length > 0;
  // Days before the first floor neither make a debt nor pay one off.
  const stretches = hasFloor ? withFloor : all;
  const days = period.days.filter(({ day }) => day >= stretches[0].first);
  const total = (figure: (day: WorkDay) => number): number => totalOver(days, figure);
  const over = (figure: (stretch: Priced) => number): number =>
    worked.length > 0 ? stretches.reduce((sum, stretch) => sum + figure(stretch), 0) : 0;

  const pay = centsOf(total((day) => payOn(day, settings)));
  const exactlyDue = over((stretch) => dueFor(stretch, stretch.amounts));
  const [due, costs] = [exactlyDue, over((stretch) => costsOf(stretch, stretch.amounts))].map(centsOf);
  const short = tested.length > 0 ? Math.max(0, due - (pay - costs)) / 100 : 0;
  const owed = period.isPartial ? 0 : short;
  const rise = exactlyDue > 0 ? over((stretch) => dueFor(stretch, steps[steps.length - 1].amounts)) / exactlyDue : 1;
  const [start, end] = [dateOf(period.first), dateOf(period.last)];
  const years = terms.interest ? daysOfInterest(end, terms.interest.until) / DAYS_IN_A_YEAR : 0;
  return {
    platform: period.platform,
    start,
    end,
    hours: over(({ hours }) => hours),
    km: Math.round(over(({ km }) => km) * 1e6) / 1e6,
    weeks: over(({ weeks }) => weeks),
    pay: pay / 100,
    costs: costs / 100,
    due: due / 100,
    owed,
    uprating: terms.uprate ? centsOf(owed * Math.max(0, rise - 1)) / 100 : 0,
    interest: centsOf(owed * (terms.interest?.rate ?? 0) * years) / 100,
    tips: centsOf(total(tipsOn)) / 100,
    trips: total(({ trips }) => trips),
    hoursByBasis: byHourBasis((basis) => total(({ time }) => time[basis]) / HOUR),
    ...(all.length > 1 &&
      worked.length > 0 && {
        stretches: stretches.map(({ first, hours, km, weeks }) => ({ start: dateOf(first), hours, km, weeks })),
      }),
    tripsWithoutKm: total(({ tripsWithoutKm }) => tripsWithoutKm),
    tripsWithoutPickupKm: total(({ tripsWithoutPickupKm }) => tripsWithoutPickupKm),
    partial: period.isPartial,
    ...(period.isPartial && { owedIfWhole: short }),
    floorInForce: !hasFloor ? 'none' : tested.length < worked.length ? 'some' : 'all',
  };
}

export function stretchesIn({
  stretches,
  start,
  hours,
  km,
  weeks,
}: CountedPeriod): NonNullable<CountedPeriod['stretches']> {
  return stretches ?? [{ start, hours, km, weeks }];
}
