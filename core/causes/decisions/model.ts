/** McFadden's (1974) conditional logit of who gets an offer. */
import { PREFERENCE_TERMS, WORTH_TERM } from '../../replay/dispatchers/fitted/terms.ts';

/** Choice c has the rows from `first[c]` up to `first[c + 1]`, one for each driver who could have got the offer. */
export interface Choices {
  count: number;
  first: Int32Array;
  /** Per choice: the row that got the offer, and the job's log worth. */
  chosen: Int32Array;
  worth: Float64Array;
  /** Per row. `level` says which of the driver's `PREFERENCE_TERMS` applies. */
  driver: Int32Array;
  level: Uint8Array;
  termCount: number;
  terms: Float32Array;
}

/**
 * The coefficients run: the rows' own terms; a level and a slope on worth for each trait; `PREFERENCE_TERMS` for each
 * group but group 0, which is the base.
 */
export interface LogitModel {
  /** Figures with a value for each driver. */
  traits: Float64Array[];
  groupCount: number;
  /** Per driver. */
  groupOf: Int32Array;
  /** Preferences that are held fixed: `PREFERENCE_TERMS` for each driver. */
  offset?: Float64Array;
}

export function firstGroupColumn({ termCount }: Choices, { traits }: LogitModel): number {
  return termCount + 2 * traits.length;
}

/** Per driver, the `PREFERENCE_TERMS` that the coefficients give to their group and to the traits from `firstTrait` on. */
export function preferencesOf(
  choices: Choices,
  model: LogitModel,
  coefficients: Float64Array,
  firstTrait = 0,
): Float64Array {
  const { groupOf, traits } = model;
  const preferences = new Float64Array(groupOf.length * PREFERENCE_TERMS);
  groupOf.forEach((group, driver) => {
    const ofGroup = firstGroupColumn(choices, model) + (group - 1) * PREFERENCE_TERMS;
    for (let term = 0; term < PREFERENCE_TERMS; term++) {
      let total = group > 0 ? coefficients[ofGroup + term] : 0;
      for (let trait = firstTrait; trait < traits.length; trait++) {
        total += traits[trait][driver] * coefficients[choices.termCount + 2 * trait + Number(term === WORTH_TERM)];
      }
      preferences[driver * PREFERENCE_TERMS + term] = total;
    }
  });
  return preferences;
}

/** Writes each row's chance of getting the offer into `chances`, from 0, and gives the log of the chosen row's. */
export function writeChances(
  { first, chosen, worth, level, driver, terms, termCount }: Choices,
  choice: number,
  coefficients: Float64Array,
  preferences: Float64Array,
  chances: Float64Array,
): number {
  const from = first[choice];
  const count = first[choice + 1] - from;
  for (let rank = 0; rank < count; rank++) {
    const own = driver[from + rank] * PREFERENCE_TERMS;
    chances[rank] = preferences[own + level[from + rank]] + preferences[own + WORTH_TERM] * worth[choice];
  }
  // Four rows at a time, since each addition waits for the one before. The last row fills up a short set.
  for (let rank = 0, last = count - 1; rank < count; rank += 4) {
    const a = (from + rank) * termCount;
    const b = (from + Math.min(rank + 1, last)) * termCount;
    const c = (from + Math.min(rank + 2, last)) * termCount;
    const d = (from + Math.min(rank + 3, last)) * termCount;
    let ofA = 0;
    let ofB = 0;
    let ofC = 0;
    let ofD = 0;
    for (let term = 0; term < termCount; term++) {
      const coefficient = coefficients[term];
      ofA += terms[a + term] * coefficient;
      ofB += terms[b + term] * coefficient;
      ofC += terms[c + term] * coefficient;
      ofD += terms[d + term] * coefficient;
    }
    chances[rank] += ofA;
    if (rank + 1 < count) chances[rank + 1] += ofB;
    if (rank + 2 < count) chances[rank + 2] += ofC;
    if (rank + 3 < count) chances[rank + 3] += ofD;
  }
  let highest = -Infinity;
  for (let rank = 0; rank < count; rank++) if (chances[rank] > highest) highest = chances[rank];
  const ofChosen = chances[chosen[choice] - from] - highest;
  let total = 0;
  for (let rank = 0; rank < count; rank++) total += chances[rank] = Math.exp(chances[rank] - highest);
  for (let rank = 0; rank < count; rank++) chances[rank] /= total;
  return ofChosen - Math.log(total);
}

/** Every preference in the model: its groups', its traits' and the fixed ones. */
export function allPreferences(choices: Choices, model: LogitModel, coefficients: Float64Array): Float64Array {
  return preferencesOf(choices, model, coefficients).map((own, at) => own + (model.offset?.[at] ?? 0));
}
