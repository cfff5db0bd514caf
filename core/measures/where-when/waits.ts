import type { Log } from '../../common/log.ts';
import { HOUR } from '../../common/time.ts';
import { loggedSpans } from '../work/hours.ts';
import type { CellSums } from './cell-sums.ts';
import { cellAt } from './grid.ts';
import type { Grid } from './types.ts';

/** Follows one driver through their time online, and adds the time between jobs to the cell that they were in. */
export class Waits {
  /** When their last job ended, or else this spell online began. */
  freeAt: number;
  /** Null until something places the driver. Time in no known place is not counted. */
  private cell: number | null = null;
  private span = 0;
  private position: number;
  private readonly online: ReturnType<typeof loggedSpans>;
  private readonly positions: Log['positions'];
  private readonly driver: number;
  private readonly grid: Grid;
  private readonly sums: CellSums;

  constructor(log: Log, driver: number, grid: Grid, sums: CellSums) {
    this.online = loggedSpans(log, driver, 'online');
    this.freeAt = this.online.starts[0];
    this.positions = log.positions;
    this.position = log.positions?.firstOf[driver] ?? 0;
    this.driver = driver;
    this.grid = grid;
    this.sums = sums;
  }

  /** Counts the waiting up to `time`, which is when the next job was taken, or Infinity at the end. */
  waitUntil(time: number): void {
    const { starts, ends, count } = this.online;
    while (this.span < count && ends[this.span] < time) {
      this.addWait(ends[this.span++]);
      this.freeAt = starts[this.span];
      this.cell = null;
    }
    if (this.span < count) this.addWait(time);
  }

  finishJob(time: number, lat: number, lon: number): void {
    // With stacked deliveries, an earlier job may end last.
    if (time < this.freeAt) return;
    this.freeAt = time;
    this.cell = Number.isNaN(lat) ? null : cellAt(this.grid, lat, lon);
  }

  private addWait(end: number): void {
    const { positions } = this;
    let since = this.freeAt;
    for (; positions && this.position < positions.firstOf[this.driver + 1]; this.position++) {
      const at = positions.at[this.position];
      if (at >= end) break;
      if (at < since) continue;
      this.addStay(at - since);
      since = at;
      this.cell = cellAt(this.grid, positions.lat[this.position], positions.lon[this.position]);
    }
    this.addStay(end - since);
  }

  private addStay(length: number): void {
    if (this.cell !== null && length > 0) this.sums.add(this.cell, this.driver, length / HOUR);
  }
}
