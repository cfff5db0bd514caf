import { DAY } from '../../common/time.ts';
import { offsetsByDay, type DayOffsets } from '../../common/zone-offsets.ts';

/** The market's clock. A local time is the instant that a UTC clock would show the same way. */
export class MarketClock {
  private readonly offsetsOn: (day: number) => DayOffsets;

  constructor(timeZone: string) {
    this.offsetsOn = offsetsByDay(timeZone);
  }

  local(time: number): number {
    const { before, changeAt, after } = this.offsetsOn(Math.floor(time / DAY));
    return time + (time < changeAt ? before : after);
  }

  /**
   * Cuts a span wherever the clock shows a multiple of `step`, which divides a day. `visit` gets each piece's local
   * start and its true length, which a clock change does not alter.
   */
  split(start: number, end: number, step: number, visit: (localStart: number, length: number) => void): void {
    for (let time = start; time < end;) {
      const day = Math.floor(time / DAY);
      const { before, changeAt, after } = this.offsetsOn(day);
      const local = time + (time < changeAt ? before : after);
      const nextStep = time + ((Math.floor(local / step) + 1) * step - local);
      const next = Math.min(end, nextStep, time < changeAt ? changeAt : Infinity, (day + 1) * DAY);
      visit(local, next - time);
      time = next;
    }
  }
}

/** Days since Monday, for a local day counted from 1 January 1970, which was a Thursday. */
export function weekdayOf(localDay: number): number {
  return (((localDay + 3) % 7) + 7) % 7;
}
