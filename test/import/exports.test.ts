import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hashSource } from '../../core/import/hash.ts';
import { fairclearJson } from '../support/cli.ts';
import { at, importAll, importFile, lines, minutesOf, scratchFiles, sum, zipOf } from './support.ts';

// The headers are Uber's. The rows are made up, and the expected values are worked by hand.
const { file, folder } = scratchFiles();

const TRIPS = lines(
  'currency_code;timezone;request_timestamp_local;request_timestamp_utc;begintrip_timestamp_utc;dropoff_timestamp_utc;trip_distance_miles;status;original_fare_local;cancellation_fee_local;toll_amount_local;service_fee',
  'EUR;Europe/Paris;2026-03-02T09:00:00.000Z;2026-03-02T08:00:00.000Z;2026-03-02T08:05:00.000Z;2026-03-02T08:35:00.000Z;10;completed;20.0;0.0;3.0;0.25',
  'EUR;Europe/Paris;2026-03-02T10:00:00.000Z;2026-03-02T09:00:00.000Z;;;;rider_canceled;6.0;6.0;;0.25',
);
const PAYMENTS = lines(
  'amount_local;currency_code;classification;category;recognize_timestamp_local',
  ...[
    '20;EUR;;driver_payment_fares',
    '-5;EUR;;commission',
    '2;EUR;;tip',
    '1.5;EUR;;tax',
    '3;EUR;;driver_payment_tolls',
  ].map((line) => `${line};2026-03-02 09:00:00`),
  '4.5;EUR;;;2026-03-02 10:00:00',
);
const STATES = lines(
  'earner_state;begin_timestamp_utc;end_timestamp_utc;begin_timestamp_local;end_timestamp_local',
  ...[
    ['open', '07:30', '08:00'],
    ['enroute', '08:00', '08:05'],
    ['ontrip', '08:05', '08:35'],
    ['open', '08:35', '09:30'],
    ['offline', '09:30', '20:00'],
  ].map(([state, ...times]) =>
    [
      state,
      ...[0, 1].flatMap((hours) =>
        times.map((time) => new Date(at(`2026-03-02T${time}Z`) + hours * 3_600_000).toISOString()),
      ),
    ].join(';'),
  ),
  'open;2026-03-02T20:00:00.000Z;;2026-03-02T21:00:00.000Z;',
);
const SHORT_FORM = lines(
  'Product Name,Status,Local Request Timestamp,Begin Trip Local Timestamp,Local Dropoff Timestamp,Trip Distance (miles),Duration (Seconds),Local Base Fare,Local Original Fare,Local Cancellation Fee,Currency Code',
  'UberX,completed,2026-03-02T09:00:00.000Z,2026-03-02T09:05:00.000Z,2026-03-02T09:35:00.000Z,10,1800,2,20,0,EUR',
  'UberX,rider_canceled,2026-03-02T10:00:00.000Z,,,0,0,0,0,6,EUR',
);

