/** Each member's work and pay with each platform, day by day on the market's clock. */
import { engagedAt, type Log } from '../../common/log.ts';
import { HOUR_BASES, type HourBasis, type Settings } from '../../common/settings.ts';
import { type Span, Spans } from '../../common/spans.ts';
import { MINUTE } from '../../common/time.ts';
import { zeroIfMissing } from '../../measures/summary.ts';
import { loggedSpans } from '../../measures/work/hours.ts';
import type { ShortfallTerms } from '../terms.ts';
import { type Books, booksOf } from './books.ts';
import { markFilteredWork, markLeftOutWork, markUnnamedWork, markUnpaidDays } from './doubts.ts';
import {
  evidentRule,
  isPaidInLumps,
  LUMP_SUM_RULES,
  LUMP_SUM_TOPIC,
  type LumpSumRule,
  spreadLumpSums,
} from './lump-sums.ts';
import { ownParts, shareTime } from './shared-time.ts';
import { type DayOn, dayOnIn, emptyDay, inOrder, isWorked, type WorkDay } from './work-day.ts';
import { byHourBasis } from '../../common/hour-bases.ts';

export type DiarySettings = Pick<Settings, 'hours' | 'answers'> & Pick<ShortfallTerms, 'sharedWaiting' | 'weekStarts'>;

/** The days on which the files show anything of a member with one platform, in order. */
export interface Book {
  position: number;
  platform: string | null;
  days: WorkDay[];
}

/** One trip, as a day that holds nothing else. Its time online is its own time. */
export type Job = WorkDay & { trip: number };

export class Diary {
  readonly log: Log;
  readonly books: Books;
  /** `share` is the part of all pay that comes in lump sums. `rule` is null if neither the files nor the user say what they pay for. */
  readonly lumpSums: { share: number; rule: LumpSumRule | null; isAnswered: boolean };
  private readonly settings: DiarySettings;
  private readonly paidInLumps = new Set<number>();

  constructor(log: Log, settings: DiarySettings) {
    this.log = log;
    this.books = booksOf(log);
    this.settings = settings;
    const share = this.findLumpSums();
    const answer = LUMP_SUM_RULES.find((rule) => rule === settings.answers[LUMP_SUM_TOPIC]);
    const evidence = (): WorkDay[][] =>
      [...log.drivers.ids.keys()]
        .filter((driver) => this.books.ofDriver[driver].some((book) => this.paidInLumps.has(book)))
        .flatMap((driver) => this.asBooked(driver).filter(({ position }) => this.paidInLumps.has(position)))
        .map(({ days }) => days);
    const rule = answer ?? (this.paidInLumps.size > 0 ? evidentRule(evidence(), settings.weekStarts) : 'same-day');
    this.lumpSums = { share, rule, isAnswered: answer !== undefined };
  }

  /** What the member's pay outside trips is taken to pay for. Without the user's word, a mere bonus counts on its own day. */
  lumpSumRuleOf(book: number): LumpSumRule | null {
    return this.lumpSums.isAnswered || this.paidInLumps.has(book) ? this.lumpSums.rule : 'same-day';
  }

  booksOf(driver: number): Book[] {
    const books = this.asBooked(driver);
    for (const { position, days } of books) {
      const rule = this.lumpSumRuleOf(position);
      if (rule === null) for (const day of days.filter(isWorked)) day.doubt ??= 'pay-missing';
      else spreadLumpSums(days, rule, this.settings.weekStarts);
      markUnpaidDays(days);
      markFilteredWork(this.books, position, days);
    }
    return books;
  }

  /** The member's jobs, book by book. Each lies on the day of its pickup. */
  jobsOf(driver: number): Job[][] {
    const trips = this.tripsOf(driver);
    const [engaged, onTrip] = (['engaged', 'on-trip'] as const).map((basis) => this.ownTimeOf(trips, basis));
    const jobs = trips.map((trip, position): Job => {
      const job = { ...emptyDay(this.books.dayAt(this.log.trips.pickupAt[trip])), trip };
      job.time = {
        online: engaged.times[position],
        engaged: engaged.times[position],
        'on-trip': onTrip.times[position],
      };
      this.addPart(job, trip, 1, onTrip.parts[position]);
      this.count(job, trip);
      return job;
    });
    return this.books.ofDriver[driver].map((book) => jobs.filter(({ trip }) => this.bookOf(trip) === book));
  }

  /** With every sum on the day on which it was booked. */
  private asBooked(driver: number): Book[] {
    const own = this.books.ofDriver[driver];
    const days = own.map(() => new Map<number, WorkDay>());
    const ons = days.map(dayOnIn);
    this.addTime(own, ons);
    this.addTrips(driver, (trip) => ons[own.indexOf(this.bookOf(trip))]);
    own.forEach((book, position) => this.addPayments(book, ons[position]));
    // A member's book without a platform comes first.
    if (own.length > 1 && this.books.platforms[own[0]] === null && this.books.trips.of(own[0]).length === 0) {
      markUnnamedWork(inOrder(days[0]), ons.slice(1));
    }
    return own.map((book, position) => {
      markLeftOutWork(this.books, book, ons[position]);
      return { position: book, platform: this.books.platforms[book], days: inOrder(days[position]) };
    });
  }

