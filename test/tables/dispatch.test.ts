import * as fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { TABLES } from '../../core/tables/kinds.ts';
import { inspectFile, lines, scratchFiles } from '../import/support.ts';
import { logLoader, t } from './files.ts';

const load = logLoader();
const { file } = scratchFiles();

const trips = [
  'trip_id,driver_id,accepted_at,arrived_at,pickup_at,dropoff_at,pay,service,pickup_lat,pickup_lon',
  `J1,A,${t('08:00:30')},${t('08:04')},${t('08:05')},${t('08:20')},10,Standard,48.2,16.3`,
  `J3,B,${t('09:00:10')},${t('09:09')},${t('09:05')},${t('09:30')},20,XL,48.2,16.3`,
];
const offers = [
  'trip_id,driver_id,offered_at,outcome,pay,service',
  `J1,B,${t('08:00')},declined,9,standard`,
  `J1,A,${t('08:00:20')},accepted,10,standard`,
  `J2,A,${t('08:30')},expired,7,pets`,
  `J2,B,${t('08:30:30')},withdrawn,7,pets`,
  `J3,B,${t('09:00')},accepted,20,xl`,
];

describe('offers', () => {
  it.each([
    ['as they are', offers],
    ['in reverse', [offers[0], ...offers.slice(1).reverse()]],
    ['with the ids of another system', offers.map((row) => row.replace(/^J/, 'K'))],
  ])('are sorted into jobs and tied to their trips, %s', async (_, rows) => {
    const { log, account, warnings } = await load({ trips, offers: rows });
    expect(account.offers).toEqual({ read: 5, used: 5, setAside: {} });
    expect(account.totals.pay).toBe(30);
    expect(log.services).toEqual(['Standard', 'XL', 'pets']);
    expect([...log.trips.service!]).toEqual([0, 1]);
    const { job, trip, driver, outcome, service, pay } = log.offers!;
    expect([job, trip, driver, outcome, service, pay].map((column) => column!.join(' '))).toEqual([
      '0 0 1 1 2',
      '0 0 -1 -1 1',
      '1 0 0 1 1',
      '1 0 2 3 0',
      '0 0 2 2 1',
      '9 10 7 7 20',
    ]);
    expect(warnings).not.toMatch(/offer|repeat/);
  });

  it('are two jobs when an id comes again on another day', async () => {
    const { log } = await load({ trips, offers: [...offers, 'J1,A,2026-03-03T08:00:00Z,declined,9,'] });
    expect([log.offers!.job[5], log.offers!.trip[5], log.offers!.jobCount]).toEqual([3, -1, 4]);
  });

  it('are each used or set aside under a reason', async () => {
    const odd = [
      offers[1],
      `J4,Z,${t('10:00')},declined,1,`,
      `,A,${t('10:00')},declined,1,`,
      `J5,A,${t('10:00')},maybe,1,`,
    ];
    const { account, warnings } = await load({ trips, offers: [...offers, ...odd] });
    expect(account.offers).toEqual({
      read: 9,
      used: 5,
      setAside: { duplicate: 1, 'unknown-driver': 1, 'no-job': 1, 'no-outcome': 1 },
    });
    expect(warnings).toContain('line 10 has "maybe" in "outcome"');
  });

  it('keep their own headers when a column is named for the trips', async () => {
    const renamed = trips.with(0, trips[0].replace('pay', 'Netto'));
    const { log } = await load({ trips: renamed, offers }, { columns: { pay: 'Netto' } });
    expect([log.trips.pay[0], log.offers!.pay![0]]).toEqual([10, 9]);
  });

  it('go with their trip when a filter leaves it out', async () => {
    const { account } = await load({ trips, offers }, {}, { services: ['xl'] });
    expect(account.offers).toMatchObject({ used: 1, setAside: { 'other-service': 4 } });
  });

  it("are read under a platform's own words", async () => {
    const answers = ['REJECTED', 'driver_did_not_respond', 'Accepted by another', 'Not accepted', 'Completed'];
    const rows = answers.map((answer, row) => `J1,a,${t(`08:00:0${row}`)},${answer}`);
    const { log } = await load({ trips, offers: ['Order ID,Courier ID,Dispatch time,Response', ...rows] });
    expect([...log.offers!.outcome]).toEqual([1, 2, 3, 1, 0]);
  });

  it('are asked about when they keep another clock', async () => {
    const late = offers.map((row) => row.replace('Z,', '-01:00,'));
    await expect(load({ trips, offers: late })).rejects.toThrow(/about 1 hour.*different clocks/);
  });
});

