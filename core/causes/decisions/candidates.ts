import { cosDegrees, KM_PER_DEGREE, straightKm } from '../../common/geography.ts';
import { NO_TRIP, OFFER_OUTCOME, type Log, type Places } from '../../common/log.ts';
import { HOUR, MINUTE } from '../../common/time.ts';
import { keepUnfinished, STATE } from '../../habits/links.ts';
import { areaOf } from '../../habits/lookup.ts';
import { NO_OFFER } from '../../habits/rounds.ts';
import { dropoffGapKm, stackPlace, stateWith } from '../../habits/routing.ts';
import type { Routing } from '../../habits/types.ts';
import { Candidates } from '../../replay/candidates.ts';
import {
  CHOICE_TERMS,
  logDistance,
  QUARTERS,
  TERM,
  writeBusyTerms,
  writeChoiceTerms,
} from '../../replay/dispatchers/fitted/terms.ts';
import { LoggedFleet, type LoggedDriver } from '../logged-fleet.ts';
import { LOGGED, LOGGED_TERMS, termNames } from './logged-terms.ts';
import { isMoving, type Movement } from './movement.ts';
import type { OfferBook } from './offer-book.ts';

/** What is known of a log before anybody is listed for its offers. */
export interface LoggedMarket {
  log: Log;
  book: OfferBook;
  movement: Movement;
  routing: Routing | null;
}

/** A moving driver is taken to hold their course for no longer than this. */
const LONGEST_COURSE_MS = 100_000;
const LONGEST_DRIFT_MS = 5 * MINUTE;

/**
 * The drivers who could have been given a job in the logged market. Those who were asked are placed like the others,
 * from what was known before the offer. Rounds must be listed in their order.
 */
export class OfferCandidates {
  readonly listed: Candidates;
  readonly termCount: number;
  /** Per driver: the last round for which they were online and had a job, and for which they could be asked however far. */
  readonly busyAt: Int32Array;
  readonly availableAt: Int32Array;
  private readonly market: LoggedMarket;
  private readonly fleet: LoggedFleet;
  /** Per driver. */
  private readonly heldUntil: Float64Array;
  private readonly lastOffer: Int32Array;
  private readonly excludedFrom: Int32Array;
  private nextOffer = 0;
  private now = 0;
  private pickupLat = 0;
  private pickupLon = 0;
  private lonScale = 1;

  /** `most` is how many of the nearest are listed. */
  constructor(market: LoggedMarket, most: number) {
    const { length } = market.log.drivers.ids;
    this.market = market;
    this.listed = new Candidates(most);
    this.termCount = termNames(market.routing !== null).length;
    this.fleet = new LoggedFleet(market.log, market.book.takenAt);
    this.heldUntil = new Float64Array(length).fill(-Infinity);
    [this.lastOffer, this.excludedFrom, this.busyAt, this.availableAt] = [0, 1, 2, 3].map(() =>
      new Int32Array(length).fill(NO_OFFER),
    );
  }

  /** `round` is the first offer of one. */
  list(round: number): void {
    const { book } = this.market;
    const now = (this.now = book.offers.offeredAt[round]);
    [this.pickupLat, this.pickupLon] = book.pickupOf(round);
    this.lonScale = cosDegrees(this.pickupLat);
    this.excludeOthers(round);
    const service = book.serviceOf(round);
    this.listed.count = 0;
    for (const driver of this.fleet.at(now)) {
      const { index } = driver;
      const isBusy = driver.busyUntil > now;
      if (isBusy) this.busyAt[index] = round;
      if (isBusy && !this.market.routing) continue;
      if (this.heldUntil[index] > now || this.excludedFrom[index] === round || !book.mayTake(index, service)) continue;
      if (Number.isNaN(driver.lat) || !book.isTraced(index)) continue;
      if (!isBusy) this.listed.addIdle(index, this.likelyKm(driver), now - driver.freeSince);
      if (!isBusy || this.addBusy(driver, book.offers.trip[round])) this.availableAt[index] = round;
    }
  }

