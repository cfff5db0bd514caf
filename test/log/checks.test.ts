import { describe, expect, it } from 'vitest';
import { message } from '../../core/text/message.ts';
import { parseSettings } from '../../core/common/settings.ts';
import { loadLog } from '../../core/log/load.ts';
import { setAsidePage, setAsideRows } from '../../core/log/account/set-aside.ts';
import { manyTrips, trip } from '../store/sources.ts';
import { load, withCase } from './loading.ts';

describe('implausible values', () => {
  const trips = [
    ...manyTrips(200),
    trip('A', 0, 20, 7400),
    trip('A', 30, 50, -3),
    trip('B', 0, 1200, 10),
    trip('C', 0, 10, 10, { distanceKm: 90 }),
    trip('C', -9_000_000, -8_999_990, 10),
  ];
  const sources = [{ trips, shifts: [{ driver: 'A', start: 0, end: 2000 }] }];
  const inTrips = {
    'implausible-pay': 1,
    'negative-pay': 1,
    'implausible-duration': 1,
    'implausible-speed': 1,
    'implausible-date': 1,
  };

  it('are kept on request, with a key warning', async () => {
    const { account } = await load(sources, { implausible: 'keep' });
    expect(account.keyWarnings.join()).toContain('6 rows have an implausible value');
    expect(account.trips.used).toBe(205);
    expect(account.quality.implausible).toEqual({ ...inTrips, 'implausible-shift': 1 });
    expect(Object.keys(account.reasons)).toHaveLength(6);
  });

  it('are set aside by default', async () => {
    const { account } = await load(sources);
    expect(account.trips).toEqual({ read: 205, used: 200, setAside: inTrips });
    expect(account.shifts.used).toBe(0);
  });
});

it('detects rounded times, but not in a handful of rows', async () => {
  const everyQuarter = (count: number) =>
    Array.from({ length: count }, (_, row) => trip('A', 15 * row, 15 * row + 7, 9));
  const { log, account } = await load([{ trips: everyQuarter(80) }]);
  expect(log.timeRoundingMinutes).toBe(15);
  expect(account.keyWarnings.join()).toContain('times are rounded');
  expect((await load([{ trips: everyQuarter(8) }])).log.timeRoundingMinutes).toBe(0);
  expect((await load([{ trips: [...everyQuarter(80), trip('B', 1, 9, 9)] }])).log.timeRoundingMinutes).toBe(0);
});

it('ignores an accept time after the pickup', async () => {
  const { log, account } = await load([{ trips: [trip('A', 10, 20, 9, { requestedAt: 2, acceptedAt: 25 })] }]);
  expect(log.trips.acceptedAt).toBeNull();
  expect(log.trips.requestedAt).not.toBeNull();
  expect(account.quality.timesOutOfOrder).toBe(1);
});

it('places trips by their zones where they have no coordinates', async () => {
  const zones = [
    { zone: '8', lat: 40, lon: -70 },
    { zone: '8', lat: 42, lon: -72 },
    { zone: '8', lat: 42, lon: -72 },
  ];
  const trips = [
    trip('A', 0, 9, 9, { pickupZone: '08', dropoffZone: '8.0' }),
    trip('A', 10, 19, 9, { pickupZone: '8', pickupLat: 1, pickupLon: 2, dropoffZone: '264' }),
  ];
  const { log, account } = await load([{ trips }, { zones }]);
  expect(Object.values(log.trips.places!).map((column) => [...column])).toEqual([
    [41, 1],
    [-71, 2],
    [41, NaN],
    [-71, NaN],
  ]);
  expect(account.quality.tripsWithoutPlaces).toBe(1);
  expect(account.zones).toEqual({ read: 3, used: 2, setAside: { duplicate: 1 } });
});

it("keeps the names of members' exports out of the account", async () => {
  const member = (name: string) => ({
    name: `${name}.zip`,
    trips: [trip(name, 0, 9, 9)],
    isMarketSample: true,
    table: { columns: {} },
    warnings: [message('caveat.market-sample'), `${name}.zip has no ledger.`],
  });
  const { account } = await load([member('member-one'), member('member-two')]);
  expect(JSON.stringify(account)).not.toContain('member-');
  expect(account.sources.map(({ name }) => name)).toEqual(['Driver export 1', 'Driver export 2']);
  expect(account.keyWarnings.join()).toMatch(/they are a sample/);
  expect(account.warnings.at(-1)).toBe("A driver's export has no ledger. This holds for 2 of the 2 exports.");
});

it('says how many of the exports a warning holds for', async () => {
  const member = (name: string, ...warnings: string[]) => ({
    ...{
      name: `${name}.zip`,
      sha256: name,
      trips: [trip(name, 0, 9, 9)],
      isMarketSample: true,
      table: { columns: {} },
    },
    warnings: ['An export is odd.', ...warnings],
  });
  const { account } = await load([member('a', 'A time was unread.'), member('b'), member('c')]);
  expect(account.warnings.slice(-2)).toEqual([
    'An export is odd. This holds for 3 of the 3 exports.',
    'A time was unread. This holds for 1 of the 3 exports.',
  ]);
});

it('asks for trips when there are none', async () => {
  await expect(load([{ drivers: [{ driver: 'A' }] }])).rejects.toThrow('no trips yet');
});

it('lists the rows set aside with their lines, whole and by page', async () => {
  const [kept, late] = [trip('A', 1, 21, 10), trip('A', 2000, 2010, 4.5)];
  const sources = [
    { name: 'a.csv', trips: [kept, kept, late], unreadable: [5, 6], fees: [{ driver: 'A', at: 3000, pay: 3 }] },
  ];
  await withCase(sources, (caseFile) => {
    const loaded = loadLog(caseFile, parseSettings({ to: '2026-03-02' }));
    const [header, ...rows] = setAsideRows(caseFile, loaded);
    expect(header).toEqual(['source', 'table', 'kind', 'line', 'reason', 'explanation', 'row']);
    expect(rows.map((row) => `${row[3]} ${row[4]}`)).toEqual([
      '3 duplicate',
      '4 outside-dates',
      '5 no-time',
      '6 no-time',
    ]);
    expect(rows[1][6]).toBe('driver A, 2026-03-03T09:20:00Z to 2026-03-03T09:30:00Z, pay 4.5');

    const page = (offset: number, limit: number, reason?: string) => {
      const { total, rows: found } = setAsidePage(caseFile, loaded, { offset, limit, reason });
      return [total, found.map(({ line }) => line)];
    };
    expect(page(1, 2)).toEqual([4, [4, 5]]);
    expect(page(1, 9, 'no-time')).toEqual([2, [6]]);
    expect(page(0, 9, 'duplicate')).toEqual([1, [3]]);
    expect(page(9, 9)).toEqual([4, []]);
  });
});
