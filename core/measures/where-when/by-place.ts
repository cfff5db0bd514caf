import { engagedAt, UNSERVED, type Log, type Places } from '../../common/log.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { HOUR } from '../../common/time.ts';
import { NO_GROUP } from '../groups/partition.ts';
import { earnedFor } from './by-hour.ts';
import { CellSums, type Groups } from './cell-sums.ts';
import { cellAt } from './grid.ts';
import type { Grid, PlaceCell } from './types.ts';
import { Waits } from './waits.ts';

export interface MappedLog {
  log: Log;
  places: Places;
  grid: Grid;
  settings: MeasureSettings;
  /** Who got each trip under fair dispatch, when there was a replay. */
  fairDriver: Int32Array | null;
}

export type PlaceSums = Record<'pickups' | 'pay' | 'fairPay' | 'worked' | 'waiting', CellSums>;

/** For each group. The trips are read once, in their own order, as reading them by driver is several times slower. */
export function workByPlace(
  { log, places, grid, settings, fairDriver }: MappedLog,
  { count, groupOf }: Groups,
): PlaceSums[] {
  const { trips } = log;
  const sums = (): CellSums => new CellSums(grid.rows * grid.columns, settings.minGroup);
  const groups = Array.from({ length: count }, () => ({
    pickups: sums(),
    pay: sums(),
    fairPay: sums(),
    worked: sums(),
    waiting: sums(),
  }));
  const waits = new Waits(log, grid, (cell, driver, hours) => groups[groupOf[driver]].waiting.add(cell, driver, hours));
  for (let trip = 0; trip < trips.count; trip++) {
    const driver = trips.driver[trip];
    const cell = cellAt(grid, places.pickupLat[trip], places.pickupLon[trip]);
    const earned = earnedFor(trips, trip, settings);
    const fair = fairDriver ? fairDriver[trip] : UNSERVED;
    if (fair !== UNSERVED && groupOf[fair] !== NO_GROUP) groups[groupOf[fair]].fairPay.add(cell, fair, earned);
    if (groupOf[driver] === NO_GROUP) continue;
    const group = groups[groupOf[driver]];
    waits.waitUntil(driver, engagedAt(trips, trip));
    const start = settings.hours === 'on-trip' ? trips.pickupAt[trip] : engagedAt(trips, trip);
    const countedFrom = settings.hours === 'online' ? waits.freeAt(driver) : Math.max(start, waits.freeAt(driver));
    if (!Number.isNaN(places.pickupLat[trip])) group.pickups.add(cell, driver, 1);
    group.pay.add(cell, driver, earned);
    // A job of no length, outside any shift, has no time online to start from.
    group.worked.add(cell, driver, Math.max(0, trips.dropoffAt[trip] - countedFrom) / HOUR || 0);
    waits.finishJob(driver, trips.dropoffAt[trip], places.dropoffLat[trip], places.dropoffLon[trip]);
  }
  groupOf.forEach((group, driver) => {
    if (group !== NO_GROUP) waits.waitUntil(driver, Infinity);
  });
  return groups;
}

export function placeCells(
  { pickups, pay, fairPay, worked, waiting }: PlaceSums,
  { rows, columns }: Grid,
): PlaceCell[] {
  const cells = Array.from({ length: rows * columns }, (_, cell): PlaceCell => {
    const [paid, paidFairly, hours] = [pay.at(cell), fairPay.at(cell), worked.at(cell)];
    return {
      cell,
      pickups: pickups.at(cell),
      waitingHours: waiting.at(cell),
      rate: paid !== null && hours ? paid / hours : null,
      payMoved: paid !== null && paidFairly !== null ? paidFairly - paid : null,
    };
  });
  return cells.filter((cell) => cell.pickups !== null || cell.waitingHours !== null);
}
