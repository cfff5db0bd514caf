import { SHIFT_STATE } from '../../common/log.ts';
import type { Dispatch, Log } from '../../common/log.ts';
import type { HourBasis } from '../../common/settings.ts';
import { Spans } from '../../common/spans.ts';
import { HOUR } from '../../common/time.ts';
import { perLog } from './per-log.ts';
import { RowsByDriver } from './rows-by-driver.ts';
import { byHourBasis } from '../../common/hour-bases.ts';

/** The lowest shift state that counts towards each basis. */
const LOWEST_STATE: Record<HourBasis, number> = {
  online: SHIFT_STATE.online,
  engaged: SHIFT_STATE.enRoute,
  'on-trip': SHIFT_STATE.onTrip,
};

/** Each driver's time at work in one world. */
export class Timesheets {
  private readonly trips: RowsByDriver;
  private readonly shifts: RowsByDriver;
  private readonly log: Log;
  private readonly dispatch: Dispatch;
  private readonly spans = new Spans();
  /** Room for one driver's starts and ends of trips, then of shifts. */
  private readonly gathered: Float64Array[];

  constructor(log: Log, dispatch: Dispatch) {
    const drivers = log.drivers.ids.length;
    this.log = log;
    this.dispatch = dispatch;
    this.trips = new RowsByDriver(dispatch.driver, log.trips.count, drivers);
    this.shifts = new RowsByDriver(log.shifts.driver, log.shifts.count, drivers);
    this.gathered = [this.trips, this.trips, this.shifts, this.shifts].map(({ most }) => new Float64Array(most));
  }

  /** The union of the driver's trips and of the shift rows that count. It holds until the next call. */
  spansOf(driver: number, basis: HourBasis): Spans {
    const { spans } = this;
    const [tripStarts, tripEnds, shiftStarts, shiftEnds] = this.gathered;
    // A driver's rows lie far apart in memory. Copying them out first, in loops that decide nothing, is much faster.
    const trips = this.gatherTrips(driver, basis, tripStarts, tripEnds);
    const shifts = this.gatherShifts(driver, basis, shiftStarts, shiftEnds);
    spans.clear();
    for (let trip = 0, shift = 0; trip < trips || shift < shifts;) {
      const isShiftNext = trip === trips || (shift < shifts && shiftStarts[shift] <= tripStarts[trip]);
      if (isShiftNext) spans.add(shiftStarts[shift], shiftEnds[shift++]);
      else spans.add(tripStarts[trip], tripEnds[trip++]);
    }
    return spans;
  }

  hours(basis: HourBasis): Float64Array {
    return Float64Array.from(this.log.drivers.ids, (_, driver) => this.spansOf(driver, basis).duration() / HOUR);
  }

  private gatherTrips(driver: number, basis: HourBasis, starts: Float64Array, ends: Float64Array): number {
    const { acceptedAt, pickupAt, dropoffAt } = this.dispatch;
    const rows = this.trips.of(driver);
    gather(dropoffAt, rows, ends);
    gather(basis === 'on-trip' ? pickupAt : (acceptedAt ?? pickupAt), rows, starts);
    for (let trip = 0; trip < rows.length; trip++) if (Number.isNaN(starts[trip])) starts[trip] = pickupAt[rows[trip]];
    return rows.length;
  }

  private gatherShifts(driver: number, basis: HourBasis, starts: Float64Array, ends: Float64Array): number {
    // Rows that say "on a trip" describe the logged trips, which a replay gives to other drivers.
    if (basis !== 'online' && this.dispatch !== this.log.trips) return 0;
    const { start, end, state } = this.log.shifts;
    const lowestState = LOWEST_STATE[basis];
    let count = 0;
    for (const row of this.shifts.of(driver)) {
      if (state[row] < lowestState) continue;
      starts[count] = start[row];
      ends[count++] = end[row];
    }
    return count;
  }
}

function gather(column: Float64Array, rows: Int32Array, into: Float64Array): void {
  for (let position = 0; position < rows.length; position++) into[position] = column[rows[position]];
}

const loggedTimesheets = perLog((log) => new Timesheets(log, log.trips));

/**
 * Every basis at once, while a driver's rows are in the processor's cache. The spans online are kept, because several
 * measures read them and they are few: about one for each shift.
 */
const loggedTime = perLog((log) => {
  const hours = byHourBasis(() => new Float64Array(log.drivers.ids.length));
  const online = log.drivers.ids.map((_, driver) => {
    const spans = loggedTimesheets(log).spansOf(driver, 'online').copy();
    hours.online[driver] = spans.duration() / HOUR;
    for (const basis of ['engaged', 'on-trip'] as const)
      hours[basis][driver] = loggedTimesheets(log).spansOf(driver, basis).duration() / HOUR;
    return spans;
  });
  return { hours, online };
});

/** A driver's time at work in the logged world. It holds until the next call. */
export function loggedSpans(log: Log, driver: number, basis: HourBasis): Spans {
  return basis === 'online' ? loggedTime(log).online[driver] : loggedTimesheets(log).spansOf(driver, basis);
}

/** Per driver of the log. */
export function loggedHours(log: Log, basis: HourBasis): Float64Array {
  return loggedTime(log).hours[basis];
}
