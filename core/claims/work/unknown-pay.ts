/** Finds the days whose pay the files do not give, so that missing records are never taken for unpaid work. */
import { firstFrom } from '../../common/bisect.ts';
import { DAY, HOUR } from '../../common/time.ts';
import { loggedSpans } from '../../measures/work/hours.ts';
import { startOfWeek } from './calendar.ts';
import type { Diary } from './diary.ts';
import { totalOver, type WorkDay } from './work-day.ts';

/** More time online than this without one trip is taken for a hole in the files, and not for bad luck. */
const LONGEST_WAIT = 24 * HOUR;
/** The files in a member's export often end on different dates, so at either end it takes less. */
const LONGEST_WAIT_AT_AN_END = 3 * HOUR;

type DayOn = (day: number) => WorkDay;

/** Sets `unknown` and `isUncovered`. `on` gives the driver's entry for a day, and makes one if need be. */
export function findUnknownPay(diary: Diary, driver: number, days: WorkDay[], on: DayOn): void {
  markLongWaits(diary, driver, on);
  markUnpaidDays(days);
  const { unknownPay } = diary.log;
  if (!unknownPay) return;
  for (const row of diary.unknownPay.of(driver)) {
    const [start, end] = [unknownPay.start[row], unknownPay.end[row]];
    if (unknownPay.isTrip[row]) on(diary.dayAt(end)).unknown = 'pay-missing';
    else diary.clock.split(start, end, DAY, (local) => (on(Math.floor(local / DAY)).isUncovered = true));
  }
}

/** Marks each run of whole sessions online that holds no trip and is too long to be believed. */
function markLongWaits({ log, trips, clock }: Diary, driver: number, on: DayOn): void {
  const { starts, ends, count } = loggedSpans(log, driver, 'online');
  const hasTrip = new Uint8Array(count);
  for (const trip of trips.of(driver)) {
    const session = firstFrom(count, (position) => ends[position] >= log.trips.pickupAt[trip]);
    if (session < count && starts[session] <= log.trips.pickupAt[trip]) hasTrip[session] = 1;
  }
  const mark = (local: number): void => void (on(Math.floor(local / DAY)).unknown = 'trips-missing');
  for (let first = 0; first < count; first++) {
    let [after, waited] = [first, 0];
    for (; after < count && !hasTrip[after]; after++) waited += ends[after] - starts[after];
    const isAtAnEnd = log.isMarketSample && (first === 0 || after === count);
    if (waited > (isAtAnEnd ? LONGEST_WAIT_AT_AN_END : LONGEST_WAIT)) {
      for (let session = first; session < after; session++) clock.split(starts[session], ends[session], DAY, mark);
    }
    first = after;
  }
}

/**
 * Where pay comes trip by trip, a day with trips and no pay at all lacks its records. Where it comes in lump sums most
 * days look like that, so only the weeks before the first sum and after the last are marked.
 */
function markUnpaidDays(days: WorkDay[]): void {
  const isPaidByTrip = totalOver(days, ({ tripPay, otherPay }) => Math.abs(tripPay) - Math.abs(otherPay)) >= 0;
  const paidWeeks = days.filter(({ payLines }) => payLines > 0).map(({ day }) => startOfWeek(day));
  const from = paidWeeks.reduce((first, week) => Math.min(first, week), Infinity);
  const to = paidWeeks.reduce((last, week) => Math.max(last, week), -Infinity) + 6;
  for (const day of days) {
    if (day.trips === 0 || day.payLines > 0) continue;
    if (isPaidByTrip || day.day < from || day.day > to) day.unknown = 'pay-missing';
  }
}
