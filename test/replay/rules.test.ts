import { expect, test } from 'vitest';
import { UNSERVED } from '../../core/common/log.ts';
import type { Market } from '../../core/replay/market.ts';
import { runTask } from '../../core/replay/task.ts';
import { fairnessFor, marketFrom, MINUTE, RULES } from './markets.ts';

// Every expected value here is worked out by hand. At 30 km/h a km takes two minutes.
const control = (market: Market, rules = {}) =>
  runTask(market, { rules: { ...RULES, ...rules }, dispatcher: { name: 'nearest' } }).dispatch;
const allDay = (driver: number, place?: number) => ({ driver, start: 0, end: 1440, place });

test('a job is cleared at the end of its period, and its driver stays at the drop-off', () => {
  const world = control(
    marketFrom(
      [
        { at: 0.5, from: 1, to: 6 },
        { at: 20, from: 5, to: 0 },
      ],
      [allDay(0, 0), allDay(1, 3)],
    ),
  );
  expect([...world.driver]).toEqual([0, 0]);
  expect([...world.acceptedAt].map((at) => at / MINUTE)).toEqual([1, 20]);
  expect([...world.pickupAt].map((at) => at / MINUTE)).toEqual([3, 22]);
  expect(world.pickupKm[1]).toBeCloseTo(1, 6);
});

test('a clock offset moves the moments at which jobs are cleared', () => {
  const trips = [0.2, 0.4].map((at) => ({ at, from: 0, to: 0 }));
  const world = control(marketFrom(trips, [allDay(0, 0), allDay(1, 0)]), { clockOffsetMs: 20_000 });
  expect([...world.acceptedAt]).toEqual([20_000, 80_000]);
});

test('the wait includes the drive, so reach shrinks while a job waits', () => {
  const shifts = (place: number) => [{ driver: 0, start: 6, end: 60, place }];
  expect(control(marketFrom([{ at: 0, from: 0, to: 1 }], shifts(1.9))).driver[0]).toBe(0);
  expect(control(marketFrom([{ at: 0, from: 0, to: 1 }], shifts(2.1))).driver[0]).toBe(UNSERVED);
});

test('as many jobs as possible are served, even if one then has a further driver', () => {
  const trips = [
    { at: 0, from: 0, to: 0 },
    { at: 0, from: 4.5, to: 0 },
  ];
  expect([...control(marketFrom(trips, [allDay(0, 0), allDay(1, -4)])).driver]).toEqual([1, 0]);
});

test('the older job is served when only one can be', () => {
  const trips = [
    { at: 0.2, from: 3, to: 0, minutes: 30 },
    { at: 0.7, from: 0, to: 0 },
  ];
  expect([...control(marketFrom(trips, [allDay(0, 0)])).driver]).toEqual([0, UNSERVED]);
});

test('a crowd at one place is served at once, by more drivers than any one job has as candidates', () => {
  const trips = Array.from({ length: 40 }, () => ({ at: 0, from: 0, to: 1 }));
  const world = control(
    marketFrom(
      trips,
      [...Array(50).keys()].map((driver) => allDay(driver, driver / 20)),
    ),
  );
  expect([...world.driver].sort((a, b) => a - b)).toEqual([...Array(40).keys()]);
  expect(new Set(world.acceptedAt)).toEqual(new Set([0]));
});

test('a trip without places stays with its driver, who takes nothing that would run into it', () => {
  const trips = [
    { at: 0, from: 0, to: 0, minutes: 10 },
    { driver: 0, at: 9, minutes: 10 },
    { at: 19, from: 0, to: 0 },
  ];
  expect([...control(marketFrom(trips, [allDay(0, 0), allDay(1, 2)]), { seed: 3 }).driver.subarray(0, 2)]).toEqual([
    1, 0,
  ]);
  expect([...control(marketFrom(trips, [allDay(0, 0)])).driver]).toEqual([UNSERVED, 0, 0]);
});

test('a shift with no logged place starts at its first pickup, and idle drivers are not steered after that', () => {
  const trips = [
    { driver: 1, at: 10, from: 50, to: 50 },
    { driver: 1, at: 60, from: 90, to: 90 },
  ];
  expect([...control(marketFrom(trips, [allDay(1)])).driver]).toEqual([1, UNSERVED]);
});

test.each([
  ['without places', undefined],
  ['at one place', 0],
])('%s, ties are spread evenly by a draw that follows the seed', (_, place) => {
  const trips = Array.from({ length: 1200 }, (_, at) => ({ at, minutes: 0.5, from: place, to: place }));
  const market = marketFrom(
    trips,
    [...Array(20).keys()].map((driver) => allDay(driver, place)),
  );
  const { driver } = control(market);
  const counts = [...Array(20).keys()].map((one) => driver.filter((taker) => taker === one).length);
  // Each count is binomial with mean 60 and a standard deviation of 7.5.
  expect(Math.min(...counts)).toBeGreaterThan(30);
  expect(Math.max(...counts)).toBeLessThan(90);
  expect(control(market).driver).toEqual(driver);
  expect(control(market, { seed: 2 }).driver).not.toEqual(driver);
});

test('fair dispatch passes over a slightly nearer driver who has had a bonus', () => {
  const market = marketFrom(
    [{ at: 60, from: 0, to: 1 }],
    [allDay(0, 0.5), allDay(1, 1)],
    [{ driver: 0, at: 30, pay: 40 }],
  );
  expect(control(market).driver[0]).toBe(0);
  expect(
    runTask(market, { rules: RULES, dispatcher: { name: 'fair', ...fairnessFor(market) } }).dispatch.driver[0],
  ).toBe(1);
});
