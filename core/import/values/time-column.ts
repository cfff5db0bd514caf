import type { Cell } from '../grids/grid.ts';
import type { DateOrder } from '../types.ts';
import type { FormatEvidence } from './format-evidence.ts';
import { isMissing, remembering } from './cells.ts';
import { parseDate } from './dates.ts';
import { parseNumericTime, PLAIN_DATE, readPlainClock, splitClock, type TimeParts } from './times.ts';
import type { ZoneClock } from './zone-clock.ts';

const LONGEST_TIME = 100;

/** A spreadsheet saves a time since 1970 as it shows it, and 1.77546E+12 is hours from the truth. */
function hasLostDigits(number: string): boolean {
  return /^\d([.,]\d{1,5})?E\+\d\d$/.test(number);
}

/** Reads one column's dates and times by the order assumed, and records what they show of the true one. */
export class TimeColumn implements TimeParts {
  day = NaN;
  clock = NaN;
  offset = NaN;
  zone: ZoneClock | null = null;
  /** After `read` gave false: whether the cell held something, as opposed to nothing. */
  isUnreadable = false;
  private readonly evidence: FormatEvidence<DateOrder>;
  private readonly parseDate = remembering((text) => parseDate(String(text)));
  private readonly firstParts = new Set<number>();
  private readonly lastParts = new Set<number>();
  private readonly dayZero: number | undefined;
  private last = { date: '', day: NaN };
  private isYearFirstPossible = true;
  private readonly isYearFirstGiven: boolean;

  constructor(evidence: FormatEvidence<DateOrder>, given: DateOrder | undefined, dayZero?: number) {
    this.dayZero = dayZero;
    this.evidence = evidence;
    this.isYearFirstGiven = given === 'ymd';
  }

  /** Sets `day`, `clock`, `offset` and `zone`, and says whether the cell gave a day or a time of day. */
  read(cell: Cell, line: number): boolean {
    this.zone = null;
    const isRead = cell !== '' && this.readText(typeof cell === 'string' ? cell : String(cell), line);
    this.isUnreadable = !isRead && cell !== 0 && cell !== '0' && !isMissing(cell);
    if (!isRead) this.day = this.clock = this.offset = NaN;
    return isRead;
  }

  private readText(raw: string, line: number): boolean {
    // Rows in order of time share their date. V8 reads these two short pieces much faster than it would the whole cell.
    const date = raw.slice(0, PLAIN_DATE.length);
    const isAsBefore = date === this.last.date;
    if ((isAsBefore || PLAIN_DATE.pattern.test(date)) && readPlainClock(raw.slice(PLAIN_DATE.length), this)) {
      if (!isAsBefore) this.last = { date, day: this.readDate(date.slice(0, -1), raw, line) };
      return !Number.isNaN((this.day = this.last.day));
    }
    return this.readAnyText(raw, line);
  }

  private readAnyText(raw: string, line: number): boolean {
    const text = (/[^ -~]| {2}/.test(raw) ? raw.normalize('NFKC').replace(/\s+/g, ' ') : raw).trim();
    if (text.length > LONGEST_TIME) return false;
    if (/^\d+([.,]\d+)?(e\+?\d+)?$/i.test(text) && !/^(19|20)\d{6}(\d{6})?$/.test(text)) {
      return !hasLostDigits(text) && parseNumericTime(Number(text.replace(',', '.')), this, this.dayZero);
    }
    const date = splitClock(text, this);
    if (date === null) return false;
    this.day = date === '' ? NaN : this.readDate(date, raw, line);
    return !Number.isNaN(date === '' ? this.clock : this.day);
  }

  private readDate(text: string, cell: string, line: number): number {
    const { evidence } = this;
    const reading = this.parseDate(text);
    const [isDayFirst, isMonthFirst] = [!Number.isNaN(reading.dmy), !Number.isNaN(reading.mdy)];
    if (isDayFirst !== isMonthFirst) evidence.prove(isDayFirst ? 'dmy' : 'mdy', cell, line);
    else if (isDayFirst && (reading.dmy !== reading.mdy || (this.isYearFirstGiven && reading.shortParts)))
      evidence.noteAmbiguous(cell, line);
    if (reading.shortParts) {
      // In `26/03/01, 26/03/02, 26/03/03` it is the last part that counts the days.
      this.firstParts.add(reading.shortParts.first);
      this.lastParts.add(reading.shortParts.last);
      const looksYearFirst = this.firstParts.size <= 2 && this.lastParts.size > this.firstParts.size;
      evidence.mayBeYearFirst = this.isYearFirstPossible && (looksYearFirst || this.isYearFirstGiven);
      if (evidence.mayBeYearFirst) evidence.noteAmbiguous(cell, line);
    } else if (Number.isNaN(reading.ymd) && (isDayFirst || isMonthFirst)) {
      evidence.mayBeYearFirst = this.isYearFirstPossible = false;
    }
    return reading[evidence.assumed];
  }
}
