import { expect, test } from 'vitest';
import { clearPeriod, evaluateAssignment } from '../../core/clearing/clear.ts';
import type { Period } from '../../core/clearing/period.ts';
import { PRESETS, type ReplayObjective } from '../../core/common/objective.ts';
import { FairDispatcher, type Fairness } from '../../core/replay/dispatchers/fair/dispatcher.ts';
import { marketOf, type Market, type Rules } from '../../core/replay/market.ts';
import { replay } from '../../core/replay/replay.ts';
import { loadCity } from '../audit/cities.ts';
import { fairnessFor, marketFrom, RULES } from './markets.ts';

/** The periods that a fair replay meets. */
function periodsOf(market: Market, fairness: Fairness, rules: Rules = RULES) {
  const periods: Period[] = [];
  const dispatcher = new FairDispatcher(market, rules, fairness);
  replay(market, rules, {
    observer: dispatcher.observer,
    choose(batch, now) {
      periods.push(structuredClone(dispatcher.periodFor(batch, now)));
      return clearPeriod(periods.at(-1)!).assignment;
    },
  });
  return periods;
}

// At minute 120: driver 0 has 2 h and a bonus of 20, driver 1 has 1 h, and driver 2 worked 30 minutes and left.
// With the prior of 2 h at 20 an hour their rates are 60/4 = 15, 40/3 and 40/2.5 = 16.
const market = marketFrom(
  [{ at: 120, from: 0, to: 1, minutes: 28, pay: 12 }],
  [
    { driver: 0, start: 0, end: 600, place: 0.5 },
    { driver: 1, start: 60, end: 135, place: 1 },
    { driver: 2, start: 0, end: 30, place: 0 },
  ],
  [{ driver: 0, at: 5, pay: 20 }],
);

test('a period holds the rates, bystanders and scaled weights that arithmetic by hand gives', () => {
  const [period] = periodsOf(market, fairnessFor(market));
  const kappa = (4 + 3 + 2.5) / (20 * 10);
  expect([...period.utility]).toEqual([60, 40]);
  expect([...period.workload]).toEqual([4, 3]);
  expect(period.target).toBeCloseTo((15 + 40 / 3 + 16) / 3, 12);
  expect([...period.groupings[0].bystanderCount]).toEqual([1, 0]);
  expect(period.groupings[0].bystanderRateSum[0]).toBeCloseTo(16, 12);
  expect(period.objective.weights).toEqual(
    [(kappa * 0.5) / 3, kappa * 0.5, 0.25 / 5].map((w) => expect.closeTo(w, 12)),
  );
  expect(periodsOf(market, fairnessFor(market, PRESETS.paper))[0].target).toBe(16);
});

test('a job that runs past the end of a shift counts those hours in the rate that it gives', () => {
  const [{ utility, workload, pairs }] = periodsOf(market, fairnessFor(market));
  expect((utility[0] + pairs.gain[0]) / workload[0]).toBeCloseTo(72 / 4, 12);
  expect((utility[1] + pairs.gain[1]) / workload[1]).toBeCloseTo(52 / 3.25, 12);
});

test.each([
  ['intra1', 'inter1'],
  ['intra2', 'inter2'],
  ['intra3', 'inter1'],
] as const)(
  'near equality, %s with %s prefers one driver to another as strongly as the squared forms do',
  (intra, inter) => {
    const shifts = [...Array(12).keys()].map((driver) => ({ driver, start: 0, end: 600, place: driver < 2 ? 1 : 99 }));
    const nearlyEqual = marketFrom([{ at: 0, from: 0, to: 1, pay: 0.1 }], shifts, [{ driver: 0, at: 0, pay: 0.5 }]);
    const preference = (objective: ReplayObjective) => {
      const [period] = periodsOf(nearlyEqual, fairnessFor(nearlyEqual, objective));
      return evaluateAssignment(period, Int32Array.of(0)) - evaluateAssignment(period, Int32Array.of(1));
    };
    for (const weights of [
      [1, 0, 0],
      [0, 1, 0],
    ] as ReplayObjective['weights'][]) {
      const squared = { ...PRESETS.balanced, weights };
      expect(preference({ ...squared, intra, inter, alpha: 2 }) / preference(squared)).toBeCloseTo(1, 1);
    }
  },
);

test('without presolve every period of a replay goes through the SDP and reaches the same optimum', async () => {
  const city = marketOf((await loadCity({ drivers: 150, days: 1 })).log);
  const periods = periodsOf(city, fairnessFor(city), { ...RULES, speedKmh: 24 });
  expect(periods.length).toBeGreaterThan(300);
  for (const period of periods) {
    const [withPresolve, without] = [true, false].map((presolve) =>
      clearPeriod(period, { presolve, effort: 'replay' }),
    );
    expect(without.closedBy).not.toBe('presolve');
    expect(without.status).toBe('optimal');
    expect(without.objective).toBeCloseTo(withPresolve.objective, 6);
  }
});
