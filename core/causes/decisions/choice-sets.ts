import { NO_TRIP, type Positions } from '../../common/log.ts';
import { HOUR, SECOND } from '../../common/time.ts';
import { STATE } from '../../habits/links.ts';
import { NO_OFFER } from '../../habits/rounds.ts';
import { mean, median, quantile } from '../../measures/summary.ts';
import { levelOf, MOST_CANDIDATES, nearnessBand } from '../../replay/dispatchers/fitted/terms.ts';
import { spreadOver } from '../statistics/sampling.ts';
import { OfferCandidates, type LoggedMarket } from './candidates.ts';
import type { Choices } from './model.ts';
import type { OfferBook } from './offer-book.ts';

/** What a dispatcher may know of each of the log's trips, whoever takes it. */
export interface JobFacts {
  /** The log of its usual pay over that of the usual job. 0 when unknown. */
  worthOf(trip: number): number;
  /** A position in `DAY_QUARTERS`. */
  quarterAt(time: number): number;
}

export interface ChoiceSets extends Choices {
  /** Per choice: a `TIMING` for a job's first round, else 0. */
  timing: Uint8Array;
  /** Per choice: its `nearnessBand`. */
  band: Uint8Array;
}

export interface ListedOffers {
  /** Each driver who was asked, against those in the same state who were not. The groups are tested on these. */
  amongLike: ChoiceSets;
  /** The same against every state. The replay's dispatcher is fitted on these. */
  amongAll: ChoiceSets;
  /** How many of the nearest were listed. */
  candidates: number;
  /** The median distance of the driver who was asked. */
  usualKm: number;
  /** Of the offers that were looked at: those to a driver who was not listed, to one with a job, and in `amongLike`. */
  unlistedShare: number;
  onTripShare: number;
  testedShare: number;
}

export const TIMING = { prompt: 1, late: 2 } as const;

const MOST_ROWS = 600_000;
const PILOT_ROUNDS = 2500;
const FEWEST_CANDIDATES = 8;

/** For each round of offers, or an even share of them on a large log: who could have been asked, and who was. */
export function listChoices(market: LoggedMarket, jobs: JobFacts, onStep: () => void): ListedOffers {
  const { log, book, routing } = market;
  const { offers, rounds } = book;
  const usable = placedRounds(book, log.positions as Positions);
  const some = (most: number): Int32Array => spreadOver(usable.length, most).map((position) => usable[position]);
  const { candidates, usualKm, roundSize } = runPilot(market, some(PILOT_ROUNDS));
  const sampled = some(Math.floor(MOST_ROWS / (roundSize * Math.max(1, candidates - roundSize + 1))));
  const delayOf = (round: number): number =>
    rounds.previous[round] === NO_OFFER
      ? offers.offeredAt[round] - (log.trips.requestedAt?.[offers.trip[round]] ?? NaN)
      : NaN;
  const longestPrompt = 2 * median(Float64Array.from(sampled, delayOf).filter(Number.isFinite).sort()) + SECOND;

  const free = new OfferCandidates(market, candidates);
  const { listed, termCount } = free;
  const offerCount = sampled.reduce((count, round) => count + rounds.size[round], 0);
  const amongAll = emptySets(offerCount, offerCount * candidates, termCount);
  const amongLike = routing ? emptySets(offerCount, offerCount * candidates, termCount) : amongAll;
  const terms = new Float32Array(candidates * termCount);
  const termsOf = Array.from({ length: candidates }, (_, rank) =>
    terms.subarray(rank * termCount, (rank + 1) * termCount),
  );
  let [seen, unlisted, onTrip] = [0, 0, 0];
  sampled.forEach((round, position) => {
    if (position % 2048 === 0) onStep();
    free.list(round);
    const asked = book
      .shownWith(round)
      .map((offer) => offers.driver[offer])
      .filter((driver) => book.isTraced(driver));
    const ranks = asked.map((driver) => listed.rankOf(driver));
    seen += asked.length;
    unlisted += ranks.filter((rank) => rank < 0).length;
    onTrip += asked.filter((driver) => free.busyAt[driver] === round).length;
    const worth = offers.trip[round] === NO_TRIP ? 0 : jobs.worthOf(offers.trip[round]);
    const quarter = jobs.quarterAt(offers.offeredAt[round]);
    const timing = Number.isNaN(delayOf(round)) ? 0 : delayOf(round) > longestPrompt ? TIMING.late : TIMING.prompt;
    free.writeTerms(usualKm, { quarter, worth }, terms);

    const add = (sets: ChoiceSets, chosen: number, state: number | null): void => {
      const choice = sets.count;
      let row = sets.first[choice];
      for (let rank = 0; rank < listed.count; rank++) {
        if (rank !== chosen && (ranks.includes(rank) || (state !== null && listed.state[rank] !== state))) continue;
        if (rank === chosen) sets.chosen[choice] = row;
        sets.driver[row] = listed.driver[rank];
        sets.level[row] = levelOf(listed.state[rank], quarter);
        sets.terms.set(termsOf[rank], row++ * termCount);
      }
      if (row - sets.first[choice] < 2) return;
      sets.worth[choice] = worth;
      sets.timing[choice] = timing;
      sets.band[choice] = nearnessBand(listed, rounds.size[round], usualKm);
      sets.first[++sets.count] = row;
    };
    for (const rank of ranks.filter((own) => own >= 0)) {
      // Who could have stacked a job is known only when it was done, so the others tell nothing of the states.
      if (routing && (offers.trip[round] !== NO_TRIP || !routing.stacking)) add(amongAll, rank, null);
      add(amongLike, rank, routing ? listed.state[rank] : STATE.idle);
    }
  });
  const [unlistedShare, onTripShare, testedShare] = [unlisted, onTrip, amongLike.count].map(
    (count) => count / Math.max(1, seen),
  );
  return { amongLike, amongAll, candidates, usualKm, unlistedShare, onTripShare, testedShare };
}

