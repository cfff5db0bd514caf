import type { Log } from '../../common/log.ts';
import type { HourBasis } from '../../common/settings.ts';
import { DAY, HOUR } from '../../common/time.ts';
import { byHourBasis } from '../../measures/breakdowns/hour-bases.ts';
import { zeroIfMissing } from '../../measures/summary.ts';
import { loggedSpans } from '../../measures/work/hours.ts';
import type { ShortfallTerms } from '../terms.ts';
import { dateOf, dayNumber } from '../work/calendar.ts';
import { diaryOf } from '../work/diary.ts';
import { kmOn, payOn } from '../work/work-day.ts';
import { ratesOf } from './rates.ts';
import type { LeftOutReason, PeriodDays, ShortfallSettings } from './types.ts';

/** The rows behind one driver's period. Times are on the market's clock, such as 2026-03-02T08:15. */
export interface PeriodRecords {
  days: {
    day: string;
    hours: Record<HourBasis, number>;
    trips: number;
    km: number;
    pay: number;
    hourlyFloor: number | null;
    unknown: LeftOutReason | null;
  }[];
  /** Those that touch the period. `hours` is the part inside it. */
  sessions: { start: string; end: string; hours: number }[];
  trips: { pickup: string; dropoff: string; km: number | null; pay: number; tip: number; riderFare: number | null }[];
  payments: { at: string; pay: number; tip: number }[];
}

export function periodRecords(
  log: Log,
  driver: number,
  period: PeriodDays,
  settings: ShortfallSettings,
  terms: ShortfallTerms,
): PeriodRecords {
  const diary = diaryOf(log);
  const { trips, payments } = log;
  const [first, last] = [dayNumber(period.start), dayNumber(period.end)];
  const isInside = (day: number): boolean => day >= first && day <= last;
  const shown = (time: number): string => new Date(diary.clock.local(time)).toISOString().slice(0, 16);
  const known = (column: Float64Array | null, row: number): number | null =>
    column && !Number.isNaN(column[row]) ? column[row] : null;
  const { hourlyFloor } = ratesOf(terms);

  const online = loggedSpans(log, driver, 'online');
  const sessions = Array.from({ length: online.count }, (_, session) => {
    const [start, end] = [online.starts[session], online.ends[session]];
    let inside = 0;
    diary.clock.split(start, end, DAY, (local, length) => (inside += isInside(Math.floor(local / DAY)) ? length : 0));
    return inside > 0 ? [{ start: shown(start), end: shown(end), hours: inside / HOUR }] : [];
  });
  return {
    days: diary
      .daysOf(driver)
      .filter(({ day }) => isInside(day))
      .map((work) => ({
        day: dateOf(work.day),
        hours: byHourBasis((basis) => work.time[basis] / HOUR),
        trips: work.trips,
        km: kmOn(work),
        pay: payOn(work, settings),
        hourlyFloor: hourlyFloor(work.day),
        unknown: work.unknown ?? (work.isUncovered ? 'pay-missing' : null),
      })),
    sessions: sessions.flat(),
    trips: [...diary.trips.of(driver)]
      .filter((trip) => isInside(diary.dayAt(trips.dropoffAt[trip])))
      .map((trip) => {
        const [own, toPickup] = [known(trips.distanceKm, trip), known(trips.pickupKm, trip)];
        return {
          pickup: shown(trips.pickupAt[trip]),
          dropoff: shown(trips.dropoffAt[trip]),
          km: own === null && toPickup === null ? null : (own ?? 0) + (toPickup ?? 0),
          pay: trips.pay[trip],
          tip: known(trips.tip, trip) ?? 0,
          riderFare: known(trips.riderFare, trip),
        };
      }),
    payments: [...diary.payments.of(driver)]
      .filter((row) => isInside(diary.dayAt(payments.at[row])))
      .map((row) => ({
        at: shown(payments.at[row]),
        pay: zeroIfMissing(payments.pay[row]),
        tip: zeroIfMissing(payments.tip[row]),
      })),
  };
}
