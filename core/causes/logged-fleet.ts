import { engagedAt, SHIFT_STATE, type Log } from '../common/log.ts';
import { inOrderTaken, keepUnfinished } from '../habits/links.ts';

/** Over less time than this, the error of a position would pass for movement. */
const SHORTEST_STEP_MS = 4000;
/** After a shorter time offline, a driver is taken to be where they were. */
const LONGEST_PAUSE_MS = 600_000;

/** What the log says of one driver at the fleet's present moment. Nothing in it is known only later. */
export class LoggedDriver {
  readonly index: number;
  onlineSince = -Infinity;
  onlineUntil = -Infinity;
  /** When their jobs will have ended. */
  busyUntil = -Infinity;
  /** Their jobs, oldest first. It may still hold some that have ended. */
  readonly open: number[] = [];
  tripsInShift = 0;
  /** Where they were last seen, and when: at a position, a drop-off or the start of a shift. NaN when nowhere. */
  lat = NaN;
  lon = NaN;
  seenAt = -Infinity;
  /** Degrees a millisecond between the last two sightings since they became free. NaN until there are two. */
  latSpeed = NaN;
  lonSpeed = NaN;
  /** How far the fleet has read in their trips and positions. */
  nextTrip = 0;
  nextPosition = 0;
  /** The time of the first unread trip, and of the first of either. */
  nextTripAt = -Infinity;
  nextAt = -Infinity;
  isListed = false;

  constructor(index: number) {
    this.index = index;
  }

  get freeSince(): number {
    return Math.max(this.onlineSince, this.busyUntil);
  }

  startsFrom(lat: number, lon: number, at: number): void {
    this.lat = lat;
    this.lon = lon;
    this.seenAt = at;
    this.latSpeed = this.lonSpeed = NaN;
  }

  isSeen(lat: number, lon: number, at: number): void {
    const elapsed = at - this.seenAt;
    if (elapsed >= SHORTEST_STEP_MS) {
      this.latSpeed = (lat - this.lat) / elapsed;
      this.lonSpeed = (lon - this.lon) / elapsed;
    }
    this.lat = lat;
    this.lon = lon;
    this.seenAt = at;
  }
}

/** Who was online, who was on a job and where each was last seen, as the log has it. Time only moves forward. */
export class LoggedFleet {
  private readonly log: Log;
  private readonly takenAt: (trip: number) => number;
  private readonly tripsOf: number[][];
  readonly drivers: LoggedDriver[];
  /** In the order in which they came online. */
  private readonly online: LoggedDriver[] = [];
  private nextShift = 0;

  /** `takenAt` says when a trip began to keep its driver busy. */
  constructor(log: Log, takenAt = (trip: number): number => engagedAt(log.trips, trip)) {
    const { ids } = log.drivers;
    this.log = log;
    this.takenAt = takenAt;
    this.drivers = ids.map((_, index) => new LoggedDriver(index));
    this.drivers.forEach((driver) => (driver.nextPosition = log.positions?.firstOf[driver.index] ?? 0));
    this.tripsOf = inOrderTaken(log.trips, ids.length, takenAt);
  }

  /** The drivers who are online at `now`, with what happened to them before it. */
  at(now: number): readonly LoggedDriver[] {
    for (const { shifts } = this.log; shifts.start[this.nextShift] <= now;) this.logOn(this.nextShift++);
    const { online } = this;
    let kept = 0;
    for (const driver of online) {
      driver.isListed = driver.onlineUntil > now;
      if (!driver.isListed) continue;
      if (driver.nextAt < now) this.catchUp(driver, now);
      online[kept++] = driver;
    }
    online.length = kept;
    return online;
  }

  private logOn(shift: number): void {
    const { driver: driverOf, start, end, state, startLat, startLon } = this.log.shifts;
    const driver = this.drivers[driverOf[shift]];
    this.catchUp(driver, start[shift]);
    if (start[shift] > driver.onlineUntil) {
      driver.onlineSince = start[shift];
      driver.tripsInShift = 0;
      const isPlaced = startLat && startLon && !Number.isNaN(startLat[shift]);
      const isStillThere = start[shift] - driver.seenAt < LONGEST_PAUSE_MS;
      if (isPlaced && driver.busyUntil <= start[shift])
        driver.startsFrom(startLat[shift], startLon[shift], start[shift]);
      else if (!isStillThere) driver.startsFrom(NaN, NaN, -Infinity);
    }
    driver.onlineUntil = Math.max(driver.onlineUntil, end[shift]);
    if (state[shift] !== SHIFT_STATE.online) driver.busyUntil = Math.max(driver.busyUntil, end[shift]);
    if (!driver.isListed) this.online.push(driver);
    driver.isListed = true;
  }

  private catchUp(driver: LoggedDriver, now: number): void {
    const { positions } = this.log;
    if (driver.nextTripAt < now) this.readTrips(driver, now);
    driver.nextAt = driver.nextTripAt;
    if (!positions) return;
    // A position in the very second of an offer may have been logged because of it, and would give the answer away.
    const end = positions.firstOf[driver.index + 1];
    for (; driver.nextPosition < end && positions.at[driver.nextPosition] < now; driver.nextPosition++) {
      const row = driver.nextPosition;
      if (positions.at[row] > driver.seenAt) driver.isSeen(positions.lat[row], positions.lon[row], positions.at[row]);
    }
    if (driver.nextPosition < end) driver.nextAt = Math.min(driver.nextAt, positions.at[driver.nextPosition]);
  }

  private readTrips(driver: LoggedDriver, now: number): void {
    const { trips } = this.log;
    const own = this.tripsOf[driver.index];
    while (driver.nextTrip < own.length && this.takenAt(own[driver.nextTrip]) < now) {
      const trip = own[driver.nextTrip++];
      driver.tripsInShift++;
      driver.open.push(trip);
      keepUnfinished(driver.open, trips.dropoffAt, now);
      if (trips.dropoffAt[trip] < driver.seenAt) continue;
      driver.busyUntil = Math.max(driver.busyUntil, trips.dropoffAt[trip]);
      driver.startsFrom(
        trips.places?.dropoffLat[trip] ?? NaN,
        trips.places?.dropoffLon[trip] ?? NaN,
        trips.dropoffAt[trip],
      );
    }
    driver.nextTripAt = driver.nextTrip < own.length ? this.takenAt(own[driver.nextTrip]) : Infinity;
  }
}
