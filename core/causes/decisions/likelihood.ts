import { Matrix } from 'ml-matrix';
import { MOST_CANDIDATES, PREFERENCE_TERMS, WORTH_TERM } from '../../replay/dispatchers/fitted/terms.ts';
import { allPreferences, firstGroupColumn, writeChances, type Choices, type LogitModel } from './model.ts';

/** A normal prior with a standard deviation of 10. It keeps the fit finite when a rule is never broken. */
const RIDGE = 0.01;
/** Rows that are less likely than this add nothing that matters to the information matrix, and most of its cost. */
const NEGLIGIBLE = 2e-4;
/** Nor do these to the gradient. */
const NO_SURPRISE = 1e-7;

/** The penalised log-likelihood and its gradient, over every `stride`-th choice. */
export function likelihoodAt(
  choices: Choices,
  model: LogitModel,
  coefficients: Float64Array,
  stride: number,
): { value: number; gradient: Float64Array } {
  const { first, chosen, driver, termCount, level, worth } = choices;
  const preferences = allPreferences(choices, model, coefficients);
  const gradient = coefficients.map((coefficient) => -RIDGE * coefficient);
  const sums = new RowSums(choices, gradient);
  const byDriver = new Float64Array(preferences.length);
  const chances = new Float64Array(MOST_CANDIDATES);
  let value = coefficients.reduce((total, coefficient) => total - (RIDGE * coefficient ** 2) / 2, 0);
  for (let choice = 0; choice < choices.count; choice += stride) {
    value += writeChances(choices, choice, coefficients, preferences, chances);
    for (let row = first[choice], rank = 0; row < first[choice + 1]; row++, rank++) {
      const surprise = Number(row === chosen[choice]) - chances[rank];
      if (Math.abs(surprise) > NO_SURPRISE) sums.add(row, surprise);
      byDriver[driver[row] * PREFERENCE_TERMS + level[row]] += surprise;
      byDriver[driver[row] * PREFERENCE_TERMS + WORTH_TERM] += surprise * worth[choice];
    }
  }
  sums.flush();
  byDriver.forEach((surprise, at) => {
    const [own, term] = [Math.floor(at / PREFERENCE_TERMS), at % PREFERENCE_TERMS];
    const group = model.groupOf[own];
    if (group > 0) gradient[firstGroupColumn(choices, model) + (group - 1) * PREFERENCE_TERMS + term] += surprise;
    model.traits.forEach(
      (values, trait) => (gradient[termCount + 2 * trait + Number(term === WORTH_TERM)] += surprise * values[own]),
    );
  });
  return { value, gradient };
}

/** Adds multiples of rows to a vector, four at a time, so that it is read and written a quarter as often. */
class RowSums {
  private readonly choices: Choices;
  private readonly into: Float64Array;
  private readonly starts = new Int32Array(4);
  private readonly multiples = new Float64Array(4);
  private waiting = 0;

  constructor(choices: Choices, into: Float64Array) {
    this.choices = choices;
    this.into = into;
  }

  add(row: number, multiple: number): void {
    this.starts[this.waiting] = row * this.choices.termCount;
    this.multiples[this.waiting] = multiple;
    if (++this.waiting === 4) this.flush();
  }

  flush(): void {
    const { starts, multiples, into } = this;
    const { terms, termCount } = this.choices;
    for (; this.waiting < 4; this.waiting++) multiples[this.waiting] = 0;
    const { 0: a, 1: b, 2: c, 3: d } = starts;
    const { 0: ofA, 1: ofB, 2: ofC, 3: ofD } = multiples;
    for (let term = 0; term < termCount; term++)
      into[term] += ofA * terms[a + term] + ofB * terms[b + term] + ofC * terms[c + term] + ofD * terms[d + term];
    this.waiting = 0;
  }
}

/** The negative of that log-likelihood's second derivative. */
export function informationAt(choices: Choices, model: LogitModel, coefficients: Float64Array, stride: number): Matrix {
  const sums = new InformationSums(choices, model, coefficients.length);
  const preferences = allPreferences(choices, model, coefficients);
  for (let choice = 0; choice < choices.count; choice += stride) {
    writeChances(choices, choice, coefficients, preferences, sums.chances);
    sums.add(choice);
  }
  const { size, lowerTriangle } = sums;
  const matrix = new Matrix(size, size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const value = lowerTriangle[row * size + column] + (row === column ? RIDGE : 0);
      matrix.set(row, column, value).set(column, row, value);
    }
  }
  return matrix;
}

/** Adds up, over the choices, the covariance of the columns under the rows' chances. */
class InformationSums {
  readonly size: number;
  readonly lowerTriangle: Float64Array;
  readonly chances = new Float64Array(MOST_CANDIDATES);
  private readonly choices: Choices;
  private readonly model: LogitModel;
  /** The columns that every row has. A row has only two of the groups' columns. */
  private readonly dense: number;
  /** For one choice's likely rows: their dense columns, their chances, and the columns of their group's level and slope. */
  private readonly values: Float64Array;
  private readonly weights = new Float64Array(MOST_CANDIDATES);
  private readonly levelColumns = new Int32Array(MOST_CANDIDATES);
  private readonly slopeColumns = new Int32Array(MOST_CANDIDATES);
  /** Per column of the groups: its mean over the rows. */
  private readonly means: Float64Array;
  private likely = 0;

