import { firstFrom } from '../../common/bisect.ts';
import { engagedAt, type Log, type Places } from '../../common/log.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { HOUR } from '../../common/time.ts';
import { loggedSpans } from '../work/hours.ts';
import type { RowsByDriver } from '../work/rows-by-driver.ts';
import { earnedFor } from './by-hour.ts';
import { CellSums } from './cell-sums.ts';
import { cellAt } from './grid.ts';
import type { Grid, PlaceCell } from './types.ts';

export interface MappedLog {
  log: Log;
  places: Places;
  grid: Grid;
  settings: MeasureSettings;
  tripsOf: RowsByDriver;
  /** Under fair dispatch, when there was a replay. */
  fairTripsOf: RowsByDriver | null;
}

function sumsOver({ grid, settings }: MappedLog): CellSums {
  return new CellSums(grid.rows * grid.columns, settings.minGroup);
}

/** Adds up a figure of the members' trips at their pickups. */
export function sumAtPickups(
  mapped: MappedLog,
  members: Int32Array,
  figure: (trip: number) => number,
  tripsOf = mapped.tripsOf,
): CellSums {
  const { pickupLat, pickupLon } = mapped.places;
  const sums = sumsOver(mapped);
  for (const driver of members) {
    for (const trip of tripsOf.of(driver)) {
      if (Number.isNaN(pickupLat[trip])) continue;
      sums.add(cellAt(mapped.grid, pickupLat[trip], pickupLon[trip]), driver, figure(trip));
    }
  }
  return sums;
}

export function workByPlace(
  mapped: MappedLog,
  members: Int32Array,
): { pickups: number; waitingHours: number; cells: PlaceCell[] } {
  const { log, grid, settings, fairTripsOf } = mapped;
  const earned = (trip: number): number => earnedFor(log.trips, trip, settings);
  const pickups = sumAtPickups(mapped, members, () => 1);
  const pay = sumAtPickups(mapped, members, earned);
  const fairPay = fairTripsOf && sumAtPickups(mapped, members, earned, fairTripsOf);
  const [waiting, worked] = [sumsOver(mapped), sumsOver(mapped)];
  for (const driver of members) addDriversTime(mapped, driver, waiting, worked);
  const cells = Array.from({ length: grid.rows * grid.columns }, (_, cell): PlaceCell => {
    const [paid, paidFairly, hours] = [pay.at(cell), fairPay?.at(cell) ?? null, worked.at(cell)];
    return {
      cell,
      pickups: pickups.at(cell),
      waitingHours: waiting.at(cell),
      rate: paid !== null && hours ? paid / hours : null,
      payMoved: paid !== null && paidFairly !== null ? paidFairly - paid : null,
    };
  });
  const shown = cells.filter((cell) => cell.pickups !== null || cell.waitingHours !== null);
  return { pickups: pickups.total, waitingHours: waiting.total, cells: shown };
}

/** Walks through a driver's time online. Waiting goes to where they were, and all of it to the job that it led to. */
function addDriversTime(mapped: MappedLog, driver: number, waiting: CellSums, worked: CellSums): void {
  const { log, places, grid, settings } = mapped;
  const { trips } = log;
  const own = mapped.tripsOf.of(driver).toSorted((first, second) => engagedAt(trips, first) - engagedAt(trips, second));
  const { starts, ends, count } = loggedSpans(log, driver, 'online');
  let next = 0;
  for (let span = 0; span < count; span++) {
    let [freeAt, place]: [number, number | null] = [starts[span], null];
    for (; next < own.length && engagedAt(trips, own[next]) <= ends[span]; next++) {
      const trip = own[next];
      addWait(mapped, driver, freeAt, engagedAt(trips, trip), place, waiting);
      const from = { online: freeAt, engaged: engagedAt(trips, trip), 'on-trip': trips.pickupAt[trip] }[settings.hours];
      const hours = Math.max(0, trips.dropoffAt[trip] - Math.max(from, freeAt)) / HOUR;
      worked.add(cellAt(grid, places.pickupLat[trip], places.pickupLon[trip]), driver, hours);
      // With stacked deliveries, an earlier job may end last.
      if (trips.dropoffAt[trip] < freeAt) continue;
      freeAt = trips.dropoffAt[trip];
      place = Number.isNaN(places.dropoffLat[trip])
        ? null
        : cellAt(grid, places.dropoffLat[trip], places.dropoffLon[trip]);
    }
    addWait(mapped, driver, freeAt, ends[span], place, waiting);
  }
}

/** A driver stays in `startCell` until a position says otherwise. Time in no known place is not counted. */
function addWait(
  { log: { positions }, grid }: MappedLog,
  driver: number,
  start: number,
  end: number,
  startCell: number | null,
  waiting: CellSums,
): void {
  let [since, cell] = [start, startCell];
  const stayUntil = (time: number): void => {
    if (cell !== null && time > since) waiting.add(cell, driver, (time - since) / HOUR);
    since = time;
  };
  if (positions) {
    const { firstOf, at, lat, lon } = positions;
    const [first, last] = [firstOf[driver], firstOf[driver + 1]];
    for (
      let row = first + firstFrom(last - first, (step) => at[first + step] >= start);
      row < last && at[row] < end;
      row++
    ) {
      stayUntil(at[row]);
      cell = cellAt(grid, lat[row], lon[row]);
    }
  }
  stayUntil(end);
}
