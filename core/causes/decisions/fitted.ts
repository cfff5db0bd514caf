/** Carries the fitted logit from the log, where places are estimates, to the replay, where they are exact. */
import { mean, sumOver } from '../../measures/summary.ts';
import type { FittedChoice } from '../../replay/dispatchers/fitted/dispatcher.ts';
import {
  CHOICE_TERMS,
  MOST_CANDIDATES,
  NEARNESS_BANDS,
  nearnessBand,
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
  /** How far its preferences may be magnified while their effect stays nearly in proportion. */
  magnification: number;
}

const SAMPLED_CHOICES = 4000;
const CALIBRATION_STEPS = 3;
const LARGEST_WEIGHT = 3;
/** The logistic curve is nearly straight within this many log-odds of its middle. */
const LINEAR_SPREAD = 1.2;
const CLOSE_CONTEST = 0.01;
const MOST_MAGNIFICATION = 3;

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
  const preferences = offset?.map(rounded) ?? new Float64Array(blind.model.groupOf.length * PREFERENCE_TERMS);
  const bandOf = (choice: number): number =>
    nearnessBand(choices.terms[choices.first[choice] * choices.termCount + DISTANCE_TERM]);
  const weights = Array.from({ length: NEARNESS_BANDS }, (_, band) => {
    onStep();
    const inBand = spreadOver(choices.count, choices.count).filter((choice) => bandOf(choice) === band);
    return rounded(calibrate(choices, inBand, coefficients, preferences));
  });
  return {
    choice: {
      ...jobs,
      usualKm: choices.usualKm,
      coefficients: coefficients.slice(0, CHOICE_TERMS).map(rounded),
      preferences,
      weights,
    },
    candidates: choices.listing.candidates,
    magnification: rounded(Math.max(1, Math.min(MOST_MAGNIFICATION, LINEAR_SPREAD / spreadOf(choices, preferences)))),
  };
}

/** Half the usual range of the preferences among drivers listed together, where they differ at all. */
function spreadOf(choices: Choices, preferences: Float64Array): number {
  const lists = Array.from(spreadOver(choices.count, SAMPLED_CHOICES), (choice) =>
    Array.from({ length: choices.first[choice + 1] - choices.first[choice] }, (_, rank) =>
      preferenceFor(choices, choice, rank, preferences),
    ),
  );
  const ranges = lists.map((list) => Math.max(...list) - Math.min(...list)).filter((range) => range > 0);
  return ranges.length > 0 ? Math.sqrt(mean(ranges.map((range) => range ** 2))) / 2 : 0;
}

function preferenceFor(
  { first, driver, quarter, worth }: Choices,
  choice: number,
  rank: number,
  preferences: Float64Array,
): number {
  const own = driver[first[choice] + rank] * PREFERENCE_TERMS;
  return preferences[own + quarter[choice]] + preferences[own + WORTH_TERM] * worth[choice];
}

/** A last bit that differs between runtimes must not change one choice, and with it the rest of a replay. */
function rounded(value: number): number {
  return Math.round(value * 1024) / 1024;
}

/**
 * The replay has none of the terms for doubt about a place, so its logit is sharper than the fitted one. This finds the
 * weight at which the preferences move as many of these offers under it as they were seen to move in the log (indirect
 * inference: Gouriéroux, Monfort and Renault 1993).
 */
function calibrate(choices: Choices, some: Int32Array, coefficients: Float64Array, preferences: Float64Array): number {
  const chances = new Float64Array(MOST_CANDIDATES);
  const expected = (terms: Float64Array, weight: number): number => {
    const weighted = preferences.map((value) => weight * value);
    return sumOver(some.length, (at) => {
      const choice = some[at];
      writeChances(choices, choice, terms, weighted, chances);
      const count = choices.first[choice + 1] - choices.first[choice];
      return sumOver(count, (rank) => chances[rank] * preferenceFor(choices, choice, rank, preferences));
    });
  };
  const seen = sumOver(some.length, (at) =>
    preferenceFor(choices, some[at], choices.chosen[some[at]] - choices.first[some[at]], preferences),
  );
  const moved = seen - expected(coefficients, 0);
  const sharp = coefficients.slice().fill(0, CHOICE_TERMS);
  const blind = expected(sharp, 0);
  let weight = 1;
  for (let step = 0; step < CALIBRATION_STEPS; step++) {
    weight *= moved / (expected(sharp, weight) - blind) || 1;
    weight = Math.min(LARGEST_WEIGHT, Math.max(1 / LARGEST_WEIGHT, weight));
  }
  return weight;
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
    return perKm * choices.usualKm < -1 ? rounded(level / perKm) : null;
  };
}

/** The slope of utility on distance between pairs of drivers, each pair weighed by how close a contest it was. */
function utilityPerKm(choices: ChoiceSets, { model, coefficients }: LogitFit): number {
  const blind = new Float64Array(model.groupOf.length * PREFERENCE_TERMS);
  const chances = new Float64Array(MOST_CANDIDATES);
  let [utility, distance] = [0, 0];
  for (const choice of spreadOver(choices.count, SAMPLED_CHOICES)) {
    writeChances(choices, choice, coefficients, blind, chances);
    const first = choices.first[choice];
    const count = choices.first[choice + 1] - first;
    const km = (rank: number): number =>
      choices.usualKm * choices.terms[(first + rank) * choices.termCount + DISTANCE_TERM];
    for (let further = 1; further < count; further++) {
      for (let nearer = 0; nearer < further; nearer++) {
        const weight = chances[nearer] * chances[further];
        if (weight < CLOSE_CONTEST) continue;
        utility += weight * Math.log(chances[further] / chances[nearer]);
        distance += weight * (km(further) - km(nearer));
      }
    }
  }
  return utility / distance;
}
