import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simulateCity } from '../../core/synthetic/city.ts';
import { OUTCOMES } from '../../core/synthetic/working-driver.ts';
import { writeCity } from '../../core/synthetic/write.ts';
import { loadCity } from '../audit/cities.ts';
import { fairclear } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectedGap } from './truth.ts';

const folder = scratchFolder();
const small = { drivers: 60, days: 2 };

test('the same seed gives the same files, and another seed others', async () => {
  const trips = async (seed: number) =>
    readFileSync((await writeCity(simulateCity({ ...small, seed }), join(folder, 'seeded'))).trips, 'utf8');
  expect(await trips(4)).toBe(await trips(4));
  expect(await trips(5)).not.toBe(await trips(4));
});

const rowsOf = (records: { count: number; column: (field: never) => (row: number) => number }, fields: string) => {
  const columns = fields.split(' ').map((field) => [field, records.column(field as never)] as const);
  return Array.from({ length: records.count }, (_, row) =>
    Object.fromEntries(columns.map(([field, value]) => [field, value(row)])),
  );
};

test('a bias changes who gets the jobs, and not the drivers, their shifts or the jobs', () => {
  const [neutral, biased] = [0, 2].map((dispatchBias) => simulateCity({ ...small, dispatchBias }));
  expect([biased.drivers, biased.shifts]).toEqual([neutral.drivers, neutral.shifts]);
  const [before, after] = [neutral, biased].map(({ trips }) => rowsOf(trips, 'job driver pay requestedAt'));
  const jobs = new Map(before.map((trip) => [trip.job, trip]));
  const shared = after.filter(({ job }) => jobs.has(job));
  expect(shared.length).toBeGreaterThan(0.95 * before.length);
  expect(shared).toEqual(shared.map(({ job, driver }) => ({ ...jobs.get(job), driver })));
  expect(shared.filter(({ job, driver }) => jobs.get(job)!.driver !== driver).length).toBeGreaterThan(50);
});

test('trips, offers, positions and shifts agree with each other', async () => {
  await fc.assert(
    fc.property(fc.nat(1000), fc.integer({ min: 5, max: 40 }), (seed, drivers) => {
      const city = simulateCity({ seed, drivers, days: 1, positionEvery: 120 });
      const trips = rowsOf(city.trips, 'job driver isLarge requestedAt acceptedAt arrivedAt pickupAt dropoffAt');
      const offers = rowsOf(city.offers!, 'job driver offeredAt outcome isLarge');
      const isIdle = (driver: number, at: number) =>
        city.shifts.some((shift) => shift.driver === driver && shift.start <= at && at < shift.end) &&
        !trips.some((trip) => trip.driver === driver && trip.acceptedAt <= at && at < trip.dropoffAt);
      const pair = ({ job, driver }: Record<string, number>) => `${job} ${driver}`;
      expect(offers.filter(({ outcome }) => OUTCOMES[outcome] === 'accepted').map(pair)).toEqual(trips.map(pair));
      expect(new Set(offers.map(pair)).size).toBe(offers.length);
      expect(new Set(trips.map(({ job }) => job)).size).toBe(trips.length);
      expect(offers.filter(({ driver, offeredAt }) => !isIdle(driver, offeredAt))).toEqual([]);
      expect(offers.filter(({ driver, isLarge }) => isLarge && city.drivers[driver].vehicle !== 'van')).toEqual([]);
      expect(rowsOf(city.positions!, 'driver at').filter(({ driver, at }) => !isIdle(driver, at))).toEqual([]);
      for (const { requestedAt, acceptedAt, arrivedAt, pickupAt, dropoffAt } of trips) {
        expect(requestedAt < acceptedAt && acceptedAt < arrivedAt && arrivedAt < pickupAt && pickupAt < dropoffAt).toBe(
          true,
        );
      }
    }),
    { numRuns: 8 },
  );
});

describe('each cause opens a gap against women', () => {
  const fair = { drivers: 100, days: 5, dispatchBias: 0 };
  const without = expectedGap(fair, 1);
  const biases = ['dispatch', 'distance', 'tier', 'price'].map((name) => `${name}Bias`);
  const differences = ['hours', 'area', 'accepting', 'cruising', 'speed', 'vehicle', 'away'].map(
    (name) => `${name}Difference`,
  );
  test.each([...biases, ...differences])('%s', (cause) => {
    expect(expectedGap({ ...fair, [cause]: 3 }, 1) - without).toBeGreaterThan(0.08);
  });
});

test('without habits, drivers accept every job and stand still', () => {
  const city = simulateCity({ ...small, habits: false });
  expect(city.offers!.count).toBe(city.trips.count);
  const places = new Set(rowsOf(city.positions!, 'east').map(({ east }) => east));
  expect(places.size).toBeLessThanOrEqual(city.trips.count + city.shifts.length);
});

test('the files import whole, and say that they are synthetic', async () => {
  const { account } = await loadCity({ ...small, trips: 300 });
  expect(account).toMatchObject({ synthetic: true, trips: { read: 300, used: 300 } });
  expect(account.attributes.map(({ name }) => name)).toEqual(['age', 'gender', 'origin', 'service', 'tier', 'vehicle']);
});

test("a city without offers does not inherit an earlier city's", async () => {
  const { offers } = await writeCity(simulateCity({ drivers: 5, days: 1 }), join(folder, 'again'));
  expect(existsSync(offers!)).toBe(true);
  await writeCity(simulateCity({ drivers: 5, days: 1, offers: false }), join(folder, 'again'));
  expect(existsSync(offers!)).toBe(false);
});

test('simulate replaces its own files, and never a real log of the same name', () => {
  const simulate = () => fairclear(['simulate', '--drivers', '10', '--days', '1'], { cwd: folder });
  expect([simulate().status, simulate().status]).toEqual([0, 0]);
  const real = join(folder, 'out/city/drivers.csv');
  writeFileSync(real, 'driver_id,gender\n');
  expect(simulate()).toMatchObject({ status: 2, stderr: expect.stringContaining('drivers.csv is not synthetic') });
  expect(readFileSync(real, 'utf8')).toBe('driver_id,gender\n');
});

test('a city too large to build is refused', () => {
  expect(() => simulateCity({ drivers: 1e6, days: 100 })).toThrow('drivers times days');
});
