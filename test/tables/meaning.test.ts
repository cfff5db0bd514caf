import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { importAll, importFile, inspectFile, lines, scratchFiles, zipOf } from '../import/support.ts';
import { logLoader, t } from './files.ts';

const load = logLoader();
const { file, folder } = scratchFiles();
const hour = (from: number) => `${t(`${10 + from}:00`)},${t(`${11 + from}:00`)}`;
const trips = (headers: string, ...rows: string[]) => [
  `driver_id,pickup_at,dropoff_at,pay,${headers}`,
  ...rows.map((row, trip) => `A,${hour(trip)},10,${row}`),
];

describe('a column that no header claims', () => {
  it.each([
    ['State', 'Finished', 'Client cancelled'],
    ['Ergebnis', 'abgeschlossen', 'storniert'],
    ['State', 'Erledigt', 'Client cancelled'],
    ['Cancel', 'No', 'Yes'],
    ['Storniert', 'nein', 'ja'],
    ['Cancelled by', '', 'Rider'],
    ['cancellation_time', '', t('10:05')],
    ['Completed', '1', '0'],
    ['Cancelled by rider,Cancelled by driver', 'false,false', 'false,true'],
    ['status,Outcome', 'closed,Delivered', 'closed,No show'],
  ])('marks cancellations as %s', async (header, done, cancelled) => {
    const { account } = await load({ trips: trips(header, done, done, cancelled) });
    expect(account.trips).toMatchObject({ used: 2, setAside: { 'not-completed': 1 } });
  });

  it.each([
    ['State', 'NY', 'NJ'],
    ['Cancellation rate', '0', '1'],
    ['Kind of job', 'Delivery', 'Ride'],
    ['status,Cancel reason', 'completed,', 'completed,First driver broke down'],
  ])('cancels nothing as %s', async (header, first, second) => {
    expect((await load({ trips: trips(header, first, second) })).account.trips.used).toBe(2);
  });

  it('can be named as the cancellations', async () => {
    const { account } = await load({ trips: trips('Abbruch', '', 'x', '') }, { columns: { cancelled: 'Abbruch' } });
    expect(account.trips.used).toBe(2);
  });

  it.each([
    ['Zusage', t('09:50'), 'the times in "Zusage" are not read'],
    ['Payment state', 'voided', 'the cancellations in "Payment state" are not read'],
    ['pickup_x', '1010000.5', 'in feet or metres'],
  ])('is named in a warning as %s', async (header, cell, warning) => {
    expect((await load({ trips: trips(header, cell) })).warnings).toContain(warning);
  });
});

describe('offers among trips', () => {
  it('add no pay, however many they are', async () => {
    const { account } = await load({ trips: trips('outcome', 'accepted', 'declined', 'expired', 'withdrawn') });
    expect([account.trips.used, account.totals.pay]).toEqual([1, 10]);
  });

  it('are refused when they have no ride of their own', async () => {
    const offers = ['trip_id,driver_id,offered_at,outcome,pay,duration (min)', `1,A,${t('10:00')},accepted,9,20`];
    await expect(load({ trips: offers })).rejects.toThrow('Give it with --offers');
    await expect(load({ trips: offers }, { columns: { pickup_at: 'offered_at' } })).rejects.toThrow('lists offers');
  });

  it('get a question when nothing says who took the job', async () => {
    const rows = ['A', 'B', 'C'].map((driver) => `7,${driver},${hour(0)},10`);
    const loading = load({ trips: ['trip_id,driver_id,pickup_at,dropoff_at,pay', ...rows] });
    await expect(loading).rejects.toThrow(/3 rows pay different drivers.*status=HEADER/);
  });
});

