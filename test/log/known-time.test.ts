import { describe, expect, it } from 'vitest';
import type { Log } from '../../core/common/log.ts';
import { driverTotals } from '../../core/measures/work/totals.ts';
import { type Row, trip } from '../store/sources.ts';
import { load, loadAnswering, questionOn, shift, shiftsOf } from './loading.ts';

const DAY = 1440;
const range = (count: number) => Array.from({ length: count }, (_, index) => index);
/** Each day has four trips of half an hour that pay 20, in a shift of five hours: 16 an hour. */
const tripsOn = (days: number[], driver = 'A', pay: number | null = 20) =>
  days.flatMap((day) =>
    range(4).map((hour) => trip(driver, day * DAY + 541 + 60 * hour, day * DAY + 571 + 60 * hour, pay ?? undefined)),
  );
const shiftsOn = (days: number[], driver = 'A') => days.map((day) => shift(driver, day * DAY + 480, day * DAY + 780));
const totals = (log: Log) => driverTotals(log, log.trips, { hours: 'online', tips: 'exclude', pickupCostPerKm: 0 });
const week = range(5);

describe('a trip whose pay is in doubt', () => {
  it.each([
    ['missing', { pay: undefined }, 'unknown-pay'],
    ['0', { pay: 0 }, 'unknown-pay'],
    ['ten times too high', { pay: 200 }, 'implausible'],
    ['negative', { pay: -7 }, 'implausible'],
    ['of a trip that never ended', { dropoffAt: 3 * DAY }, 'implausible'],
  ])('takes a quarter of its shift with it when that is %s', async (_, fault, reason) => {
    for (const position of range(4)) {
      const trips = tripsOn(week);
      const { log, account } = await load([
        { trips: trips.with(position, { ...trips[position], ...fault }), shifts: shiftsOn(week) },
      ]);
      expect(totals(log).rate[0]).toBeCloseTo(16, 6);
      expect(account.leftOut?.byReason).toMatchObject([{ reason, trips: 1, drivers: 1, hours: 1.25 }]);
    }
  });

  it('is not the long trip that pays in step, nor the second order of a round that pays nothing', async () => {
    const trips = [...tripsOn(week), trip('A', 9 * DAY, 9 * DAY + 200, 300), trip('A', 545, 560, 0)];
    expect((await load([{ trips }])).account.trips.used).toBe(22);
  });

  it("takes its share of the week's bonus from the rate, and none from the driver's own records", async () => {
    const trips = tripsOn(week).map((row, position) => (position < 2 ? { ...row, pay: undefined } : row));
    const { log, ownRecords, account } = await load([
      { trips, shifts: shiftsOn(week), payments: [{ driver: 'A', at: 6 * DAY, pay: 50 }] },
    ]);
    expect(totals(log).rate[0]).toBeCloseTo(450 / 25, 6);
    expect([ownRecords.payments.pay[0], account.leftOut?.pay]).toEqual([50, 5]);
  });
});

