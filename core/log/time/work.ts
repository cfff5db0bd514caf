import type { LeftOutReason } from '../../common/log.ts';
import type { Span } from '../../common/spans.ts';
import { HOUR, MINUTE } from '../../common/time.ts';
import { keepUsed, pick, type RowsOfDriver } from '../rows/order.ts';
import { type ShiftRows, takenOnAt, type TripRows } from '../rows/rows.ts';
import { USED } from '../selection/reasons.ts';
import type { AbsentJob } from './absent-jobs.ts';

/** Trips at most this far apart belong to one inferred shift. */
export const LONGEST_BREAK: number = 2 * HOUR;
/** Logs of time online and of trips that come this close are of one spell of work. */
const SEAM = 5 * MINUTE;

/** The trips and shifts from which time online is worked out, by account. */
export interface Work {
  accounts: number;
  trips: TripRows;
  shifts: ShiftRows;
  /** By pickup, and by start. Some may have been set aside since. */
  tripsOf: RowsOfDriver;
  shiftsOf: RowsOfDriver;
  absent: AbsentJob[][];
  /** Per table: whether each of its trips is a whole paid session. */
  isSessions: boolean[];
  dates: Span;
  /** The step to which trip times are rounded, in milliseconds. */
  rounding: number;
}

/** A row of `Log.leftOut`. */
export interface LeftOutRow extends Span {
  account: number;
  reason: LeftOutReason | 'filtered';
  trips: number;
  hours: number;
  pay: number;
}

export interface Row extends Span {
  row: number;
}

export function seamOf({ rounding }: Work): number {
  return SEAM + rounding;
}

/** The account's trips that are in use, each from when it was taken on, in that order. */
export function jobsOf({ trips, tripsOf }: Work, account: number): Row[] {
  const jobs: Row[] = [];
  let isInOrder = true;
  const rows = keepUsed(tripsOf(account).slice(), trips.reasonCode);
  // An account's rows lie far apart in memory. Copying them out first, in loops that decide nothing, is much faster.
  const [accepted, ends] = [trips.acceptedAt ?? trips.pickupAt, trips.dropoffAt].map((column) =>
    pick(column, rows, new Float64Array(rows.length)),
  );
  for (let position = 0; position < rows.length; position++) {
    const start = Number.isNaN(accepted[position]) ? takenOnAt(trips, rows[position]) : accepted[position];
    isInOrder &&= position === 0 || jobs[position - 1].start <= start;
    jobs.push({ start, end: ends[position], row: rows[position] });
  }
  return isInOrder ? jobs : jobs.sort((first, second) => first.start - second.start);
}

/** The account's shifts that are in use, cut to the chosen dates. */
export function loggedOf({ shifts, shiftsOf, dates }: Work, account: number): Row[] {
  const logged: Row[] = [];
  for (const row of shiftsOf(account)) {
    if (shifts.reasonCode[row] !== USED) continue;
    logged.push({ start: Math.max(shifts.start[row], dates.start), end: Math.min(shifts.end[row], dates.end), row });
  }
  return logged;
}

export function paidSessionsIn({ trips, isSessions }: Work, jobs: Row[]): Row[] {
  return isSessions.includes(true) ? jobs.filter(({ row }) => isSessions[trips.table[row]]) : [];
}
