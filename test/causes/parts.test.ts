import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { baselineOf, measure } from '../../core/measures/baseline.ts';
import { studyCauses } from '../../core/causes/study/study.ts';
import { summariseCauses } from '../../core/causes/study/summary.ts';
import { untested } from '../../core/causes/decisions/findings.ts';
import { gapDifference } from '../../core/causes/parts/difference.ts';
import { splitGap } from '../../core/causes/parts/split.ts';
import { parseSettings } from '../../core/common/settings.ts';
import { causesOf, logOf, withoutDecisions } from './logs.ts';
import { toyMarket } from './toy-market.ts';

const sides = { group: Int32Array.of(0, 1), reference: Int32Array.of(2, 3) };
const world = (...seeds: number[][]) => seeds.map((rates) => Float64Array.from(rates));

test('a difference of gaps, and its error over drivers, match arithmetic by hand', () => {
  // The gap goes from 20% to 5%. The group gains 1 and 2 on a reference of 10: ±0.05, so an error of 0.05.
  const { value, standardError } = gapDifference(world([8, 8, 10, 10]), world([9, 10, 10, 10]), sides);
  expect(value).toBeCloseTo(0.15, 12);
  expect(standardError).toBeCloseTo(0.05, 12);
});

test('seeds that disagree widen the error, even when all drivers move alike', () => {
  // The part is 0.3 under one seed and −0.1 under the other, so their mean has an error of 0.2.
  const estimate = gapDifference(
    world([7, 7, 10, 10], [11, 11, 10, 10]),
    world([10, 10, 10, 10], [10, 10, 10, 10]),
    sides,
  );
  expect(estimate.value).toBeCloseTo(0.1, 12);
  expect(estimate.standardError).toBeCloseTo(0.2, 12);
  expect(estimate.degrees).toBe(1);
});

const rates = fc
  .array(fc.double({ min: 1, max: 50, noNaN: true }), { minLength: 4, maxLength: 4 })
  .map((own) => Float64Array.from(own));
const seeded = fc.array(rates, { minLength: 1, maxLength: 3 });
const prices = { ...untested('no-distances'), gap: 0.04, interval: [0.03, 0.05] as [number, number], p: 0 };

test('the parts add up to the logged gap and its money, and a preference that was not shown never excludes 0', async () => {
  await fc.assert(
    fc.property(
      rates,
      fc.option(seeded),
      seeded,
      fc.option(seeded),
      seeded,
      (rate, fitted, blind, blindAtFirst, equal) => {
        const replayed = { fitted, blind, blindAtFirst, equalised: [{ habit: 'speed' as const, rates: equal }] };
        const parts = splitGap(
          { rate, steps: [], tripRate: rate },
          replayed,
          sides,
          { dispatch: untested('too-little-data'), prices },
          1000,
        );
        const gap = 1 - (rate[0] + rate[1]) / (rate[2] + rate[3]);
        expect(Object.keys(parts)).toEqual(
          fitted ? ['dispatch', 'prices', 'speed', 'shifts', 'rest'] : ['prices', 'speed', 'shifts', 'allocation'],
        );
        expect(Object.values(parts).reduce((total, part) => total + part.gap, 0)).toBeCloseTo(gap, 9);
        expect(Object.values(parts).reduce((total, part) => total + part.money, 0)).toBeCloseTo(1000 * gap, 6);
        if (fitted) expect(parts.dispatch!.interval[0] * parts.dispatch!.interval[1]).toBeLessThanOrEqual(0);
      },
    ),
  );
});

const rows = withoutDecisions(
  toyMarket({ hours: 12, women: { gold: 0.1 }, pay: (km, _, { gold }) => (3 + km) * (gold ? 1.8 : 1) }),
);

test('a roster column that accounts for the gap is named unasked, and no other', async () => {
  const [{ gap, accountedForBy }] = (await causesOf(logOf(rows))).groups;
  expect(gap).toBeGreaterThan(0.15);
  expect(accountedForBy.map(({ attribute }) => attribute)).toEqual(['tier']);
  expect(Math.abs(accountedForBy[0].gap)).toBeLessThan(0.06);
});

test('a bonus that only men get is a part of its own', async () => {
  const log = logOf(rows);
  const men = Int32Array.from(rows.drivers.keys()).filter((driver) => rows.drivers[driver].gender === 'male');
  const each = (value: number) => Float64Array.from(men, () => value);
  const payments = { count: men.length, driver: men, at: each(log.trips.pickupAt[0]), pay: each(60), tip: each(0) };
  const [[without], [withBonus]] = await Promise.all(
    [log, { ...log, payments }].map(async (own) => (await causesOf(own)).groups),
  );
  expect(without.parts.bonuses).toBeUndefined();
  expect(withBonus.parts.bonuses!.gap).toBeCloseTo(withBonus.gap - without.gap, 12);
  expect(withBonus.likelyCauses).toContain('bonuses');
});

test('a gap reverses only where both intervals are clear of 0, and the match is good', async () => {
  const baseline = baselineOf(logOf(rows), parseSettings({ groupBy: [['gender']], replay: null }));
  const { study } = await studyCauses(baseline, null);
  const logged = measure(baseline, baseline.log.trips, true).world;
  const withInterval = (gapInterval: [number, number]) => ({
    ...logged,
    groupings: logged.groupings.map((grouping) => ({
      ...grouping,
      groups: grouping.groups.map((group) => ({ ...group, gapInterval })),
    })),
  });
  const worlds = { logged, control: withInterval([-0.09, 0.01]), fair: withInterval([-0.09, -0.01]) };
  expect(summariseCauses(study, baseline, worlds, 'good').groups[0].reversesIn).toEqual(['fair']);
  expect(summariseCauses(study, baseline, worlds, 'poor').groups[0].reversesIn).toEqual([]);
});
