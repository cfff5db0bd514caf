import { IANAZone } from 'luxon';
import { DAY, MINUTE } from './time.ts';

/** A zone's offsets from UTC around one day: `before` until the instant `changeAt`, then `after`. */
export interface DayOffsets {
  before: number;
  after: number;
  /** Infinity when the clock does not change. */
  changeAt: number;
}

/**
 * Gives the offsets for a day since 1970, widened by `margin` on each side. Asking the zone takes microseconds, which is
 * too slow to do for every trip, so each day is asked about once.
 */
export function offsetsByDay(timeZone: string, margin = 0): (day: number) => DayOffsets {
  const zone = IANAZone.create(timeZone);
  const offsetAt = (time: number): number => Math.round(zone.offset(time) * MINUTE);
  const lookUp = (day: number): DayOffsets => {
    let [low, high] = [day * DAY - margin, (day + 1) * DAY + margin];
    const [before, after] = [offsetAt(low), offsetAt(high)];
    if (before === after) return { before, after, changeAt: Infinity };
    while (high - low > MINUTE) {
      const middle = low + Math.floor((high - low) / MINUTE / 2) * MINUTE;
      if (offsetAt(middle) === before) low = middle;
      else high = middle;
    }
    return { before, after, changeAt: high };
  };
  const days = new Map<number, DayOffsets>();
  let last: { day: number; offsets: DayOffsets } | undefined;
  return (day) => {
    if (day === last?.day) return last.offsets;
    let offsets = days.get(day);
    if (!offsets) days.set(day, (offsets = lookUp(day)));
    last = { day, offsets };
    return offsets;
  };
}
