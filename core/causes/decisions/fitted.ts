/** Makes the replay's dispatcher of the logits that were fitted to the log. */
import { STATE } from '../../habits/links.ts';
import type { FittedChoice } from '../../replay/dispatchers/fitted/dispatcher.ts';
import {
  BUSY_TERM_COUNT,
  CHOICE_TERMS,
  firstBusyTerm,
  PREFERENCE_TERMS,
  WORTH_TERM,
} from '../../replay/dispatchers/fitted/terms.ts';
import { calibrate } from './calibration.ts';
import type { ListedOffers } from './choice-sets.ts';
import { fitLogit, type LogitFit } from './logit.ts';
import { preferencesOf, type Choices, type LogitModel } from './model.ts';

export interface FittedDispatch {
  choice: FittedChoice;
  /** How many of the nearest drivers it chooses among. */
  candidates: number;
}

/** A grouping's terms join when they add this much log-likelihood for each group. Chance adds about 3. */
const LEAST_GAIN = 8;

/**
 * One dispatcher with every preference that was found. `tested` has pace as its first trait, and the roster columns that
 * are followed. `groupings` have a finding that those may not account for, and nothing else depends on what is compared.
 */
export function fitDispatcher(
  { amongAll: choices, amongLike, usualKm, candidates }: ListedOffers,
  tested: LogitFit,
  groupings: Pick<LogitModel, 'groupOf' | 'groupCount'>[],
  jobs: Pick<FittedChoice, 'worth' | 'quarter' | 'shownTo' | 'isBatched'>,
  onStep: () => void,
): FittedDispatch {
  const { model } = tested;
  const physical = model.traits.slice(0, 1);
  const fit = choices === amongLike ? tested : fitLogit(choices, model, tested, onStep);
  let offset = preferencesOf(choices, model, fit.coefficients, physical.length);
  let { logLikelihood } = fit;
  for (const grouping of groupings) {
    const further = fitLogit(choices, { ...grouping, traits: physical, offset }, fit, onStep);
    if (further.logLikelihood - logLikelihood < LEAST_GAIN * (grouping.groupCount - 1)) continue;
    const added = preferencesOf(choices, further.model, further.coefficients, physical.length);
    offset = offset.map((value, at) => value + added[at]);
    ({ logLikelihood } = further);
  }
  const usual = usualPreferences(choices, offset);
  const preferences = offset.map((value, at) => rounded(value - usual[at % PREFERENCE_TERMS]));
  const { termCount } = choices;
  const firstBusy = termCount - (choices === amongLike ? 0 : BUSY_TERM_COUNT);
  const sharp = fit.coefficients.slice(0, termCount).fill(0, CHOICE_TERMS.length, firstBusy);
  const onPace = rounded(fit.coefficients[termCount]);
  const forPace = preferences.map((_, at) =>
    at % PREFERENCE_TERMS === WORTH_TERM ? 0 : onPace * physical[0][Math.floor(at / PREFERENCE_TERMS)],
  );
  const { levels, weights } = calibrate(
    choices,
    {
      fitted: {
        coefficients: fit.coefficients.subarray(0, termCount),
        preferences: forPace.map((own, at) => own + usual[at % PREFERENCE_TERMS]),
      },
      sharp: { coefficients: sharp, preferences: forPace },
    },
    preferences,
    onStep,
  );
  for (const state of firstBusy < termCount ? [STATE.finishing, STATE.stacking] : [])
    sharp[firstBusyTerm(state, termCount)] += levels[state];
  const coefficients = Float64Array.of(...sharp.subarray(0, CHOICE_TERMS.length), ...sharp.subarray(firstBusy));
  return {
    choice: {
      ...jobs,
      usualKm,
      coefficients: coefficients.map(rounded),
      onPace,
      preferences,
      weights: weights.map(rounded),
    },
    candidates,
  };
}

/** The mean of each term over the drivers who were listed. A blind dispatcher treats everybody as this. */
function usualPreferences({ first, count, driver }: Choices, preferences: Float64Array): Float64Array {
  const usual = new Float64Array(PREFERENCE_TERMS);
  for (let row = 0; row < first[count]; row++) {
    for (let term = 0; term < PREFERENCE_TERMS; term++)
      usual[term] += preferences[driver[row] * PREFERENCE_TERMS + term];
  }
  return usual.map((total) => total / first[count]);
}

/** A last bit that differs between runtimes must not change one choice, and with it the rest of a replay. */
export function rounded(value: number): number {
  return Math.round(value * 1024) / 1024;
}
