/** Seeded simulations with a known true gap, which count how often the tests and intervals are wrong. */
import { createRandom, drawNormal } from '../../core/common/random.ts';
import type { Random } from '../../core/common/random.ts';
import { compareWorlds } from '../../core/measures/compare.ts';
import { partitionAll } from '../../core/measures/groups/partition.ts';
import { measureTable } from '../../core/measures/table-world.ts';
import type { Interval } from '../../core/measures/types.ts';

/** Draws a rate whose true mean is 1. */
export type Shape = (random: Random) => number;

export const lognormal =
  (sigma: number): Shape =>
  (random) =>
    Math.exp(sigma * drawNormal(random) - (sigma * sigma) / 2);

export const withZeros =
  (share: number, shape: Shape): Shape =>
  (random) =>
    random() < share ? 0 : shape(random) / (1 - share);

export interface Scenario {
  sizes: [group: number, reference: number];
  shapes: [group: Shape, reference: Shape];
}

const settingsFor = (seed: number) => ({ reference: 'reference', minGroup: 5, alpha: null, seed });

const groupColumn = ([group, reference]: Scenario['sizes']) => ({
  name: 'group',
  values: [...Array<string>(group).fill('group'), ...Array<string>(reference).fill('reference')],
});

/** An unbounded interval, which the result gives as null, covers everything. */
const covers = (interval: Interval | null, truth: number) =>
  interval === null || (interval[0] <= truth && truth <= interval[1]);

/** The share of the trials in which each named outcome happened. */
function shares<Name extends string>(trials: number, trial: (seed: number, random: Random) => Record<Name, boolean>) {
  const outcomes = Array.from({ length: trials }, (_, seed) => trial(seed, createRandom(seed, 77)));
  const names = Object.keys(outcomes[0]) as Name[];
  const shareOf = (name: Name) => outcomes.filter((outcome) => outcome[name]).length / trials;
  return Object.fromEntries(names.map((name) => [name, shareOf(name)])) as Record<Name, number>;
}

function drawRates({ sizes, shapes }: Scenario, gap: number, random: Random) {
  return Float64Array.from({ length: sizes[0] + sizes[1] }, (_, row) =>
    row < sizes[0] ? 20 * (1 - gap) * shapes[0](random) : 20 * shapes[1](random),
  );
}

export function simulateGap(scenario: Scenario, gap: number, trials: number) {
  const groupBy = [[groupColumn(scenario.sizes)]];
  return shares(trials, (seed, random) => {
    const values = drawRates(scenario, gap, random);
    const [group] = measureTable({ values, groupBy, adjustFor: [] }, settingsFor(seed)).groupings[0].groups;
    return {
      lowP: group.p! < 0.05,
      lowPermutationP: group.permutationP! < 0.05,
      covered: covers(group.gapInterval, gap),
    };
  });
}

/** A reference and many groups, all with the same mean: how often any of them is found to differ. */
export function simulateFamily(
  groupSizes: number[],
  referenceSize: number,
  shapes: Scenario['shapes'],
  trials: number,
) {
  const names = groupSizes.flatMap((size, group) => Array<string>(size).fill(`group ${group}`));
  const scenario: Scenario = { sizes: [names.length, referenceSize], shapes };
  const groupBy = [[{ name: 'group', values: [...names, ...Array<string>(referenceSize).fill('reference')] }]];
  return shares(trials, (seed, random) => {
    const values = drawRates(scenario, 0, random);
    const { groups } = measureTable({ values, groupBy, adjustFor: [] }, settingsFor(seed)).groupings[0];
    return {
      lowP: groups.some(({ p }) => p !== null && p < 0.05),
      lowPermutationP: groups.some(({ permutationP }) => (permutationP ?? 1) * groupSizes.length < 0.05),
    };
  });
}

/** The group has less experience, experience pays, and nothing else differs but the spread of the log rate. */
export function simulateAdjusted(sizes: Scenario['sizes'], sigmas: [number, number], trials: number) {
  const groupBy = [[groupColumn(sizes)]];
  return shares(trials, (seed, random) => {
    const side = (row: number) => (row < sizes[0] ? 0 : 1);
    const experience = Float64Array.from({ length: sizes[0] + sizes[1] }, (_, row) => side(row) + drawNormal(random));
    const values = experience.map((own, row) => Math.exp(3 + 0.1 * own + sigmas[side(row)] * drawNormal(random)));
    const adjustFor = [{ name: 'experience', description: '', columns: [{ name: 'experience', values: experience }] }];
    const [{ adjusted }] = measureTable({ values, groupBy, adjustFor }, settingsFor(seed)).groupings[0].groups;
    return { covered: covers(adjusted!.gapInterval, 0) };
  });
}

/** Each driver keeps their own level in both worlds, while the group's gap goes from 15% to nothing. */
export function simulateChange(scenario: Scenario, trials: number) {
  const members = Int32Array.from({ length: scenario.sizes[0] + scenario.sizes[1] }, (_, driver) => driver);
  const groupings = partitionAll([[groupColumn(scenario.sizes)]], members, settingsFor(0));
  return shares(trials, (seed, random) => {
    const levels = drawRates(scenario, 0, random);
    const [before, after] = [0.15, 0].map((gap) => {
      const luck = drawRates({ ...scenario, shapes: [lognormal(0.15), lognormal(0.15)] }, gap, random);
      const rate = levels.map((level, driver) => (level * luck[driver]) / 20);
      return { rate, pay: rate };
    });
    const [group] = compareWorlds({ members, groupings }, before, after, { seed }).groupings[0].groups;
    return { covered: covers(group.gapChangeInterval, -0.15) };
  });
}

/** Whether an error rate is within three standard errors of 5%. */
export function isNearNominal(errorRate: number, trials: number) {
  return Math.abs(errorRate - 0.05) <= 3 * Math.sqrt((0.05 * 0.95) / trials);
}