describe("a roster's id", () => {
  const work = ['driver_id,pickup_at,dropoff_at,pay', ...['m1', 'm2', 'm3'].map((driver) => `${driver},${hour(0)},10`)];
  const roster = (header: string) => [header, 'Ann,M1,F', 'Bo,m2,M', 'Cy,m3,M', 'Di,,F'];

  it.each(['Name,Member code,Sex', 'Wer,Marke,Sex'])(
    'is the column that matches the drivers, in %s',
    async (header) => {
      const { log, account } = await load({ trips: work, drivers: roster(header) });
      expect(log.drivers.attributes.map(({ values }) => values)).toEqual([['F', 'M', 'M']]);
      expect(account.quality).toMatchObject({ driversNotInRoster: 0, rosterDriversWithoutWork: 1 });
    },
  );

  it('stays the column that the user named', async () => {
    const tables = { trips: work.with(0, 'Name,pickup_at,dropoff_at,pay'), drivers: roster('Name,Code,Sex') };
    expect((await load(tables, { columns: { driver_id: 'Name' } })).warnings).toContain(
      'No id in the drivers file matches',
    );
  });
});

it("takes a spreadsheet's error in a roster for an unknown value", async () => {
  const { log, warnings } = await load({ trips: trips('tip', '0'), drivers: ['driver_id,age', 'A,#DIV/0!', 'B,30'] });
  expect([log.drivers.attributes[0].values, warnings]).toEqual([
    [null],
    expect.stringContaining('"age" cannot be read'),
  ]);
});

describe("members' own files", () => {
  const own = lines('pickup_at,dropoff_at,pay', `${hour(0)},10`);
  const payments = lines('paid_at,amount', `${t('12:00')},3`);
  const driversIn = async (paths: string[], driverFrom: 'file' | 'folder') => {
    const found = await importAll(paths.map((path) => ({ path, role: 'trips', options: { driverFrom } })));
    expect(found.sources.every(({ isMarketSample }) => isMarketSample)).toBe(true);
    return [...found.trips, ...found.payments].map(({ driver }) => driver);
  };

  it('take their driver from the folder or zip, past any subfolders and other files', async () => {
    const home = folder({
      'ann/Bolt/2026/log.csv': own,
      'ann/payments.csv': payments,
      'ann/profile.csv': lines('Language,Phone model', 'de,X'),
      'bo/Bolt/log.csv': own,
      'cy.zip': zipOf({ 'log.csv': own }),
    });
    expect(await driversIn([home], 'folder')).toEqual(['ann', 'bo', 'cy', 'ann']);
    expect(await driversIn([join(home, 'ann'), join(home, 'bo')], 'folder')).toEqual(['ann', 'bo', 'ann']);
  });

  it("take it from the file's name, if that names anyone", async () => {
    const home = folder({ 'm01_trips.csv': own, 'm01_payments.csv': payments, 'Bo B.csv': own });
    expect(await driversIn([home], 'file')).toEqual(['Bo B', 'm01', 'm01']);
    await expect(driversIn([folder({ 'a/trips.csv': own })], 'file')).rejects.toThrow('--driver-from folder');
  });

  it('are asked about', async () => {
    const { questions, problems } = await inspectFile({ path: file(own), options: {} });
    expect([questions[0].choices.map(({ options }) => options.driverFrom), problems]).toEqual([['file', 'folder'], []]);
  });
});

it('refuses zones in feet by that name', async () => {
  await expect(importFile(file(lines('zone,lat,lon', '1,200000.5,1010000.5')), 'zones')).rejects.toThrow(
    'feet or metres',
  );
});

it("takes a shift's breaks off its hours, from the waits and not from the jobs", async () => {
  const { log } = await load({
    trips: [
      'driver_id,pickup_at,dropoff_at,pay',
      `A,${t('08:00')},${t('09:00')},10`,
      `A,${t('09:50')},${t('11:40')},20`,
    ],
    shifts: ['driver_id,start,end,Pause (min)', `A,${t('08:00')},${t('12:00')},60`],
  });
  const spells = Array.from(log.shifts.start, (start, row) => [start, log.shifts.end[row]]);
  expect(spells).toEqual(
    [
      ['08:00', '09:00'],
      ['09:50', '11:50'],
    ].map((ends) => ends.map((end) => Date.parse(t(end)))),
  );
});
