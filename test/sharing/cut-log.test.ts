import { describe, expect, it } from 'vitest';
import { NO_TRIP } from '../../core/common/log.ts';
import { cutLog } from '../../core/sharing/cut-log.ts';
import { withStandInPrices } from '../../core/sharing/stand-in-prices.ts';
import { loadCity, WITH_DECISIONS } from '../audit/cities.ts';
import { buildLog } from '../measures/fixtures.ts';

describe('the log of the drivers shown', () => {
  it('keeps every row of theirs in step, and nothing of anybody else', async () => {
    const { log: whole } = await loadCity({ drivers: 12, days: 2, ...WITH_DECISIONS });
    const hidden = whole.trips.driver[0];
    const { log } = cutLog(
      whole,
      Uint8Array.from(whole.drivers.ids, (_, driver) => Number(driver !== hidden)),
      5,
    );
    for (const table of [log.trips, log.shifts, log.offers!]) expect(table.driver).not.toContain(hidden);
    expect([log.drivers.ids[hidden], ...log.drivers.attributes.map(({ values }) => values[hidden])].join('')).toBe('');
    expect(log.drivers.attributes.flatMap(({ numbers }) => (numbers ? numbers[hidden] : []))).toEqual([NaN]);

    const offersOf = ({ offers, trips }: typeof log) =>
      Array.from(offers!.trip, (trip, row) => [
        offers!.driver[row],
        offers!.offeredAt[row],
        trip === NO_TRIP ? null : trips.driver[trip],
      ]);
    expect(offersOf(log)).toEqual(offersOf(whole).filter(([asked, , taker]) => asked !== hidden && taker !== hidden));
    expect([...new Set(log.offers!.job)]).toEqual([...Array(log.offers!.jobCount).keys()]);

    const timesOf = ({ positions }: typeof log, driver: number) => [
      ...positions!.at.subarray(positions!.firstOf[driver], positions!.firstOf[driver + 1]),
    ];
    whole.drivers.ids.forEach((_, driver) =>
      expect(timesOf(log, driver)).toEqual(driver === hidden ? [] : timesOf(whole, driver)),
    );
  });

  it('cuts places, payments and work left out with them, and leaves a blank value blank', () => {
    const own = (driver: number) => ({
      has: { firm: driver === 2 ? null : `Owner ${driver}` },
      trips: [{ from: 8 + driver, to: 9 + driver, pay: 10, place: [50 + driver, 0] as [number, number] }],
      payments: [[12, driver] as [number, number]],
    });
    const whole = buildLog([0, 1, 2].map(own));
    whole.drivers.payIsFare = Uint8Array.of(1, 1, 0);
    const times = Float64Array.of(1, 2);
    whole.leftOut = { count: 2, driver: Int32Array.of(0, 1), start: times, end: times };
    const { trips, payments, drivers, leftOut } = cutLog(whole, Uint8Array.of(0, 1, 1), 5).log;
    const columns = [trips.places!.pickupLat, payments.pay, drivers.payIsFare!, leftOut!.start];
    expect(columns.map((column) => [...column])).toEqual([[51, 52], [1, 2], [0, 1, 0], [2]]);
    expect(drivers.attributes[0].values).toEqual([null, '(rare value 1)', null]);
  });

  it("prices a hidden driver's jobs by the others' tariff", () => {
    // 3, plus 12 an hour, plus 1.5 a km. The tips are all 1.
    const trip = (from: number, hours: number, km: number) => ({
      from,
      to: from + hours,
      km,
      pay: 3 + 12 * hours + 1.5 * km,
      tip: 1,
    });
    const log = buildLog([
      { trips: [trip(8, 0.5, 4), trip(9, 1, 4), trip(11, 0.25, 10), trip(12, 0.5, 2)] },
      { trips: [{ ...trip(14, 2, 20), pay: 500, tip: 90 }] },
    ]);
    const { pay, tip } = withStandInPrices(log, Uint8Array.of(1, 0)).trips;
    expect([...pay, tip![4]]).toEqual([15, 21, 21, 12, expect.closeTo(57, 6), expect.closeTo(1, 6)]);
  });
});
