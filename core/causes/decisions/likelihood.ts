import { Matrix } from 'ml-matrix';
import { MOST_CANDIDATES, PREFERENCE_TERMS, WORTH_TERM } from '../../replay/dispatchers/fitted/terms.ts';
import { allPreferences, firstGroupColumn, writeChances, type Choices, type LogitModel } from './model.ts';

/** A normal prior with a standard deviation of 10. It keeps the fit finite when a rule is never broken. */
const RIDGE = 0.01;
/** Rows that are less likely than this add nothing that matters to the information matrix, and most of its cost. */
const NEGLIGIBLE = 2e-4;

/** The logit's penalised log-likelihood at one set of coefficients, with its first two derivatives. */
export class Likelihood {
  value = 0;
  readonly gradient: Float64Array;
  private readonly choices: Choices;
  private readonly model: LogitModel;
  private readonly size: number;
  /** The columns that every row has. A row has only two of the groups' columns. */
  private readonly dense: number;
  private readonly lowerTriangle: Float64Array;
  private readonly chances = new Float64Array(MOST_CANDIDATES);
  /** For one choice: the rows' dense columns less the chosen row's, their mean, and each group's chance. */
  private readonly rows: Float64Array;
  private readonly mean: Float64Array;
  private readonly groupChance: Float64Array;

  /** Reads every `stride`-th choice. */
  constructor(choices: Choices, model: LogitModel, coefficients: Float64Array, stride: number) {
    this.choices = choices;
    this.model = model;
    this.size = coefficients.length;
    this.dense = firstGroupColumn(choices, model);
    this.gradient = coefficients.map((value) => -RIDGE * value);
    this.lowerTriangle = new Float64Array(this.size * this.size);
    this.rows = new Float64Array(MOST_CANDIDATES * this.dense);
    this.mean = new Float64Array(this.dense);
    this.groupChance = new Float64Array(model.groupCount);
    for (const value of coefficients) this.value -= (RIDGE * value * value) / 2;
    const preferences = allPreferences(choices, model, coefficients);
    for (let choice = 0; choice < choices.count; choice += stride) {
      this.value += writeChances(choices, choice, coefficients, preferences, this.chances);
      this.addDense(choice);
      if (model.groupCount > 1) this.addGroups(choice);
    }
  }

  /** The negative of the second derivative. */
  information(): Matrix {
    const { size, lowerTriangle } = this;
    const matrix = new Matrix(size, size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        const value = lowerTriangle[row * size + column] + (row === column ? RIDGE : 0);
        matrix.set(row, column, value).set(column, row, value);
      }
    }
    return matrix;
  }

  private addDense(choice: number): void {
    const { rows, mean, dense, chances, size, lowerTriangle, gradient } = this;
    const { first, chosen, terms, termCount, driver, worth } = this.choices;
    const { traits } = this.model;
    const from = first[choice];
    const count = first[choice + 1] - from;
    const ofChosen = chosen[choice] * termCount;
    mean.fill(0);
    for (let rank = 0; rank < count; rank++) {
      const own = rank * dense;
      const chance = chances[rank];
      for (let term = 0, at = (from + rank) * termCount; term < termCount; term++) {
        mean[term] += chance * (rows[own + term] = terms[at++] - terms[ofChosen + term]);
      }
      for (let trait = 0, at = termCount; trait < traits.length; trait++, at += 2) {
        const level = traits[trait][driver[from + rank]] - traits[trait][driver[chosen[choice]]];
        mean[at] += chance * (rows[own + at] = level);
        mean[at + 1] += chance * (rows[own + at + 1] = level * worth[choice]);
      }
    }
    for (let column = 0; column < dense; column++) gradient[column] -= mean[column];
    for (let rank = 0; rank < count; rank++) {
      if (chances[rank] < NEGLIGIBLE) continue;
      const own = rank * dense;
      for (let row = 0; row < dense; row++) {
        const weighted = chances[rank] * (rows[own + row] -= mean[row]);
        if (weighted === 0) continue;
        for (let column = 0, at = row * size; column <= row; column++)
          lowerTriangle[at++] += weighted * rows[own + column];
      }
    }
  }

  /** Follows `addDense`, which leaves the rows centred. */
  private addGroups(choice: number): void {
    const { rows, dense, chances, size, lowerTriangle, gradient, groupChance } = this;
    const { first, chosen, driver } = this.choices;
    const [quarter, worth] = [this.choices.quarter[choice], this.choices.worth[choice]];
    const columnOf = (group: number): number => dense + (group - 1) * PREFERENCE_TERMS;
    const present: number[] = [];
    for (let row = first[choice], rank = 0; row < first[choice + 1]; row++, rank++) {
      const group = this.model.groupOf[driver[row]];
      if (group <= 0) continue;
      const level = columnOf(group) + quarter;
      const slope = columnOf(group) + WORTH_TERM;
      const surprise = Number(row === chosen[choice]) - chances[rank];
      gradient[level] += surprise;
      gradient[slope] += surprise * worth;
      if (chances[rank] < NEGLIGIBLE) continue;
      if (groupChance[group] === 0) present.push(group);
      groupChance[group] += chances[rank];
      for (let column = 0; column < dense; column++) {
        const weighted = chances[rank] * rows[rank * dense + column];
        lowerTriangle[level * size + column] += weighted;
        lowerTriangle[slope * size + column] += weighted * worth;
      }
    }
    for (const group of present) {
      for (const other of present) {
        if (other > group) continue;
        const covariance = groupChance[group] * (Number(other === group) - groupChance[other]);
        const level = (columnOf(group) + quarter) * size + columnOf(other);
        const slope = (columnOf(group) + WORTH_TERM) * size + columnOf(other);
        lowerTriangle[level + quarter] += covariance;
        lowerTriangle[slope + quarter] += covariance * worth;
        lowerTriangle[slope + WORTH_TERM] += covariance * worth * worth;
        if (other < group) lowerTriangle[level + WORTH_TERM] += covariance * worth;
      }
    }
    for (const group of present) groupChance[group] = 0;
  }
}
