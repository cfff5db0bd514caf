import { DAY, HOUR, MINUTE, SECOND } from '../../common/time.ts';
import type { DurationUnit } from '../types.ts';
import { durationUnitOf, MILLISECONDS_PER } from './units.ts';

/** Days come first as `1 day, 2:03:04` or `1.02:03:04`. A word after it may name the unit of the first part. */
const CLOCK = /^(?:(\d+)(?: days?,? |\.(?=\d+:\d+:)))?(\d+):([0-5]?\d)(?::([0-5]?\d))?([.,]\d+)? ?(\p{L}*)\.?$/u;
const AMOUNT_WITH_UNIT = /(\d+(?:[.,]\d+)?) ?(\p{L}+|['’′"”″])\.?[ ,]*(?:(?:and|und|et|en|y|e) )?/gu;
/** Not for headers, where such a word more often makes a rate: `Lohn/Std`. */
const HOUR_WORD = /^(std|stunde|heure|hora|uur|小时|時間)$/i;
const DAY_WORD = /^(d|days?|tage?|jours?|d[ií]as?)$/i;

/** `12:30` is hours and minutes, or minutes and seconds, and `750` may be anything. */
export function needsUnit(text: string): boolean {
  return /^\d+:\d\d?$/.test(text) || !/[:'’′"”″]|(?!e)\p{L}/iu.test(text);
}

/**
 * Reads `0:12:30`, `12:30 min`, `1h 5m`, `1h05`, `12' 30"`, `PT12M30S` and, given the unit of its first part, `12:30`.
 * Else NaN.
 */
export function parseDuration(written: string, unit: DurationUnit | undefined): number {
  const text = written.replace(/\s+/g, ' ');
  const clock = CLOCK.exec(text);
  return Math.round(clock ? clockLength(clock, unit) : sumOfAmounts(text));
}

function clockLength(clock: RegExpExecArray, columnUnit: DurationUnit | undefined): number {
  const [, days = '0', first, second, third, decimals = '', word] = clock;
  const named = unitOf(word);
  if (word !== '' && named !== 'hours' && named !== 'minutes') return NaN;
  const fraction = Number(`0${decimals.replace(',', '.')}`);
  const hoursAndMinutes = Number(days) * DAY + Number(first) * HOUR + Number(second) * MINUTE;
  if (third !== undefined) return hoursAndMinutes + (Number(third) + fraction) * SECOND;
  if ((named ?? columnUnit) === 'hours' || clock[1] !== undefined) return hoursAndMinutes + fraction * MINUTE;
  return Number(first) * MINUTE + (Number(second) + fraction) * SECOND;
}

function sumOfAmounts(text: string): number {
  // Before ISO 8601's T, an M would be months.
  const iso = /^P(\d+D)?(?:T(.+))?$/.exec(text);
  let total = NaN;
  let lastUnit = NaN;
  const rest = (iso ? iso.slice(1).join('') : text)
    .replaceAll("''", '"')
    .replace(AMOUNT_WITH_UNIT, (whole, amount: string, word: string) => {
      lastUnit = millisecondsPer(word);
      if (Number.isNaN(lastUnit)) return whole;
      total = (total || 0) + Number(amount.replace(',', '.')) * lastUnit;
      return '';
    });
  if (rest === '') return total;
  // In `1h05` the last number is in the next smaller unit.
  const isSixtieths = /^[0-5]\d$/.test(rest) && text.endsWith(rest) && (lastUnit === HOUR || lastUnit === MINUTE);
  return isSixtieths ? total + (Number(rest) * lastUnit) / 60 : NaN;
}

function unitOf(word: string): DurationUnit | undefined {
  return HOUR_WORD.test(word) ? 'hours' : durationUnitOf(word);
}

function millisecondsPer(word: string): number {
  if (DAY_WORD.test(word)) return DAY;
  const unit = /['’′]/.test(word) ? 'minutes' : /["”″]/.test(word) ? 'seconds' : unitOf(word);
  return unit ? MILLISECONDS_PER[unit] : NaN;
}
