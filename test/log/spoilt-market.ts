import { createRandom, type Random } from '../../core/common/random.ts';
import { type Row, trip } from '../store/sources.ts';
import type { DeliveredSource } from './loading.ts';

const DAY = 1440;
const PAIRS = 6;
const DAYS = 14;

/** The files of the women's work. Those of the men's, who each work exactly as one woman does, stay as they are. */
export interface Records {
  trips: Row[];
  shifts: Row[];
  payments: Row[];
  more: DeliveredSource[];
  /** Matches the flag or the label of the true answer to each question that is due. */
  answers: RegExp[];
}

const cents = (amount: number) => Math.round(100 * amount) / 100;
const dayOf = (row: Row) => Math.floor(Number(row.pickupAt ?? row.start) / DAY);

export function cleanRecords(seed: number, sex: 'F' | 'M'): Records {
  const draw = createRandom(seed);
  const records: Records = { trips: [], shifts: [], payments: [], more: [], answers: [] };
  for (let pair = 0; pair < PAIRS; pair++) {
    const driver = `${sex}${pair}`;
    for (let day = 0; day < DAYS; day++) {
      const start = day * DAY + 420 + Math.floor(120 * draw());
      let time = start;
      for (let job = 0; job < 8; job++) {
        const [pickup, length] = [time + 12 + Math.floor(20 * draw()), 18 + Math.floor(20 * draw())];
        const id = (sex === 'F' ? 1 : 10_001) + records.trips.length;
        records.trips.push(
          trip(driver, pickup, (time = pickup + length), cents((3 + 0.45 * length) * (0.9 + 0.2 * draw())), {
            id,
            tripKey: id,
          }),
        );
      }
      records.shifts.push({ driver, start, end: time + 10 });
      if (day % 7 === 6) records.payments.push({ driver, at: day * DAY + 1380, pay: 61.37 });
    }
  }
  return records;
}

function spoilSome(rows: Row[], draw: Random, share: number, change: (row: Row) => Row) {
  return rows.map((row) => (draw() < share ? { ...row, ...change(row) } : row));
}

const spoilTrips = (share: number, change: (row: Row) => Row) => (records: Records, draw: Random) =>
  void (records.trips = spoilSome(records.trips, draw, share, change));
const spoilShifts = (change: (row: Row) => Row) => (records: Records, draw: Random) =>
  void (records.shifts = spoilSome(records.shifts, draw, 0.15, change));

/** Moves some days' trips to a file of their own. */
function splitOff(records: Records, days: number[], change: (row: Row) => Row, file: DeliveredSource) {
  const trips = records.trips.filter((row) => days.includes(dayOf(row))).map((row) => ({ ...row, ...change(row) }));
  records.trips = records.trips.filter((row) => !days.includes(dayOf(row)));
  records.more.push({ table: { payIs: 'pay' }, ...file, trips });
}

const scaled = (factor: number) => (row: Row) => ({
  pay: row.pay === undefined ? undefined : cents(factor * Number(row.pay)),
});