  /** Writes `termCount` values for each listed driver. */
  writeTerms(usualKm: number, { quarter, worth }: { quarter: number; worth: number }, into: Float32Array): void {
    const { now, listed, termCount } = this;
    const { book, movement, routing } = this.market;
    const { offeredAt, outcome } = book.offers;
    writeChoiceTerms(listed, usualKm, into, termCount);
    if (routing) writeBusyTerms(listed, into, termCount);
    for (let rank = 0; rank < listed.count; rank++) {
      const driver = this.fleet.drivers[listed.driver[rank]];
      const row = rank * termCount;
      const own = row + CHOICE_TERMS.length;
      const isIdle = listed.state[rank] === STATE.idle;
      const age = Math.max(0, now - driver.seenAt);
      const minutes = Math.min(age, LONGEST_DRIFT_MS) / MINUTE;
      const isUnseen = Number.isNaN(driver.latSpeed) && isIdle;
      const moving = Number(isMoving(this.lonScale, driver.latSpeed, driver.lonSpeed));
      const chance = isUnseen ? movement.tendency[driver.index] : moving;
      const ofDistance = into[row + TERM.logDistance];
      const ifDrifting = chance > 0 ? logDistance(this.kmAfterDrift(driver, 1), usualKm) - ofDistance : 0;
      const last = this.lastOffer[driver.index];
      const recency = last === NO_OFFER ? 0 : Math.exp((offeredAt[last] - now) / (5 * MINUTE));
      const onlineHours = (now - driver.onlineSince) / HOUR;
      into[own + LOGGED.isMoving] = moving;
      into[own + LOGGED.isUnseen] = Number(isUnseen);
      into[own + LOGGED.age] = minutes;
      into[own + LOGGED.ageByDistance] = minutes * ofDistance;
      into[own + LOGGED.ageByChance] = minutes * chance;
      into[own + LOGGED.ageByChanceByDistance] = minutes * chance * ofDistance;
      into[own + LOGGED.ageIfMoving] = minutes * moving;
      into[own + LOGGED.ageIfMovingByDistance] = minutes * moving * ofDistance;
      into[own + LOGGED.ifStill] = chance > 0 ? logDistance(this.kmAfterDrift(driver, 0), usualKm) - ofDistance : 0;
      into[own + LOGGED.driftByChance] = chance * ifDrifting;
      into[own + LOGGED.driftIfMoving] = moving * ifDrifting;
      // A driver whose positions have stopped may not be there at all.
      into[own + LOGGED.isSilent] = Number(age > 2 * movement.intervalMs + MINUTE);
      into[own + LOGGED.justDeclined] = last !== NO_OFFER && outcome[last] === OFFER_OUTCOME.declined ? recency : 0;
      into[own + LOGGED.justLetExpire] = last !== NO_OFFER && outcome[last] === OFFER_OUTCOME.expired ? recency : 0;
      into[own + LOGGED.logHoursOnline] = Math.log(1 + onlineHours);
      into[own + LOGGED.tripsAnHour] = (driver.tripsInShift + 1) / (onlineHours + 1);
      for (let varying = 1, at = own + LOGGED_TERMS.length; varying <= QUARTERS; varying++, at += 2) {
        const factor = varying === QUARTERS ? worth : Number(varying === quarter) - 1 / QUARTERS;
        into[at] = factor * into[row + TERM.distance];
        into[at + 1] = factor * into[row + TERM.logIdle];
      }
    }
  }

  /** False when the platform's rules keep the job from this driver. `trip` is the job's, if it has one. */
  private addBusy({ index, open, lat, lon, busyUntil }: LoggedDriver, trip: number): boolean {
    const { now, listed } = this;
    const { trips } = this.market.log;
    const [routing, places] = [this.market.routing as Routing, trips.places as Places];
    keepUnfinished(open, trips.dropoffAt, now);
    const state = stateWith(routing, open, trips, now);
    const last = open[open.length - 1];
    if (state === STATE.finishing)
      listed.addFinishing(index, this.kmFrom(lat, lon), Math.min(busyUntil, trips.dropoffAt[last]) - now, routing);
    // Only a job that was done shows where it was going.
    if (state !== STATE.stacking || !routing.stacking || trip === NO_TRIP) return state === STATE.finishing;
    const km = straightKm(this.pickupLat, this.pickupLon, ...stackPlace(places, trips, last, now));
    const gapKm = dropoffGapKm(places, last, trip);
    const isOnTheWay = km <= routing.stacking.pickupKm && gapKm <= routing.stacking.dropoffKm;
    if (isOnTheWay) listed.addStacking(index, km, gapKm, routing.stacking.dropoffKm);
    return isOnTheWay;
  }

  /** Those who were asked for this job before, and those who are asked for another in the same instant. */
  private excludeOthers(round: number): void {
    const { book } = this.market;
    const { driver, offeredAt, job } = book.offers;
    for (; offeredAt[this.nextOffer] < this.now; this.nextOffer++) {
      const earlier = this.nextOffer;
      this.heldUntil[driver[earlier]] = Math.max(this.heldUntil[driver[earlier]], book.heldUntil(earlier));
      this.lastOffer[driver[earlier]] = earlier;
    }
    for (let other = this.nextOffer; offeredAt[other] === this.now; other++) {
      if (job[other] !== job[round]) this.excludedFrom[driver[other]] = round;
    }
    for (const offer of book.shownWith(round)) this.excludedFrom[driver[offer]] = NO_OFFER;
    for (let earlier = book.rounds.previous[round]; earlier !== NO_OFFER; earlier = book.rounds.previous[earlier]) {
      this.excludedFrom[driver[earlier]] = round;
    }
  }

  /** Dead reckoning for a moving driver, and the area's usual drift for one not yet seen since they became free. */
  private likelyKm(driver: LoggedDriver): number {
    const { lat, lon, latSpeed, lonSpeed } = driver;
    if (Number.isNaN(latSpeed)) return this.kmAfterDrift(driver, this.market.movement.tendency[driver.index]);
    if (!isMoving(this.lonScale, latSpeed, lonSpeed)) return this.kmFrom(lat, lon);
    const course = Math.min(this.now - driver.seenAt, LONGEST_COURSE_MS);
    return this.kmFrom(lat + latSpeed * course, lon + lonSpeed * course);
  }

  private kmAfterDrift({ lat, lon, seenAt }: LoggedDriver, chance: number): number {
    const { areas, latSpeed, lonSpeed } = this.market.movement;
    const drift = chance * Math.min(this.now - seenAt, LONGEST_DRIFT_MS);
    if (!(drift > 0)) return this.kmFrom(lat, lon);
    const area = areaOf(areas, lat, lon);
    return this.kmFrom(lat + latSpeed[area] * drift, lon + lonSpeed[area] * drift);
  }

  private kmFrom(lat: number, lon: number): number {
    return KM_PER_DEGREE * Math.sqrt((lat - this.pickupLat) ** 2 + (this.lonScale * (lon - this.pickupLon)) ** 2);
  }
}
