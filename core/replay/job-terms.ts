import { HOUR } from '../common/time.ts';
import { bandOf, factorAt, factorOf, trafficSlotOf } from '../habits/lookup.ts';
import { noHabits } from '../habits/none.ts';
import type { DriverHabits, Habits } from '../habits/types.ts';
import { keyedDraw, STREAMS } from './draws.ts';
import { driveMs, inWholeSeconds, type Market, type Rules } from './market.ts';
import { USUAL_DETOUR } from '../common/geography.ts';

/** A trip that a driver takes on in this world. */
export interface Job {
  trip: number;
  acceptedAt: number;
  /** When the driver's other jobs would have ended, if that is later. */
  busyFrom: number;
  pickupAt: number;
  dropoffAt: number;
  pickupKm: number;
  pay: number;
}

/** What a job would mean to a driver with their habits: how far, how long, for what pay, and whether they would take it. */
export class JobTerms {
  readonly habits: Habits;
  readonly services: Habits['services'];
  readonly drivers: DriverHabits;
  private readonly market: Market;
  private readonly rules: Rules;
  private readonly job: Job = { trip: 0, acceptedAt: 0, busyFrom: 0, pickupAt: 0, dropoffAt: 0, pickupKm: 0, pay: 0 };
  private lastPay = NaN;
  private payBand = 0;

  constructor(market: Market, rules: Rules) {
    this.market = market;
    this.rules = rules;
    this.habits = market.habits ?? noHabits(market.driverCount);
    this.services = this.habits.services;
    this.drivers = market.drivers ?? this.habits.drivers;
  }

  /** The spatial index measures with the usual detour. This gives the market's own road km. */
  roadKm(indexKm: number): number {
    const { baseKm, detour } = this.habits.driving;
    return baseKm + (detour / USUAL_DETOUR) * indexKm;
  }

  indexKm(roadKm: number): number {
    const { baseKm, detour } = this.habits.driving;
    return Math.max(0, roadKm - baseKm) / (detour / USUAL_DETOUR);
  }

  /** How far a driver of the usual pace gets in `duration`. */
  kmWithin(duration: number, now: number): number {
    return (this.rules.speedKmh * duration) / HOUR / this.habits.driving.traffic[trafficSlotOf(now)];
  }

  /** The job that a trip becomes when a driver sets off for it from `km` away by road. It holds until the next call. */
  jobFor(trip: number, driver: number, km: number, acceptedAt: number, setsOffAt: number = acceptedAt): Job {
    const { job, habits } = this;
    const { trips } = this.market;
    const loggedRide = habits.ridesAlone
      ? habits.ridesAlone.rideMs[trip]
      : trips.dropoffAt[trip] - trips.pickupAt[trip];
    const stretch = this.drivers.pace[driver] / habits.drivers.pace[trips.driver[trip]];
    job.trip = trip;
    job.acceptedAt = acceptedAt;
    job.busyFrom = setsOffAt;
    job.pickupAt = this.pickupAfter(trip, setsOffAt + this.driveMs(driver, km, setsOffAt));
    job.dropoffAt = job.pickupAt + (stretch === 1 ? loggedRide : inWholeSeconds(loggedRide * stretch));
    job.pickupKm = km;
    job.pay = this.payOf(trip, driver);
    return job;
  }

  driveMs(driver: number, km: number, now: number): number {
    return driveMs(
      km,
      this.rules.speedKmh / (this.habits.driving.traffic[trafficSlotOf(now)] * this.drivers.pace[driver]),
    );
  }

  refuses(trip: number, driver: number, straightKm: number): boolean {
    const { accepting } = this.habits;
    if (!accepting) return false;
    const { refusing, refusingFar, refusingWellPaid } = this.drivers;
    const pay = this.payOf(trip, driver);
    // One job is put to many drivers in a row.
    if (pay !== this.lastPay) [this.lastPay, this.payBand] = [pay, bandOf(accepting.byPay.cuts, pay)];
    const odds =
      refusing[driver] *
      factorAt(accepting.byStraightKm, straightKm, refusingFar[driver]) *
      factorOf(accepting.byPay, this.payBand, refusingWellPaid[driver]);
    return keyedDraw(this.rules.seed, STREAMS.refusal, trip, driver) * (1 + odds) < odds;
  }

  private pickupAfter(trip: number, arrivedAt: number): number {
    const { readiness, driving } = this.habits;
    if (!readiness) return arrivedAt + this.standingMs(trip);
    return Math.max(arrivedAt + driving.delayMs + readiness.handoverMs, readiness.readyAt[trip]);
  }

  /** The time before a pickup that is the job's own, whoever drives: setting off, finding the customer, and boarding. */
  private standingMs(trip: number): number {
    const { delayMs, boardingMs } = this.habits.driving;
    if (boardingMs === null) return delayMs;
    const { acceptedAt, arrivedAt, pickupAt } = this.market.trips;
    const boarding = arrivedAt ? pickupAt[trip] - arrivedAt[trip] : NaN;
    const usual = delayMs + (boarding >= 0 ? boarding : boardingMs);
    // It cannot have been longer than the whole way to the pickup took in the log.
    const logged = acceptedAt ? pickupAt[trip] - acceptedAt[trip] : NaN;
    return logged >= 0 && logged < usual ? logged : usual;
  }

  private payOf(trip: number, driver: number): number {
    const { prices, trips } = this.market;
    return prices ? prices.ofTrip[trip] * prices.ofDriver[driver] : trips.pay[trip];
  }
}