  private addTime(own: number[], ons: DayOn[]): void {
    const { books } = this;
    const add = (position: number, basis: HourBasis, { start, end }: Span, share: number): void =>
      books.split(start, end, (day, length) => {
        const work = ons[position](day);
        work.time[basis] += share * length;
        if (basis === 'online') work.timeShared += (1 - share) * length;
      });
    const timesheets = own.map((book) => byHourBasis((basis) => loggedSpans(books.log, book, basis).list()));
    if (own.length === 1) {
      for (const basis of HOUR_BASES) for (const span of timesheets[0][basis]) add(0, basis, span, 1);
      return;
    }
    // Work that is left out of one platform's claim still took the member's time from the others.
    const { leftOut } = books.log;
    const elsewhere = own.map((book) => {
      const spans = new Spans();
      for (const row of books.leftOut.of(book))
        if (leftOut?.trips[row]) spans.add(leftOut.start[row], leftOut.end[row]);
      return { online: spans.list(), engaged: spans.list(), 'on-trip': [] };
    });
    shareTime([...timesheets, ...elsewhere], this.settings.sharedWaiting, (position, basis, stretch, share) => {
      if (position < own.length) add(position, basis, stretch, share);
    });
  }

  private bookOf(trip: number): number {
    return this.books.log.trips.driver[trip];
  }

  tripsOf(driver: number): number[] {
    return this.books.ofDriver[driver].flatMap((book) => [...this.books.trips.of(book)]);
  }

  private spanOf(trip: number, basis: HourBasis): Span {
    const { trips } = this.log;
    return { start: basis === 'on-trip' ? trips.pickupAt[trip] : engagedAt(trips, trip), end: trips.dropoffAt[trip] };
  }

  private ownTimeOf(trips: number[], basis: HourBasis, rounding = 0): { parts: Float64Array; times: number[] } {
    const spans = trips.map((trip) => this.spanOf(trip, basis));
    const parts = ownParts(spans, rounding);
    return { parts, times: spans.map(({ start, end }, position) => parts[position] * (end - start)) };
  }

  private addTrips(driver: number, onOf: (trip: number) => DayOn): void {
    const trips = this.tripsOf(driver);
    const { parts } = this.ownTimeOf(trips, 'on-trip', this.log.timeRoundingMinutes * MINUTE);
    trips.forEach((trip, position) => {
      const [on, { start, end }] = [onOf(trip), this.spanOf(trip, this.settings.hours)];
      const add = (day: number, share: number): void => this.addPart(on(day), trip, share, parts[position]);
      const [first, last] = [this.books.dayAt(start), this.books.lastDayOf(start, end)];
      if (first === last) add(last, 1);
      else this.books.split(start, end, (day, length) => add(day, length / (end - start)));
      this.count(on(last), trip);
    });
  }

  /** `ownKm` is the part of the trip's distance that no other trip shared. */
  private addPart(work: WorkDay, trip: number, share: number, ownKm: number): void {
    const { pay, tip, distanceKm, pickupKm } = this.log.trips;
    work.tripPay += share * pay[trip];
    work.tripTips += share * zeroIfMissing(tip?.[trip] ?? NaN);
    work.tripKm += share * ownKm * zeroIfMissing(distanceKm?.[trip] ?? NaN);
    work.pickupKm += share * zeroIfMissing(pickupKm?.[trip] ?? NaN);
    if (pay[trip] !== 0) work.payLines++;
  }

  private count(work: WorkDay, trip: number): void {
    const { pay, riderFare, distanceKm, pickupKm } = this.log.trips;
    work.trips++;
    if (Number.isNaN(distanceKm?.[trip] ?? NaN)) work.tripsWithoutKm++;
    if (Number.isNaN(pickupKm?.[trip] ?? NaN)) work.tripsWithoutPickupKm++;
    if (!riderFare || !hasCut(this.log, trip)) return;
    work.faredTrips++;
    work.fares += riderFare[trip];
    work.faredPay += pay[trip];
  }

  private addPayments(book: number, on: DayOn): void {
    const { at, pay, tip, holiday } = this.log.payments;
    for (const payment of this.books.payments.of(book)) {
      const day = on(this.books.dayAt(at[payment]));
      day.otherPay += zeroIfMissing(pay[payment]);
      day.otherTips += zeroIfMissing(tip[payment]);
      day.holidayPay += zeroIfMissing(holiday?.[payment] ?? NaN);
      if (pay[payment]) day.payLines++;
    }
  }

  /** Fills `paidInLumps`, and gives those books' lump sums as a share of all pay. */
  private findLumpSums(): number {
    const { books } = this;
    const { trips, payments } = this.log;
    let [inLumps, all] = [0, 0];
    for (const book of books.platforms.keys()) {
      const lines = [...books.payments.of(book)].filter((payment) => payments.pay[payment]);
      const onTrips = books.trips.of(book).reduce((sum, trip) => sum + trips.pay[trip], 0);
      const outside = lines.reduce((sum, payment) => sum + payments.pay[payment], 0);
      const payDays = new Set(lines.map((payment) => books.dayAt(payments.at[payment]))).size;
      all += onTrips + outside;
      if (books.trips.of(book).length === 0 || !isPaidInLumps(onTrips, outside, payDays)) continue;
      this.paidInLumps.add(book);
      inLumps += outside;
    }
    return inLumps > 0 ? inLumps / Math.max(inLumps, all) : 0;
  }
}

/** Whether a trip has both pay and a customer's fare. A pay of 0 is how a trip with no line in the payments looks. */
export function hasCut({ trips, drivers }: Log, trip: number): boolean {
  const hasBoth = trips.riderFare !== null && trips.riderFare[trip] > 0 && trips.pay[trip] !== 0;
  return hasBoth && !drivers.payIsFare?.[trips.driver[trip]];
}
