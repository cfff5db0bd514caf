import { DAY, HOUR, MINUTE, SECOND } from '../../common/time.ts';
import type { ZoneClock } from './zone-clock.ts';
import { zoneOf } from './zone-names.ts';

/** The parts of a moment, in milliseconds. A part that the text lacks is NaN. */
export interface TimeParts {
  /** The day's midnight, as if in UTC. */
  day: number;
  clock: number;
  offset: number;
  /** The clock of a place that the text names in place of an offset. */
  zone: ZoneClock | null;
}

const ZERO = '0'.charCodeAt(0);
const MERIDIEM = String.raw` ?(?:([ap])\.? ?m\b\.?)?`;
const CLOCKS = [
  String.raw`^(|.*?[T ,_])(\d{1,2})(?::| ?h ?(?=\d\d(?!\d)))(\d\d?)(?:(?::|m(?:in)?)(\d\d?)(?:[.,](\d+))?(?:s\b)?|m(?:in)?\b)?(?!\d)`,
  String.raw`^(.*\d{2}[T ,_]+|(?=[\d.]{4,5} ?(?:[ap]\.?m|uhr|uur|h)\b))(\d{1,2})\.(\d\d)(?:\.(\d\d)(?:[.,](\d+))?)?(?!\d)`,
  String.raw`^(.*[a-z]{3}/?\d{4}):(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?`,
  String.raw`^(\d{8}[T _]?)(\d\d)(\d\d)(\d\d)?(?:\.(\d+))?(?!\d)`,
  String.raw`^(|.* )(\d{1,2})()()()(?= ?(?:[ap]\.? ?m|uhr|uur|h)\b)`,
].map((clock) => new RegExp(`${clock}${MERIDIEM}(.*)$`, 'i'));
/** Words that follow a time of day and add nothing to it: `10:15 Uhr`. */
const CLOCK_WORD = /^(?:hrs?|hs?|hours|uhr|uur)\b\.? ?/i;
const SPREADSHEET_DAY_ZERO = Date.UTC(1899, 11, 30);
const [COLON, POINT, Z] = [...':.Z'].map((character) => character.charCodeAt(0));
const PLAIN_OFFSET = /^[-+]\d\d:\d\d$/;
/** How the likes of `2026-03-14T18:05:09Z` begin. */
export const PLAIN_DATE = { pattern: /^[\d/.-]{10}[T ]$/, length: 11 };

/** As `splitClock` but quicker, for what follows a plain date. False unless it is like `18:05`, `18:05:09` or `18:05:09.250Z`. */
export function readPlainClock(text: string, parts: TimeParts): boolean {
  const { length } = text;
  if (length !== 5 && length < 8) return false;
  let seconds = 0;
  for (let at = 0; at < 8 && at < length; at += 3) {
    const tens = text.charCodeAt(at) - ZERO;
    const units = text.charCodeAt(at + 1) - ZERO;
    if (tens < 0 || tens > 5 || units < 0 || units > 9 || (at > 0 && text.charCodeAt(at - 1) !== COLON)) return false;
    seconds = 60 * seconds + 10 * tens + units;
  }
  const end = length > 11 && text.charCodeAt(8) === POINT ? 12 : 8;
  const fraction = end > 8 ? 100 * digit(text, 9) + 10 * digit(text, 10) + digit(text, 11) : 0;
  const clock = seconds * (length === 5 ? MINUTE : SECOND) + fraction;
  if (!(clock < DAY)) return false;
  parts.clock = clock;
  parts.offset = length <= end ? NaN : 0;
  if (length <= end || (length === end + 1 && text.charCodeAt(end) === Z)) return true;
  return PLAIN_OFFSET.test(text.slice(end)) && readZone(text.slice(end), parts);
}

function digit(text: string, at: number): number {
  const value = text.charCodeAt(at) - ZERO;
  return value >= 0 && value <= 9 ? value : NaN;
}

function clockTime(hours: number, minutes: number, seconds: number): number {
  const time = hours * HOUR + minutes * MINUTE + seconds * SECOND;
  return minutes < 60 && seconds <= 60 && time <= DAY ? time : NaN;
}

/** Says whether the text names a zone. */
function readZone(text: string, parts: TimeParts): boolean {
  const written = zoneOf(text);
  parts.offset = written ? written.offset : NaN;
  parts.zone = written?.zone ?? null;
  return written !== null;
}

/** Rewrites the clocks of Chinese, Japanese and Korean, which name the half of the day first: `下午3:05`, `15時05分`. */
function withWesternClock(text: string): string {
  return text
    .replace(
      /(\d{1,2})[時时시点] ?(\d{1,2})[分분](?: ?(\d{1,2})[秒초])?/,
      (_, hours, minutes, seconds = 0) => ` ${hours}:${minutes}:${seconds}`,
    )
    .replace(
      / *(?:(上午|午前|오전)|下午|午後|오후) *(\d[\d:]*)/,
      (_, morning, clock) => ` ${clock} ${morning ? 'AM' : 'PM'}`,
    )
    .trim();
}

/** Takes the time of day and the offset out of a text, and returns what is left: the date. Null when they are not valid. */
export function splitClock(written: string, parts: TimeParts): string | null {
  const text = /[^ -~]/.test(written) ? withWesternClock(written) : written;
  parts.clock = parts.offset = NaN;
  let match: RegExpExecArray | null = null;
  for (const pattern of CLOCKS) if ((match = pattern.exec(text))) break;
  if (!match) return text;
  const [, before, hourText, minutes = 0, seconds = 0, fraction = '', meridiem, rest] = match;
  let hours = Number(hourText);
  if (meridiem) {
    const isAfternoon = meridiem.toLowerCase() === 'p';
    if (hours > 12 && !isAfternoon) return null;
    hours = (hours % 12) + (isAfternoon ? 12 : 0);
  }
  parts.clock = clockTime(hours, Number(minutes), Number(seconds)) + Number(fraction.padEnd(3, '0').slice(0, 3));
  if (Number.isNaN(parts.clock)) return null;
  const date = before.replace(/(T|( at| um| à| a las| às| alle| om| -| @)?[ ,_]+)$/i, '');
  const after = rest.trim().replace(CLOCK_WORD, '');
  if (after === '' || readZone(after, parts)) return date;
  // The date may follow the time, whole or as a year alone: `Sat Mar 14 10:15:00 CET 2026`.
  if (date === '') return after.replace(/^[ ,]+/, '');
  const [, zone, year] = /^(?:(.+) )?(\d{4})$/.exec(after) ?? [];
  return year !== undefined && (zone === undefined || readZone(zone, parts)) ? `${date} ${year}` : null;
}

/** The ranges of a spreadsheet's day numbers and of each unit since 1970 are far apart, so the size tells which it is. */
export function parseNumericTime(value: number, parts: TimeParts, dayZero = SPREADSHEET_DAY_ZERO): boolean {
  const isSpreadsheet = (value >= 0 && value < 1) || (value >= 3000 && value < 80_000);
  const scale = [1e3, 1, 1e-3, 1e-6].find((factor) => value * factor >= 3e11 && value * factor < 4.2e12);
  if (!isSpreadsheet && scale === undefined) return false;
  const time = scale === undefined ? dayZero + Math.round(value * 86_400) * SECOND : Math.round(value * scale);
  parts.day = Math.floor(time / DAY) * DAY;
  parts.clock = time - parts.day;
  parts.offset = isSpreadsheet ? NaN : 0;
  if (value < 1) parts.day = NaN;
  return true;
}
