import * as fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, it } from 'vitest';
import { HOUR_BASES } from '../../core/common/settings.ts';
import { HOUR } from '../../core/common/time.ts';
import { MarketClock } from '../../core/measures/work/market-clock.ts';
import { audit, buildLog, earning, expectOnlyFiniteNumbers, roughly } from './fixtures.ts';
import type { DriverSpec, GivenSettings } from './fixtures.ts';

const groupsOf = (drivers: DriverSpec[], given: GivenSettings = {}) =>
  audit(buildLog(drivers), { groupBy: [['g']], minGroup: 1, ...given }).statistics.groupings[0].groups;

describe('the pay-transparency table', () => {
  it('gives the gaps in pay and in tips, and who is in each quarter', () => {
    const men = [10, 20, 30, 60].map((rate, driver) => earning('men', rate, { tip: [0, 4, 6, 14][driver] }));
    const women = [5, 15, 20, 40].map((rate, driver) => earning('women', rate, { tip: [0, 0, 1, 5][driver] }));
    // In order: w m | w, then the two on 20 sharing ranks 4 and 5 | m | w m.
    expect(groupsOf([...men, ...women]).map(({ transparency }) => transparency)).toEqual(
      roughly([
        { meanGap: 0, reachesFivePercent: false, meanVariablePay: 8, quartileBands: [0.5, 0.25, 0.75, 0.5] },
        {
          meanGap: 1 - 20 / 30,
          medianGap: 1 - 17.5 / 25,
          reachesFivePercent: true,
          meanVariableGap: 1 - 3 / 8,
          medianVariableGap: 1 - 3 / 6,
          shareWithVariablePay: 0.5,
          quartileBands: [0.5, 0.75, 0.25, 0.5],
        },
      ]),
    );
    expect(groupsOf([...men, ...women], { minGroup: 3 })[1].transparency!.meanVariablePay).toBeNull();
  });

  it.each([
    ['male', 'female'],
    ['M', 'F'],
    ['Homme', 'Femme'],
    ['H', 'M'],
    ['männlich', 'weiblich'],
  ])('measures from %s when %s is the larger group', (men, women) => {
    // 4.85% below men's pay, which is 5.1% above women's.
    const drivers = [earning(men, 20), earning(women, 19.03), earning(women, 19.03)];
    const [grouping] = audit(buildLog(drivers), { groupBy: [['g']], minGroup: 1 }).statistics.groupings;
    const rowOf = (name: string) => grouping.groups.find((group) => group.name === name)!.transparency;
    expect([grouping.reference, grouping.transparencyBase]).toEqual([women, men]);
    expect(rowOf(women)).toEqual(roughly({ meanGap: 0.0485, medianGap: 0.0485, reachesFivePercent: false }));
    expect(rowOf(men)).toEqual(roughly({ meanGap: 0, reachesFivePercent: false }));
  });

  it.each([
    ['grades', ['H', 'L', 'L', 'M'], 1],
    ['sizes', ['L', 'L', 'M', 'S'], 1],
    ['too few men', ['male', 'female', 'female', 'female', 'other', 'other'], 2],
  ])('measures from the reference with %s', (_, names, minGroup) => {
    const drivers = names.map((name) => earning(name, 20));
    const [grouping] = audit(buildLog(drivers), { groupBy: [['g']], minGroup }).statistics.groupings;
    expect(grouping.transparencyBase).toBe(names[1]);
  });

  it('counts bonuses as variable pay, on trips and outside them, and fees not', () => {
    const log = buildLog([
      { ...earning('men', 20, { tip: 3 }), payments: [[10, 50]] },
      { ...earning('women', 20), payments: [[10, 7]] },
    ]);
    log.trips.bonus = Float64Array.from(log.trips.driver, (driver) => [7, 15][driver]);
    log.payments.bonus = Float64Array.from(log.payments.driver, (driver) => [50, 0][driver]);
    const { groups } = audit(log, { groupBy: [['g']], minGroup: 1 }).statistics.groupings[0];
    expect(groups.map(({ transparency }) => transparency)).toEqual(
      roughly([{ meanVariablePay: 60 }, { meanVariablePay: 15, meanVariableGap: 0.75, shareWithVariablePay: 1 }]),
    );
  });

  it('marks a gap of exactly 5%, and has no variable pay without tips', () => {
    const [, group] = groupsOf([earning('a', 10.1), earning('b', 10.1 * 0.95)]);
    expect(group.transparency).toMatchObject({ reachesFivePercent: true, shareWithVariablePay: null });
  });
});

