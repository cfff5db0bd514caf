import { describe, expect, it } from 'vitest';
import { trip } from '../store/sources.ts';
import { load, loadAnswering, minutes } from './loading.ts';

const [first, second, third] = [trip('A', 1, 21, 10), trip('A', 31, 43, 7), trip('B', 1, 21, 10)];
const withId = (row: object, id: number) => ({ ...row, id });

describe('trips without ids', () => {
  it('counts a file given twice once', async () => {
    const file = { trips: [first, second, third] };
    const { account } = await load([file, file]);
    expect(account.trips).toEqual({ read: 6, used: 3, setAside: { duplicate: 3 } });
    expect(account.totals).toMatchObject({ pay: 27, paySetAside: 27 });
  });

  it('joins overlapping extracts, even when one has more columns', async () => {
    const { log, account } = await load([{ trips: [first, second] }, { trips: [{ ...second, tip: 2 }, third] }]);
    expect(account.trips).toEqual({ read: 4, used: 3, setAside: { duplicate: 1 } });
    expect([...log.trips.tip!]).toEqual([NaN, NaN, 2]);
  });

  it('sets aside a row repeated within a file', async () => {
    const { account } = await load([{ trips: [first, second, first, first] }]);
    expect(account.trips.setAside).toEqual({ duplicate: 2 });
  });

  it('keeps two orders delivered together, and does not double them in a second extract', async () => {
    const round = { trips: [trip('A', 1, 21, 4), trip('A', 1, 21, 5)] };
    expect((await load([round])).account.totals.pay).toBe(9);
    expect((await load([round, round, round])).account.totals.pay).toBe(9);
  });

  it('counts once a trip that two files time in different ways', async () => {
    const { account } = await load([{ trips: [first] }, { trips: [trip('A', 1.4, 21.2, 10)] }]);
    expect(account.trips.used).toBe(1);
  });

  it('keeps short lookalikes where times are rounded, but not long ones', async () => {
    const [short, long] = [trip('A', 15, 19, 5), trip('A', 60, 100, 30)];
    const file = { trips: [short, short, long, long], timeRoundingMinutes: 15 };
    expect((await load([file])).account.totals.pay).toBe(40);
    expect((await load([file, file])).account.trips).toEqual({ read: 8, used: 3, setAside: { duplicate: 5 } });
  });
});

it('dates a payment that two ledgers time differently alike, whatever their names', async () => {
  const ledger = (name: string, at: number) => ({ name, payments: [{ driver: 'A', at, pay: 2 }] });
  const timesOf = async (early: string, late: string) => {
    const { log } = await load([{ trips: [trip('A', 0, 30, 10)] }, ledger(early, 0), ledger(late, 15)]);
    return Array.from(log.payments.at, minutes);
  };
  expect([await timesOf('a.csv', 'b.csv'), await timesOf('b.csv', 'a.csv')]).toEqual([[15], [15]]);
});

describe('trips with ids', () => {
  it('keeps lookalikes with different ids', async () => {
    expect((await load([{ trips: [withId(first, 1), withId(first, 2)] }])).account.trips.used).toBe(2);
    const rounded = [1, 2].map((id) => ({ trips: [trip('A', 15, 19, 5, { id })], timeRoundingMinutes: 15 }));
    expect((await load(rounded)).account.trips.used).toBe(2);
  });

  it('keeps trips whose ids restart in each file or for each driver', async () => {
    const march = { trips: [withId(first, 1), trip('B', 1, 25, 10, { id: 1 })] };
    const april = { trips: [trip('A', 45_001, 45_021, 10, { id: 1 })] };
    const { account } = await load([march, april]);
    expect(account.trips.used).toBe(3);
    expect(account.quality.reusedTripIds).toBe(1);
  });

  it('sees through ids that are only row numbers in overlapping extracts', async () => {
    const extracts = [
      { trips: [withId(first, 1), withId(second, 2)] },
      { trips: [withId(second, 1), withId(third, 2)] },
    ];
    expect((await load(extracts)).account.trips).toEqual({ read: 4, used: 3, setAside: { duplicate: 1 } });
  });

  it('matches an extract with ids to one without', async () => {
    expect((await load([{ trips: [withId(first, 1)] }, { trips: [first] }])).account.trips.used).toBe(1);
  });

  it('counts twins once in each of two files, when an id already joins some of them across the files', async () => {
    const trips = [
      trip('B', 0, 5, 7.3),
      trip('B', 0, 5, 7.3, { acceptedAt: -20 }),
      trip('A', 1500, 1505, 7.3),
      trip('A', 1500, 1505, 7.3, { id: 1 }),
    ];
    const first = { name: 'a.csv', trips };
    for (const files of [[first], [first, { name: 'b.csv', trips }]]) {
      const { log } = await loadAnswering(files, /once/i);
      expect([...log.trips.pay]).toEqual([7.3, 7.3]);
    }
  });

  it('keeps the orders of one round that share an id', async () => {
    const { account } = await load([{ trips: [withId(first, 1), trip('A', 1, 29, 4, { id: 1 })] }]);
    expect(account.totals.pay).toBe(14);
    expect(account.quality.overlappingTrips).toBe(1);
  });
});

describe('one job that is paid to several drivers', () => {
  const job = (driver: string, id: number, at = 60 * id) => withId(trip(driver, at, at + 20, 10), id);
  const jobs = (driver: string, count: number, late = 0) =>
    Array.from({ length: count }, (_, id) => job(driver, id, 60 * id + late));

  it('is left out for both when it is a stray', async () => {
    const { account } = await load([{ trips: [...jobs('A', 10), job('B', 3), job('B', 99)] }]);
    expect(account.trips).toEqual({ read: 12, used: 10, setAside: { disputed: 2 } });
  });

  it('gets a question when there are many', async () => {
    const files = [{ trips: [...jobs('A', 10), ...jobs('B', 4)] }];
    expect((await loadAnswering(files, /leave those trips out/)).account.totals.pay).toBe(60);
    expect((await loadAnswering(files, /each was paid/)).account.totals.pay).toBe(140);
  });

  it('is chance where ids start again for each driver', async () => {
    const trips = [...jobs('A', 10), ...jobs('B', 10, 7), ...jobs('C', 10, 13), job('D', 2), job('D', 5)];
    expect((await load([{ trips }])).account.trips.used).toBe(32);
  });

  it('is paid to the only driver whose row has pay', async () => {
    const unpaid = jobs('B', 10).map((row) => ({ ...row, pay: 0 }));
    expect((await load([{ trips: [...jobs('A', 10), ...unpaid] }])).account.totals.pay).toBe(100);
  });
});