describe('time online that is not known', () => {
  it.each([
    ['has no end', NaN],
    ['was closed days later', 7 * DAY],
    ['was closed at midnight', 5 * DAY - 1],
  ])('takes the work of a shift that %s out of both pay and hours', async (_, end) => {
    const { log, account } = await load([
      { trips: tripsOn(week), shifts: [...shiftsOn(range(4)), shift('A', 4 * DAY + 480, end)] },
    ]);
    expect([totals(log).pay[0], totals(log).hours[0]]).toEqual([320, 20]);
    expect(account.leftOut?.byReason).toMatchObject([{ reason: 'open-shift', trips: 4, pay: 80 }]);
  });

  it('keeps a long shift that is busy throughout', async () => {
    const trips = range(15).map((hour) => trip('A', 60 * hour + 1, 60 * hour + 31, 20));
    expect(shiftsOf((await load([{ trips, shifts: [shift('A', 0, 900)] }])).log)).toEqual(['A 0-900']);
  });

  it('leaves out the days without a log, but not where only time on trips counts', async () => {
    const files = [{ trips: tripsOn(week), shifts: shiftsOn([1, 2]) }];
    const { log, account } = await load(files);
    expect([totals(log).rate[0], account.trips.setAside]).toEqual([16, { 'no-time-online': 12 }]);
    const onTrips = await load(files, { hours: 'on-trip' });
    expect([onTrips.account.trips.used, onTrips.log.mixesTimeOnline]).toEqual([20, true]);
  });

  it.each([
    ['ends five minutes before', 445, 21],
    ['ends six minutes before', 444, 20],
    ['starts five minutes after', 785, 21],
    ['starts six minutes after', 786, 20],
  ])('allows the two logs five minutes, for a trip that %s a shift', async (_, start, used) => {
    const trips = [...tripsOn(week), trip('A', DAY + start, DAY + start + 30, 20)];
    expect((await load([{ trips, shifts: shiftsOn(week) }])).account.trips.used).toBe(used);
  });

  it('leaves out shifts for which the trips are missing, and keeps one day of bad luck', async () => {
    const rateWithout = async (missing: number[]) => {
      const days = range(20);
      return totals(
        (await load([{ trips: tripsOn(days.filter((day) => !missing.includes(day))), shifts: shiftsOn(days) }])).log,
      ).rate[0];
    };
    expect([await rateWithout([5, 6, 7, 8, 9]), await rateWithout([19]), await rateWithout([5])]).toEqual([
      16, 16, 15.2,
    ]);
  });
});

describe('like with like', () => {
  const drivers = range(12).map((index) => `D${String(index).padStart(2, '0')}`);
  const all = { trips: drivers.flatMap((driver) => tripsOn([0, 1], driver)) };
  const loggedFor = (count: number) => ({
    shifts: drivers.slice(0, count).flatMap((driver) => shiftsOn([0, 1], driver)),
  });

  it("infers everybody's shifts when many have no log, and keeps each driver's own for claims", async () => {
    const { log, ownRecords, account } = await load([all, loggedFor(6)]);
    expect(new Set(totals(log).hours)).toEqual(new Set([7]));
    expect(new Set(totals(ownRecords).hours)).toEqual(new Set([10, 7]));
    expect(account.keyWarnings.join()).toContain('like is compared with like');
  });

  it('compares a stray driver without a log with nobody, and counts their work', async () => {
    const { log, account } = await load([all, loggedFor(11)]);
    expect([...log.drivers.isUnlike!]).toEqual([...Array(11).fill(0), 1]);
    expect(account.leftOut?.byReason).toEqual([{ reason: 'unlike-hours', drivers: 1, trips: 8, hours: 7, pay: 160 }]);
  });

  it("sets fares beside nobody's pay, not even the same driver's", async () => {
    const fares = { trips: [...tripsOn([2], 'D00', 27), ...tripsOn([2], 'Z', 27)], table: { payIs: 'fare' as const } };
    const { log, account } = await load([{ ...all, table: { payIs: 'pay' } }, fares]);
    expect([totals(log).pay[0], log.drivers.isUnlike?.[12], account.trips.setAside]).toEqual([
      160,
      1,
      { 'fare-only': 4 },
    ]);
  });

  it('does not compare pay with tips to pay from a file that has no column of them', async () => {
    const tipped = {
      trips: all.trips.map((row) => ({ ...row, tip: 3 })),
      table: { payIs: 'pay' as const, columns: { tip: 'tip' } },
    };
    const files = [tipped, { trips: tripsOn([0], 'Z'), table: { payIs: 'pay' as const } }];
    expect((await load(files, { tips: 'include' })).log.drivers.isUnlike?.[12]).toBe(1);
    expect((await load(files)).log.drivers.isUnlike).toBeUndefined();
  });

  it('does not compare engaged hours that start at the accept with those that start at the pickup', async () => {
    const trips = all.trips.map((row) =>
      row.driver === 'D00' ? row : { ...row, acceptedAt: Number(row.pickupAt) - 9 },
    );
    expect((await load([{ trips }], { hours: 'engaged' })).log.drivers.isUnlike?.[0]).toBe(1);
    expect((await load([{ trips }], { hours: 'on-trip' })).log.drivers.isUnlike).toBeUndefined();
  });
});

