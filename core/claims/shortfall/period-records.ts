import type { HourBasis } from '../../common/settings.ts';
import { HOUR } from '../../common/time.ts';
import { zeroIfMissing } from '../../measures/summary.ts';
import { loggedSpans } from '../../measures/work/hours.ts';
import { dateOf, dayNumber } from '../work/calendar.ts';
import { type Doubt, kmOn, payOn } from '../work/work-day.ts';
import { type Rules, shortfallOf } from './driver.ts';
import { amountsOn, stepsOf } from './rates.ts';
import type { CountedPeriod, LeftOutPeriod, PeriodDays } from './types.ts';
import { byHourBasis } from '../../common/hour-bases.ts';

/** One cell of the grid, with the rows behind it. Times are on the market's clock, such as 2026-03-02T08:15. */
export interface PeriodRecords {
  /** One period, or the jobs of a week. */
  periods: CountedPeriod[];
  leftOut: LeftOutPeriod[];
  days: {
    day: string;
    hours: Record<HourBasis, number>;
    trips: number;
    km: number;
    pay: number;
    hourlyFloor: number | null;
    doubt: Doubt | null;
  }[];
  /** Those that touch the period. `hours` is the part inside it, before any is shared with another platform. */
  sessions: { start: string; end: string; hours: number }[];
  /** Those that touch it, each with all of its pay. */
  trips: { pickup: string; dropoff: string; km: number | null; pay: number; tip: number; riderFare: number | null }[];
  /** Those booked in it. */
  payments: { at: string; pay: number; tip: number }[];
}

export function periodRecords(rules: Rules, driver: number, platform: string | null, cell: PeriodDays): PeriodRecords {
  const { diary, settings, terms } = rules;
  const { books } = diary;
  const { trips, payments } = diary.log;
  const { position: book = -1, days = [] } = diary.booksOf(driver).find((own) => own.platform === platform) ?? {};
  const [first, last] = [dayNumber(cell.start), dayNumber(cell.end)];
  const isInside = (day: number): boolean => day >= first && day <= last;
  const isOwn = (period: CountedPeriod | LeftOutPeriod): boolean =>
    period.platform === platform && isInside(dayNumber(period.start));
  const known = (column: Float64Array | null, row: number): number | null =>
    column && !Number.isNaN(column[row]) ? column[row] : null;
  const [steps, { periods, leftOut }] = [stepsOf(terms), shortfallOf(driver, rules)];
  const online = book === -1 ? [] : loggedSpans(books.log, book, 'online').list();
  return {
    periods: periods.filter(isOwn),
    leftOut: leftOut.filter(isOwn),
    days: days
      .filter(({ day }) => isInside(day))
      .map((work) => ({
        day: dateOf(work.day),
        hours: byHourBasis((basis) => work.time[basis] / HOUR),
        trips: work.trips,
        km: kmOn(work),
        pay: payOn(work, settings),
        hourlyFloor: amountsOn(steps, work.day).hourlyFloor,
        doubt: work.doubt,
      })),
    sessions: online.flatMap(({ start, end }) => {
      let inside = 0;
      books.split(start, end, (day, length) => (inside += isInside(day) ? length : 0));
      return inside > 0 ? [{ start: books.shown(start), end: books.shown(end), hours: inside / HOUR }] : [];
    }),
    trips: [...books.trips.of(book)]
      .filter((trip) => books.dayAt(trips.pickupAt[trip]) <= last)
      .filter((trip) => books.lastDayOf(trips.pickupAt[trip], trips.dropoffAt[trip]) >= first)
      .map((trip) => {
        const [own, toPickup] = [known(trips.distanceKm, trip), known(trips.pickupKm, trip)];
        return {
          pickup: books.shown(trips.pickupAt[trip]),
          dropoff: books.shown(trips.dropoffAt[trip]),
          km: own === null && toPickup === null ? null : (own ?? 0) + (toPickup ?? 0),
          pay: trips.pay[trip],
          tip: known(trips.tip, trip) ?? 0,
          riderFare: known(trips.riderFare, trip),
        };
      }),
    payments: [...books.payments.of(book)]
      .filter((row) => isInside(books.dayAt(payments.at[row])))
      .map((row) => ({
        at: books.shown(payments.at[row]),
        pay: zeroIfMissing(payments.pay[row]),
        tip: zeroIfMissing(payments.tip[row]),
      })),
  };
}
