import * as fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, it } from 'vitest';
import { parseDuration } from '../../core/import/values/durations.ts';
import { readingOf } from '../../core/import/values/numbers.ts';
import { readPlainClock, splitClock } from '../../core/import/values/times.ts';
import { ZoneClock } from '../../core/import/values/zone-clock.ts';
import { at, importFile, lines, scratchFiles } from './support.ts';

const { file } = scratchFiles();

describe('numbers', () => {
  // Worked by hand: the value with a decimal point, then with a decimal comma.
  it.each([
    ['12', 12, 12],
    ['12.5', 12.5, NaN],
    ['-12,50', NaN, -12.5],
    ['1.234', 1.234, 1234],
    ['0.234', 0.234, NaN],
    ['1234,567', NaN, 1234.567],
    ['1,234,567', 1234567, NaN],
    ['1.234,50 €', NaN, 1234.5],
    ['1\u202f234,50', NaN, 1234.5],
    ["1'234.50", 1234.5, NaN],
    ['1,23,456.5', 123456.5, NaN],
    ['($1,200.00)', -1200, NaN],
    ['-$7.65', -7.65, NaN],
    ['7.65-', -7.65, NaN],
    ['−7.65', -7.65, NaN],
    ['$.50', 0.5, NaN],
    ['Rs.250', 250, 250],
    ['€ 12,-', 12, 12],
    ['$ -', 0, 0],
    ['6.76E+01', 67.6, NaN],
    ['１２.５', 12.5, NaN],
    ['1,23,4', NaN, NaN],
    ['12 34', NaN, NaN],
    ['--5', NaN, NaN],
    ['(5', NaN, NaN],
    ['1e999', NaN, NaN],
    ['0x10', NaN, NaN],
    ['2026-03-02', NaN, NaN],
  ])('%s', (text, point, comma) => expect(readingOf(text)).toMatchObject({ point, comma }));

  it('gives exactly what Number gives', async () => {
    await fc.assert(
      fc.property(
        fc.double({ min: 0.001, max: 1e9, noNaN: true }),
        fc.integer({ min: 0, max: 12 }),
        (value, decimals) => {
          const text = value.toFixed(decimals);
          expect(readingOf(text).point).toBe(Number(text));
        },
      ),
      { numRuns: 1000 },
    );
  });
});

