import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { compareAcross } from '../../core/claims/comparison/compare.ts';
import { usualSwing } from '../../core/claims/comparison/swings.ts';
import { withWords, wordsIn } from '../../core/text/words.ts';
import { parseSettings } from '../../core/common/settings.ts';
import { comparisonAnswer as answerIn } from '../../core/questions/changed/answer.ts';
import { changesTable as tableIn } from '../../core/questions/changed/tables.ts';
import { courseChart } from '../../core/questions/changed/charts.ts';
import { THEMES } from '../../core/questions/common/charts/theme.ts';
import { buildLog } from '../measures/fixtures.ts';
import { dateOfWeek, makeMembers, STEADY } from './members.ts';
import { logOf } from './support.ts';

const comparisonAnswer = (found) => withWords(answerIn(found, wordsIn()));
const changesTable = (found) => withWords(tableIn(found, wordsIn()));

const compare = (log, at = '2026-03-09', settings = {}, options = {}) =>
  withWords(compareAcross(log, parseSettings(settings), at, options));

/** Ten hours online in each of two weeks, with one trip that fills the hours that are not spent waiting. */
const driver = ([before, after], [waitBefore, waitAfter] = [2, 5], has = {}) => ({
  has,
  shifts: [
    [8, 18],
    [176, 186],
  ],
  trips: [
    { from: 8 + waitBefore, to: 18, pay: before, fare: 200 },
    { from: 176 + waitAfter, to: 186, pay: after, fare: 200 },
  ],
});

describe('before and after, by hand', () => {
  const paired = [driver([100, 90]), driver([150, 100]), driver([200, 170])];
  const log = buildLog([...paired, { trips: [{ from: 8, to: 18, pay: 999, fare: 1000 }] }]);

  it('draws no line across the days that the files lack', () => {
    const found = compareAcross(log, parseSettings(), '2026-03-09');
    const { data } = courseChart(found, 'meanRate', { words: wordsIn(), theme: THEMES.light }).configuration;
    expect([data.labels[1], data.datasets[0].data]).toEqual(['…', [15, null, 12]]);
  });

  it('leaves a last part-day off the course, and keeps a short day that is more than a twentieth', () => {
    const startsWith = (lastHours: number) => {
      const days = [0, 24, 48].map((day) => ({ from: day + 1, to: day + 23, pay: 330 }));
      const fleet = [0, 1, 2, 3, 4].map(() => ({ trips: [...days, { from: 72, to: 72 + lastHours, pay: 1 }] }));
      return compareAcross(buildLog(fleet), parseSettings(), '2026-03-03').starts;
    };
    // The other days have 22 hours for each driver, of which 5% is 1.1.
    expect([startsWith(1).at(-1), startsWith(1.5).at(-1)]).toEqual(['2026-03-04', '2026-03-05']);
  });

  it('compares only those who worked on both sides, and counts the others', () => {
    const { before, after, others } = compare(log);
    expect(before).toMatchObject({
      drivers: 3,
      meanRate: 15,
      takeRate: 0.25,
      waitingShare: 0.2,
      lastDay: '2026-03-02',
    });
    expect(after).toMatchObject({ drivers: 3, meanRate: 12, takeRate: 0.4, waitingShare: 0.5, firstDay: '2026-03-09' });
    // The differences between pairs add up to 20 before and 16 after, over 3² times the mean.
    expect(before.gini).toBeCloseTo(20 / 135, 12);
    expect(after.gini).toBeCloseTo(16 / 108, 12);
    expect(others).toEqual({ onlyBefore: 1, onlyAfter: 0, neither: 0, withheld: 0 });
  });

  it('gives the paired t interval for the mean', () => {
    // The changes are −1, −5 and −3: a mean of −3 and a standard deviation of 2. Student's t on 2 degrees is 4.302653.
    const { change, interval } = compare(log).changes.meanRate;
    expect(change).toBe(-3);
    expect(interval[1] - change).toBeCloseTo((4.302653 * 2) / Math.sqrt(3), 5);
    expect(change - interval[0]).toBeCloseTo((4.302653 * 2) / Math.sqrt(3), 5);
  });

  it('gives every interval as the jackknife would with each driver really taken out', () => {
    const members = [...makeMembers({ members: 5, weeks: 2 })];
    const changesOf = (some) => compare(logOf(some), dateOfWeek(1)).changes;
    const without = members.map((member) => changesOf(members.filter((other) => other !== member)));
    for (const [measure, { change, interval }] of Object.entries(changesOf(members))) {
      const values = without.map((changes) => changes[measure].change);
      const mean = values.reduce((sum, value) => sum + value) / 5;
      const error = Math.sqrt(0.8 * values.reduce((sum, value) => sum + (value - mean) ** 2, 0));
      expect(interval[1] - change, measure).toBeCloseTo(2.776445 * error, 6);
    }
  });

  it('gives pay in the prices of the last month, and refuses an index that lacks one', () => {
    const months = buildLog([{ trips: [8, 800].map((from) => ({ from, to: from + 10, pay: 100 })) }]);
    const prices = { name: 'cpi.csv', index: { '2026-03': 100, '2026-04': 125 } };
    const real = compare(months, '2026-04-01', {}, { prices });
    expect([real.before.meanRate, real.before.nominalMeanRate, real.after.meanRate]).toEqual([12.5, 10, 10]);
    expect(real.prices.month).toBe('2026-04');
    const short = { name: 'cpi.csv', index: { '2026-04': 125 } };
    expect(compare(months, '2026-04-01', {}, { prices: short })).toMatch(/^cpi.csv has no price for 2026-03\./);
  });

  it('says why when nobody worked on both sides, or a measure has no data', () => {
    expect(compare(log, '2027-01-01')).toMatch(/No driver worked 1 hour or more .* cover 2 to 9 March 2026/);
    const lone = compare(buildLog([{ trips: [8, 176].map((from) => ({ from, to: from + 2, pay: 30 })) }]));
    expect(Object.keys(lone.reasons)).toEqual(['takeRate', 'gini', 'predictability']);
    expect(lone.changes.meanRate).toEqual({ change: 0, interval: null, usualSwing: null });
    expect(comparisonAnswer(lone).sentences[0]).toMatch(/too few drivers/);
  });

  it('does not take a day without pay for a fall in pay, or for a cut of 100%', () => {
    const unpaid = paired.map((own) => ({ ...own, trips: [...own.trips, { from: 200, to: 210, pay: 0, fare: 200 }] }));
    const { after, warnings } = compare(buildLog(unpaid));
    expect(after).toMatchObject({ meanRate: 12, takeRate: 0.4 });
    expect(warnings.join()).toMatch(/3 days of drivers’ work are left out/);
  });

  it('finds no change in a fixed commission, whatever the arithmetic rounds', () => {
    const fixed = [13, 17, 23, 29].map((pay) => ({
      trips: [8, 32, 176].map((from) => ({ from, to: from + 2, pay: (pay + from) * 0.07, fare: (pay + from) * 0.1 })),
    }));
    expect(compare(buildLog(fixed)).changes.takeRate).toMatchObject({ change: 0, interval: [0, 0] });
  });

  it('prints a change as the difference of its printed sides', () => {
    const [row] = changesTable(compare(buildLog([1, 2, 3].map(() => driver([158.86, 129.04]))))).rows;
    expect(row.slice(1, 4)).toEqual(['15.89', '12.90', '−2.99']);
  });
});