function exportFiles(prefix = '', tables: Record<string, string> = {}) {
  const files = {
    '02 - Driver Lifetime Trips.csv': TRIPS,
    '19a - Driver Payments.csv': PAYMENTS,
    '10 - Driver Online Offline.csv': STATES,
    '05 - Driver Performance Badges.csv': '',
    '01 - Profile.csv': lines('name,rating', 'x,4.9'),
    ...tables,
  };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${prefix}Uber Data/${name}`, text]));
}
const exportZip = (tables = {}) =>
  zipOf({ ...exportFiles('', tables), '__MACOSX/Uber Data/._02 - Driver Lifetime Trips.csv': '\0\0Mac' });
const importExport = (tables = {}, options = {}) => importFile(file(exportZip(tables), 'm1.zip'), 'trips', options);
const driversIn = async (path: string) => (await importFile(path, 'trips')).trips.map(({ driver }) => driver);

describe("a driver's export", () => {
  it('takes pay from the ledger, and hours from the states', async () => {
    const { trips, payments, shifts, source, warnings } = await importExport();
    expect(trips).toMatchObject([{ driver: 'm1', pickupAt: at('2026-03-02T08:05Z'), pay: 0, riderFare: 20 }]);
    const own = payments.filter(({ tripKey }) => tripKey === trips[0].tripKey);
    expect(['pay', 'tip', 'tolls'].map((name) => sum([...own, ...trips], name))).toEqual([15, 2, 3]);
    expect([sum(payments, 'pay'), sum(payments, 'riderFare')]).toEqual([19.5, 6]);
    expect(shifts.map(({ state }) => state)).toEqual([0, 1, 2, 0, 0]);
    expect(shifts[4]).not.toHaveProperty('end');
    expect(source).toMatchObject({ timeZone: 'Europe/Paris', currency: 'EUR', isMarketSample: true });
    expect(warnings).not.toContain('m1');
  });

  it("leaves out the member's own rides as a passenger", async () => {
    const { trips, warnings } = await importExport({ 'Rider/rider_lifetime_trips-0.csv': SHORT_FORM });
    expect([trips.length, /unfamiliar/.test(warnings)]).toEqual([1, false]);
  });

  it('falls back on the fare without a ledger, and warns', async () => {
    const { trips, payments, warnings } = await importExport({ '19a - Driver Payments.csv': '' });
    expect([trips[0].pay, sum(payments, 'pay')]).toEqual([20, 6]);
    expect(warnings).toMatch(/no payments file/);
  });

  it('keeps the short form and the states on one clock, with or without a zone', async () => {
    for (const [timeZone, pickup] of [
      [undefined, '09:05'],
      ['Europe/Paris', '08:05'],
    ]) {
      const { trips, shifts, payments } = await importExport(
        { '02 - Driver Lifetime Trips.csv': SHORT_FORM },
        { timeZone },
      );
      expect([trips[0].pickupAt, shifts[2].start]).toEqual(Array(2).fill(at(`2026-03-02T${pickup}Z`)));
      expect(payments[0].tripKey).toBe(trips[0].tripKey);
    }
  });

  it('gives a trip over a clock change its length although the zone is unknown', async () => {
    const row =
      'UberX,completed,2026-03-29T01:45:00.000Z,2026-03-29T01:50:00.000Z,2026-03-29T03:10:00.000Z,10,1200,2,20,0,EUR';
    expect(minutesOf((await importFile(file(lines(SHORT_FORM.split('\n')[0], row)))).trips[0])).toBe(20);
  });

  it('sets aside the dates that the ledger does not cover', async () => {
    const earlier = (text: string) => text + text.split('\n')[1].replaceAll('2026-03', '2026-01');
    const { trips, shifts, setAside, warnings } = await importExport({
      '02 - Driver Lifetime Trips.csv': earlier(TRIPS),
      '10 - Driver Online Offline.csv': earlier(STATES),
    });
    expect([trips.length, shifts.length, setAside.filter(({ reason }) => reason === 'outside-ledger').length]).toEqual([
      1, 5, 2,
    ]);
    expect(warnings).toMatch(/cover fewer dates/);
  });

  it("joins a courier's overlapping jobs to a ledger with ids of its own", async () => {
    const local = (...times: string[]) => times.map((time) => `2026-03-02T${time}:00.000Z`).join();
    const deliveries = lines(
      'courier_accept_timestamp_local,courier_begintrip_timestamp_local,courier_dropoff_timestamp_local,delivery_status',
      `${local('09:00', '09:05', '09:20')},completed`,
      `${local('09:02', '09:06', '09:35')},completed`,
    );
    const ledger = lines(
      'Trip UUID,Local Amount,Category,Local Timestamp',
      'u1,4,fare,2026-03-02 09:20:30',
      'u2,6,fare,2026-03-02 09:35:30',
    );
    const { trips, payments } = await importExport({
      '02 - Driver Lifetime Trips.csv': deliveries,
      '19a - Driver Payments.csv': ledger,
    });
    expect(payments.map(({ tripKey }) => tripKey)).toEqual(trips.map(({ tripKey }) => tripKey));
    await expect(importFile(file(deliveries))).rejects.toThrow(/holds no pay/);
  });

  it('does not pass in silence over a needed file that it cannot read', async () => {
    expect((await importExport({ '19a - Driver Payments.csv': lines('a,b', '1,2') })).warnings).toMatch(
      /Driver Payments.csv" has unfamiliar columns/,
    );
    await expect(importExport({ '19a - Driver Payments.csv': `${PAYMENTS}"4` })).rejects.toThrow(
      /m1.zip.*Payments.csv, line 8/,
    );
  });
});

