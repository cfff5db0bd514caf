import { appearedAt, sharedFloats, sharedIntegers, UNSERVED, type Dispatch, type Places } from '../common/log.ts';
import { createRandom, scramble } from '../common/random.ts';
import { HOUR } from '../common/time.ts';
import { PeriodJobs } from './period-jobs.ts';
import type { PeriodRecorder } from './period-record.ts';
import { Fleet, type FleetObserver, type Job } from './fleet.ts';
import { IdlePool, type IdleDrivers, type Search } from './idle-drivers.ts';
import { IdleGrid } from './idle-grid.ts';
import { driveMs, isPinned, usablePlaces, type Market, type Rules } from './market.ts';

/** Decides who gets each job of a batch. */
export interface Dispatcher {
  observer?: FleetObserver;
  periods?: PeriodRecorder;
  /** Returns, per job, one of its candidates. */
  choose(batch: PeriodJobs, now: number): Int32Array;
}

/** A replayed world knows when each job was accepted and how far away its driver was. */
export interface ReplayedDispatch extends Dispatch {
  acceptedAt: Float64Array;
  pickupKm: Float64Array;
}

const PERIODS_BETWEEN_REPORTS = 8;

/** Plays the market's jobs through a dispatcher, period by period. `onProgress` gets the share done. */
export function replay(
  market: Market,
  rules: Rules,
  dispatcher: Dispatcher,
  onProgress?: (fraction: number) => void,
): ReplayedDispatch {
  const { trips } = market;
  const world = new ReplayedWorld(market, rules, dispatcher);
  const { periodMs, clockOffsetMs = 0 } = rules;
  let now = -Infinity;
  for (let next = 0, periods = 0; next < trips.count || world.hasWaitingJobs(); periods++) {
    if (world.hasWaitingJobs()) now += periodMs;
    else now = clockOffsetMs + Math.ceil((appearedAt(trips, next) - clockOffsetMs) / periodMs) * periodMs;
    while (next < trips.count && appearedAt(trips, next) <= now) world.receive(next++);
    world.clear(now);
    if (periods % PERIODS_BETWEEN_REPORTS === 0) onProgress?.(next / trips.count);
  }
  return world.dispatch;
}

/** The job that a trip becomes when a driver `km` away accepts it at `now`. The ride takes as long as in the log. */
export function jobFor({ trips }: Market, rules: Rules, trip: number, km: number, now: number): Job {
  const pickupAt = now + driveMs(km, rules.speedKmh);
  const dropoffAt = pickupAt + (trips.dropoffAt[trip] - trips.pickupAt[trip]);
  return { trip, acceptedAt: now, pickupAt, dropoffAt, pickupKm: km };
}

class ReplayedWorld {
  readonly dispatch: ReplayedDispatch;
  private waiting: number[] = [];
  private readonly market: Market;
  private readonly rules: Rules;
  private readonly dispatcher: Dispatcher;
  private readonly places: Places | null;
  private readonly idle: IdleDrivers;
  private readonly fleet: Fleet;
  private readonly batch: PeriodJobs;
  private readonly nearDrivers: Int32Array;
  private readonly nearKm: Float64Array;
  private readonly search: Search;
  /** When the job that is being offered would end with no drive to the pickup. */
  private earliestDropoff = 0;

  constructor(market: Market, rules: Rules, dispatcher: Dispatcher) {
    const { driverCount, trips } = market;
    this.market = market;
    this.rules = rules;
    this.dispatcher = dispatcher;
    this.places = usablePlaces(trips);
    this.idle = this.places
      ? new IdleGrid(driverCount, (rules.speedKmh * rules.maxWaitMs) / HOUR)
      : new IdlePool(driverCount, createRandom(rules.seed));
    this.fleet = new Fleet(market, this.places, this.idle, dispatcher.observer);
    this.batch = new PeriodJobs(driverCount);
    this.nearDrivers = new Int32Array(rules.candidates);
    this.nearKm = new Float64Array(rules.candidates);
    this.search = { lat: 0, lon: 0, reachKm: 0, draw: 0, canTake: null };
    const unknown = (): Float64Array => sharedFloats(trips.count).fill(NaN);
    this.dispatch = {
      driver: sharedIntegers(trips.count).fill(UNSERVED),
      acceptedAt: unknown(),
      pickupAt: unknown(),
      dropoffAt: unknown(),
      pickupKm: unknown(),
    };
  }