  constructor(choices: Choices, model: LogitModel, size: number) {
    this.choices = choices;
    this.model = model;
    this.size = size;
    this.dense = firstGroupColumn(choices, model);
    this.lowerTriangle = new Float64Array(size * size);
    this.values = new Float64Array(MOST_CANDIDATES * this.dense);
    this.means = new Float64Array(size);
  }

  add(choice: number): void {
    this.gather(choice);
    if (this.likely < 2) return;
    this.addDense();
    this.addGroups(this.choices.worth[choice]);
  }

  /** Leaves the likely rows centred on their mean, and their chances adding up to 1. */
  private gather(choice: number): void {
    const { values, weights, dense, chances } = this;
    const { first, terms, termCount, driver, level, worth } = this.choices;
    const { traits, groupOf } = this.model;
    let likely = 0;
    let total = 0;
    for (let row = first[choice], rank = 0; row < first[choice + 1]; row++, rank++) {
      if (chances[rank] < NEGLIGIBLE) continue;
      const own = likely * dense;
      for (let term = 0; term < termCount; term++) values[own + term] = terms[row * termCount + term];
      for (let trait = 0, at = own + termCount; trait < traits.length; trait++) {
        values[at++] = traits[trait][driver[row]];
        values[at++] = traits[trait][driver[row]] * worth[choice];
      }
      // Those of the base group fall among the dense columns, which marks them as absent.
      const ofGroup = dense + (groupOf[driver[row]] - 1) * PREFERENCE_TERMS;
      this.levelColumns[likely] = ofGroup + level[row];
      this.slopeColumns[likely] = ofGroup + WORTH_TERM;
      total += weights[likely++] = chances[rank];
    }
    for (let row = 0; row < likely; row++) weights[row] /= total;
    for (let column = 0; column < dense; column++) {
      let mean = 0;
      for (let row = 0; row < likely; row++) mean += weights[row] * values[row * dense + column];
      for (let row = 0; row < likely; row++) values[row * dense + column] -= mean;
    }
    this.likely = likely;
  }

  /**
   * Takes four rows and two lines of the triangle at a time, so that each number read from memory is used several times.
   * This is most of a fit's work.
   */
  private addDense(): void {
    const { values, weights, dense, size, lowerTriangle, likely } = this;
    weights.fill(0, likely);
    for (let row = 0; row < likely; row += 4) {
      const a = row * dense;
      const b = a + dense;
      const c = b + dense;
      const d = c + dense;
      for (let lower = dense - 1; lower >= 0; lower -= 2) {
        const upper = lower - 1;
        const lowerA = weights[row] * values[a + lower];
        const lowerB = weights[row + 1] * values[b + lower];
        const lowerC = weights[row + 2] * values[c + lower];
        const lowerD = weights[row + 3] * values[d + lower];
        lowerTriangle[lower * size + lower] +=
          lowerA * values[a + lower] +
          lowerB * values[b + lower] +
          lowerC * values[c + lower] +
          lowerD * values[d + lower];
        if (upper < 0) break;
        const upperA = weights[row] * values[a + upper];
        const upperB = weights[row + 1] * values[b + upper];
        const upperC = weights[row + 2] * values[c + upper];
        const upperD = weights[row + 3] * values[d + upper];
        for (let column = 0, at = upper * size; column <= upper; column++, at++) {
          const ofA = values[a + column];
          const ofB = values[b + column];
          const ofC = values[c + column];
          const ofD = values[d + column];
          lowerTriangle[at] += upperA * ofA + upperB * ofB + upperC * ofC + upperD * ofD;
          lowerTriangle[at + size] += lowerA * ofA + lowerB * ofB + lowerC * ofC + lowerD * ofD;
        }
      }
    }
  }

  private addGroups(worth: number): void {
    const { values, weights, dense, size, lowerTriangle, means } = this;
    const present: number[] = [];
    for (let row = 0; row < this.likely; row++) {
      const [level, slope] = [this.levelColumns[row], this.slopeColumns[row]];
      if (level < dense) continue;
      const weight = weights[row];
      if (!present.includes(level)) present.push(level);
      if (!present.includes(slope)) present.push(slope);
      means[level] += weight;
      means[slope] += weight * worth;
      lowerTriangle[level * size + level] += weight;
      lowerTriangle[slope * size + level] += weight * worth;
      lowerTriangle[slope * size + slope] += weight * worth * worth;
      for (let column = 0; column < dense; column++) {
        const weighted = weight * values[row * dense + column];
        lowerTriangle[level * size + column] += weighted;
        lowerTriangle[slope * size + column] += weighted * worth;
      }
    }
    for (const column of present) {
      for (const other of present)
        if (other <= column) lowerTriangle[column * size + other] -= means[column] * means[other];
    }
    for (const column of present) means[column] = 0;
  }
}
