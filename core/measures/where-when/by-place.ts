import { engagedAt, type Log, type Places } from '../../common/log.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { HOUR } from '../../common/time.ts';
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
  const drivers = Array.from(groupOf, (position, driver) => {
    const group = groups[position] as PlaceSums | undefined;
    return group && { group, waits: new Waits(log, driver, grid, group.waiting) };
  });
  for (let trip = 0; trip < trips.count; trip++) {
    const [driver, isPlaced] = [trips.driver[trip], !Number.isNaN(places.pickupLat[trip])];
    const cell = cellAt(grid, places.pickupLat[trip], places.pickupLon[trip]);
    const earned = earnedFor(trips, trip, settings);
    if (fairDriver) drivers[fairDriver[trip]]?.group.fairPay.add(cell, fairDriver[trip], earned);
    const own = drivers[driver];
    if (!own) continue;
    const { group, waits } = own;
    waits.waitUntil(engagedAt(trips, trip));
    const start = settings.hours === 'on-trip' ? trips.pickupAt[trip] : engagedAt(trips, trip);
    const countedFrom = settings.hours === 'online' ? waits.freeAt : Math.max(start, waits.freeAt);
    if (isPlaced) group.pickups.add(cell, driver, 1);
    group.pay.add(cell, driver, earned);
    // A job of no length, outside any shift, has no time online to start from.
    group.worked.add(cell, driver, Math.max(0, trips.dropoffAt[trip] - countedFrom) / HOUR || 0);
    waits.finishJob(trips.dropoffAt[trip], places.dropoffLat[trip], places.dropoffLon[trip]);
  }
  for (const own of drivers) own?.waits.waitUntil(Infinity);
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
