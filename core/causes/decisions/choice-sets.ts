import { NO_TRIP, type Log, type Positions } from '../../common/log.ts';
import { HOUR, MINUTE, SECOND } from '../../common/time.ts';
import { median, quantile } from '../../measures/summary.ts';
import { MOST_CANDIDATES } from '../../replay/dispatchers/fitted/terms.ts';
import { spreadOver } from '../statistics/sampling.ts';
import { LOGGED_TERMS, OfferCandidates, type Listing } from './candidates.ts';
import type { Choices } from './model.ts';
import type { Movement } from './movement.ts';
import { NO_OFFER } from './holds.ts';
import type { OfferBook } from './offer-book.ts';

/** What a dispatcher may know of each of the log's trips, whoever takes it. */
export interface JobFacts {
  /** The log of its usual pay over that of the usual job. 0 when unknown. */
  worthOf(trip: number): number;
  /** A position in `DAY_QUARTERS`. */
  quarterAt(time: number): number;
}

export interface ChoiceSets extends Choices {
  /** Per choice: a `TIMING` for a job's first offer, else 0. */
  timing: Uint8Array;
  listing: Listing;
  /** The median distance of the driver who was asked. */
  usualKm: number;
  unlistedShare: number;
  onTripShare: number;
  /** The share of the offers for which more than one driver was free. */
  contestedShare: number;
}

export const TIMING = { prompt: 1, late: 2 } as const;

const MOST_ROWS = 750_000;
const PILOT_OFFERS = 2500;
const FEWEST_CANDIDATES = 8;
const LONGEST_FINISHING_MS = 10 * MINUTE;
/** Fewer offers than this to drivers on a trip are put down to errors in the times. */
const FEWEST_FINISHING_SHARE = 0.01;

/** For each offer, or an even share of them on a large log: who was free for it, and who got it. */
export function listChoices(
  log: Log,
  book: OfferBook,
  movement: Movement,
  jobs: JobFacts,
  onStep: () => void,
): ChoiceSets {
  const { offers } = book;
  const usable = placedOffers(book, log.positions as Positions);
  const some = (most: number): Int32Array => spreadOver(usable.length, most).map((position) => usable[position]);
  const pilot = (finishingMs: number): Pilot => runPilot(log, book, movement, some(PILOT_OFFERS), finishingMs);
  const strict = pilot(0);
  const finishingMs =
    strict.onTripShare < FEWEST_FINISHING_SHARE ? 0 : Math.min(LONGEST_FINISHING_MS, strict.finishingMs);
  const { candidates, usualKm } = finishingMs > 0 ? pilot(finishingMs) : strict;
  const listing = { candidates, finishingMs };

  const tested = some(Math.floor(MOST_ROWS / candidates));
  const delayOf = (offer: number): number =>
    book.previous[offer] === NO_OFFER
      ? offers.offeredAt[offer] - (log.trips.requestedAt?.[offers.trip[offer]] ?? NaN)
      : NaN;
  const longestPrompt = 2 * median(Float64Array.from(tested, delayOf).filter(Number.isFinite).sort()) + SECOND;
  const sets: ChoiceSets = {
    count: 0,
    termCount: LOGGED_TERMS,
    first: new Int32Array(tested.length + 1),
    chosen: new Int32Array(tested.length),
    worth: new Float64Array(tested.length),
    quarter: new Uint8Array(tested.length),
    timing: new Uint8Array(tested.length),
    driver: new Int32Array(tested.length * candidates),
    terms: new Float32Array(tested.length * candidates * LOGGED_TERMS),
    listing,
    usualKm,
    unlistedShare: 0,
    contestedShare: 0,
    onTripShare: strict.onTripShare,
  };
  const free = new OfferCandidates(log, book, movement, listing);
  let unlisted = 0;
  tested.forEach((offer, position) => {
    if (position % 2048 === 0) onStep();
    const chosen = free.list(offer);
    if (chosen < 0 || isStacked(log, book, offer, free)) return void unlisted++;
    if (free.count < 2) return;
    const choice = sets.count++;
    const first = sets.first[choice];
    sets.first[choice + 1] = first + free.count;
    sets.chosen[choice] = first + chosen;
    sets.worth[choice] = offers.trip[offer] === NO_TRIP ? 0 : jobs.worthOf(offers.trip[offer]);
    sets.quarter[choice] = jobs.quarterAt(offers.offeredAt[offer]);
    if (!Number.isNaN(delayOf(offer)))
      sets.timing[choice] = delayOf(offer) > longestPrompt ? TIMING.late : TIMING.prompt;
    for (let rank = 0; rank < free.count; rank++) sets.driver[first + rank] = free.drivers[rank].index;
    free.writeTerms(
      usualKm,
      { quarter: sets.quarter[choice], worth: sets.worth[choice] },
      sets.terms,
      first * LOGGED_TERMS,
    );
  });
  const shareOf = (count: number): number => count / Math.max(1, tested.length);
  return { ...sets, unlistedShare: shareOf(unlisted), contestedShare: shareOf(sets.count) };
}

/** The offers with a pickup and a traced driver, in the hours that the positions cover. */
function placedOffers(book: OfferBook, positions: Positions): Int32Array {
  const hours = new Set<number>();
  for (let row = 0, latest = NaN; row < positions.count; row++) {
    const hour = Math.floor(positions.at[row] / HOUR);
    if (hour !== latest) hours.add((latest = hour));
  }
  const { count, offeredAt, driver } = book.offers;
  return spreadOver(count, count).filter(
    (offer) =>
      book.isTraced(driver[offer]) &&
      hours.has(Math.floor(offeredAt[offer] / HOUR)) &&
      !Number.isNaN(book.pickupOf(offer)[0]),
  );
}

/** Whether the job was picked up before the driver's last one ended, so that the drop-off is not where they came from. */
function isStacked({ trips }: Log, { offers }: OfferBook, offer: number, { asked }: OfferCandidates): boolean {
  const trip = offers.trip[offer];
  return asked !== null && trips.driver[trip] === asked.index && trips.pickupAt[trip] < asked.busyUntil;
}

interface Pilot extends Listing {
  usualKm: number;
  onTripShare: number;
}

/** Finds, from a few offers, how many drivers must be listed and how early those on a trip are asked. */
function runPilot(log: Log, book: OfferBook, movement: Movement, offers: Int32Array, finishingMs: number): Pilot {
  const free = new OfferCandidates(log, book, movement, { candidates: MOST_CANDIDATES, finishingMs });
  const [ranks, distances, remaining]: number[][] = [[], [], []];
  for (const offer of offers) {
    const chosen = free.list(offer);
    const left = (free.asked?.busyUntil ?? -Infinity) - book.offers.offeredAt[offer];
    if (left > 0) remaining.push(left);
    if (free.wasAskedFree) ranks.push(chosen < 0 ? MOST_CANDIDATES : chosen);
    if (chosen >= 0) distances.push(free.straightKm[chosen]);
  }
  const at = (values: number[], share: number): number =>
    values.length > 0 ? quantile(Float64Array.from(values).sort(), share) : 0;
  return {
    candidates: Math.min(MOST_CANDIDATES, Math.max(FEWEST_CANDIDATES, Math.ceil(at(ranks, 0.99)) + 2)),
    finishingMs: at(remaining, 0.98),
    usualKm: Math.max(0.1, Math.round(100 * at(distances, 0.5)) / 100),
    onTripShare: remaining.length / Math.max(1, offers.length),
  };
}