describe('paid sessions', () => {
  const sessions = {
    name: 'invoice.csv',
    trips: [trip('A', 0, 480, 90), trip('A', 540, 660, 30)],
    table: { isSessions: true },
  };

  it('are time online, and the gaps between them are not', async () => {
    const { log } = await load([sessions]);
    expect([shiftsOf(log), [...log.drivers.shiftsInferred]]).toEqual([['A 0-480', 'A 540-660'], [0]]);
  });

  it('get a question when paid trips lie inside them', async () => {
    const files = [sessions, { trips: [trip('A', 10, 40, 9), trip('A', 100, 140, 11)] }];
    expect((await loadAnswering(files, /invoice/)).account.totals.pay).toBe(120);
  });
});

describe('payments that name no trip', () => {
  const weeks = range(4).flatMap((count) => week.map((day) => 7 * count + day));
  const payouts = (days: number[], pay: number) => ({
    name: 'payouts.csv',
    payments: days.map((day): Row => ({ driver: 'A', at: day * DAY + 600, pay })),
  });
  const paid = { trips: tripsOn(weeks), table: { payIs: 'pay' as const } };
  const unpaid = { trips: tripsOn(weeks, 'A', null), shifts: shiftsOn(weeks), table: { payIs: 'absent' as const } };

  it("count once when they are the trips' own pay to the cent, even for one week of four", async () => {
    for (const days of [[8, 15, 22, 29], [8, 15], [6]])
      expect((await load([paid, payouts(days, 400)])).account.totals.pay).toBe(1600);
  });

  it('get a question when they are nearly that, and none when they are a bonus', async () => {
    const files = [paid, payouts([8, 15, 22, 29], 371)];
    expect((await questionOn(files)).text).toContain('payouts.csv');
    const pays = [/count the trips/, /count the payments/, /both/].map(
      async (label) => (await loadAnswering(files, label)).account.totals.pay,
    );
    expect(await Promise.all(pays)).toEqual([1600, 1484, 3084]);
    expect((await load([paid, payouts([8, 15, 22, 29], 60)])).account.totals.pay).toBe(1840);
  });

  it.each([
    ['on the Tuesday after', [8, 15, 22, 29]],
    ['on the Sunday', [6, 13, 20, 27]],
    ['by the start of the week', [0, 7, 14, 21]],
    ['with a week missing', [8, 15, 29]],
    ['with the last week not yet paid', [8, 15, 22]],
    ['with weeks of which there are no trips', [8, 15, 22, 29, 36, 43]],
  ])('give the right rate when they are the only pay, dated %s', async (_, days) => {
    expect(totals((await load([unpaid, payouts(days, 400)])).log).rate[0]).toBeCloseTo(16, 6);
  });

  it('go with their work when the dates cut between the two', async () => {
    const { log } = await load([unpaid, payouts([8, 15, 22, 29], 400)], { from: '2026-03-04', to: '2026-03-15' });
    expect(totals(log).rate[0]).toBeCloseTo(16, 6);
  });

  it('are left out when they lie months from any work, or are a slip', async () => {
    const payments = [
      { driver: 'A', at: 90 * DAY, pay: 30 },
      { driver: 'A', at: DAY, pay: 99_999 },
    ];
    const { account } = await load([{ trips: tripsOn(week), payments }]);
    expect([account.totals.pay, account.payments.setAside]).toEqual([400, { 'implausible-pay': 1, 'no-work': 1 }]);
  });
});
