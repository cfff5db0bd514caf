/** Sets aside the shifts that tell nothing, and the work of which only the pay or only the hours are known. */
import type { Span } from '../../common/spans.ts';
import { DAY, HOUR } from '../../common/time.ts';
import { REASON_CODE, USED } from '../selection/reasons.ts';
import { type AbsentJob, absentJob, byTime } from './absent-jobs.ts';
import { cutOut, joined, lengthOf, startingIn } from './spans.ts';
import { jobsOf, type LeftOutRow, loggedOf, paidSessionsIn, type Row, seamOf, type Work } from './work.ts';

// The catalogue's reasons and docs/data-checks.md state these limits.
const LONGEST_SHIFT = 24 * HOUR;
/** A shift longer than the first, with a wait longer than the second in it, was left open. */
const LONG_SHIFT = 12 * HOUR;
const LONG_WAIT = 6 * HOUR;
/** More time online than this without a trip is a hole in the files. Files often end on different dates, so there it takes less. */
const LONGEST_WAIT = 24 * HOUR;
const LONGEST_WAIT_AT_AN_END = 3 * HOUR;
/** A shorter wait is a hole if it should have brought this many trips, and such waits are this share of all the hours. */
const SHORTEST_HOLE = 4 * HOUR;
const TRIPS_EXPECTED = 5;
const SHARE_IN_HOLES = 0.01;
const DRIVERS_TO_EXPECT_FROM = 10;

export interface Rules {
  keepsImplausible: boolean;
  /** Whether the hours that count are those online. */
  needsTimeOnline: boolean;
  isMarketSample: boolean;
  /** With a log of offers, a long wait can be seen to be real. */
  hasOffers: boolean;
  /** From the first trip in the files to the last. */
  recorded: Span;
}

export interface KnownTime {
  leftOut: LeftOutRow[];
  /** Per account: its trips that no shift covers, where the hours that count do not need one. */
  unlogged: Map<number, Span[]>;
  tripsOutsideShifts: number;
  implausibleShifts: number;
}

/** Whole sessions in a row without a job. */
interface Wait {
  account: number;
  shifts: Row[];
  sessions: Span[];
  isAtAnEnd: boolean;
  /** The account's trips for each millisecond of its other sessions. NaN without any. */
  pace: number;
}

/** For each of `spans`: whether it comes within `margin` of any of `others`. Both are joined. */
function touching(spans: Span[], others: Span[], margin = 0): boolean[] {
  let next = 0;
  return spans.map(({ start, end }) => {
    while (next < others.length && others[next].end < start - margin) next++;
    return next < others.length && others[next].start <= end + margin;
  });
}

/** Gives the time over which each may have run. */
function setAsideOpenShifts({ shifts }: Work, logged: Row[], busy: Span[], rules: Rules, found: KnownTime): Span[] {
  const open: Span[] = [];
  for (const { row } of logged) {
    const span = { start: shifts.start[row], end: shifts.end[row] };
    const length = span.end - span.start;
    if (length <= LONG_SHIFT) continue;
    if (length > LONGEST_SHIFT) found.implausibleShifts++;
    const hasEnd = !Number.isNaN(length);
    if (hasEnd && rules.keepsImplausible) continue;
    if (length <= LONGEST_SHIFT && cutOut(span, busy).every(({ start, end }) => end - start <= LONG_WAIT)) continue;
    shifts.reasonCode[row] = length > LONGEST_SHIFT ? REASON_CODE['implausible-shift'] : REASON_CODE['open-shift'];
    open.push(hasEnd ? span : { start: span.start, end: span.start + DAY });
  }
  return joined([open]);
}

function waitsIn(account: number, logged: Row[], sessions: Span[], busy: Span[], trips: number): Wait[] {
  const hasJob = touching(sessions, busy);
  if (!hasJob.includes(false)) return [];
  const pace = trips / lengthOf(sessions.filter((_, position) => hasJob[position]));
  const waits: Wait[] = [];
  for (let first = 0, after = 0; first < sessions.length; first = ++after) {
    while (after < sessions.length && !hasJob[after]) after++;
    const idle = sessions.slice(first, after);
    if (lengthOf(idle) <= LONGEST_WAIT_AT_AN_END) continue;
    const shifts = startingIn(logged, { start: idle[0].start, end: idle[idle.length - 1].end });
    waits.push({ account, shifts, sessions: idle, isAtAnEnd: first === 0 || after === sessions.length, pace });
  }
  return waits;
}