function emptySets(choices: number, rows: number, termCount: number): ChoiceSets {
  return {
    count: 0,
    termCount,
    first: new Int32Array(choices + 1),
    chosen: new Int32Array(choices),
    worth: new Float64Array(choices),
    timing: new Uint8Array(choices),
    band: new Uint8Array(choices),
    driver: new Int32Array(rows),
    level: new Uint8Array(rows),
    terms: new Float32Array(rows * termCount),
  };
}

/** The first offer of each round with a pickup, in the hours that the positions cover. */
function placedRounds(book: OfferBook, positions: Positions): Int32Array {
  const hours = new Set<number>();
  for (let row = 0, latest = NaN; row < positions.count; row++) {
    const hour = Math.floor(positions.at[row] / HOUR);
    if (hour !== latest) hours.add((latest = hour));
  }
  const { count, offeredAt } = book.offers;
  return spreadOver(count, count).filter(
    (offer) =>
      book.rounds.first[offer] === offer &&
      hours.has(Math.floor(offeredAt[offer] / HOUR)) &&
      !Number.isNaN(book.pickupOf(offer)[0]),
  );
}

/** Finds, from a few rounds, how many drivers must be listed. */
function runPilot(market: LoggedMarket, rounds: Int32Array): Record<'candidates' | 'usualKm' | 'roundSize', number> {
  const { book } = market;
  const free = new OfferCandidates(market, MOST_CANDIDATES);
  const [ranks, distances]: number[][] = [[], []];
  for (const round of rounds) {
    free.list(round);
    for (const offer of book.shownWith(round)) {
      const rank = free.listed.rankOf(book.offers.driver[offer]);
      if (free.availableAt[book.offers.driver[offer]] === round) ranks.push(rank < 0 ? MOST_CANDIDATES : rank);
      if (rank >= 0) distances.push(free.listed.reachKm[rank]);
    }
  }
  const at = (values: number[], share: number): number => quantile(Float64Array.from(values).sort(), share) || 0;
  return {
    candidates: Math.min(MOST_CANDIDATES, Math.max(FEWEST_CANDIDATES, Math.ceil(at(ranks, 0.99)) + 2)),
    usualKm: Math.max(0.1, Math.round(100 * at(distances, 0.5)) / 100),
    roundSize: mean(Array.from(rounds, (round) => book.rounds.size[round])) || 1,
  };
}
