/** The nearest whole number of cents, with a half rounded away from zero as on paper. */
export function centsOf(amount: number): number {
  const cents = Math.abs(amount) * 100;
  // 12.21 × 0.5 is 6.105, which binary arithmetic leaves a hair short of the half.
  const rounded = Math.round(cents + 1e-7 + cents * 1e-14);
  return amount < 0 && rounded > 0 ? -rounded : rounded;
}

/** The sum of figures after each is rounded to two decimals, so that printed rows add up to it. */
export function printedSum<Row>(rows: readonly Row[], amountOf: (row: Row) => number): number {
  return rows.reduce((cents, row) => cents + centsOf(amountOf(row)), 0) / 100;
}