describe('whose export it is', () => {
  const zips = { 'm1.zip': exportZip(), 'm2.zip': exportZip() };
  const folders = { ...exportFiles('m1/'), ...exportFiles('m2/') };

  it.each([
    ['a folder of zips', () => folder(zips)],
    ['a zip of zips', () => file(zipOf(zips), 'all.zip')],
    ['a folder of folders', () => folder(folders)],
    ['a zip of folders', () => file(zipOf(folders), 'all.zip')],
    [
      'zips under the name that Uber gave',
      () => folder({ 'm1/Uber Data.zip': exportZip(), 'm2/Uber Data.zip': exportZip() }),
    ],
    ['files named after members', () => folder({ 'm1_trips.csv': SHORT_FORM, 'm2_trips.csv': SHORT_FORM })],
  ])('%s', async (_, make) => {
    const { trips, sources } = await importFile(make(), 'trips');
    expect(trips.map(({ driver }) => driver)).toEqual(['m1', 'm2']);
    for (const { path, sha256 } of sources) expect(await hashSource(path)).toBe(sha256);
  });

  it('joins the loose files of one folder', async () => {
    const root = folder(exportFiles('m1/'));
    const paths = ['02 - Driver Lifetime Trips.csv', '19a - Driver Payments.csv'].map((name) =>
      join(root, 'm1/Uber Data', name),
    );
    const { trips, sources } = await importAll(paths.map((path) => ({ path, options: {} })));
    expect([sources.length, trips[0].driver, trips[0].pay]).toEqual([1, 'm1', 0]);
    expect(await driversIn(join(root, 'm1/Uber Data'))).toEqual(['m1']);
  });

  it('never takes two drivers for one without a word', async () => {
    await expect(driversIn(folder({ '1001_trips.csv': SHORT_FORM, '1002_trips.csv': SHORT_FORM }))).rejects.toThrow(
      /ambiguous whether/,
    );
    await expect(importExport({ 'Driver Payments (1).csv': PAYMENTS })).rejects.toThrow(/ambiguous whether/);
    const namesakes = folder({ 'a/export.zip': exportZip(), 'b/export.zip': exportZip({ 'more.csv': 'x' }) });
    expect((await importFile(namesakes)).warnings).toMatch(/same name/);
  });
});

it('makes one audit of 200 zips and a spreadsheet of members', () => {
  const members = Array.from({ length: 200 }, (_, index) => ({
    id: `m${index}`,
    gender: index % 4 ? 'male' : 'female',
  }));
  const [higher, lower] = [exportZip(), exportZip({ '19a - Driver Payments.csv': PAYMENTS.replace('-5;', '-8.9;') })];
  const zips = folder(
    Object.fromEntries(members.map(({ id, gender }) => [`${id}.zip`, gender === 'male' ? higher : lower])),
  );
  const roster = file(lines('Member;Gender', ...members.map(({ id, gender }) => `${id};${gender}`)));
  const { worlds } = fairclearJson([
    'audit',
    '--trips',
    zips,
    '--drivers',
    roster,
    '--group-by',
    'gender',
    '--no-replay',
    '--answer',
    'copied-exports=each',
  ]);
  // Each was online for two hours. Men got 19.50 and women 15.60, which is a fifth less.
  const women = worlds.logged.groupings[0].groups.find(({ name }: { name: string }) => name === 'female');
  expect([worlds.logged.drivers, worlds.logged.hours, women.drivers]).toEqual([200, 400, 50]);
  expect(women.gap).toBeCloseTo(0.2, 12);
}, 120_000);
