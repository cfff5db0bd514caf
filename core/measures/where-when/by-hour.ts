import type { Log, Trips } from '../../common/log.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { HOUR } from '../../common/time.ts';
import { NO_GROUP } from '../groups/partition.ts';
import { zeroIfMissing } from '../summary.ts';
import { loggedSpans } from '../work/hours.ts';
import { MarketClock, weekdayOf } from '../work/market-clock.ts';
import { CellSums, type Groups } from './cell-sums.ts';
import type { HourCell } from './types.ts';

export const HOURS_IN_WEEK = 168;

/** A trip's pay as the rates count it: with the tip if tips count, and less any cost of driving to the pickup. */
export function earnedFor(trips: Trips, trip: number, { tips, pickupCostPerKm }: MeasureSettings): number {
  const tip = tips === 'include' && trips.tip ? zeroIfMissing(trips.tip[trip]) : 0;
  const cost = trips.pickupKm ? pickupCostPerKm * zeroIfMissing(trips.pickupKm[trip]) : 0;
  return zeroIfMissing(trips.pay[trip]) + tip - cost;
}

/** Each group's work by hour of the week, or by hour of the day when `cycle` is 24. */
export function workByHour(
  log: Log,
  { count, groupOf }: Groups,
  cycle: number,
  settings: MeasureSettings,
): { hours: CellSums; cells: HourCell[] }[] {
  const { trips } = log;
  const clock = new MarketClock(log.timeZone);
  const groups = Array.from({ length: count }, () => ({
    hours: new CellSums(cycle, settings.minGroup),
    pay: new Float64Array(cycle),
  }));
  const cellOf = (local: number): number => {
    const hour = Math.floor(local / HOUR);
    const day = Math.floor(hour / 24);
    return (24 * weekdayOf(day) + hour - 24 * day) % cycle;
  };
  groupOf.forEach((group, driver) => {
    if (group === NO_GROUP) return;
    const { starts, ends, count: spans } = loggedSpans(log, driver, settings.hours);
    const addTime = (local: number, length: number): void =>
      groups[group].hours.add(cellOf(local), driver, length / HOUR);
    for (let span = 0; span < spans; span++) clock.split(starts[span], ends[span], HOUR, addTime);
  });
  let trip = 0;
  // A trip shares out its pay as it does its time.
  const addPay = (local: number, length: number): void => {
    const share = length > 0 ? length / (trips.dropoffAt[trip] - trips.pickupAt[trip]) : 1;
    groups[groupOf[trips.driver[trip]]].pay[cellOf(local)] += share * earnedFor(trips, trip, settings);
  };
  for (; trip < trips.count; trip++) {
    if (groupOf[trips.driver[trip]] === NO_GROUP) continue;
    if (trips.dropoffAt[trip] > trips.pickupAt[trip])
      clock.split(trips.pickupAt[trip], trips.dropoffAt[trip], HOUR, addPay);
    else addPay(clock.local(trips.pickupAt[trip]), 0);
  }
  return groups.map(({ hours, pay }) => ({
    hours,
    cells: [...pay.keys()].flatMap((hour) => {
      const worked = hours.at(hour);
      return worked ? [{ hour, hours: worked, rate: pay[hour] / worked }] : [];
    }),
  }));
}
