/**
 * Carries a fitted logit from the log, where places are estimates, to the replay, where they are exact. The replay has
 * none of the terms for doubt about a place, so its logit is sharper. Its states' levels and its preferences' weights are
 * set so that it does to the log's choices what the platform did (indirect inference: Gouriéroux, Monfort and Renault 1993).
 */
import { STATE } from '../../habits/links.ts';
import {
  MOST_CANDIDATES,
  PREFERENCE_TERMS,
  QUARTERS,
  STATES,
  WEIGHT_COUNT,
  weightOf,
  WORTH_TERM,
} from '../../replay/dispatchers/fitted/terms.ts';
import type { ChoiceSets } from './choice-sets.ts';

/** A coefficient for each of the rows' own terms, and `PREFERENCE_TERMS` for each driver. */
export interface Utility {
  coefficients: Float64Array;
  preferences: Float64Array;
}

export interface Calibration {
  /** Per state: what to add to its level. */
  levels: Float64Array;
  /** In the order of `weightOf`. */
  weights: Float64Array;
}

/** What some chances give, summed over the choices. */
interface Moments {
  /** Per state: the offers, and their variance. */
  offers: Float64Array;
  variance: Float64Array;
  /** Per weight: the preference for the drivers who get them. */
  liking: Float64Array;
}

const STEPS = 4;
const LARGEST_WEIGHT = 4;

/** `fitted` and `sharp` are both without `preferences`, which must be 0 on average. */
export function calibrate(
  choices: ChoiceSets,
  { fitted, sharp }: Record<'fitted' | 'sharp', Utility>,
  preferences: Float64Array,
  onStep: () => void,
): Calibration {
  const liking = utilitiesOf(choices, { coefficients: new Float64Array(0), preferences });
  const inReplay = utilitiesOf(choices, sharp);
  const none = new Float64Array(WEIGHT_COUNT);
  const found = { levels: new Float64Array(STATES), weights: none.map(() => 1) };
  const seen = seenMoments(choices, liking);
  const blind = expectedMoments(choices, utilitiesOf(choices, fitted), liking, { ...found, weights: none });
  const isBusy = seen.offers[STATE.idle] < choices.count;
  const prefers = preferences.some((value) => value !== 0);
  for (let step = 0; step < STEPS && (isBusy || prefers); step++) {
    onStep();
    const now = expectedMoments(choices, inReplay, liking, found);
    const without = prefers ? expectedMoments(choices, inReplay, liking, { ...found, weights: none }) : now;
    found.levels = found.levels.map((level, state) =>
      state === STATE.idle ? 0 : level + (seen.offers[state] - now.offers[state]) / (1 + now.variance[state]),
    );
    found.weights = found.weights.map((weight, at) => {
      const shortfall = (seen.liking[at] - blind.liking[at]) / (now.liking[at] - without.liking[at]);
      return Math.min(
        LARGEST_WEIGHT,
        Math.max(1 / LARGEST_WEIGHT, Number.isFinite(shortfall) ? weight * shortfall : 1),
      );
    });
  }
  return found;
}

/** Per row. */
function utilitiesOf(choices: ChoiceSets, { coefficients, preferences }: Utility): Float64Array {
  const { first, driver, level, worth, terms, termCount } = choices;
  const utilities = new Float64Array(first[choices.count]);
  for (let choice = 0; choice < choices.count; choice++) {
    for (let row = first[choice]; row < first[choice + 1]; row++) {
      const own = driver[row] * PREFERENCE_TERMS;
      let utility = preferences[own + level[row]] + preferences[own + WORTH_TERM] * worth[choice];
      for (let term = 0; term < coefficients.length; term++)
        utility += terms[row * termCount + term] * coefficients[term];
      utilities[row] = utility;
    }
  }
  return utilities;
}

function stateOf(level: number): number {
  return Math.max(STATE.idle, level - QUARTERS + 1);
}

function noMoments(): Moments {
  return {
    offers: new Float64Array(STATES),
    variance: new Float64Array(STATES),
    liking: new Float64Array(WEIGHT_COUNT),
  };
}

function seenMoments({ count, chosen, level, band }: ChoiceSets, liking: Float64Array): Moments {
  const moments = noMoments();
  for (let choice = 0; choice < count; choice++) {
    const state = stateOf(level[chosen[choice]]);
    moments.offers[state]++;
    moments.liking[weightOf(state, band[choice])] += liking[chosen[choice]];
  }
  return moments;
}

function expectedMoments(
  { count, first, level, band }: ChoiceSets,
  utilities: Float64Array,
  liking: Float64Array,
  { levels, weights }: Calibration,
): Moments {
  const moments = noMoments();
  const [odds, ofStates] = [new Float64Array(MOST_CANDIDATES), new Float64Array(STATES)];
  for (let choice = 0; choice < count; choice++) {
    const [from, rows] = [first[choice], first[choice + 1] - first[choice]];
    let highest = -Infinity;
    for (let rank = 0, row = from; rank < rows; rank++, row++) {
      const state = stateOf(level[row]);
      odds[rank] = utilities[row] + levels[state] + weights[weightOf(state, band[choice])] * liking[row];
      highest = Math.max(highest, odds[rank]);
    }
    let total = 0;
    for (let rank = 0; rank < rows; rank++) total += odds[rank] = Math.exp(odds[rank] - highest);
    for (let rank = 0, row = from; rank < rows; rank++, row++) {
      const state = stateOf(level[row]);
      ofStates[state] += odds[rank] / total;
      moments.liking[weightOf(state, band[choice])] += (odds[rank] / total) * liking[row];
    }
    for (let state = 0; state < STATES; state++) {
      moments.offers[state] += ofStates[state];
      moments.variance[state] += ofStates[state] * (1 - ofStates[state]);
      ofStates[state] = 0;
    }
  }
  return moments;
}
