import { engagedAt, LEFT_OUT_REASONS, type LeftOutReason, type Log } from '../common/log.ts';
import { type Span, Spans } from '../common/spans.ts';
import { HOUR } from '../common/time.ts';
import { Calendar } from './calendar.ts';
import { extentOf } from './spans.ts';
import { perLog } from '../measures/work/per-log.ts';
import { sum } from '../measures/summary.ts';

export interface DayTotals {
  trips: number;
  pay: number;
  /** Logged time online. */
  hours: number;
}

/** What the files say of each driver's time. Work that the audit leaves out is still in the files, so it is here. */
export interface Work {
  log: Log;
  calendar: Calendar;
  /** Per driver: their logged time online. Empty when it was inferred. */
  online: Spans[];
  /** Per driver: from taking a job to its end. It is worked out when first read. */
  readonly jobs: Spans[];
  /** By the calendar's days, in order. */
  days: Map<number, DayTotals>;
  /** Per driver: work whose rows are not in the log, so that nothing in it can be compared. */
  unread: Spans[];
  /** Trips that were left out for want of any time online around them. */
  tripsNotOnline: (Span & { driver: number; trips: number })[];
  /** The time that the trips cover, and that the log of time online covers. */
  extent: Record<'trips' | 'online', Span>;
}

export function workOf(log: Log): Work {
  const { drivers, trips, shifts, leftOut } = log;
  const [online, unread] = [0, 1].map(() => drivers.ids.map(() => new Spans()));
  for (let shift = 0; shift < shifts.count; shift++) {
    const driver = shifts.driver[shift];
    if (!drivers.shiftsInferred[driver]) online[driver].add(shifts.start[shift], shifts.end[shift]);
  }
  const tripsNotOnline: Work['tripsNotOnline'] = [];
  for (let row = 0; leftOut && row < leftOut.count; row++) {
    const [driver, start, end] = [leftOut.driver[row], leftOut.start[row], leftOut.end[row]];
    const reason: LeftOutReason = LEFT_OUT_REASONS[leftOut.reason[row]];
    if (reason === 'no-trips') online[driver].add(start, end);
    else if (end > start) unread[driver].add(start, end);
    if (reason === 'no-time-online') tripsNotOnline.push({ driver, start, end, trips: leftOut.trips[row] });
  }
  const extent = {
    trips: extentOfJobs(trips),
    online: extentOf(online.flatMap(endsOf)),
  };
  const calendar = new Calendar(log);
  return {
    ...{ log, calendar, days: totalsByDay(trips, online, calendar), online, unread, tripsNotOnline, extent },
    get jobs() {
      return jobsOf(log);
    },
  };
}

function totalsByDay({ count, pickupAt, pay }: Log['trips'], online: Spans[], calendar: Calendar): Work['days'] {
  const days: Work['days'] = new Map();
  const on = (day: number): DayTotals => {
    let totals = days.get(day);
    if (!totals) days.set(day, (totals = { trips: 0, pay: 0, hours: 0 }));
    return totals;
  };
  for (let trip = 0; trip < count;) {
    const [day, first] = [calendar.dayOf(pickupAt[trip]), trip++];
    while (trip < count && calendar.dayOf(pickupAt[trip]) === day) trip++;
    on(day).trips += trip - first;
    on(day).pay += sum(pay.subarray(first, trip));
  }
  for (const own of online) {
    for (const shift of own.list()) calendar.split(shift, (day, length) => (on(day).hours += length / HOUR));
  }
  return new Map([...days].sort(([first], [second]) => first - second));
}

const jobsOf = perLog(({ drivers, trips }) => {
  const jobs = drivers.ids.map(() => new Spans());
  for (let trip = 0; trip < trips.count; trip++)
    jobs[trips.driver[trip]].add(engagedAt(trips, trip), trips.dropoffAt[trip]);
  return jobs;
});

function extentOfJobs(trips: Log['trips']): Span {
  let start = Infinity;
  for (let trip = 0; trip < trips.count; trip++) start = Math.min(start, engagedAt(trips, trip));
  return { start, end: extentOf(trips.dropoffAt).end };
}

function endsOf({ starts, ends, count }: Spans): number[] {
  return count > 0 ? [starts[0], ends[count - 1]] : [];
}