describe('a planted change', () => {
  const options = { members: 30, weeks: 8, changeWeek: 4 };
  const members = [...makeMembers({ ...options, after: { cut: 0.32, cutSpread: 0.1, wait: 18 } })];
  const found = compare(logOf(members), dateOfWeek(4));

  it('is found at its true size', () => {
    expect(found.changes.takeRate.change).toBeCloseTo(0.07, 2);
    // A job takes 5 + 3 + 2 × 6 = 20 minutes on average, so waiting goes from 12 / 32 to 18 / 38 of the time.
    expect(Math.abs(found.changes.waitingShare.change - (18 / 38 - 12 / 32))).toBeLessThan(0.015);
    expect(comparisonAnswer(found).headline).toMatch(/^From 29 January 2024, pay an hour fell from/);
    expect(comparisonAnswer(found).sentences.join()).toMatch(/cut rose.*waiting rose.*harder to predict/);
    expect(found.overTime.map(({ takeRate }) => Math.round(takeRate / 0.035))).toEqual([7, 7, 7, 7, 9, 9, 9, 9]);
  });

  it('shows in the spread of the cut', () => {
    // The cut is uniform, so a tenth of the trips lie beyond 0.4 × √12 standard deviations on each side.
    const { quantiles, spread, byFare } = found.cut;
    expect(quantiles.before.high - quantiles.before.low).toBeCloseTo(0.8 * Math.sqrt(12) * 0.03, 2);
    expect(quantiles.after.high - quantiles.after.low).toBeCloseTo(0.8 * Math.sqrt(12) * 0.1, 2);
    expect(spread.find(({ from }) => from === 0.225).before).toBeCloseTo(0.05 / (Math.sqrt(12) * 0.03), 1);
    expect(byFare.map(({ before }) => before.toFixed(2))).toEqual(byFare.map(() => '0.25'));
  });

  it('has the predictability that a general least-squares solver gives', () => {
    const trips = members.flatMap(({ shifts }) => shifts.flatMap((shift) => shift.trips));
    const [before, after] = [true, false].map((isBefore) => {
      const own = trips.filter(({ dropoff }) => dropoff < Date.parse(dateOfWeek(4)) === isBefore);
      const x = new Matrix(own.map(({ km, pickup, dropoff }) => [1, km, (dropoff - pickup) / 60_000]));
      return { x, y: Matrix.columnVector(own.map(({ pay }) => pay / 100)) };
    });
    const r2 = (learnt, { x, y }) =>
      1 - Matrix.sub(y, x.mmul(solve(learnt.x, learnt.y))).norm() ** 2 / Matrix.sub(y, y.mean()).norm() ** 2;
    expect(found.before.predictability).toBeCloseTo(r2(before, before), 8);
    expect(found.after.predictability).toBeCloseTo(r2(after, after), 8);
    expect(found.after.predictabilityFromOtherSide).toBeCloseTo(r2(before, after), 8);
  });

  it('fits a tariff when every trip has the same speed', () => {
    const trips = Array.from({ length: 60 }, (_, trip) => {
      const km = 1 + (trip % 7);
      return { from: 5 * trip, to: 5 * trip + km / 20, km, pay: 2 + km };
    });
    expect(compare(buildLog([{ trips }])).after.predictabilityFromOtherSide).toBeCloseTo(1, 9);
  });
});

