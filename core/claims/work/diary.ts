import type { Log } from '../../common/log.ts';
import { HOUR_BASES, type HourBasis } from '../../common/settings.ts';
import { DAY } from '../../common/time.ts';
import { zeroIfMissing } from '../../measures/summary.ts';
import { loggedSpans } from '../../measures/work/hours.ts';
import { MarketClock } from '../../measures/work/market-clock.ts';
import { perLog } from '../../measures/work/per-log.ts';
import { RowsByDriver } from '../../measures/work/rows-by-driver.ts';
import { findUnknownPay } from './unknown-pay.ts';
import { emptyDay, type WorkDay } from './work-day.ts';

/** Each driver's work and pay, day by day on the market's clock. */
export class Diary {
  readonly log: Log;
  readonly clock: MarketClock;
  readonly trips: RowsByDriver;
  readonly payments: RowsByDriver;
  readonly unknownPay: RowsByDriver;

  constructor(log: Log) {
    const byDriver = (table?: { driver: Int32Array; count: number }): RowsByDriver =>
      new RowsByDriver(table?.driver ?? new Int32Array(0), table?.count ?? 0, log.drivers.ids.length);
    this.log = log;
    this.clock = new MarketClock(log.timeZone);
    this.trips = byDriver(log.trips);
    this.payments = byDriver(log.payments);
    this.unknownPay = byDriver(log.unknownPay);
  }

  dayAt(time: number): number {
    return Math.floor(this.clock.local(time) / DAY);
  }

  /** The first and last day with anybody's trip or time online. */
  extent(): { first: number; last: number } {
    const { trips, shifts } = this.log;
    let [from, to] = [Infinity, -Infinity];
    for (const [count, start, end] of [
      [trips.count, trips.pickupAt, trips.dropoffAt],
      [shifts.count, shifts.start, shifts.end],
    ] as const) {
      for (let row = 0; row < count; row++) {
        from = Math.min(from, start[row]);
        to = Math.max(to, start[row], end[row] - 1);
      }
    }
    return from > to ? { first: 0, last: 0 } : { first: this.dayAt(from), last: this.dayAt(to) };
  }

  /** The days on which the files show anything of the driver, in order. */
  daysOf(driver: number): WorkDay[] {
    const days = new Map<number, WorkDay>();
    const on = (day: number): WorkDay => {
      let entry = days.get(day);
      if (!entry) days.set(day, (entry = emptyDay(day)));
      return entry;
    };
    for (const basis of HOUR_BASES) this.addTime(driver, basis, on);
    this.addTrips(driver, on);
    this.addPayments(driver, on);
    findUnknownPay(this, driver, [...days.values()], on);
    return [...days.values()].sort((first, second) => first.day - second.day);
  }

  private addTime(driver: number, basis: HourBasis, on: (day: number) => WorkDay): void {
    const { starts, ends, count } = loggedSpans(this.log, driver, basis);
    const add = (local: number, length: number): void => void (on(Math.floor(local / DAY)).time[basis] += length);
    for (let span = 0; span < count; span++) this.clock.split(starts[span], ends[span], DAY, add);
  }

  private addTrips(driver: number, on: (day: number) => WorkDay): void {
    const { dropoffAt, pay, tip, riderFare, distanceKm, pickupKm } = this.log.trips;
    for (const trip of this.trips.of(driver)) {
      const day = on(this.dayAt(dropoffAt[trip]));
      const [own, toPickup] = [distanceKm?.[trip] ?? NaN, pickupKm?.[trip] ?? NaN];
      day.trips++;
      day.tripPay += pay[trip];
      day.tips += zeroIfMissing(tip?.[trip] ?? NaN);
      day.tripKm += zeroIfMissing(own);
      day.pickupKm += zeroIfMissing(toPickup);
      if (pay[trip] !== 0) day.payLines++;
      if (Number.isNaN(own)) day.tripsWithoutKm++;
      if (Number.isNaN(toPickup)) day.tripsWithoutPickupKm++;
      if (riderFare && hasCut(this.log, trip)) {
        day.faredTrips++;
        day.fares += riderFare[trip];
        day.faredPay += pay[trip];
      }
    }
  }

  private addPayments(driver: number, on: (day: number) => WorkDay): void {
    const { at, pay, tip } = this.log.payments;
    for (const payment of this.payments.of(driver)) {
      const day = on(this.dayAt(at[payment]));
      day.otherPay += zeroIfMissing(pay[payment]);
      day.tips += zeroIfMissing(tip[payment]);
      if (pay[payment]) day.payLines++;
    }
  }
}

/** Whether a trip has both pay and a rider's fare. A pay of 0 is how a trip with no line in the payments looks. */
export function hasCut({ trips, drivers }: Log, trip: number): boolean {
  const hasBoth = trips.riderFare !== null && trips.riderFare[trip] > 0 && trips.pay[trip] !== 0;
  return hasBoth && !drivers.payIsFare?.[trips.driver[trip]];
}

export const diaryOf = perLog((log) => new Diary(log));
