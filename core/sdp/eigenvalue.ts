/**
 * The lowest eigenvalue of a symmetric matrix, from below to within the relative `precision`, or `ceiling` (under 0)
 * if it is above that. Reads the lower triangle and overwrites it. `scratch` holds at least `order` numbers.
 * Householder tridiagonalisation, then bisection (Golub and Van Loan, Matrix Computations, 8.3 and 8.4).
 */
export function lowestEigenvalue(
  order: number,
  matrix: Float64Array,
  ceiling: number,
  precision: number,
  scratch: Float64Array,
): number {
  tridiagonalise(order, matrix, scratch);
  if (isAbove(order, matrix, ceiling)) return ceiling;
  let high = ceiling;
  let low = 4 * ceiling;
  while (!isAbove(order, matrix, low)) {
    if (!(low > -Infinity)) return -Infinity;
    high = low;
    low *= 4;
  }
  while (high - low > -precision * low) {
    const middle = (low + high) / 2;
    if (isAbove(order, matrix, middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** Sturm's test that every eigenvalue of the tridiagonal matrix is above `level`: all its shifted pivots are positive. */
function isAbove(order: number, matrix: Float64Array, level: number): boolean {
  let pivot = matrix[0] - level;
  for (let at = order + 1; at < order * order && pivot > 0; at += order + 1) {
    pivot = matrix[at] - level - (matrix[at - 1] * matrix[at - 1]) / pivot;
  }
  return pivot > 0;
}

/** Householder reflections, from the last row up. The result is on the diagonal and just left of it. */
function tridiagonalise(order: number, matrix: Float64Array, product: Float64Array): void {
  for (let size = order - 1; size > 1; size--) {
    const normal = size * order;
    let squares = 0;
    for (let k = 0; k < size; k++) squares += matrix[normal + k] * matrix[normal + k];
    const last = matrix[normal + size - 1];
    if (squares < 1e-290) continue;
    const image = last > 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
    const scale = 1 / (squares - last * image);
    matrix[normal + size - 1] = last - image;

    for (let row = 0; row < size; row++) {
      const at = row * order;
      const own = matrix[normal + row];
      let sum = matrix[at + row] * own;
      for (let k = 0; k < row; k++) {
        sum += matrix[at + k] * matrix[normal + k];
        product[k] += matrix[at + k] * own;
      }
      product[row] = sum;
    }
    let along = 0;
    for (let k = 0; k < size; k++) along += product[k] * matrix[normal + k];
    for (let k = 0; k < size; k++) product[k] = scale * (product[k] - 0.5 * scale * along * matrix[normal + k]);
    for (let row = 0; row < size; row++) {
      const own = matrix[normal + row];
      const ownProduct = product[row];
      for (let k = 0, at = row * order; k <= row; k++) {
        matrix[at + k] -= own * product[k] + ownProduct * matrix[normal + k];
      }
    }
    matrix[normal + size - 1] = image;
  }
}
