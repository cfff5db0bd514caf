/** A pivot this small beside its diagonal entry is rounding noise. */
const PIVOT_TOLERANCE = 1e-15;
/** A variable that is in no constraint runs off at once if it has a cost, which shows that the dual is infeasible. */
const EMPTY_PIVOT = 1e-30;

/**
 * The Schur complement and its Cholesky factor. Each row is stored from its first possible non-zero to the diagonal
 * (envelope storage: George and Liu 1981), so constraints that share no variable with earlier ones cost nothing.
 */
export class SchurMatrix {
  readonly values: Float64Array;
  /** Entry (row, column), with column ≤ row, is at `origin[row] + column`. */
  readonly origin: Int32Array;
  private readonly firstColumn: Int32Array;

  constructor(firstColumn: Int32Array) {
    this.firstColumn = firstColumn;
    this.origin = new Int32Array(firstColumn.length);
    let length = 0;
    for (let row = 0; row < firstColumn.length; row++) {
      this.origin[row] = length - firstColumn[row];
      length += row - firstColumn[row] + 1;
    }
    this.values = new Float64Array(length);
  }

  /**
   * Factorises in place, keeping reciprocals on the diagonal. A row that depends on earlier ones gets a reciprocal of 0,
   * which leaves its variable where it is, unless `regularisation`, a share added to the diagonal, lifts it clear.
   */
  factorise(regularisation: number): void {
    const { values, origin, firstColumn } = this;
    for (let row = 0; row < origin.length; row++) {
      const at = origin[row];
      const first = firstColumn[row];
      const diagonal = values[at + row];
      let pivot = diagonal * (1 + regularisation) || EMPTY_PIVOT;
      for (let column = first; column < row; column++) {
        const other = origin[column];
        let even = values[at + column];
        let odd = 0;
        let k = firstColumn[column] > first ? firstColumn[column] : first;
        for (; k + 1 < column; k += 2) {
          even -= values[at + k] * values[other + k];
          odd -= values[at + k + 1] * values[other + k + 1];
        }
        if (k < column) even -= values[at + k] * values[other + k];
        const entry = (even + odd) * values[other + column];
        values[at + column] = entry;
        pivot -= entry * entry;
      }
      values[at + row] = pivot > PIVOT_TOLERANCE * diagonal ? 1 / Math.sqrt(pivot) : 0;
    }
  }

  solveInPlace(vector: Float64Array): void {
    const { values, origin, firstColumn } = this;
    for (let row = 0; row < origin.length; row++) {
      const at = origin[row];
      let sum = vector[row];
      for (let k = firstColumn[row]; k < row; k++) sum -= values[at + k] * vector[k];
      vector[row] = sum * values[at + row];
    }
    for (let row = origin.length - 1; row >= 0; row--) {
      const at = origin[row];
      const solved = (vector[row] *= values[at + row]);
      for (let k = firstColumn[row]; k < row; k++) vector[k] -= values[at + k] * solved;
    }
  }
}
