import { DateTime } from 'luxon';
import { InputError } from '../../common/errors.ts';
import { NO_PLATFORM } from '../../common/log.ts';
import { message } from '../../text/message.ts';
import type { LogSettings } from '../../common/settings.ts';
import { MINUTE } from '../../common/time.ts';
import type { ValueCount } from '../account/types.ts';
import type { Accounts } from '../fit/platforms.ts';
import { findUnexplainedZeros, forgetEmptyPay, separateFares } from '../pay/doubts.ts';
import { type FollowedPay, followLoosePay } from '../pay/loose-pay.ts';
import { followTrips, joinPayments, type Ledger } from '../pay/payments.ts';
import { groupByDriver, keepUsed, type RowsOfDriver, rowsWhere } from '../rows/order.ts';
import type { CaseRows, ShiftRows, TripRows } from '../rows/rows.ts';
import { findAbsentJobs } from '../time/absent-jobs.ts';
import { keepKnownTime, type KnownTime } from '../time/known-time.ts';
import { joined, overlapsAny } from '../time/spans.ts';
import { drawUpTimetable, type Timetable } from '../time/timetable.ts';
import { jobsOf, type Work } from '../time/work.ts';
import type { Review } from '../versions/review.ts';
import { distinctShifts } from '../versions/shifts.ts';
import { type DistinctTrips, distinctTrips } from '../versions/trips.ts';
import { chosenDates, dayOf, detectRounding, forgetLateTimes } from './dates.ts';
import { countLabels, filterShifts, filterTrips } from './filters.ts';
import { type Judge, tripJudge } from './implausible.ts';
import { REASON_CODE, USED } from './reasons.ts';

/** With pay for fewer of the trips than this, the payments are of other drivers or dates. */
const LEAST_SHARE_PAID = 0.1;

/** The rows that are used, and what was learnt in choosing them. Every other row has its reason in `reasonCode`. */
export interface Selection {
  /** By pickup. */
  trips: Int32Array;
  /** Those that belong to no trip, by time. */
  payments: Int32Array;
  work: Work;
  known: KnownTime;
  timetable: Timetable;
  followed: FollowedPay;
  ledger: Ledger;
  roundingMinutes: number;
  markets: ValueCount[];
  services: ValueCount[];
  /** By reason code. */
  implausible: Int32Array;
  reusedIds: number;
  timesOutOfOrder: number;
  /** Per account: 1 when the customer's fare stands in for its pay. */
  isPaidByFare: Uint8Array;
  hasNoPay: boolean;
  needsTimeOnline: boolean;
}

export interface Selecting extends Review {
  accounts: Accounts;
  settings: LogSettings;
  timeZone: string;
}

function distinctWithRounding(
  trips: TripRows,
  byPickup: Int32Array,
  review: Review,
): DistinctTrips & { roundingMinutes: number } {
  const stated = review.tables.map(({ source }) => source.timeRoundingMinutes);
  const detected = detectRounding(trips, byPickup);
  const mayBeTwo = (row: number): boolean => {
    const length = trips.dropoffAt[row] - trips.pickupAt[row];
    return length < stated[trips.table[row]] * MINUTE || (detected > 0 && length === 0);
  };
  const roundingMinutes = stated.reduce((longest, own) => Math.max(longest, own), 0) || detected;
  return { ...distinctTrips(trips, byPickup, mayBeTwo, review), roundingMinutes };
}

/** A log of dispatch needs no pay. Its trips then have 0, and nothing may be said of rates. */
function lacksAllPay({ trips, offers, positions }: CaseRows, order: Int32Array): boolean {
  const paid = rowsWhere(order, (row) => !Number.isNaN(trips.pay[row])).length;
  if (paid >= LEAST_SHARE_PAID * order.length) return false;
  if (paid > 0 || offers.count + positions.count === 0) {
    throw new InputError(message('pay.most-missing', { count: order.length - paid, trips: order.length }));
  }
  trips.pay.fill(0);
  return true;
}

/** Sets aside the trips whose pay is in doubt, and gives the count of implausible ones by reason code. */
function judgeTrips(trips: TripRows, judge: Judge, zeros: Set<number>, { implausible }: LogSettings): Int32Array {
  const { pay, doubt, reasonCode } = trips;
  const counts = new Int32Array(256);
  for (let row = 0; row < trips.count; row++) {
    reasonCode[row] ||= doubt[row] || (Number.isNaN(pay[row]) ? REASON_CODE['no-pay'] : USED);
    if (reasonCode[row] !== USED) continue;
    const verdict = pay[row] === 0 && zeros.has(row) ? REASON_CODE['zero-pay'] : judge.verdictOn(row);
    counts[verdict]++;
    if (implausible === 'set-aside') reasonCode[row] = verdict;
  }
  return counts;
}