describe('positions', () => {
  const header = 'driver_id,at,lat,lon';
  const fixes = (driver: string, ...clocks: string[]) => clocks.map((clock) => `${driver},${t(clock)},48.25,16.5`);

  it('are kept only between jobs, by driver and time', async () => {
    const rows = [
      ...fixes('B', '08:10'),
      ...fixes('A', '08:20', '08:10', '08:00:30', '07:59', '07:59'),
      ...fixes('Z', '08:00'),
    ];
    const { log, account } = await load({ trips, positions: [header, ...rows, `A,${t('07:00')},0,0`] });
    expect(account.positions).toEqual({
      read: 8,
      used: 4,
      setAside: { 'on-a-job': 1, duplicate: 1, 'unknown-driver': 1, 'no-place': 1 },
    });
    expect([...log.positions!.firstOf]).toEqual([0, 3, 4]);
    expect([...log.positions!.at]).toEqual(
      ['07:59', '08:00:30', '08:20', '08:10'].map((clock) => Date.parse(t(clock))),
    );
    expect([log.positions!.lat[0], log.positions!.lon[3]]).toEqual([48.25, 16.5]);
  });

  it('are those that no job covers, in a file in order of time or in any other', async () => {
    const clock = (minute: number) => t(`08:${String(minute).padStart(2, '0')}`);
    // Stacked, back to back, and apart.
    const jobs = {
      A: [
        [5, 30],
        [10, 15],
        [30, 40],
      ],
      B: [
        [2, 8],
        [20, 50],
      ],
    };
    const work = Object.entries(jobs).flatMap(([driver, own]) =>
      own.map(([from, to]) => `${driver},${clock(from)},${clock(to)},10`),
    );
    const fix = fc.tuple(fc.constantFrom('A', 'B'), fc.integer({ min: 0, max: 59 }));
    const holds = async (given: [string, number][], isSorted: boolean) => {
      const rows = isSorted ? given.toSorted((first, second) => first[1] - second[1]) : given;
      const { log } = await load({
        trips: ['driver_id,pickup_at,dropoff_at,pay', ...work],
        positions: [header, ...rows.map(([driver, minute]) => `${driver},${clock(minute)},48.25,16.5`)],
      });
      const idle = Object.entries(jobs).flatMap(([driver, own]) =>
        [...Array(60).keys()]
          .filter((minute) => given.some((one) => one[0] === driver && one[1] === minute))
          .filter((minute) => !own.some(([from, to]) => from < minute && minute < to)),
      );
      expect([...(log.positions?.at ?? [])]).toEqual(idle.map((minute) => Date.parse(clock(minute))));
    };
    await fc.assert(fc.asyncProperty(fc.array(fix, { minLength: 4, maxLength: 12 }), fc.boolean(), holds), {
      numRuns: 25,
    });
  });

  it('are set aside when latitude and longitude are swapped', async () => {
    const { account } = await load({ trips, positions: [header, `A,${t('07:50')},16.3,48.2`] });
    expect(account.positions.setAside).toEqual({ elsewhere: 1 });
  });

  it('are refused from their first rows when there are too many', async () => {
    const path = file(`${header}\n${`${fixes('A', '08:00')}\n`.repeat(200_000)}`);
    const limit = vi.spyOn(TABLES.positions, 'rowLimit', 'get').mockReturnValue(150_000);
    const { problems } = await inspectFile({ path, options: {} });
    limit.mockRestore();
    expect(problems[0].text).toMatch(/at most 150,000 positions, and log.csv has about \d{3},000/);
  });
});

it('keeps an arrival only between the acceptance and the pickup', async () => {
  expect([...(await load({ trips })).log.trips.arrivedAt!]).toEqual([Date.parse(t('08:04')), NaN]);
});

it.each([
  ['offers', ['Job ID,Driver,Offer time,Status,Fare', `1,A,${t('08:00')},accepted,9`]],
  ['offers', ['request_id,driver_uuid,timestamp,status', `1,A,${t('08:00')},timed out`]],
  ['positions', ['Driver ID,Timestamp,Latitude,Longitude,Speed', `A,${t('08:00')},48.2,16.3,30`]],
  ['payments', ['trip_id,driver_id,timestamp,status,amount', `1,A,${t('08:00')},rejected,9`]],
  ['shifts', ['driver_id,start,end,lat,lon', `A,${t('08:00')},${t('09:00')},48.2,16.3`]],
])('tells %s by their header', async (role, rows) => {
  expect(await inspectFile({ path: file(lines(...rows)), options: {} })).toMatchObject({ role, ready: true });
});