/** `online` is all the logged time, and `trips` the trips of the accounts that have some. */
function findHoles(waits: Wait[], rules: Rules, all: { online: number; trips: number; accounts: number }): Wait[] {
  const isCertain = ({ sessions, isAtAnEnd }: Wait): boolean => {
    const isBeyond = sessions[0].start > rules.recorded.end || sessions[sessions.length - 1].end < rules.recorded.start;
    return lengthOf(sessions) > LONGEST_WAIT || (isAtAnEnd && (rules.isMarketSample || isBeyond));
  };
  const isUnlikely = ({ sessions, pace }: Wait): boolean =>
    lengthOf(sessions) >= SHORTEST_HOLE && lengthOf(sessions) * (pace || all.trips / all.online) >= TRIPS_EXPECTED;
  const inUnlikely = lengthOf(waits.filter(isUnlikely).flatMap(({ sessions }) => sessions));
  const areCommon =
    !rules.hasOffers && all.accounts >= DRIVERS_TO_EXPECT_FROM && inUnlikely >= SHARE_IN_HOLES * all.online;
  return waits.filter((wait) => isCertain(wait) || (areCommon && isUnlikely(wait)));
}

function setAsideWait(
  work: Work,
  { account, shifts, sessions }: Pick<Wait, 'account' | 'shifts' | 'sessions'>,
  found: KnownTime,
): void {
  for (const { row } of shifts) work.shifts.reasonCode[row] = REASON_CODE['no-trips'];
  for (const session of sessions) {
    found.leftOut.push({
      ...session,
      account,
      reason: 'no-trips',
      trips: 0,
      hours: lengthOf([session]) / HOUR,
      pay: 0,
    });
  }
}

/** A spell of jobs that meets no shift has no known waiting. */
function setAsideUnlogged(work: Work, account: number, jobs: Row[], spells: Span[], open: Span[]): void {
  const isInOpenShift = touching(spells, open);
  for (const [position, spell] of spells.entries()) {
    const reason = isInOpenShift[position] ? REASON_CODE['open-shift'] : REASON_CODE['no-time-online'];
    for (const { row } of startingIn(jobs, spell)) {
      work.trips.reasonCode[row] = reason;
      work.absent[account].push(absentJob(work.trips, row) as AbsentJob);
    }
  }
  work.absent[account].sort(byTime);
}

function countOutside({ trips, rounding }: Work, jobs: Row[], sessions: Span[]): number {
  let count = 0;
  let next = 0;
  for (const { start, row } of jobs) {
    while (next < sessions.length && sessions[next].end < start - rounding) next++;
    const begins = next < sessions.length ? sessions[next].start - rounding : Infinity;
    if (begins > start && begins > trips.pickupAt[row]) count++;
  }
  return count;
}

export function keepKnownTime(work: Work, rules: Rules): KnownTime {
  const found: KnownTime = { leftOut: [], unlogged: new Map(), tripsOutsideShifts: 0, implausibleShifts: 0 };
  const waits: Wait[] = [];
  const all = { online: 0, trips: 0, accounts: 0 };
  const seam = seamOf(work);
  for (let account = 0; account < work.accounts; account++) {
    if (work.shiftsOf(account).length === 0 && !work.isSessions.includes(true)) continue;
    const jobs = jobsOf(work, account);
    const absent = work.absent[account].filter(({ isTrip }) => isTrip);
    const busy = joined([jobs, absent], seam);
    const shifts = loggedOf(work, account);
    const open = setAsideOpenShifts(work, shifts, busy, rules, found);
    const logged = shifts.filter(({ row }) => work.shifts.reasonCode[row] === USED);
    const sessions = joined([logged, paidSessionsIn(work, jobs)]);
    if (sessions.length === 0) continue;
    found.tripsOutsideShifts += countOutside(work, jobs, sessions);
    const isLogged = touching(busy, sessions, seam);
    const spells = busy.filter((_, position) => !isLogged[position]);
    // Shifts that meet none of the account's jobs are no log of them, so theirs are inferred.
    if (jobs.length > 0 && spells.length === busy.length) {
      setAsideWait(work, { account, shifts: logged, sessions }, found);
      continue;
    }
    waits.push(...waitsIn(account, logged, sessions, busy, jobs.length + absent.length));
    all.online += lengthOf(sessions);
    all.trips += jobs.length;
    all.accounts++;
    if (spells.length === 0) continue;
    if (rules.needsTimeOnline) setAsideUnlogged(work, account, jobs, spells, open);
    else found.unlogged.set(account, spells);
  }
  for (const hole of findHoles(waits, rules, all)) setAsideWait(work, hole, found);
  return found;
}
