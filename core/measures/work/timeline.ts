import type { Log } from '../../common/log.ts';
import type { HourBasis } from '../../common/settings.ts';
import { DAY, HOUR } from '../../common/time.ts';
import { MarketClock, weekdayOf } from './market-clock.ts';
import { loggedSpans } from './hours.ts';
import { perLog } from './per-log.ts';
import { zeroIfMissing } from '../summary.ts';
import type { Statistics } from '../types.ts';

const MOST_DAILY_STEPS = 21;

/** The logged world by day or week. A driver has a cell only for the steps in which they had hours. */
export interface Timeline extends Readonly<Statistics['timeline']> {
  /** A driver's cells run from their offset up to the next driver's. */
  offsets: Int32Array;
  /** `step` is a position in `starts`. */
  cells: { step: Int32Array; hours: Float64Array } & Earnings;
}

type Earnings = Record<'pay' | 'tips' | 'pickupKm', Float64Array>;

/** The cells' hours, with each driver's in order of the local day on which their step starts. */
interface HourCells {
  offsets: Int32Array;
  firstDays: number[];
  hours: Float64Array;
}

export const timelineOf = perLog((log, basis: HourBasis): Timeline => {
  const clock = new MarketClock(log.timeZone);
  const step = daysCovered(log, clock) > MOST_DAILY_STEPS ? 'week' : 'day';
  const firstDayAt = (local: number): number => {
    const day = Math.floor(local / DAY);
    return step === 'week' ? day - weekdayOf(day) : day;
  };
  const cells = addUpHours(log, basis, clock, firstDayAt);
  const earnings = addUpEarnings(log, cells, clock, firstDayAt);
  // Steps in which nobody worked are left out, so that one stray date cannot add thousands of them.
  const days = [...new Set(cells.firstDays)].sort((first, second) => first - second);
  const positions = new Map(days.map((day, position) => [day, position]));
  return {
    step,
    starts: days.map((day) => new Date(day * DAY).toISOString().split('T')[0]),
    offsets: cells.offsets,
    cells: {
      step: new Int32Array(cells.firstDays.map((day) => positions.get(day) ?? 0)),
      hours: cells.hours,
      ...earnings,
    },
  };
});

function daysCovered({ trips, shifts }: Log, clock: MarketClock): number {
  const ends = (times: Float64Array, count: number): number[] => (count > 0 ? [times[0], times[count - 1]] : []);
  const times = [...ends(trips.pickupAt, trips.count), ...ends(shifts.start, shifts.count)];
  const days = times.map((time) => Math.floor(clock.local(time) / DAY));
  return Math.max(...days) - Math.min(...days) + 1;
}

function addUpHours(log: Log, basis: HourBasis, clock: MarketClock, firstDayAt: (local: number) => number): HourCells {
  const drivers = log.drivers.ids.length;
  const offsets = new Int32Array(drivers + 1);
  const firstDays: number[] = [];
  const durations: number[] = [];
  for (let driver = 0; driver < drivers; driver++) {
    const add = (local: number, length: number): void => {
      const firstDay = firstDayAt(local);
      const last = firstDays.length - 1;
      // A clock that is put back across midnight returns to a day that it had left: that hour stays in the new day.
      if (last >= offsets[driver] && firstDay <= firstDays[last]) {
        durations[last] += length;
      } else {
        firstDays.push(firstDay);
        durations.push(length);
      }
    };
    const { starts, ends, count } = loggedSpans(log, driver, basis);
    for (let span = 0; span < count; span++) clock.split(starts[span], ends[span], DAY, add);
    offsets[driver + 1] = firstDays.length;
  }
  return { offsets, firstDays, hours: new Float64Array(durations).map((duration) => duration / HOUR) };
}

/** Pay that falls in a step in which its driver had no hours has no rate to go into, and is in no cell. */
function addUpEarnings(
  { trips, payments }: Log,
  { offsets, firstDays }: HourCells,
  clock: MarketClock,
  firstDayAt: (local: number) => number,
): Earnings {
  const [pay, tips, pickupKm] = [0, 1, 2].map(() => new Float64Array(firstDays.length));
  // The rows come in order of time, so a driver's next cell is seldom far from their last.
  const lastCells = offsets.slice();
  const cellAt = (driver: number, local: number): number | null => {
    if (offsets[driver] === offsets[driver + 1]) return null;
    const firstDay = firstDayAt(local);
    let cell = lastCells[driver];
    while (firstDays[cell] < firstDay && cell + 1 < offsets[driver + 1]) cell++;
    while (firstDays[cell] > firstDay && cell > offsets[driver]) cell--;
    lastCells[driver] = cell;
    return firstDays[cell] === firstDay ? cell : null;
  };
  let trip = 0;
  // A trip across midnight shares out its pay as it does its time.
  const addPiece = (local: number, length: number): void => {
    const cell = cellAt(trips.driver[trip], local);
    if (cell === null) return;
    const share = length > 0 ? length / (trips.dropoffAt[trip] - trips.pickupAt[trip]) : 1;
    pay[cell] += share * zeroIfMissing(trips.pay[trip]);
    if (trips.tip) tips[cell] += share * zeroIfMissing(trips.tip[trip]);
    if (trips.pickupKm) pickupKm[cell] += share * zeroIfMissing(trips.pickupKm[trip]);
  };
  for (; trip < trips.count; trip++) {
    const start = trips.pickupAt[trip];
    if (trips.dropoffAt[trip] > start) clock.split(start, trips.dropoffAt[trip], DAY, addPiece);
    else addPiece(clock.local(start), 0);
  }
  for (let payment = 0; payment < payments.count; payment++) {
    const at = payments.at[payment];
    const cell = Number.isNaN(at) ? null : cellAt(payments.driver[payment], clock.local(at));
    if (cell === null) continue;
    pay[cell] += zeroIfMissing(payments.pay[payment]);
    tips[cell] += zeroIfMissing(payments.tip[payment]);
  }
  return { pay, tips, pickupKm };
}
