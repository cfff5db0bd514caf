import type { Shifts } from '../common/log.ts';
import { Spans } from '../common/spans.ts';

/** Unbroken stretches online, made by joining the shift rows that touch. A stint goes by the position of its first row. */
export interface JoinedShifts {
  /** Per driver: their stints in time order. */
  ofDriver: number[][];
  /** Per stint. */
  end: Float64Array;
}

export function joinShifts(shifts: Shifts, driverCount: number): JoinedShifts {
  const online = Array.from({ length: driverCount }, () => new Spans());
  const ofDriver = online.map((): number[] => []);
  const end = new Float64Array(shifts.count);
  for (let row = 0; row < shifts.count; row++) {
    const spans = online[shifts.driver[row]];
    const own = ofDriver[shifts.driver[row]];
    spans.add(shifts.start[row], shifts.end[row]);
    if (spans.count > own.length) own.push(row);
    end[own[own.length - 1]] = spans.ends[spans.count - 1];
  }
  return { ofDriver, end };
}
