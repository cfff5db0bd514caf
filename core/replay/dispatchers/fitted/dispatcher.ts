import type { Candidates } from '../../candidates.ts';
import { keyedGumbel, STREAMS } from '../../draws.ts';
import type { Market, Rules } from '../../market.ts';
import type { OfferDispatcher } from '../dispatcher.ts';
import {
  CHOICE_TERMS,
  levelOf,
  nearnessBand,
  PREFERENCE_TERMS,
  weightOf,
  WORTH_TERM,
  writeBusyTerms,
  writeChoiceTerms,
} from './terms.ts';

/** A conditional logit of who gets an offer, as fitted to a log. */
export interface FittedChoice {
  usualKm: number;
  /** One for each of the `CHOICE_TERMS`, and then for the `BUSY_TERMS` where the platform queues or stacks. */
  coefficients: Float64Array;
  /** On the log of a driver's pace, where the platform goes by each driver's own time to the pickup. */
  onPace: number;
  /** `PREFERENCE_TERMS` for each driver. Zeros make the dispatcher blind to who they are. */
  preferences: Float64Array;
  /** What they are multiplied by, in the order of `weightOf`. */
  weights: Float64Array;
  isBatched: boolean;
  /** Per trip: the log of its worth, its quarter of the day, and how many drivers the log shows it to at once. */
  worth: Float32Array;
  quarter: Uint8Array;
  shownTo: Uint8Array;
}

/** Scores each driver by their utility plus Gumbel noise, which draws from the logit's chances. */
export class FittedDispatcher implements OfferDispatcher {
  readonly isBatched: boolean;
  private readonly choice: FittedChoice;
  private readonly seed: number;
  private readonly terms: Float32Array;
  private readonly forPace: Float32Array;

  constructor({ drivers, habits, driverCount }: Market, rules: Rules, choice: FittedChoice) {
    const pace = (drivers ?? habits?.drivers)?.pace;
    this.isBatched = choice.isBatched;
    this.choice = choice;
    this.seed = rules.seed;
    this.terms = new Float32Array(rules.candidates * choice.coefficients.length);
    this.forPace = Float32Array.from(
      { length: driverCount },
      (_, driver) => choice.onPace * Math.log(pace?.[driver] ?? 1),
    );
  }

  shownTo(trip: number): number {
    return this.choice.shownTo[trip];
  }

  score(trip: number, candidates: Candidates, into: Float64Array): void {
    const { terms } = this;
    const { usualKm, coefficients, preferences, weights, worth, quarter } = this.choice;
    const termCount = coefficients.length;
    writeChoiceTerms(candidates, usualKm, terms, termCount);
    if (termCount > CHOICE_TERMS.length) writeBusyTerms(candidates, terms, termCount);
    const band = nearnessBand(candidates, this.shownTo(trip), usualKm);
    for (let rank = 0; rank < candidates.count; rank++) {
      const driver = candidates.driver[rank];
      const own = driver * PREFERENCE_TERMS;
      const level = levelOf(candidates.state[rank], quarter[trip]);
      const weight = weights[weightOf(candidates.state[rank], band)];
      let utility = keyedGumbel(this.seed, STREAMS.dispatcher, trip, driver) + this.forPace[driver];
      utility += weight * (preferences[own + level] + preferences[own + WORTH_TERM] * worth[trip]);
      for (let term = 0; term < termCount; term++) utility += terms[rank * termCount + term] * coefficients[term];
      into[rank] = utility;
    }
  }
}