describe('what goes with the gap', () => {
  it('splits it between time on trips and pay for that time', () => {
    // Half the time at 40 against a quarter at 32: (0.25 × 36 + 8 × 0.375) / 20 = 0.45 + 0.15.
    const [, group] = groupsOf([earning('a', 20), earning('b', 8, { to: 10 })]);
    expect(group.rateSplit).toEqual(
      roughly({ tripShare: 0.25, payPerTripHour: 32, gapFromTripShare: 0.45, gapFromPayPerTripHour: 0.15 }),
    );
  });

  it('gives on each basis what an audit on that basis would', () => {
    const log = buildLog(
      Array.from({ length: 40 }, (_, driver) =>
        earning('aab'[driver % 3], 10 + (driver % 7), { accept: 8.5, to: 9.7 + (driver % 5) / 4 }),
      ),
    );
    const { byHourBasis } = audit(log, { groupBy: [['g']] }).statistics.groupings[0].groups[1];
    for (const hours of HOUR_BASES) {
      const { drivers, meanRate, gap, gapInterval } = audit(log, { groupBy: [['g']], hours }).world.groupings[0]
        .groups[1];
      expect(byHourBasis![hours]).toEqual({ drivers, meanRate, gap, gapInterval });
    }
    expect(byHourBasis!['on-trip'].drivers).toBeLessThan(byHourBasis!.online.drivers);
  });

  it('counts the drivers under a floor, but not one who is on it', () => {
    const { statistics } = audit(buildLog([9, 10, 11, 4].map((rate) => earning('a', rate))), { hourlyFloor: 10 });
    expect(statistics.underFloor).toEqual({ floor: 10, drivers: 2, share: 0.5 });
  });

  it('takes the take rate over the trips whose fare is known, with their share of other pay', () => {
    const trips = [
      { from: 0, to: 1, pay: 60, fare: 100, tip: 9 },
      { from: 1, to: 2, pay: 500 },
    ];
    expect(audit(buildLog([{ trips, payments: [[1, 20]] }])).statistics.takeRate).toEqual(
      roughly({ rate: 1 - 70 / 100, riderFares: 100, coverage: 0.5 }),
    );
    expect(audit(buildLog([earning('a', 1)])).statistics.takeRate).toBeNull();
  });

  it("counts a cancellation fee's rider fare as well as its pay in the take rate", () => {
    const log = buildLog([{ trips: [{ from: 0, to: 1, pay: 60, fare: 100 }], payments: [[1, 15]] }]);
    log.payments.riderFare = Float64Array.of(20);
    expect(audit(log).statistics.takeRate).toEqual(roughly({ rate: 1 - 75 / 120, riderFares: 120, coverage: 1 }));
  });
});

describe('the gap over time', () => {
  const working = (g: string, ...trips: [number, number, number][]): DriverSpec => ({
    has: { g },
    trips: trips.map(([from, to, pay]) => ({ from, to, pay })),
  });

  it('leaves off a last day that holds only the small hours', () => {
    const drivers = ['a', 'b'].map((g) => working(g, [0, 24, 240], [24, 48, 240], [48, 49, 1]));
    const { statistics } = audit(buildLog(drivers), { groupBy: [['g']], minGroup: 1 });
    expect(statistics.timeline.starts).toEqual(['2026-03-02', '2026-03-03']);
  });

  it("goes by day on the market's clock, and shares out a trip across midnight", () => {
    // Midnight in New York is 05:00 UTC, so the trips from hour 28 to 30 straddle it.
    const drivers = [working('a', [14, 16, 40], [28, 30, 40]), working('b', [14, 15, 10], [28, 30, 60])];
    const { statistics } = audit(buildLog(drivers, 'America/New_York'), { groupBy: [['g']], minGroup: 1 });
    expect(statistics.timeline).toEqual({ step: 'day', starts: ['2026-03-02', '2026-03-03'] });
    expect(statistics.groupings[0].groups[1].overTime).toEqual([
      { drivers: 1, meanRate: 20, gap: 0 },
      { drivers: 1, meanRate: 30, gap: -0.5 },
    ]);
  });

  it('goes by week in a long log, hides a week with too few of the group, and drops thin weeks at the end', () => {
    const late = 24 * 31;
    const drivers = [
      working('a', [50, 52, 20], [late, late + 2, 90]),
      working('a', [100, 102, 40]),
      working('b', [late, late + 1, 5], [2 * late, 2 * late + 1, 5]),
    ];
    const { statistics } = audit(buildLog(drivers), { groupBy: [['g']], minGroup: 2 });
    expect(statistics.timeline).toEqual({ step: 'week', starts: ['2026-03-02', '2026-03-30'] });
    expect(statistics.groupings[0].groups[0].overTime).toEqual([
      { drivers: 2, meanRate: 15, gap: 0 },
      { drivers: 1, meanRate: null, gap: null },
    ]);
  });

  it.each([
    ['Europe/London', '2026-03-29', 23],
    ['Europe/London', '2026-10-25', 25],
    ['America/Santiago', '2026-04-04', 25],
    ['Australia/Lord_Howe', '2026-10-04', 23.5],
    ['Asia/Kathmandu', '2026-06-01', 24],
  ])('in %s gives %s its %d hours', (zone, day, hours) => {
    const noon = DateTime.fromISO(`${day}T12:00`, { zone }).toMillis();
    let total = 0;
    new MarketClock(zone).split(noon - 50 * HOUR, noon + 50 * HOUR, 24 * HOUR, (local, length) => {
      if (new Date(local).toISOString().startsWith(day)) total += length;
    });
    expect(total / HOUR).toBe(hours);
  });
});

