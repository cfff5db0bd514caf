import { engagedAt, NO_TRIP, UNSERVED, type Dispatch, type Log } from '../common/log.ts';
import { perLog } from '../measures/work/per-log.ts';

/** What a driver is doing when a job comes: nothing, or another job that it will follow, or one that it will join. */
export const STATE = { idle: 0, finishing: 1, stacking: 2 } as const;

/** How each trip hangs on its driver's others. */
export interface Links {
  /** The `STATE` in which it was taken on. */
  state: Uint8Array;
  /** The unfinished job that would have ended last, or `NO_TRIP`. */
  before: Int32Array;
  /** How many jobs the driver then had in hand, with this one. */
  load: Uint8Array;
  /** 1 when it was on board with another, so that its times are not those of the ride alone. */
  isShared: Uint8Array;
}

/** Of the jobs that were served. */
export interface RouteShares {
  queued: number;
  stacked: number;
}

export function linksOf(world: Dispatch, driverCount: number): Links {
  const { driver, pickupAt, dropoffAt } = world;
  const [state, load, isShared] = [0, 1, 2].map(() => new Uint8Array(driver.length));
  const before = new Int32Array(driver.length).fill(NO_TRIP);
  for (const trips of inOrderTaken(world, driverCount, (trip) => engagedAt(world, trip))) {
    const open: number[] = [];
    for (const trip of trips) {
      keepUnfinished(open, dropoffAt, engagedAt(world, trip));
      for (const other of open) if (!(dropoffAt[before[trip]] > dropoffAt[other])) before[trip] = other;
      load[trip] = Math.min(255, open.push(trip));
      if (before[trip] === NO_TRIP) continue;
      state[trip] = pickupAt[trip] < dropoffAt[before[trip]] ? STATE.stacking : STATE.finishing;
      if (state[trip] === STATE.stacking) isShared[trip] = isShared[before[trip]] = 1;
    }
  }
  return { state, before, load, isShared };
}

/** Per driver: their trips. */
export function inOrderTaken(world: Dispatch, driverCount: number, takenAt: (trip: number) => number): number[][] {
  const tripsOf = Array.from({ length: driverCount }, (): number[] => []);
  // Trips are in order of appearing, so few drivers need sorting.
  const [latest, isMixed] = [new Float64Array(driverCount).fill(-Infinity), new Uint8Array(driverCount)];
  world.driver.forEach((own, trip) => {
    if (own === UNSERVED) return;
    tripsOf[own].push(trip);
    if (!(takenAt(trip) > latest[own])) isMixed[own] = 1;
    latest[own] = takenAt(trip);
  });
  const byTaking = (first: number, second: number): number =>
    takenAt(first) - takenAt(second) || world.pickupAt[first] - world.pickupAt[second];
  return tripsOf.map((trips, own) => (isMixed[own] ? trips.sort(byTaking) : trips));
}

/** The unfinished jobs of each of the log's drivers, oldest first. A driver's time only moves forward. */
export class TripsInHand {
  private readonly trips: Dispatch;
  private readonly toCome: number[][];
  private readonly open: number[][];

  constructor({ trips, drivers }: Log) {
    this.trips = trips;
    this.toCome = inOrderTaken(trips, drivers.ids.length, (trip) => engagedAt(trips, trip)).map((own) => own.reverse());
    this.open = this.toCome.map(() => []);
  }

  of(driver: number, now: number): number[] {
    const [toCome, open] = [this.toCome[driver], this.open[driver]];
    while (toCome.length > 0 && engagedAt(this.trips, toCome[toCome.length - 1]) < now)
      open.push(toCome.pop() as number);
    keepUnfinished(open, this.trips.dropoffAt, now);
    return open;
  }
}

export const loggedLinks: (log: Log) => Links = perLog((log) => linksOf(log.trips, log.drivers.ids.length));

/** Takes the trips that have ended by `now` out of the list. */
export function keepUnfinished(open: number[], dropoffAt: Float64Array, now: number): void {
  let kept = 0;
  for (const trip of open) if (dropoffAt[trip] > now) open[kept++] = trip;
  while (open.length > kept) open.pop();
}

export function routeShares({ driver }: Dispatch, { state }: Links): RouteShares {
  const counts = [0, 0, 0];
  for (let trip = 0; trip < driver.length; trip++) if (driver[trip] !== UNSERVED) counts[state[trip]]++;
  const served = Math.max(1, counts[0] + counts[1] + counts[2]);
  return { queued: counts[STATE.finishing] / served, stacked: counts[STATE.stacking] / served };
}
