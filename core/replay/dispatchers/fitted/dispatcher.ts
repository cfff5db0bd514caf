import { keyedDraw, STREAMS } from '../../draws.ts';
import type { Rules } from '../../market.ts';
import type { Candidates, OfferDispatcher } from '../dispatcher.ts';
import { CHOICE_TERMS, DISTANCE_TERM, nearnessBand, PREFERENCE_TERMS, WORTH_TERM, writeChoiceTerms } from './terms.ts';

/** A conditional logit of who gets an offer, as fitted to a log. */
export interface FittedChoice {
  usualKm: number;
  /** One for each of the `CHOICE_TERMS`. */
  coefficients: Float64Array;
  /** `PREFERENCE_TERMS` for each driver. Zeros make the dispatcher blind to who they are. */
  preferences: Float64Array;
  /** What they are multiplied by, in each of the `NEARNESS_BANDS`. */
  weights: number[];
  /** Per trip: the log of its worth, and its quarter of the day. */
  worth: Float32Array;
  quarter: Uint8Array;
}

const GUMBEL_STEPS = 4096;
/** Quantiles of the Gumbel distribution. Single precision hides the last bit of a logarithm, which differs by runtime. */
const GUMBEL = Float32Array.from(
  { length: GUMBEL_STEPS },
  (_, step) => -Math.log(-Math.log((step + 0.5) / GUMBEL_STEPS)),
);

/** Offers a job to the driver with the highest utility plus Gumbel noise, which draws from the logit's chances. */
export class FittedDispatcher implements OfferDispatcher {
  private readonly choice: FittedChoice;
  private readonly seed: number;
  private readonly terms: Float32Array;

  constructor(rules: Rules, choice: FittedChoice) {
    this.choice = choice;
    this.seed = rules.seed;
    this.terms = new Float32Array(rules.candidates * CHOICE_TERMS);
  }

  offer(trip: number, candidates: Candidates): number {
    if (candidates.count === 1) return 0;
    const { terms } = this;
    const { usualKm, coefficients, preferences, weights, worth, quarter } = this.choice;
    writeChoiceTerms(candidates, usualKm, terms, 0, CHOICE_TERMS);
    const weight = weights[nearnessBand(terms[DISTANCE_TERM])];
    let best = 0;
    let highest = -Infinity;
    for (let rank = 0, at = 0; rank < candidates.count; rank++) {
      const driver = candidates.driver[rank];
      const own = driver * PREFERENCE_TERMS;
      let utility = GUMBEL[Math.floor(GUMBEL_STEPS * keyedDraw(this.seed, STREAMS.dispatcher, trip, driver))];
      utility += weight * (preferences[own + quarter[trip]] + preferences[own + WORTH_TERM] * worth[trip]);
      for (let term = 0; term < CHOICE_TERMS; term++) utility += terms[at++] * coefficients[term];
      if (utility <= highest) continue;
      highest = utility;
      best = rank;
    }
    return best;
  }
}
