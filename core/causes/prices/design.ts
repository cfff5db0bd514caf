import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Term } from './trip-terms.ts';

/** Added to the diagonal of X′X, so that blocks of columns which add up to the same constant can stand together. */
const RIDGE = 1e-4;

/** A sparse design matrix X with a row for each trip, for least squares by the normal equations. */
export class Design {
  readonly columns: number;
  readonly rows: Int32Array;
  private readonly terms: Term[];
  private readonly firstEntry: Int32Array;
  private readonly columnOf: Uint16Array;
  private readonly valueOf: Float64Array;
  private readonly crossProducts: Matrix;

  constructor(terms: Term[], rows: Int32Array) {
    this.terms = terms;
    this.rows = rows;
    this.columns = widthOf(terms);
    this.firstEntry = new Int32Array(rows.length + 1);
    // No term has more than two entries in a row.
    this.columnOf = new Uint16Array(2 * terms.length * rows.length);
    this.valueOf = new Float64Array(this.columnOf.length);
    let entries = 0;
    const writeRow = this.writer((column, value) => {
      this.columnOf[entries] = column;
      this.valueOf[entries++] = value;
    });
    rows.forEach((trip, row) => {
      writeRow(trip);
      this.firstEntry[row + 1] = entries;
    });
    this.crossProducts = this.multiplyOut();
  }

  /** The columns that are not 0 throughout. */
  get usedColumns(): number {
    return this.crossProducts.diag().filter((squares) => squares > RIDGE).length;
  }

  /** Solves X′X b = each vector, over the first `columns` columns. The other coefficients are 0. */
  solve(vectors: Float64Array[], columns = this.columns): Float64Array[] {
    const factor = new CholeskyDecomposition(this.crossProducts.subMatrix(0, columns - 1, 0, columns - 1));
    const solved = factor.solve(new Matrix(vectors.map((vector) => vector.slice(0, columns))).transpose());
    return vectors.map((_, position) => {
      const solution = new Float64Array(this.columns);
      solution.set(solved.getColumn(position));
      return solution;
    });
  }

  /** The least-squares coefficients of an outcome, over the first `columns` columns. */
  fit(outcome: Float64Array, columns = this.columns): Float64Array {
    const moments = new Float64Array(this.columns);
    outcome.forEach((value, row) => this.addRow(row, value, moments));
    return this.solve([moments], columns)[0];
  }

  residuals(outcome: Float64Array, coefficients: Float64Array): Float64Array {
    return outcome.map((value, row) => value - this.timesRow(row, coefficients));
  }

  timesRow(row: number, vector: Float64Array): number {
    let total = 0;
    for (let entry = this.firstEntry[row]; entry < this.firstEntry[row + 1]; entry++) {
      total += this.valueOf[entry] * vector[this.columnOf[entry]];
    }
    return total;
  }

  /** The fitted value for any trip of the log, among the rows or not. */
  predictor(coefficients: Float64Array): (trip: number) => number {
    let total = 0;
    const writeRow = this.writer((column, value) => (total += value * coefficients[column]));
    return (trip) => {
      total = 0;
      writeRow(trip);
      return total;
    };
  }

  private addRow(row: number, multiple: number, into: Float64Array): void {
    for (let entry = this.firstEntry[row]; entry < this.firstEntry[row + 1]; entry++) {
      into[this.columnOf[entry]] += multiple * this.valueOf[entry];
    }
  }

  private writer(put: (column: number, value: number) => void): (trip: number) => void {
    let offset = 0;
    const putInBlock = (column: number, value: number): void => put(offset + column, value);
    return (trip) => {
      offset = 0;
      for (const term of this.terms) {
        term.write(trip, putInBlock);
        offset += term.columns;
      }
    };
  }

  /** A row's columns rise, so only the upper triangle is added up. */
  private multiplyOut(): Matrix {
    const { columns, columnOf, valueOf, firstEntry } = this;
    const upper = new Float64Array(columns * columns);
    for (let row = 0; row < this.rows.length; row++) {
      const end = firstEntry[row + 1];
      for (let first = firstEntry[row]; first < end; first++) {
        const [base, value] = [columnOf[first] * columns, valueOf[first]];
        for (let second = first; second < end; second++) upper[base + columnOf[second]] += value * valueOf[second];
      }
    }
    const products = Matrix.eye(columns).mul(RIDGE);
    return products.apply((row, column) => {
      products.set(
        row,
        column,
        products.get(row, column) + upper[Math.min(row, column) * columns + Math.max(row, column)],
      );
    });
  }
}

export function widthOf(terms: Term[]): number {
  return terms.reduce((columns, term) => columns + term.columns, 0);
}
