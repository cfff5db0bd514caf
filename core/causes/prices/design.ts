import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { dot } from '../../common/vectors.ts';
import { RowsByDriver } from '../../measures/work/rows-by-driver.ts';
import type { Cells, Term } from './trip-terms.ts';

/** Added to the diagonal of X′X, so that blocks of columns which add up to the same constant can stand together. */
const RIDGE = 1e-4;
const MOST_STEPS = 200;
/** Of the squared error that a refit starts with. */
const TOLERANCE = 1e-7;

/**
 * A sparse design matrix X with a row for each trip, for least squares by the normal equations. Each of the `cells` has
 * a level of its own, which is absorbed by taking the cell's mean out of everything (Frisch and Waugh 1933).
 */
export class Design {
  readonly columns: number;
  /** The cells, and the columns that they leave anything of. */
  readonly parameters: number;
  private readonly terms: Term[];
  private readonly cells: Cells | undefined;
  private readonly rowCount: number;
  private readonly firstEntry: Int32Array;
  private readonly columnOf: Uint16Array;
  private readonly valueOf: Float64Array;
  private readonly factor: CholeskyDecomposition;

  constructor(terms: Term[], rows: Int32Array, cells?: Cells) {
    this.terms = terms;
    this.cells = cells;
    this.rowCount = rows.length;
    this.columns = terms.reduce((columns, term) => columns + term.columns, 0);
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
    const products = this.crossProducts();
    this.parameters = (cells?.count ?? 0) + products.diag().filter((squares) => squares > 2 * RIDGE).length;
    this.factor = new CholeskyDecomposition(products);
  }

  /** Solves X′X b = `vector`. */
  solve(vector: Float64Array): Float64Array {
    return Float64Array.from(this.factor.solve(Matrix.columnVector(vector)).to1DArray());
  }

  /** The least-squares coefficients of an outcome. */
  fit(outcome: Float64Array): Float64Array {
    return this.solve(this.moments(this.centre(outcome.slice())));
  }

  residuals(outcome: Float64Array, coefficients: Float64Array): Float64Array {
    return this.centre(this.times(coefficients).map((fitted, row) => outcome[row] - fitted));
  }

  /**
   * How the coefficients move when only the rows marked in `kept` are fitted. It is solved by conjugate gradients with
   * the whole fit as the preconditioner, which takes a few passes over the rows in place of a new factorisation.
   */
  changeAmong(kept: Uint8Array, coefficients: Float64Array, residuals: Float64Array): Float64Array {
    const momentsOf = (values: Float64Array, ridged: Float64Array, sign: number): Float64Array =>
      this.moments(this.centre(values, kept)).map((moment, column) => moment + sign * RIDGE * ridged[column]);
    let change = new Float64Array(this.columns);
    let left = momentsOf(residuals.slice(), coefficients, -1);
    let direction = this.solve(left);
    let error = dot(left, direction);
    for (let step = 0, enough = TOLERANCE * error; step < MOST_STEPS && error > enough; step++) {
      const pushed = momentsOf(this.times(direction), direction, 1);
      const length = error / dot(direction, pushed);
      change = change.map((value, column) => value + length * direction[column]);
      left = left.map((value, column) => value - length * pushed[column]);
      const [solved, before] = [this.solve(left), error];
      error = dot(left, solved);
      direction = direction.map((value, column) => solved[column] + (error / before) * value);
    }
    return change;
  }

  /** The fitted value for any trip of the log, among the rows or not. It leaves out the cells' levels. */
  predictor(coefficients: Float64Array): (trip: number) => number {
    let total = 0;
    const writeRow = this.writer((column, value) => (total += value * coefficients[column]));
    return (trip) => {
      total = 0;
      writeRow(trip);
      return total;
    };
  }

  /** X times a vector. */
  private times(vector: Float64Array): Float64Array {
    const { firstEntry, valueOf, columnOf } = this;
    const product = new Float64Array(this.rowCount);
    for (let row = 0, entry = 0; row < product.length; row++) {
      let total = 0;
      for (const end = firstEntry[row + 1]; entry < end; entry++) total += valueOf[entry] * vector[columnOf[entry]];
      product[row] = total;
    }
    return product;
  }

  /** X′ times a value for each row. */
  private moments(values: Float64Array): Float64Array {
    const moments = new Float64Array(this.columns);
    for (let row = 0; row < values.length; row++) this.addRow(row, values[row], moments);
    return moments;
  }

  /** Takes each cell's mean out of the values, which it may overwrite. Rows that are not kept become 0, and are in no mean. */
  private centre(values: Float64Array, kept: Uint8Array = new Uint8Array(values.length).fill(1)): Float64Array {
    if (!this.cells) return values.map((value, row) => kept[row] * value);
    const { count, ofRow } = this.cells;
    const [means, sizes] = [new Float64Array(count), new Int32Array(count)];
    for (let row = 0; row < values.length; row++) {
      means[ofRow[row]] += kept[row] * values[row];
      sizes[ofRow[row]] += kept[row];
    }
    for (let cell = 0; cell < count; cell++) means[cell] /= sizes[cell] || 1;
    for (let row = 0; row < values.length; row++) values[row] = kept[row] * (values[row] - means[ofRow[row]]);
    return values;
  }

  private addRow(row: number, multiple: number, into: Float64Array): void {
    const { firstEntry, valueOf, columnOf } = this;
    for (let entry = firstEntry[row], end = firstEntry[row + 1]; entry < end; entry++) {
      into[columnOf[entry]] += multiple * valueOf[entry];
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
  private crossProducts(): Matrix {
    const { columns, columnOf, valueOf, firstEntry } = this;
    const upper = new Float64Array(columns * columns);
    for (let row = 0; row < this.rowCount; row++) {
      const end = firstEntry[row + 1];
      for (let first = firstEntry[row]; first < end; first++) {
        const [base, value] = [columnOf[first] * columns, valueOf[first]];
        for (let second = first; second < end; second++) upper[base + columnOf[second]] += value * valueOf[second];
      }
    }
    if (this.cells) this.takeOutCells(this.cells, upper);
    const products = new Matrix(columns, columns);
    return products.apply((row, column) => {
      const product = upper[Math.min(row, column) * columns + Math.max(row, column)];
      products.set(row, column, product + (row === column ? RIDGE : 0));
    });
  }

  private takeOutCells({ count, ofRow }: Cells, upper: Float64Array): void {
    const { columns } = this;
    const rowsOf = new RowsByDriver(ofRow, ofRow.length, count);
    const totals = new Float64Array(columns);
    const used = new Int32Array(columns);
    for (let cell = 0; cell < count; cell++) {
      const rows = rowsOf.of(cell);
      totals.fill(0);
      for (const row of rows) this.addRow(row, 1, totals);
      let size = 0;
      for (let column = 0; column < columns; column++) if (totals[column] !== 0) used[size++] = column;
      for (let first = 0; first < size; first++) {
        const [base, mean] = [used[first] * columns, totals[used[first]] / rows.length];
        for (let second = first; second < size; second++) upper[base + used[second]] -= mean * totals[used[second]];
      }
    }
  }
}
