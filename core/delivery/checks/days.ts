/** Each day's trips against the time online on it, and against the totals that the platform declared. */
import { dateOf } from '../calendar.ts';
import { MATERIAL_SHARE, notRun, type Reconciliation, settled } from '../tally.ts';
import { TOLERANCES } from '../tolerances.ts';
import type { Fault } from '../types.ts';
import type { DayTotals, Work } from '../work.ts';

/** NaN for what was not declared. */
export type DeclaredTotals = Map<number, DayTotals>;

/** A storm or a holiday may halve the trips in an hour online. It does not take three in four. */
const QUIETEST_DAY = 0.25;
const FEWEST_TRIPS_EXPECTED = 20;

const sumOf = (days: [number, DayTotals][], name: keyof DayTotals): number =>
  days.reduce((sum, [, totals]) => sum + totals[name], 0);

export function daysWithoutTrips(days: Map<number, DayTotals>): Reconciliation {
  const logged = [...days].filter(([, { hours }]) => hours > 0);
  const worked = logged.filter(([, { trips }]) => trips > 0);
  if (worked.length === 0) return notRun;
  const tripsAnHour = sumOf(worked, 'trips') / sumOf(worked, 'hours');
  const quiet = logged.filter(([, { trips, hours }]) => {
    const expected = tripsAnHour * hours;
    return expected >= FEWEST_TRIPS_EXPECTED && trips < QUIETEST_DAY * expected;
  });
  const share = sumOf(quiet, 'hours') / sumOf(logged, 'hours');
  return settled(share, share < MATERIAL_SHARE ? [] : [{ where: 'days', share, days: datesOf(quiet) }]);
}

/** Only days within the audit's dates may be given. The figure that is furthest from its declared sum is reported. */
export function declaredTotals(work: Work, declared: DeclaredTotals): Reconciliation {
  const { days } = work;
  const { all, day: dayTolerance } = TOLERANCES['declared-totals'];
  const outcomes = (['trips', 'pay', 'hours'] as const).flatMap((name) => {
    const stated = [...declared].filter(([, totals]) => totals[name] >= 0);
    const whole = sumOf(stated, name);
    if (!(whole > 0) || !(sumOf([...days], name) > 0)) return [];
    const doubtful = besideTheTrips(work, name);
    const offOn = ([day, totals]: [number, DayTotals]): number => {
      const off = (days.get(day)?.[name] ?? 0) - totals[name];
      return off < 0 ? Math.min(0, off + (doubtful.get(day) ?? 0)) : off;
    };
    const shareOn = (some: [number, DayTotals][]): number =>
      some.reduce((sum, one) => sum + offOn(one), 0) / (sumOf(some, name) || whole);
    // The floor keeps a day with a handful of trips from standing out.
    const odd = stated.filter(
      (one) => Math.abs(offOn(one)) > dayTolerance * Math.max(one[1][name], whole / stated.length),
    );
    const isMaterial = odd.reduce((sum, one) => sum + Math.abs(offOn(one)), 0) >= MATERIAL_SHARE * whole;
    const share = shareOn(stated);
    const faults: Fault[] = [];
    if (isMaterial) faults.push({ where: 'days', share: shareOn(odd), days: datesOf(odd) });
    if (Math.abs(share) > all) faults.push({ where: 'all', share });
    return [{ share, faults }];
  });
  const [worst] = outcomes.sort((a, b) => b.faults.length - a.faults.length || Math.abs(b.share) - Math.abs(a.share));
  return worst ? settled(worst.share, worst.faults) : notRun;
}

/** By day, what a declared total may hold although the log's trips and shifts do not: work left out, tips and bonuses. */
function besideTheTrips({ log, calendar }: Work, name: keyof DayTotals): Map<number, number> {
  const { leftOut, trips, payments } = log;
  const sums = new Map<number, number>();
  const add = (times: Float64Array, amounts: ArrayLike<number> | null): void =>
    times.forEach((time, row) => {
      if (amounts?.[row]) sums.set(calendar.dayOf(time), (sums.get(calendar.dayOf(time)) ?? 0) + amounts[row]);
    });
  // A trip that was left out may have paid anything, so it is allowed twice the usual.
  const usualPay = (2 * trips.pay.reduce((sum, pay) => sum + pay, 0)) / trips.count;
  if (leftOut)
    add(leftOut.start, name === 'pay' ? Array.from(leftOut.trips, (count) => count * usualPay) : leftOut[name]);
  if (name === 'pay') {
    add(trips.pickupAt, trips.tip);
    add(payments.at, payments.pay);
    add(payments.at, payments.tip);
  }
  return sums;
}

function datesOf(days: [number, DayTotals][]): string[] {
  return days
    .map(([day]) => day)
    .sort((a, b) => a - b)
    .map(dateOf);
}
