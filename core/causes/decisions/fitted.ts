/** Carries the fitted logit from the log, where places are estimates, to the replay, where they are exact. */
import { sumOver } from '../../measures/summary.ts';
import type { FittedChoice } from '../../replay/dispatchers/fitted/dispatcher.ts';
import {
  CHOICE_TERMS,
  MOST_CANDIDATES,
  PREFERENCE_TERMS,
  WORTH_TERM,
  DISTANCE_TERM,
} from '../../replay/dispatchers/fitted/terms.ts';
import { spreadOver } from '../statistics/sampling.ts';
import type { DispatchFinding } from '../types.ts';
import type { ChoiceSets } from './choice-sets.ts';
import type { GroupingTests } from './grouping.ts';
import { fitLogit, type LogitFit } from './logit.ts';
import { firstGroupColumn, preferencesOf, writeChances, type Choices } from './model.ts';

export interface FittedDispatch {
  choice: FittedChoice;
  /** How many of the nearest drivers it chooses among. */
  candidates: number;
}

const CALIBRATION_CHOICES = 8000;
const CALIBRATION_STEPS = 4;
const LARGEST_RESCALING = 2;

/** One dispatcher with every grouping's preferences. Each grouping adds what the ones before it have left. */
export function fitDispatcher(
  choices: ChoiceSets,
  blind: LogitFit,
  tests: (GroupingTests | null)[],
  findings: Map<string, DispatchFinding>[],
  jobs: Pick<FittedChoice, 'worth' | 'quarter'>,
  onStep: () => void,
): FittedDispatch {
  let { coefficients } = blind;
  let offset: Float64Array | undefined;
  tests.forEach((own, grouping) => {
    if (!own) return;
    const isIndirect = [...findings[grouping].values()].some(({ through }) => through.length > 0);
    const { fit: alone } = isIndirect ? own.withAttributes[0] : own.overall;
    const fit = offset ? fitLogit(choices, { ...alone.model, offset }, coefficients, onStep) : alone;
    const added = preferencesOf(choices, fit.model, fit.coefficients, own.overall.fit.model.traits.length);
    offset = added.map((value, at) => value + (offset?.[at] ?? 0));
    ({ coefficients } = fit);
  });
  const scale = offset ? rescaling(choices, coefficients, offset) : 1;
  return {
    choice: {
      ...jobs,
      usualKm: choices.usualKm,
      coefficients: coefficients.slice(0, CHOICE_TERMS).map(rounded),
      preferences: offset?.map((value) => rounded(scale * value)) ?? null,
    },
    candidates: choices.listing.candidates,
  };
}

/** A last bit that differs between runtimes must not change one choice, and with it the rest of a replay. */
function rounded(value: number): number {
  return Math.round(value * 1024) / 1024;
}

/**
 * The replay has none of the terms for doubt about a place, so its logit is sharper, and the same preference would move
 * fewer offers. This finds the multiple of the preferences at which it moves as many of the log's offers as the full
 * model does (indirect inference: Gouriéroux, Monfort and Renault 1993).
 */
function rescaling(choices: Choices, coefficients: Float64Array, preferences: Float64Array): number {
  const sharp = coefficients.slice().fill(0, CHOICE_TERMS);
  const [wanted, start] = [coefficients, sharp].map((own) => meanPreference(choices, own, preferences, 0));
  const moved = meanPreference(choices, coefficients, preferences, 1) - wanted;
  let scale = 1;
  for (let step = 0; step < CALIBRATION_STEPS; step++) {
    scale *= moved / (meanPreference(choices, sharp, preferences, scale) - start) || 1;
    scale = Math.min(LARGEST_RESCALING, Math.max(1 / LARGEST_RESCALING, scale));
  }
  return scale;
}

/** The expected preference for the driver who is asked, when the dispatcher acts on `scale` times the preferences. */
function meanPreference(
  choices: Choices,
  coefficients: Float64Array,
  preferences: Float64Array,
  scale: number,
): number {
  const scaled = preferences.map((value) => scale * value);
  const chances = new Float64Array(MOST_CANDIDATES);
  const some = spreadOver(choices.count, CALIBRATION_CHOICES);
  const total = sumOver(some.length, (position) => {
    const choice = some[position];
    writeChances(choices, choice, coefficients, scaled, chances);
    const first = choices.first[choice];
    return sumOver(choices.first[choice + 1] - first, (rank) => {
      const own = choices.driver[first + rank] * PREFERENCE_TERMS;
      return (
        chances[rank] *
        (preferences[own + choices.quarter[choice]] + preferences[own + WORTH_TERM] * choices.worth[choice])
      );
    });
  });
  return total / some.length;
}

/** Gives, for a group, the distance that costs a driver as many offers as the group's terms do. */
export function extraKmOf(choices: ChoiceSets, fit: LogitFit): (group: number) => number | null {
  const perKm = utilityPerKm(choices, fit);
  const quarters = Array.from(
    { length: WORTH_TERM },
    (_, quarter) => choices.quarter.subarray(0, choices.count).filter((own) => own === quarter).length,
  );
  return (group) => {
    const first = firstGroupColumn(choices, fit.model) + (group - 1) * PREFERENCE_TERMS;
    const level = sumOver(
      WORTH_TERM,
      (quarter) => (quarters[quarter] / choices.count) * fit.coefficients[first + quarter],
    );
    return perKm * choices.usualKm < -1 ? level / perKm : null;
  };
}

/** The slope of utility on distance among the drivers who were in the running for an offer, by least squares. */
function utilityPerKm(choices: ChoiceSets, { model, coefficients }: LogitFit): number {
  const blind = new Float64Array(model.groupOf.length * PREFERENCE_TERMS);
  const chances = new Float64Array(MOST_CANDIDATES);
  let [products, squares] = [0, 0];
  for (const choice of spreadOver(choices.count, CALIBRATION_CHOICES)) {
    writeChances(choices, choice, coefficients, blind, chances);
    const first = choices.first[choice];
    const count = choices.first[choice + 1] - first;
    const km = (rank: number): number =>
      choices.usualKm * choices.terms[(first + rank) * choices.termCount + DISTANCE_TERM];
    const meanKm = sumOver(count, (rank) => chances[rank] * km(rank));
    products += sumOver(count, (rank) => chances[rank] * (km(rank) - meanKm) * Math.log(chances[rank] || 1));
    squares += sumOver(count, (rank) => chances[rank] * (km(rank) - meanKm) ** 2);
  }
  return products / squares;
}
