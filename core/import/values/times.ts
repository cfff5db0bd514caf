import { DAY, HOUR, MINUTE, SECOND } from '../../common/time.ts';
import type { Characters } from './characters.ts';
import { midnight } from './dates.ts';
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

const [ZERO, DASH, COLON, LETTER_T, SPACE, LETTER_Z, POINT] = [...'0-:T Z.'].map((character) =>
  character.charCodeAt(0),
);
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
/** A date as the number that its digits make. Rows in order of time share it. */
const last = { date: 0, midnight: NaN };

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** −1 unless both are digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -1;
}

/**
 * Reads `2026-03-02T06:27:14` and its common endings, from `start` up to `end`, without a regular expression: most times
 * in most files are so.
 */
export function parseIso({ text, bytes }: Characters, start: number, end: number, parts: TimeParts): boolean {
  if (end - start < 19 || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return false;
  const between = bytes[start + 10];
  if ((between !== LETTER_T && between !== SPACE) || bytes[start + 13] !== COLON || bytes[start + 16] !== COLON)
    return false;
  const century = twoDigits(bytes, start);
  const year = twoDigits(bytes, start + 2);
  const month = twoDigits(bytes, start + 5);
  const day = twoDigits(bytes, start + 8);
  const hours = twoDigits(bytes, start + 11);
  const minutes = twoDigits(bytes, start + 14);
  const seconds = twoDigits(bytes, start + 17);
  if ((century | year | month | day | hours | minutes | seconds) < 0) return false;
  const date = ((century * 100 + year) * 100 + month) * 100 + day;
  if (date !== last.date) {
    last.date = date;
    last.midnight = midnight(century * 100 + year, month, day);
  }
  parts.day = last.midnight;
  parts.clock = clockTime(hours, minutes, seconds);
  let next = start + 19;
  if (next < end && bytes[next] === POINT) {
    // Decimals past the millisecond are dropped.
    for (let worth = 100; ++next < end && isDigit(bytes[next]); worth = Math.floor(worth / 10)) {
      parts.clock += (bytes[next] - ZERO) * worth;
    }
  }
  if (Number.isNaN(parts.day + parts.clock)) return false;
  if (next === end) parts.offset = NaN;
  else if (next + 1 === end && bytes[next] === LETTER_Z) parts.offset = 0;
  else return readZone(text.slice(next, end).trim(), parts);
  return true;
}

const PLAIN_MOMENT = /^[\d/.-]{6,10} (?:\d\d:\d\d(?::\d\d)?|(?:0[1-9]|1[0-2]):\d\d:\d\d [AP]M)$/;

/** As `splitClock` but quicker, for the likes of `14/03/2026 18:05:09` alone. Null for any other text. */
export function splitPlainClock(text: string, parts: TimeParts): string | null {
  if (!PLAIN_MOMENT.test(text)) return null;
  const space = text.indexOf(' ');
  const partAt = (at: number): number => (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
  const written = partAt(space + 1);
  const hours = text.endsWith('M') ? (written % 12) + (text.endsWith('PM') ? 12 : 0) : written;
  parts.clock = clockTime(hours, partAt(space + 4), partAt(space + 7) || 0);
  parts.offset = NaN;
  return Number.isNaN(parts.clock) ? null : text.slice(0, space);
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
export function parseNumericTime(value: number, parts: TimeParts): boolean {
  const isSpreadsheet = (value >= 0 && value < 1) || (value >= 3000 && value < 80_000);
  const scale = [1e3, 1, 1e-3, 1e-6].find((factor) => value * factor >= 3e11 && value * factor < 4.2e12);
  if (!isSpreadsheet && scale === undefined) return false;
  const time =
    scale === undefined ? SPREADSHEET_DAY_ZERO + Math.round(value * 86_400) * SECOND : Math.round(value * scale);
  parts.day = Math.floor(time / DAY) * DAY;
  parts.clock = time - parts.day;
  parts.offset = isSpreadsheet ? NaN : 0;
  if (value < 1) parts.day = NaN;
  return true;
}
