import { DAY } from '../../common/time.ts';
import type { Characters } from '../values/characters.ts';
import { type NumberReading, parsePlain } from '../values/numbers.ts';
import { parseIso, type TimeParts } from '../values/times.ts';

/** How a cell is written: as digits alone, as digits with one point or one comma, or as an ISO time. */
export const NOTATION = { other: 0, whole: 1, point: 2, comma: 3, time: 4 } as const;

/** A longer cell is most likely a note, in which it would be slow to look for a time zone. */
const LONGEST_CELL = 40;

/** What can be said of each cell with no knowledge of its column. One tight loop does this faster than the columns' readers. */
export interface ParsedCells {
  notations: Uint8Array<ArrayBuffer>;
  /** A number, with its mark taken as the decimal one, or a time's wall clock. */
  values: Float64Array<ArrayBuffer>;
  /** A time's offset from UTC, or NaN. Whole minutes in milliseconds are exact in single precision. */
  offsets: Float32Array<ArrayBuffer>;
}

/** `bounds` holds each cell's start and end. */
export function parseCells(characters: Characters, bounds: Int32Array): ParsedCells {
  const count = bounds.length >> 1;
  const notations = new Uint8Array(count);
  const values = new Float64Array(count);
  const offsets = new Float32Array(count);
  const number: NumberReading = { point: NaN, comma: NaN, affix: '' };
  const time: TimeParts = { day: NaN, clock: NaN, offset: NaN, zone: null };
  for (let cell = 0; cell < count; cell++) {
    const start = bounds[2 * cell];
    const end = bounds[2 * cell + 1];
    if (end - start > LONGEST_CELL) continue;
    if (parsePlain(characters.bytes, start, end, number)) {
      const { point, comma } = number;
      const isComma = Number.isNaN(point) || Math.abs(comma) < Math.abs(point);
      notations[cell] = isComma ? NOTATION.comma : point === comma ? NOTATION.whole : NOTATION.point;
      values[cell] = isComma ? comma : point;
      continue;
    }
    time.zone = null;
    // A named zone, and the day on which 24:00 falls, do not fit in these arrays.
    if (!parseIso(characters, start, end, time) || time.zone !== null || time.clock >= DAY) continue;
    notations[cell] = NOTATION.time;
    values[cell] = time.day + time.clock;
    offsets[cell] = time.offset;
  }
  return { notations, values, offsets };
}