  hasWaitingJobs(): boolean {
    return this.waiting.length > 0;
  }

  receive(trip: number): void {
    if (!isPinned(this.places, trip)) return void this.waiting.push(trip);
    const { trips } = this.market;
    this.record(trips.driver[trip], {
      trip,
      acceptedAt: trips.acceptedAt?.[trip] ?? NaN,
      pickupAt: trips.pickupAt[trip],
      dropoffAt: trips.dropoffAt[trip],
      pickupKm: trips.pickupKm?.[trip] ?? NaN,
    });
  }

  clear(now: number): void {
    const { batch } = this;
    this.fleet.advanceTo(now);
    batch.clear();
    this.waiting = this.waiting.filter((trip) => {
      const patience = this.rules.maxWaitMs - (now - appearedAt(this.market.trips, trip));
      return patience >= 0 && !this.offer(trip, patience, now);
    });
    if (batch.trips.length === 0) return;
    const chosen = this.dispatcher.choose(batch, now);
    batch.trips.forEach((trip, position) => {
      const driver = batch.drivers[chosen[position]];
      const job = jobFor(this.market, this.rules, trip, batch.pairKm[batch.pairOf(position, chosen[position])], now);
      this.fleet.assign(driver, job);
      this.record(driver, job);
    });
  }

  /** Tries to add a waiting job to this period's batch. */
  private offer(trip: number, patience: number, now: number): boolean {
    const { batch, search, places } = this;
    const { trips } = this.market;
    search.lat = places ? places.pickupLat[trip] : 0;
    search.lon = places ? places.pickupLon[trip] : 0;
    search.reachKm = (this.rules.speedKmh * patience) / HOUR;
    search.draw = scramble(scramble(this.rules.seed) + trip) | 0;
    this.earliestDropoff = now + (trips.dropoffAt[trip] - trips.pickupAt[trip]);

    const found = this.addNearest(this.fleet.hasPinnedTrips ? this.isFreeInTime : null);
    if (found > 0 && batch.admit(trip)) return true;
    // In a crowd every job has the same nearest drivers. Look past them, or the rest would wait beside idle cars.
    if (found === this.rules.candidates && this.addNearest(this.isUnmatchedAndFree) > 0) return batch.admit(trip);
    batch.withdraw();
    return false;
  }

  private addNearest(canTake: Search['canTake']): number {
    this.search.canTake = canTake;
    const found = this.idle.nearest(this.search, this.nearDrivers, this.nearKm);
    this.batch.addCandidates(this.nearDrivers, this.nearKm, found);
    return found;
  }

  private readonly isFreeInTime = (driver: number, km: number): boolean =>
    this.earliestDropoff + driveMs(km, this.rules.speedKmh) <= this.fleet.freeUntil[driver];

  private readonly isUnmatchedAndFree = (driver: number, km: number): boolean =>
    !this.batch.isMatched(driver) && this.isFreeInTime(driver, km);

  private record(driver: number, { trip, acceptedAt, pickupAt, dropoffAt, pickupKm }: Job): void {
    const { dispatch } = this;
    dispatch.driver[trip] = driver;
    dispatch.acceptedAt[trip] = acceptedAt;
    dispatch.pickupAt[trip] = pickupAt;
    dispatch.dropoffAt[trip] = dropoffAt;
    dispatch.pickupKm[trip] = pickupKm;
  }
}
