import type { Log, Trips } from '../../common/log.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { HOUR } from '../../common/time.ts';
import { zeroIfMissing } from '../summary.ts';
import { loggedSpans } from '../work/hours.ts';
import { MarketClock, weekdayOf } from '../work/market-clock.ts';
import type { RowsByDriver } from '../work/rows-by-driver.ts';
import { CellSums } from './cell-sums.ts';
import type { HourCell } from './types.ts';

export const HOURS_IN_WEEK = 168;

/** A trip's pay as the rates count it: with the tip if tips count, and less any cost of driving to the pickup. */
export function earnedFor(trips: Trips, trip: number, { tips, pickupCostPerKm }: MeasureSettings): number {
  const tip = tips === 'include' && trips.tip ? zeroIfMissing(trips.tip[trip]) : 0;
  const cost = trips.pickupKm ? pickupCostPerKm * zeroIfMissing(trips.pickupKm[trip]) : 0;
  return zeroIfMissing(trips.pay[trip]) + tip - cost;
}

/** A group's work by hour of the week, or by hour of the day when `cycle` is 24. */
export function workByHour(
  log: Log,
  tripsOf: RowsByDriver,
  members: Int32Array,
  cycle: number,
  settings: MeasureSettings,
): { hours: CellSums; cells: HourCell[] } {
  const { trips } = log;
  const clock = new MarketClock(log.timeZone);
  const hours = new CellSums(cycle, settings.minGroup);
  const pay = new Float64Array(cycle);
  const cellOf = (local: number): number => {
    const hour = Math.floor(local / HOUR);
    const day = Math.floor(hour / 24);
    return (24 * weekdayOf(day) + hour - 24 * day) % cycle;
  };
  for (const driver of members) {
    const { starts, ends, count } = loggedSpans(log, driver, settings.hours);
    const addTime = (local: number, length: number): void => hours.add(cellOf(local), driver, length / HOUR);
    for (let span = 0; span < count; span++) clock.split(starts[span], ends[span], HOUR, addTime);
    for (const trip of tripsOf.of(driver)) {
      const [start, end, earned] = [trips.pickupAt[trip], trips.dropoffAt[trip], earnedFor(trips, trip, settings)];
      // A trip shares out its pay as it does its time.
      if (end > start)
        clock.split(start, end, HOUR, (at, length) => (pay[cellOf(at)] += (earned * length) / (end - start)));
      else pay[cellOf(clock.local(start))] += earned;
    }
  }
  const cells = [...pay.keys()].flatMap((hour) => {
    const worked = hours.at(hour);
    return worked ? [{ hour, hours: worked, rate: pay[hour] / worked }] : [];
  });
  return { hours, cells };
}