describe('with no change', () => {
  it('about 5% of intervals leave out 0', () => {
    const intervals = Array.from({ length: 60 }, (_, seed) => {
      const log = logOf(makeMembers({ members: 10, weeks: 2, seed, shiftHours: 3, after: STEADY }));
      return Object.values(compare(log, dateOfWeek(1)).changes).map(({ interval }) => interval);
    }).flat();
    // 15 of the 300 are expected. `npm run bench -- claims` measures it more closely.
    const excluding = intervals.filter(([low, high]) => low > 0 || high < 0).length;
    expect(excluding).toBeGreaterThanOrEqual(5);
    expect(excluding).toBeLessThanOrEqual(27);
  });

  it('a spell that all drivers shared is not called a fall', () => {
    // Every driver has the same six weeks, which swing by more than the two halves differ.
    const pays = [200, 120, 190, 110, 180, 130];
    const drivers = [0, 1, 2, 3].map((own) => ({
      trips: pays.map((pay, week) => ({ from: 168 * week + 8, to: 168 * week + 18, pay: pay + own * (1 + week / 10) })),
    }));
    const found = compare(buildLog(drivers), '2026-03-23');
    expect(found.changes.meanRate.interval[1]).toBeLessThan(0);
    expect(comparisonAnswer(found).headline).toMatch(/nothing that was measured changed clearly/);
  });

  it('takes the usual swing from Welch’s interval', () => {
    // Variances of the means of 1 / 3 each give 4 degrees of freedom, for which t is 2.776445.
    expect(usualSwing([1, 2, 3], [5, 6, 7])).toBeCloseTo(2.776445 * Math.sqrt(2 / 3), 5);
  });

  it('inequality is not judged between sides of very different length', () => {
    const found = compare(logOf(makeMembers({ members: 12, weeks: 6 })), dateOfWeek(5));
    expect(found.warnings.join()).toMatch(/shorter side tends to look less equal/);
    expect(changesTable(found).rows[3].at(-1)).toBe('Cannot be judged');
  });
});

describe('small groups', () => {
  const settings = { groupBy: [['team']], minGroup: 3 };
  const team = (name, pays) => pays.map((pay) => driver([pay, pay - 20], [2, 5], { team: name }));
  // Team b has three drivers, but only two of them on both sides.
  const logWith = (pay) =>
    buildLog([
      ...team('a', [100, 130, 170]),
      ...team('b', [pay, 90]),
      { has: { team: 'b' }, trips: [{ from: 8, to: 18, pay: 50 }] },
    ]);

  it('are counted, with no figures', () => {
    const { drivers, groupings } = compare(logWith(80), undefined, settings);
    expect(drivers).toBe(5);
    expect(groupings[0].groups[0].changes.meanRate.change).toBe(-2);
    expect(groupings[0].groups[1]).toEqual({
      name: 'b',
      drivers: 2,
      before: null,
      after: null,
      changes: null,
      overTime: null,
    });
  });

  it('give no shared cut when too few of the drivers have fares', () => {
    const drivers = team('a', [100, 130, 170]);
    for (const trip of drivers[0].trips) delete trip.fare;
    const [own, shared] = [false, true].map((forSharing) =>
      compare(buildLog(drivers), undefined, settings, { forSharing }),
    );
    expect([own.before.takeRate, shared.before.takeRate, shared.cut]).toEqual([0.25, null, null]);
  });
});
