import { IANAZone } from 'luxon';
import { DAY, HOUR } from '../../common/time.ts';
import { offsetsByDay, type DayOffsets } from '../../common/zone-offsets.ts';

const WIDEST_OFFSET = 15 * HOUR;
const clocks = new Map<string, ZoneClock>();

/** Turns wall-clock times into instants. */
export class ZoneClock {
  readonly name: string;
  /** After `toInstant`: how much later the clock showed that time again as it went back, or 0. */
  repeat = 0;
  private readonly offsetsOn: (day: number) => DayOffsets;

  private constructor(name: string) {
    this.name = name;
    this.offsetsOn = offsetsByDay(name, WIDEST_OFFSET);
  }

  static exists(name: string): boolean {
    return clocks.has(name) || IANAZone.isValidZone(name);
  }

  static of(name: string): ZoneClock {
    const clock = clocks.get(name) ?? new ZoneClock(name);
    clocks.set(name, clock);
    return clock;
  }

  /** A time that the clock skipped is read as if the clock had not yet changed. */
  toInstant(wallTime: number): number {
    const { before, after, changeAt } = this.offsetsOn(Math.floor(wallTime / DAY));
    const early = wallTime - before;
    const late = wallTime - after;
    this.repeat = early < changeAt && late >= changeAt ? late - early : 0;
    return early < changeAt || late < changeAt ? early : late;
  }
}
