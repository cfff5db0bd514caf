import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createDraws } from '../../core/common/random.ts';
import { parseSettings } from '../../core/common/settings.ts';
import { holmAdjust } from '../../core/measures/inference/holm.ts';
import { permutationTest } from '../../core/measures/inference/permutation.ts';
import { measureTable } from '../../core/measures/table-world.ts';
import { audit, buildLog, earning, expectOnlyFiniteNumbers, measureGroups, roughly } from './fixtures.ts';

const run = (from: number, count: number) => Array.from({ length: count }, (_, step) => from + step);

describe('groups and gaps', () => {
  const groups: [string | null, number[]][] = [
    ['women', run(14, 5)],
    ['men', run(17, 7)],
    ['other', [100, 200]],
    [null, run(48, 5)],
  ];

  it('measures from the largest group, and leaves out the small and the unknown', () => {
    const world = measureGroups(groups);
    const [grouping] = world.groupings;
    expect(grouping.groups).toEqual(
      roughly([
        { name: 'men', role: 'reference', drivers: 7, meanRate: 20, gap: 0, p: null },
        { name: 'other', role: 'too-small', drivers: 2, meanRate: null, medianRate: null, gap: null },
        { name: 'women', role: 'compared', meanRate: 16, medianRate: 16, gap: 0.2, gapAmount: 4, significant: true },
        { name: '(unknown)', role: 'unknown', drivers: 5, meanRate: 50, gap: null },
      ]),
    );
    expect(grouping.groups[1].reason).toMatch(/^Not enough data/);
    expect(grouping.inter).toMatchObject({ inter3: 4, inter3Squared: 16 });
    expect(world.meanRate).toBeCloseTo((80 + 140 + 300 + 250) / 19, 12);
    const withoutUnknown = measureGroups(groups.slice(0, 3));
    expect(grouping.decomposition.ge1.total).toBe(withoutUnknown.intra.ge1);
  });

  it('takes a named reference in any case', () => {
    expect(measureGroups(groups, { reference: 'WOMEN' }).groupings[0].groups[0].gap).toBe(-0.25);
  });

  it("uses the mean of the drivers' rates, not pay over hours", () => {
    const log = buildLog([earning('a', 10), { has: { g: 'a' }, trips: [{ from: 0, to: 1, pay: 30 }] }]);
    expect(audit(log, { groupBy: [['g']], minGroup: 1 }).world.groupings[0].groups[0]).toMatchObject({
      pay: 70,
      hours: 5,
      meanRate: 20,
    });
  });

  it.each<[string, [string | null, number[]][], string | null]>([
    ['there is only one group', [['a', run(1, 9)]], null],
    ['no group has 5 or more drivers', [['a', [1]]], null],
    ["no driver's group is known", [[null, run(1, 9)]], null],
    ['only one group has 5 or more drivers', groups.slice(1), null],
    ['the reference group, other, has fewer than 5 drivers', groups, 'other'],
  ])('says "not enough data" when %s', (cause, given, reference) => {
    const [grouping] = measureGroups(given, { reference }).groupings;
    expect(grouping.reason).toBe(`Not enough data: ${cause}.`);
    expect(grouping.groups.filter(({ role, gap }) => role !== 'reference' && gap !== null)).toEqual([]);
  });

  it('gives a gap but no test for one person, and only an amount from a reference of zeros', () => {
    const measure = (reference: number[]) =>
      measureGroups(
        [
          ['a', [5]],
          ['b', reference],
        ],
        { minGroup: 1 },
      ).groupings[0].groups[0];
    expect(measure([9, 11])).toMatchObject({ gap: 0.5, gapInterval: null, p: null, significant: null });
    expect(measure([9, 11]).reason).toMatch(/two drivers/);
    expect(measure([0, 0])).toMatchObject({
      gap: null,
      gapAmount: -5,
      reason: expect.stringMatching(/not above zero/),
    });
  });

  it('never suggests a gap above 100% when no rate is negative', () => {
    const [
      {
        groups: [, group],
      },
    ] = measureGroups([
      ['a', run(20, 9)],
      ['b', [0, 0, 1, 1, 30]],
    ]).groupings;
    expect(group.gapInterval![1]).toBe(1);
  });

  it('crosses attributes or holds them side by side, with the reference where it exists', () => {
    const sex = { name: 'sex', values: ['f', 'f', 'm', 'm', 'm', null] };
    const age = { name: 'age', values: ['9', '10', '9', '10', '10', '10'] };
    const measure = (groupBy: (typeof sex)[][], reference: string) =>
      measureTable(
        { values: Float64Array.of(1, 2, 3, 4, 6, 7), groupBy, adjustFor: [] },
        parseSettings({ minGroup: 1, reference }),
      ).groupings;
    expect(measure([[sex], [age]], 'f').map(({ reference }) => reference)).toEqual(['f', '10']);
    expect(measure([[sex, age]], 'f,10')[0].groups.map(({ name, gap }) => [name, gap])).toEqual([
      ['f × 9', 0.5],
      ['f × 10', 0],
      ['m × 9', -0.5],
      ['m × 10', -1.5],
      ['(unknown)', null],
    ]);
  });

  it('keeps awkward names apart', () => {
    const names = ['__proto__', 'constructor', '(unknown)', null];
    const [{ groups: rows }] = measureGroups(names.map((name) => [name, [1]])).groupings;
    expect(rows.map(({ name }) => name)).toEqual(['(unknown)', '__proto__', 'constructor', '((unknown))']);
  });

  it('refuses an attribute with a group for everyone', () => {
    expect(() => measureGroups(run(0, 1001).map((id) => [`id ${id}`, [1]]))).toThrow(/1,001 groups/);
  });
});

