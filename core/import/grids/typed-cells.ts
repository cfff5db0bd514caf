import { DAY, HOUR, MINUTE, SECOND } from '../../common/time.ts';
import type { Cell } from './grid.ts';

/** Stands for a typed value that is no valid one, so that it is reported as unreadable and not taken for empty. */
export const INVALID_CELL = '#VALUE!';

const LAST_MOMENT = Date.UTC(10_000, 0, 1);
const FIRST_MOMENT = Date.UTC(1000, 0, 1);
const TWO_DIGITS = Array.from({ length: 60 }, (_, value) => String(value).padStart(2, '0'));
let lastDay = { day: NaN, text: '' };

/**
 * A floating-point number as a cell. One too large to hold every digit comes in a spreadsheet's notation, 1.2E+18, by
 * which the reader of ids knows that it was rounded.
 */
export function floatCell(value: number): Cell {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return Number.isNaN(value) ? '' : value.toExponential(16).toUpperCase();
}

/** `2026-03-02`, from milliseconds since 1970. */
export function dateCell(time: number): string {
  if (!(time >= FIRST_MOMENT && time < LAST_MOMENT)) return INVALID_CELL;
  const day = Math.floor(time / DAY);
  if (day !== lastDay.day) lastDay = { day, text: new Date(day * DAY).toISOString().slice(0, 10) };
  return lastDay.text;
}

/** `06:05:00`, from milliseconds. The hours may pass 24. */
export function clockCell(time: number): string {
  if (!(time >= 0 && time < LAST_MOMENT)) return INVALID_CELL;
  const hours = Math.floor(time / HOUR);
  const minutes = TWO_DIGITS[Math.floor(time / MINUTE) % 60];
  const seconds = TWO_DIGITS[Math.floor(time / SECOND) % 60];
  const thousandths = Math.floor(time % SECOND);
  const fraction = thousandths === 0 ? '' : `.${String(thousandths).padStart(3, '0')}`;
  return `${TWO_DIGITS[hours] ?? hours}:${minutes}:${seconds}${fraction}`;
}

/** `2026-03-02T06:05:00`, with `Z` for an instant and without it for a time on a local clock. */
export function momentCell(time: number, zone: 'Z' | ''): string {
  const date = dateCell(time);
  return date === INVALID_CELL ? date : `${date}T${clockCell(time - Math.floor(time / DAY) * DAY)}${zone}`;
}
