import { type Positions, sharedFloats, sharedIntegers } from '../../common/log.ts';
import { straightKm } from '../../common/geography.ts';
import { groupBy } from '../../common/group-by.ts';
import type { Examined, Workforce } from '../examine.ts';
import { allRows, groupByDriver, keepUsed, sortRows } from '../rows/order.ts';
import type { PositionRows, TripRows } from '../rows/rows.ts';
import { REASON_CODE, USED } from '../selection/reasons.ts';
import { byTime } from '../time/absent-jobs.ts';
import { jobsOf } from '../time/work.ts';
import type { Span } from '../../common/spans.ts';
import { setAsideOutsiders } from './outsiders.ts';

const MOST_KM_APART = 150;

/** As when latitude and longitude are swapped, or the file is of another town. */
function lieElsewhere({ lat, lon }: PositionRows, { pickupLat, pickupLon }: TripRows): boolean {
  if (!pickupLat || !pickupLon || pickupLat.every(Number.isNaN)) return false;
  const isNear = (row: number): boolean =>
    pickupLat.some((own, trip) => straightKm(own, pickupLon[trip], lat[row], lon[row]) < MOST_KM_APART);
  return ![0, 0.25, 0.5, 0.75].some((share) => isNear(Math.floor(share * lat.length)));
}

/** The rows in use, each driver's in order of time. Nearly every file is so already, and is then read straight through. */
function inOrderOfTime({ count, driver, at, lat, lon, reasonCode }: PositionRows, drivers: number): Int32Array {
  const rows = keepUsed(allRows(count), reasonCode);
  const latest = new Float64Array(drivers).fill(-Infinity);
  let index = 0;
  for (; index < rows.length && at[rows[index]] > latest[driver[rows[index]]]; index++)
    latest[driver[rows[index]]] = at[rows[index]];
  if (index === rows.length) return rows;
  const rowsOf = groupByDriver(rows, driver, drivers);
  for (let code = 0, place = 0; code < drivers; place += rowsOf(code++).length)
    rows.set(
      sortRows(rowsOf(code), at, (first, second) => lat[first] - lat[second] || lon[first] - lon[second]),
      place,
    );
  return rows;
}

/** The positions between a driver's jobs. The moments at which a job was taken and ended count as between. */
function keepIdle({ driver, at, reasonCode }: PositionRows, rows: Int32Array, jobs: Span[][]): Int32Array {
  // Per driver: the time of their last position, and the job that they are on or will take next.
  const [previous, jobStart, jobEnd] = [0, 1, 2].map(() => new Float64Array(jobs.length).fill(-Infinity));
  const nextJob = new Int32Array(jobs.length);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const code = driver[row];
    while (jobEnd[code] <= at[row]) {
      const job = jobs[code].at(nextJob[code]++);
      jobStart[code] = job?.start ?? Infinity;
      jobEnd[code] = job?.end ?? Infinity;
    }
    if (at[row] === previous[code]) reasonCode[row] = REASON_CODE.duplicate;
    else if (jobStart[code] < at[row]) reasonCode[row] = REASON_CODE['on-a-job'];
    previous[code] = at[row];
  }
  return keepUsed(rows, reasonCode);
}

function byDriver(
  { driver, at, lat, lon }: PositionRows,
  rows: Int32Array,
  { codes, positions }: Workforce,
): Positions {
  const count = rows.length;
  const firstOf = sharedIntegers(codes.length + 1);
  for (let index = 0; index < count; index++) firstOf[positions[driver[rows[index]]] + 1]++;
  for (let own = 0; own < codes.length; own++) firstOf[own + 1] += firstOf[own];
  const degrees = (): Float32Array => new Float32Array(new SharedArrayBuffer(4 * count));
  const kept = { count, firstOf, at: sharedFloats(count), lat: degrees(), lon: degrees() };
  const next = firstOf.slice();
  for (let index = 0; index < count; index++) {
    const row = rows[index];
    const place = next[positions[driver[row]]]++;
    kept.at[place] = at[row];
    kept.lat[place] = lat[row];
    kept.lon[place] = lon[row];
  }
  return kept;
}

/** Keeps only what an audit needs: where the log's drivers were on the chosen dates while they had no job. */
export function selectPositions({ rows, selection: { work }, accounts, workforce }: Examined): Positions | null {
  const { positions, driverIds } = rows;
  if (positions.count === 0) return null;
  const { at, reasonCode } = positions;
  if (lieElsewhere(positions, rows.trips)) reasonCode.fill(REASON_CODE.elsewhere);
  const { start, end } = work.dates;
  for (let row = 0; row < positions.count; row++) {
    if (reasonCode[row] === USED && (at[row] < start || at[row] >= end)) reasonCode[row] = REASON_CODE['outside-dates'];
  }
  setAsideOutsiders(positions, workforce);
  const accountsOf = groupBy(accounts.driver.keys(), (account) => accounts.driver[account]);
  const allJobsOf = (account: number): Span[] => [
    ...jobsOf(work, account),
    ...work.absent[account].filter(({ isTrip }) => isTrip),
  ];
  const jobs = driverIds.map((_, code) => (accountsOf.get(code) ?? []).flatMap(allJobsOf).sort(byTime));
  const idle = keepIdle(positions, inOrderOfTime(positions, driverIds.length), jobs);
  return idle.length === 0 ? null : byDriver(positions, idle, workforce);
}