describe('the permutation test', () => {
  const p = (first: number[], second: number[]) =>
    permutationTest(
      Float64Array.from(first),
      Float64Array.from(second),
      { forInterval: 9999, forTest: 9999 },
      createDraws(1),
    ).p;

  // From scipy.stats.permutation_test over every split, on the size of Welch's t.
  it('is exact when the splits are few, ties included', () => {
    expect(p([9, 11, 12, 12, 15], [10, 13, 14, 16, 17, 19, 22, 30])).toBe(32 / 1287);
    expect(p([2, 2, 3, 3, 4, 9], [1, 2, 2, 3])).toBe(26 / 210);
  });

  it('comes within three standard errors of the exact p when it draws', () => {
    const drawn = p([11, 12, 14, 15, 15, 18, 19], [10, 13, 14, 16, 17, 17, 19, 20, 21, 22, 25, 26, 30]);
    expect(Math.abs(drawn - 3094 / 77520)).toBeLessThan(0.006);
  });

  it('is never 0, and can find one group among 28 to differ', () => {
    const companies = run(0, 28).map((company): [string, number[]] => [
      `c${company}`,
      run(company === 1 ? 10 : 100, 75),
    ]);
    const [{ groups, resampling }] = measureGroups(companies).groupings;
    expect(groups[1].permutationP).toBe(1 / (resampling!.permutations + 1));
    expect(groups[1].p).toBeCloseTo(0.01, 12);
    expect(groups.filter(({ significant }) => significant)).toEqual([groups[1]]);
  });

  it('calls no gap significant that would be so only if it were the one test', () => {
    const [reference, lower] = [run(100, 12), run(97, 11)];
    const alone = measureGroups([
      ['ref', reference],
      ['a', lower],
    ]).groupings[0].groups[0];
    const others = ['b', 'c', 'd', 'e'].map((name): [string, number[]] => [name, run(100, 11)]);
    const among = measureGroups([['ref', reference], ['a', lower], ...others]).groupings[0].groups[0];
    expect(alone.significant).toBe(true);
    expect(among.unadjustedP).toBeLessThan(0.05);
    expect(among.gapInterval![0]).toBeGreaterThan(0);
    expect(among).toMatchObject({ p: expect.closeTo(5 * among.unadjustedP!, 12), significant: false });
  });

  it("adjusts by Holm's method", () => {
    // From statsmodels' multipletests.
    expect(holmAdjust([0.01, 0.04, null, 0.03, 0.005, 0.6])).toEqual(roughly([0.04, 0.09, null, 0.09, 0.025, 0.6]));
  });
});

describe('any table', () => {
  const person = fc.record({
    value: fc.oneof({ weight: 8, arbitrary: fc.integer({ min: 1, max: 40 }) }, fc.constantFrom(0, -3, 0.1, 1e9, NaN)),
    group: fc.constantFrom('a', 'a', 'b', 'b', 'c', null),
    years: fc.constantFrom(0, 1, 2, 5, NaN),
  });
  const tables = fc
    .array(person, { maxLength: 40, size: 'max' })
    .map((rows) => [{ value: 7, group: 'a', years: 1 }, ...rows]);
  const measure = (rows: { value: number; group: string | null; years: number }[], minGroup: number) => {
    const years = { name: 'years', values: Float64Array.from(rows, (row) => row.years) };
    const people = {
      values: Float64Array.from(rows, (row) => row.value),
      groupBy: [[{ name: 'g', values: rows.map((row) => row.group) }]],
      adjustFor: [{ name: 'years', description: '', columns: [years] }],
    };
    return measureTable(people, parseSettings({ minGroup, alpha: -2 }));
  };

  it('gives finite figures or reasons, whatever the order of its rows', async () => {
    await fc.assert(
      fc.property(tables, fc.constantFrom(0, 2, 5), (rows, minGroup) => {
        const world = measure(rows, minGroup);
        expectOnlyFiniteNumbers(world);
        expect(measure([...rows].reverse(), minGroup)).toEqual(world);
        for (const group of world.groupings[0].groups.filter(({ role }) => role === 'compared')) {
          if (group.p !== null) expect(group.p).toBeGreaterThan(0);
          if (group.gapInterval === null) expect(group.reason).toBeDefined();
          else expect(group.gap).toSatisfy((gap) => group.gapInterval![0] <= gap! && gap! <= group.gapInterval![1]);
        }
      }),
    );
  });
});
