import type { Log } from '../common/log.ts';
import { firstFrom } from '../common/bisect.ts';
import { HOUR } from '../common/time.ts';
import { weekdayOf } from '../measures/work/market-clock.ts';
import { dateOf } from './calendar.ts';
import type { CoveredKind, DailyCoverage } from './types.ts';
import type { Work } from './work.ts';

const MOST_DAYS = 190;
/** Ten years of weeks, so that one stray date cannot add thousands. */
const MOST_STEPS = 530;

export function coverageOf({ log, calendar, days, tripsNotOnline }: Work): DailyCoverage {
  const rows = new Map<CoveredKind, Map<number, number>>();
  const add = (kind: CoveredKind, day: number, count: number): void => {
    const days = rows.get(kind) ?? new Map<number, number>();
    rows.set(kind, days.set(day, (days.get(day) ?? 0) + count));
  };
  /** Steps from one day's first row to the next's, as there may be tens of millions. */
  const addOrdered = (kind: CoveredKind, times: Float64Array): void => {
    for (let row = 0; row < times.length;) {
      const [day, first] = [calendar.dayOf(times[row]), row];
      const soon = firstFrom(times.length - first, (later) => times[first + later] > times[first] + 25 * HOUR);
      row += Math.max(
        1,
        firstFrom(soon, (later) => calendar.dayOf(times[first + later]) > day),
      );
      add(kind, day, row - first);
    }
  };
  for (const [day, { trips }] of days) if (trips > 0) add('trips', day, trips);
  for (const { start, trips } of tripsNotOnline) add('trips', calendar.dayOf(start), trips);
  // In whole milliseconds, so that equal days are equally full.
  for (const [day, { hours }] of days) if (hours > 0) add('shifts', day, Math.round(hours * HOUR));
  if (log.offers) addOrdered('offers', log.offers.offeredAt);
  for (const times of positionTimes(log)) addOrdered('positions', times);
  for (const at of log.payments.at) add('payments', calendar.dayOf(at), 1);
  return inSteps(rows);
}

function positionTimes({ drivers, positions }: Log): Float64Array[] {
  if (!positions) return [];
  return drivers.ids.map((_, driver) =>
    positions.at.subarray(positions.firstOf[driver], positions.firstOf[driver + 1]),
  );
}

function inSteps(rows: Map<CoveredKind, Map<number, number>>): DailyCoverage {
  const days = [...rows.values()].flatMap((own) => [...own.keys()]).sort((a, b) => a - b);
  if (days.length === 0) return { step: 'day', days: [], kinds: {} };
  const last = days[days.length - 1];
  const width = last - days[0] < MOST_DAYS ? 1 : 7;
  const earliest = days.find((day) => last - day < width * (MOST_STEPS - 1)) as number;
  const first = width === 1 ? earliest : earliest - weekdayOf(earliest);
  const length = Math.floor((last - first) / width) + 1;
  const kinds = [...rows].map(([kind, own]) => {
    const steps = new Array<number>(length).fill(0);
    for (const [day, count] of own) if (day >= first) steps[Math.floor((day - first) / width)] += count;
    const fullest = Math.max(...steps) || 1;
    return [kind, steps.map((count) => Math.ceil((100 * count) / fullest) / 100)];
  });
  return {
    step: width === 1 ? 'day' : 'week',
    days: Array.from({ length }, (_, step) => dateOf(first + step * width)),
    kinds: Object.fromEntries(kinds) as DailyCoverage['kinds'],
  };
}
