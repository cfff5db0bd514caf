/** Finds each driver's rows in a table, in the table's own order. */
export class RowsByDriver {
  /** The most rows that any driver has. */
  readonly most: number;
  private readonly offsets: Int32Array;
  private readonly rows: Int32Array;

  /** A row whose driver is negative belongs to nobody. */
  constructor(driverOf: Int32Array, count: number, drivers: number) {
    const offsets = new Int32Array(drivers + 1);
    for (let row = 0; row < count; row++) if (driverOf[row] >= 0) offsets[driverOf[row] + 1]++;
    this.most = offsets.reduce((most, own) => Math.max(most, own));
    for (let driver = 0; driver < drivers; driver++) offsets[driver + 1] += offsets[driver];
    const next = offsets.slice();
    const rows = new Int32Array(offsets[drivers]);
    for (let row = 0; row < count; row++) if (driverOf[row] >= 0) rows[next[driverOf[row]]++] = row;
    this.offsets = offsets;
    this.rows = rows;
  }

  of(driver: number): Int32Array {
    return this.rows.subarray(this.offsets[driver], this.offsets[driver + 1]);
  }
}