/** In the order in which they are applied. */
export const FAULTS: Record<string, (records: Records, draw: Random) => void> = {
  'weekly payouts repeat the trips': (records) => {
    const payments = records.payments.map(({ driver, at }) => {
      const week = records.trips.filter(
        (row) => row.driver === driver && Math.floor(dayOf(row) / 7) === Math.floor(Number(at) / DAY / 7),
      );
      return { driver, at: Number(at) + 2 * DAY, pay: cents(week.reduce((sum, { pay }) => sum + Number(pay), 0)) };
    });
    records.more.push({ name: 'payouts.csv', payments });
    records.answers.push(/count the trips/);
  },
  'a later delivery corrects pay': (records, draw) => {
    const days = [0, 1];
    records.more.push({
      name: 'corrected.csv',
      delivery: 2,
      table: { payIs: 'pay' },
      trips: records.trips.filter((row) => days.includes(dayOf(row))),
    });
    records.trips = records.trips.map((row) =>
      days.includes(dayOf(row)) ? { ...row, ...scaled(draw() < 0.5 ? 0.4 : 1.9)(row) } : row,
    );
  },
  'a later delivery corrects bonuses': (records) => {
    records.more.push({ name: 'corrected-bonuses.csv', delivery: 2, payments: records.payments });
    records.payments = records.payments.map((row) => ({ ...row, pay: 101.11 }));
  },
  'a later delivery corrects shifts': (records) => {
    records.more.push({
      name: 'corrected-shifts.csv',
      delivery: 2,
      shifts: records.shifts.filter((row) => dayOf(row) < 2),
    });
    records.shifts = records.shifts.map((row) => (dayOf(row) < 2 ? { ...row, end: Number(row.end) + 200 } : row));
  },
  'pay is blank': spoilTrips(0.15, () => ({ pay: undefined })),
  'pay is 0': spoilTrips(0.1, () => ({ pay: 0 })),
  'pay is mistyped': spoilTrips(0.03, scaled(100)),
  'trips never end': spoilTrips(0.03, (row) => ({ dropoffAt: Number(row.dropoffAt) + 2 * DAY })),
  'trips are reversed and billed anew': (records, draw) => {
    const rebilled = records.trips.filter(({ pay }) => Number(pay) > 0 && draw() < 0.1);
    records.trips.push(...rebilled.flatMap((row) => [1.5, -1.5].map((factor) => ({ ...row, ...scaled(factor)(row) }))));
  },
  'some days give only fares': (records) =>
    splitOff(records, [2, 3], scaled(1.33), { name: 'fares.csv', table: { payIs: 'fare' } }),
  'some days have no column of pay': (records) =>
    splitOff(records, [6], () => ({ pay: undefined }), { name: 'unpaid.csv', table: { payIs: 'absent' } }),
  'some days are in another currency': (records) => {
    splitOff(records, [4, 5], scaled(4.3), { name: 'zloty.csv', currency: null });
    records.answers.push(/leave that work out/);
  },
  'some days are on another clock': (records) => {
    const early = (row: Row) => ({ pickupAt: Number(row.pickupAt) - 300, dropoffAt: Number(row.dropoffAt) - 300 });
    splitOff(records, [7, 8], early, { name: 'local.csv' });
    records.answers.push(/GMT\+5 "local/);
  },
  'some days come twice': (records) =>
    void records.more.push({
      name: 'again.csv',
      table: { payIs: 'pay' },
      trips: records.trips.filter((row) => dayOf(row) === 9),
    }),
  'some days lack their trips': (records) => void (records.trips = records.trips.filter((row) => dayOf(row) !== 10)),
  'shifts have no end': spoilShifts(() => ({ end: NaN })),
  'shifts are closed days later': spoilShifts((row) => ({ end: Number(row.end) + 3 * DAY })),
  'shifts are closed at midnight': spoilShifts((row) => ({ end: (dayOf(row) + 1) * DAY - 1 })),
  'some days lack their shifts': (records) => void (records.shifts = records.shifts.filter((row) => dayOf(row) < 11)),
  'there is no log of shifts': (records) => {
    records.shifts = [];
    records.more = records.more.filter(({ shifts }) => !shifts);
  },
};

export function filesOf(...groups: Records[]): DeliveredSource[] {
  const drivers = ['F', 'M'].flatMap((sex) =>
    Array.from({ length: PAIRS }, (_, pair) => ({ driver: `${sex}${pair}`, attributes: { sex } })),
  );
  const files: DeliveredSource[] = [
    { name: 'drivers.csv', drivers },
    { name: 'trips.csv', trips: groups.flatMap(({ trips }) => trips), table: { payIs: 'pay' } },
    { name: 'shifts.csv', shifts: groups.flatMap(({ shifts }) => shifts) },
    { name: 'bonuses.csv', payments: groups.flatMap(({ payments }) => payments) },
    ...groups.flatMap(({ more }) => more),
  ];
  return files.map((file) => ({ currency: 'EUR', ...file }));
}