/** A shift that names no platform is also one of each platform on which its driver had a job during it. */
function withSharedShifts(work: Work, shifts: ShiftRows, { driver, platform }: Accounts): RowsOfDriver {
  const shared = new Map<number, number[]>();
  const taken = new Set<number>();
  for (let account = 0; account < work.accounts; account++) {
    const first = driver[account];
    if (first === account || platform[first] !== NO_PLATFORM || work.tripsOf(first).length > 0) continue;
    const busy = joined([jobsOf(work, account), work.absent[account]]);
    const rows = [...work.shiftsOf(first)].filter((row) =>
      overlapsAny(busy, { start: shifts.start[row], end: shifts.end[row] }),
    );
    for (const row of rows) taken.add(row);
    shared.set(
      account,
      [...work.shiftsOf(account), ...rows].sort((a, b) => shifts.start[a] - shifts.start[b]),
    );
  }
  const { shiftsOf } = work;
  if (taken.size === 0) return shiftsOf;
  return (account) => Int32Array.from(shared.get(account) ?? shiftsOf(account).filter((row) => !taken.has(row)));
}

/** Decides the reason code of every trip, shift and payment: versions first, then pay, the filters, and known time. */
export function selectRows(
  rows: CaseRows,
  byPickup: Int32Array,
  selecting: Selecting,
  onStep: (fraction: number) => void,
): Selection {
  const { trips, shifts, payments } = rows;
  const { tables, settings, timeZone } = selecting;
  const accounts = selecting.driverIds.length;
  forgetEmptyPay(trips, tables);
  const { order, reusedIds, reversed, roundingMinutes } = distinctWithRounding(trips, byPickup, selecting);
  onStep(0.4);
  const ledger = joinPayments(trips, order, payments, selecting, timeZone);
  const hasNoPay = lacksAllPay(rows, order);
  const holdsFare = (row: number): boolean =>
    tables[trips.table[row]].holdsFares && !ledger.faresReplaced.has(trips.driver[row]);
  const isPaidByFare = tables.some(({ holdsFares }) => holdsFares)
    ? separateFares(trips, order, accounts, holdsFare)
    : new Uint8Array(accounts);
  const zeros = findUnexplainedZeros(
    trips,
    order,
    accounts,
    (row) => hasNoPay || ledger.isFromLedger[row] === 1 || reversed.has(row),
  );
  onStep(0.5);

  const rounding = roundingMinutes * MINUTE;
  const isSessions = tables.map((table) => table.isSessions === true);
  const judge = tripJudge(trips, order, rounding, isSessions);
  const [markets, services] = [countLabels(trips.market, order), countLabels(trips.service, order)];
  const dates = chosenDates(settings, timeZone);
  const isFiltered = filterTrips(trips, order, dates, settings);
  const timesOutOfOrder = forgetLateTimes(trips, order);
  const implausible = judgeTrips(trips, judge, zeros, settings);
  const chosen = keepUsed(order.slice(), trips.reasonCode);
  const tripsOf = groupByDriver(chosen, trips.driver, accounts);
  let recorded = chosen.length === order.length ? tripsOf : undefined;
  const recordedOf = (): RowsOfDriver => (recorded ??= groupByDriver(order, trips.driver, accounts));
  const isMidnight = (time: number): boolean =>
    time % (15 * MINUTE) === 0 && DateTime.fromMillis(time, { zone: timeZone }).startOf('day').toMillis() === time;
  const logged = filterShifts(shifts, distinctShifts(shifts, isMidnight, selecting), dates);
  const absent = findAbsentJobs(rows, order, recordedOf, { accounts, dates, tables });
  const shiftsOf = groupByDriver(logged, shifts.driver, accounts);
  const work: Work = { accounts, trips, shifts, dates, rounding, isSessions, tripsOf, shiftsOf, absent };
  work.shiftsOf = withSharedShifts(work, shifts, selecting.accounts);
  for (let account = 0; isFiltered && account < accounts; account++) {
    if (tripsOf(account).length === 0)
      for (const row of work.shiftsOf(account)) shifts.reasonCode[row] = REASON_CODE['other-work'];
  }
  onStep(0.6);

  const [keepsImplausible, needsTimeOnline] = [settings.implausible === 'keep', settings.hours === 'online'];
  const [start, end] = [trips.pickupAt[order[0]], trips.pickupAt[order[order.length - 1]]];
  const known = keepKnownTime(work, {
    keepsImplausible,
    needsTimeOnline,
    isMarketSample: tables.some(({ source }) => source.isMarketSample),
    hasOffers: rows.offers.count > 0,
    recorded: { start, end },
  });
  implausible[REASON_CODE['implausible-shift']] = known.implausibleShifts;
  const used = keepUsed(chosen, trips.reasonCode);
  if (used.length === 0) {
    const names = (counts: ValueCount[]): string[] => counts.map(({ value }) => value);
    const [firstDay, lastDay] = [start, end].map((time) => dayOf(time, timeZone));
    throw new InputError(
      message('log.nothing-left', { firstDay, lastDay, markets: names(markets), services: names(services) }),
    );
  }
  followTrips(payments, ledger, trips);
  const highestPay = keepsImplausible ? Infinity : judge.highestPay;
  const followed = followLoosePay(work, payments, {
    lines: ledger.loose,
    periods: ledger.periods,
    recordedOf,
    highestPay,
    isFiltered,
  });
  return {
    ...{ work, known, followed, ledger, roundingMinutes, markets, services, implausible, reusedIds, timesOutOfOrder },
    ...{ isPaidByFare, hasNoPay, needsTimeOnline },
    trips: used,
    payments: keepUsed(ledger.loose, payments.reasonCode),
    timetable: drawUpTimetable(work, known.unlogged),
  };
}