describe('the distribution', () => {
  it('has round cuts and open ends that hold a minimum group each', () => {
    const rates = [-500, ...Array.from({ length: 23 }, (_, step) => 11 + step), 9000];
    const { distribution } = audit(buildLog(rates.map((rate) => earning('a', rate)))).statistics;
    expect(distribution).toEqual({ cuts: [15, 20, 25, 30], shares: [0.2, 0.2, 0.2, 0.2, 0.2] });
  });
});

describe('a small group', () => {
  const market = (smallRate: number) => [
    ...Array.from({ length: 60 }, (_, driver): DriverSpec => {
      const spec = earning('aab'[driver % 3], 10 + (driver % 13), { tip: driver % 4, fare: 120, km: 9 + (driver % 5) });
      return { ...spec, shifts: [[8, 12 + (driver % 2)]] };
    }),
    ...['small', 'small', null].map((g) => earning(g, smallRate, { tip: smallRate, fare: 200, km: 5 })),
  ];
  const measure = (smallRate: number) => audit(buildLog(market(smallRate)), { groupBy: [['g']], hourlyFloor: 12 });

  it("changes no group's figures, nor the histogram or the regression, whatever it earns", () => {
    const [low, high] = [3, 40].map(measure).map(({ world, statistics }) => {
      const [{ groups, adjustment, inter }] = world.groupings;
      return [groups, adjustment, inter.inter3, statistics.groupings, statistics.distribution];
    });
    expect(low).toEqual(high);
  });

  it('is counted, and has no other figure', () => {
    const { world, statistics } = measure(3);
    expect(world.groupings[0].adjustment!.drivers).toBe(60);
    const rows = [...world.groupings[0].groups.slice(2), ...statistics.groupings[0].groups.slice(2)];
    expect(rows.map((row) => JSON.stringify({ ...row, reason: '' }).match(/[\d.]+/g))).toEqual([
      ['2'],
      ['1'],
      ['2'],
      ['1'],
    ]);
  });
});

describe('any log', () => {
  const trip = fc
    .record({
      from: fc.integer({ min: 0, max: 900 }),
      length: fc.constantFrom(0, 0.5, 2),
      pay: fc.constantFrom(0, -5, 7, 30),
      tip: fc.constantFrom(undefined, 0, 2),
      fare: fc.constantFrom(undefined, 0, 40),
      km: fc.constantFrom(undefined, 0, 6),
      place: fc.constantFrom<[number, number] | undefined>(undefined, [1, 1], [2, 3]),
    })
    .map((spec) => ({ ...spec, to: spec.from + spec.length }));
  const driver = fc.record({
    has: fc.record({ g: fc.constantFrom('a', 'b', 'c', null) }),
    trips: fc.array(trip, { maxLength: 4 }),
    shifts: fc.constantFrom<DriverSpec['shifts']>([], [[5, 9]]),
    payments: fc.constantFrom<DriverSpec['payments']>([], [[2000, 10]]),
  });

  it('gives only finite figures, and parts that add up', async () => {
    const settings = fc.record({ hours: fc.constantFrom(...HOUR_BASES), minGroup: fc.nat(3), minHours: fc.nat(1) });
    await fc.assert(
      fc.property(fc.array(driver, { maxLength: 45, size: 'max' }), settings, (drivers, given) => {
        const log = buildLog([earning('a', 10), ...drivers]);
        const { world, statistics } = audit(log, { ...given, groupBy: [['g']], hourlyFloor: 5 });
        expectOnlyFiniteNumbers({ world, statistics });
        statistics.groupings[0].groups.forEach(({ rateSplit }, position) => {
          if (!rateSplit || rateSplit.gapFromTripShare === null) return;
          const { gap } = world.groupings[0].groups[position];
          expect(rateSplit.gapFromTripShare + rateSplit.gapFromPayPerTripHour!).toBeCloseTo(gap!, 9);
        });
      }),
      { numRuns: 50 },
    );
  });
});
