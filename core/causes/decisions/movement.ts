/** How idle drivers move, so that each can be placed between two positions. */
import type { Log, Positions } from '../../common/log.ts';
import { HOUR, MINUTE } from '../../common/time.ts';
import { cutIntoAreas } from '../../habits/fitting/areas.ts';
import { areaOf } from '../../habits/lookup.ts';
import type { Areas } from '../../habits/types.ts';
import { median, pick, sum } from '../../measures/summary.ts';
import { RowsByDriver } from '../../measures/work/rows-by-driver.ts';
import { cosDegrees, KM_PER_DEGREE } from '../../common/geography.ts';
import { spreadOver } from '../statistics/sampling.ts';

export interface Movement {
  /** The median time between a free driver's positions. */
  intervalMs: number;
  /** Per driver: how often they set off straight after a drop-off. */
  tendency: Float64Array;
  /** The mean velocity of moving drivers in each area, in degrees a millisecond. */
  areas: Areas;
  latSpeed: Float64Array;
  lonSpeed: Float64Array;
}

const SLOWEST_MOVING_KMH = 3;
const MOST_STEPS = 60_000;
const STEPS_PER_AREA = 50;
const SHORTEST_STEP_MS = 10_000;
/** A driver's tendency starts from the market's, as if that had been seen this often. */
const PRIOR_DROPOFFS = 3;

/** `lonScale` is the cosine of the latitude. */
export function isMoving(lonScale: number, latSpeed: number, lonSpeed: number): boolean {
  const degrees = Math.sqrt(latSpeed ** 2 + (lonScale * lonSpeed) ** 2);
  return degrees * KM_PER_DEGREE * HOUR > SLOWEST_MOVING_KMH;
}

export function learnMovement(log: Log, positions: Positions): Movement {
  const { at, lat, lon } = positions;
  const firsts = new Set(positions.firstOf);
  const steps = [...spreadOver(positions.count, MOST_STEPS)].filter((row) => !firsts.has(row) && at[row] > at[row - 1]);
  const elapsed = (row: number): number => at[row] - at[row - 1];
  const intervalMs = steps.length > 0 ? median(Float64Array.from(steps, elapsed).sort()) : Infinity;
  const speedAt = (axis: Float32Array, row: number): number => (axis[row] - axis[row - 1]) / elapsed(row);
  // A longer step has a trip or a break in it.
  const moves = steps.filter(
    (row) => elapsed(row) <= 1.5 * intervalMs && isMoving(cosDegrees(lat[row]), speedAt(lat, row), speedAt(lon, row)),
  );
  const starts = moves.map((row) => row - 1);
  const areas = cutIntoAreas(pick(lat, starts), pick(lon, starts), STEPS_PER_AREA);
  const [latSpeed, lonSpeed, count] = [0, 1, 2].map(() => new Float64Array(areas.count));
  for (const row of moves) {
    const area = areaOf(areas, lat[row - 1], lon[row - 1]);
    count[area]++;
    latSpeed[area] += (speedAt(lat, row) - latSpeed[area]) / count[area];
    lonSpeed[area] += (speedAt(lon, row) - lonSpeed[area]) / count[area];
  }
  return { intervalMs, tendency: tendencies(log, positions, intervalMs), areas, latSpeed, lonSpeed };
}

/** Only the first step after a drop-off counts. Later ones depend on how long the dispatcher left the driver idle. */
function tendencies({ trips, drivers }: Log, { firstOf, at, lat, lon }: Positions, intervalMs: number): Float64Array {
  const [moved, seen] = [0, 1].map(() => new Float64Array(drivers.ids.length));
  const { places, dropoffAt, pickupAt } = trips;
  const rows = new RowsByDriver(trips.driver, trips.count, drivers.ids.length);
  for (let driver = 0; places && driver < moved.length; driver++) {
    let row = firstOf[driver];
    rows.of(driver).forEach((trip, position, own) => {
      while (row < firstOf[driver + 1] && at[row] < dropoffAt[trip] + SHORTEST_STEP_MS) row++;
      const elapsed = at[row] - dropoffAt[trip];
      const isIdleStep =
        row < firstOf[driver + 1] && elapsed < 1.5 * intervalMs + MINUTE && !(at[row] > pickupAt[own[position + 1]]);
      if (!isIdleStep || Number.isNaN(places.dropoffLat[trip])) return;
      seen[driver]++;
      const speeds = [(lat[row] - places.dropoffLat[trip]) / elapsed, (lon[row] - places.dropoffLon[trip]) / elapsed];
      moved[driver] += Number(isMoving(cosDegrees(lat[row]), speeds[0], speeds[1]));
    });
  }
  const usual = sum(moved) / Math.max(1, sum(seen));
  return moved.map((own, driver) => (own + PRIOR_DROPOFFS * usual) / (seen[driver] + PRIOR_DROPOFFS));
}