describe('times', () => {
  it.each([
    ['2026-03-14T18:05:09+05:30', '2026-03-14T12:35:09Z'],
    ['2026-03-14 18:05:09.123456-0400', '2026-03-14T22:05:09.123Z'],
    ['2026-03-14 18:05:09 +0000 UTC', '2026-03-14T18:05:09Z'],
    ['2026-03-14 18:05:09+01', '2026-03-14T17:05:09Z'],
    ['2026-03-14 18:05 CET', '2026-03-14T17:05:00Z'],
    ['2026/3/14 6:05', '2026-03-14T06:05:00Z'],
    ['20260314T180509Z', '2026-03-14T18:05:09Z'],
    ['20260314180509', '2026-03-14T18:05:09Z'],
    ['03/14/2026 12:05:09 AM', '2026-03-14T00:05:09Z'],
    ['3/14/26, 12:05\u202fp.m.', '2026-03-14T12:05:00Z'],
    ['14/03/2026 18h05', '2026-03-14T18:05:00Z'],
    ['04.03.2026 18.05.09', '2026-03-04T18:05:09Z'],
    ['04.03.26 18:05', '2026-03-04T18:05:00Z'],
    ['14OCT2026:18:05:09', '2026-10-14T18:05:09Z'],
    ['14/Mar/2026:18:05:09 +0100', '2026-03-14T17:05:09Z'],
    ['14-Mar-26 18:05', '2026-03-14T18:05:00Z'],
    ['March 14th, 2026 at 6:05 PM', '2026-03-14T18:05:00Z'],
    ['2026 Mar 14 06:05:09 PM', '2026-03-14T18:05:09Z'],
    ['Sat, 14 Mar 2026 18:05:09 GMT', '2026-03-14T18:05:09Z'],
    ['Sat Mar 14 18:05:09 2026', '2026-03-14T18:05:09Z'],
    ['mar. 14 juil. 2026 18:05', '2026-07-14T18:05:00Z'],
    ['14. März 2026 18:05', '2026-03-14T18:05:00Z'],
    ['18:05 14/03/2026', '2026-03-14T18:05:00Z'],
    ['2026-03-14 24:00:00', '2026-03-15T00:00:00Z'],
    ['3/14/2026 11:5AM', '2026-03-14T11:05:00Z'],
    ['2026-3-14 9:5:7', '2026-03-14T09:05:07Z'],
    ['14.03.2026 18:05 Uhr', '2026-03-14T18:05:00Z'],
    ['14.03.2026, 18 Uhr', '2026-03-14T18:00:00Z'],
    ['14/03/2026 à 18 h 05', '2026-03-14T18:05:00Z'],
    ['14/03/2026 18h05m09s', '2026-03-14T18:05:09Z'],
    ['14 de marzo de 2026 a las 18:05 hrs.', '2026-03-14T18:05:00Z'],
    ['2026/3/14 下午6:05:09', '2026-03-14T18:05:09Z'],
    ['2026年3月14日 18時05分', '2026-03-14T18:05:00Z'],
    ['2026. 3. 14. 오전 12:05', '2026-03-14T00:05:00Z'],
    ['2026-03-14T18:05:09.5Z', '2026-03-14T18:05:09.500Z'],
    ['2026-03-14T18:05:09Z[UTC]', '2026-03-14T18:05:09Z'],
    ['2026-03-14 18:05:09 +01:00 Europe/Paris', '2026-03-14T17:05:09Z'],
    ['2026-03-14 18:05:09 −03:30', '2026-03-14T21:35:09Z'],
    ['2026-03-14 18:05 (JST)', '2026-03-14T09:05:00Z'],
    ['Sat Mar 14 18:05:09 CET 2026', '2026-03-14T17:05:09Z'],
    ['Sat Mar 14 2026 18:05:09 GMT+0100 (Central European Standard Time)', '2026-03-14T17:05:09Z'],
    // New York went from 5 to 4 hours behind UTC on 8 March 2026.
    ['2026-03-07 18:05:09 America/New_York', '2026-03-07T23:05:09Z'],
    ['3/14/2026 6:05 PM America/New_York', '2026-03-14T22:05:00Z'],
    ['2026-03-14 18:05 ET', '2026-03-14T22:05:00Z'],
    ['2026-03-14T18:05:09[Asia/Kolkata]', '2026-03-14T12:35:09Z'],
    ['14.03.2026 18:05 (America/Argentina/Buenos_Aires)', '2026-03-14T21:05:00Z'],
    // 1,800,000,000 seconds after 1970, from `date -u -d @1800000000`.
    ['1800000000', '2027-01-15T08:00:00Z'],
    ['1800000000250', '2027-01-15T08:00:00.250Z'],
    ['1.800000060E+09', '2027-01-15T08:01:00Z'],
    // Day 45658 is 1 January 2025 in a spreadsheet.
    ['45658.75', '2025-01-01T18:00:00Z'],
    ['45658,33333', '2025-01-01T08:00:00Z'],
  ])('%s', async (text, iso) => {
    const { trips } = await importFile(file(lines('driver_id;pickup_at;duration_seconds;pay', `A;${text};60;5`)));
    expect(trips[0].pickupAt).toBe(at(iso));
  });

  it.each([
    '2026-02-30 10:00:00',
    '2026-03-14 25:00:00',
    '2026-03-14 10:61',
    '14 Foo 2026 10:00',
    '2026-03-14 10:00 XYZ',
    '3/14/26 13:00 AM',
    '2026-03-14 10:00 IST',
    '2026-03-14 10:00:00 Europe/Atlantis',
    '2026-03-14 10:123',
    '12345678',
    '1.77546E+12',
    '1,78E+09',
  ])('%s is set aside', async (text) => {
    const log = lines('driver_id;pickup_at;duration_seconds;pay', 'A;2026-03-14 10:00;60;5', `A;${text};60;5`);
    expect((await importFile(file(log))).setAside).toMatchObject([{ line: 3, reason: 'unreadable-time' }]);
  });

  it("reads a named zone after a time whose date is in another column, and takes it for the market's", async () => {
    // Paris repeats the hour from 2:00 on 25 October 2026, so this trip takes 20 minutes.
    const rows = ['driver_id,date,start time,end time,pay', 'A,2026-10-25,02:50 Europe/Paris,02:10 Europe/Paris,5'];
    const { trips, source } = await importFile(file(lines(...rows)), 'trips');
    expect(trips).toMatchObject([{ pickupAt: at('2026-10-25T00:50Z'), dropoffAt: at('2026-10-25T01:10Z') }]);
    expect(source.timeZone).toBe('Europe/Paris');
  });

  it('splits a plain date and time as Luxon wrote them, by the quick way and by the general one', async () => {
    const date = fc.constantFrom('dd/MM/yyyy', 'M/d/yy', 'dd.MM.yyyy', 'yyyy-MM-dd');
    const clock = fc.constantFrom('HH:mm', 'HH:mm:ss', 'hh:mm:ss a');
    await fc.assert(
      fc.property(date, clock, fc.integer({ min: 1e9, max: 2e9 }), (dateFormat, clockFormat, seconds) => {
        const moment = DateTime.fromSeconds(seconds, { zone: 'UTC', locale: 'en-US' });
        const sinceMidnight = (seconds % 86_400) - (clockFormat === 'HH:mm' ? seconds % 60 : 0);
        const isPlain = !clockFormat.endsWith('a') && dateFormat.length === 10;
        const text = moment.toFormat(`${dateFormat} ${clockFormat}`);
        const [general, quick] = [0, 1].map(() => ({ day: NaN, clock: 0, offset: 0 }));
        expect(splitClock(text, general)).toBe(moment.toFormat(dateFormat));
        expect(general).toEqual({ day: NaN, clock: sinceMidnight * 1000, offset: NaN });
        if (!isPlain) return;
        expect([readPlainClock(text.slice(11), quick), quick]).toEqual([true, general]);
      }),
      { numRuns: 1000 },
    );
  });

  it('takes the quick way only where the general one gives the same', async () => {
    const times = fc.constantFrom(
      '2026-03-14T18:05',
      '14/03/2026 18:05:09',
      '2026-03-14T18:05:09.250+01:00',
      '2026-03-14T18:05:09Z',
    );
    await fc.assert(
      fc.property(
        times,
        fc.integer({ min: 11, max: 28 }),
        fc.constantFrom(...'07:.,-+ TZx'),
        fc.nat(1),
        (time, at, character, cut) => {
          const text = time.slice(0, at) + character + time.slice(at + cut);
          const [general, quick] = [0, 1].map(() => ({ day: NaN, clock: 0, offset: 0, zone: null }));
          if (!readPlainClock(text.slice(11), quick)) return;
          expect([splitClock(text, general), general]).toEqual([text.slice(0, 10), quick]);
        },
      ),
      { numRuns: 5000 },
    );
  });

  it('agrees with Luxon on every wall-clock time, those around clock changes included', async () => {
    const zone = fc.constantFrom(
      'Europe/London',
      'America/Chicago',
      'Australia/Lord_Howe',
      'Asia/Kolkata',
      'America/Santiago',
    );
    const day = fc.constantFrom(
      '2026-03-07',
      '2026-03-28',
      '2026-04-03',
      '2026-09-05',
      '2026-10-03',
      '2026-10-24',
      '2026-10-31',
    );
    await fc.assert(
      fc.property(zone, day, fc.integer({ min: 0, max: 48 * 6 }), (name, start, step) => {
        const instant = at(start) + step * 600_000;
        const wallTime = instant + DateTime.fromMillis(instant, { zone: name }).offset * 60_000;
        const clock = ZoneClock.of(name);
        const first = clock.toInstant(wallTime);
        expect([first, first + clock.repeat]).toContain(instant);
      }),
      { numRuns: 2000 },
    );
  });
});

it.each([
  ['0:12:30', undefined, 750],
  ['12:30', 'minutes', 750],
  ['1:30', 'hours', 5400],
  ['1h 5m', undefined, 3900],
  ['12.5 min', undefined, 750],
  ['PT12M30S', undefined, 750],
  ['0 days 00:12:30', undefined, 750],
  ['30:00 min', 'hours', 1800],
  ['1:30 hrs', undefined, 5400],
  ['0:30:00 h', undefined, 1800],
  ['0:5:3', undefined, 303],
  ['12:30.5', 'minutes', 750.5],
  ['1.02:00:00', undefined, 93_600],
  ['1h05', undefined, 3900],
  ['1 Std. 5 Min.', undefined, 3900],
  ['1 hour and 5 minutes', undefined, 3900],
  ['1 day 2 hours', undefined, 93_600],
  [`12' 30"`, undefined, 750],
  ['P0DT0H12M30S', undefined, 750],
  ['P1M', undefined, NaN],
  ['12:30 s', undefined, NaN],
  ['-5 min', undefined, NaN],
  ['12 parsecs', undefined, NaN],
] as const)('the duration %s', (text, unit, seconds) => expect(parseDuration(text, unit)).toBe(seconds * 1000));
