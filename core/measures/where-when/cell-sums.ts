export const NO_CELL = -1;

/** A sum for each cell of a chart, which is given only where enough drivers added to it. Add one driver at a time. */
export class CellSums {
  total = 0;
  private readonly sums: Float64Array;
  private readonly drivers: Int32Array;
  private readonly lastDriver: Int32Array;
  private readonly fewestDrivers: number;

  constructor(cells: number, fewestDrivers: number) {
    this.sums = new Float64Array(cells);
    this.drivers = new Int32Array(cells);
    this.lastDriver = new Int32Array(cells).fill(-1);
    this.fewestDrivers = Math.max(1, fewestDrivers);
  }

  add(cell: number, driver: number, amount: number): void {
    this.total += amount;
    if (cell === NO_CELL) return;
    this.sums[cell] += amount;
    if (this.lastDriver[cell] !== driver) this.drivers[cell]++;
    this.lastDriver[cell] = driver;
  }

  at(cell: number): number | null {
    return this.drivers[cell] >= this.fewestDrivers ? this.sums[cell] : null;
  }

  /** The part of the total that lies in cells with enough drivers. */
  shown(): number {
    return this.sums.reduce((sum, _, cell) => sum + (this.at(cell) ?? 0), 0);
  }
}

/** Whether most of what the groups did can be shown. If not, coarser cells tell more. */
export function showsMost(groups: CellSums[]): boolean {
  const sum = (figure: (sums: CellSums) => number): number => groups.reduce((total, sums) => total + figure(sums), 0);
  return sum((sums) => sums.shown()) >= 0.7 * sum(({ total }) => total);
}
