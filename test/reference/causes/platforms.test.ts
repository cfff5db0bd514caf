// The reference data's platforms, with 300 drivers for 10 days. The generator shares no code with the project.
import { expect, test } from 'vitest';
import { causesOf, logOf } from '../../causes/logs.ts';
import { auditOf } from './audit.ts';
import { platformRows, truePart } from './platforms.ts';

test('where orders are stacked and queued, a penalty is found and weighed, and the replay gives the log back', async () => {
  const settings = { food: 1, stacked: 1, queued: 1, penalty: 1 };
  const { worlds, gapIn, women, match } = await auditOf(platformRows(settings));
  const truth = truePart(settings);
  expect([women.dispatch.finding, match.verdict]).toEqual(['against', 'good']);
  expect(Math.abs(women.parts.dispatch!.gap - truth)).toBeLessThan(truth / 6);
  expect(Math.abs(gapIn('fitted') - gapIn('blind') - truth)).toBeLessThan(0.02);
  expect(Math.abs(gapIn('fitted') - gapIn('logged'))).toBeLessThan(0.03);
  expect(match.servedShare).toBeGreaterThan(0.98);
  for (const kind of ['queued', 'stacked'] as const)
    expect(Math.abs(match.routes!.replayed[kind] - match.routes!.logged[kind])).toBeLessThan(0.05);
  expect(Math.abs(gapIn('fairBlind'))).toBeLessThan(gapIn('logged') / 2);
  expect(worlds.fairBlind!.intra.gini).toBeLessThan(worlds.logged.intra.gini! / 2);
});

test('in a broadcast the tier is weighed at the last place shown, where it decides', async () => {
  const settings = { food: 1, stacked: 1, queued: 1, broadcast: 1, tier: 1 };
  const { gapIn, women } = await auditOf(platformRows(settings));
  expect(women.dispatch).toMatchObject({ finding: 'against', through: ['tier'] });
  expect(Math.abs(women.parts.dispatch!.gap - truePart(settings))).toBeLessThan(0.02);
  expect(Math.abs(gapIn('fitted') - gapIn('logged'))).toBeLessThan(0.03);
});

test('a slow answer to broadcasts shows under accepting, and no world but `fair` changes beside another grouping', async () => {
  const rows = platformRows({ broadcast: 1, reflex: 1, drivers: 200, days: 5 });
  const [alone, beside] = [await auditOf(rows), await auditOf(rows, [['gender'], ['tier']])];
  expect(['none', 'unknown']).toContain(alone.women.dispatch.finding);
  expect(alone.women.likelyCauses[0]).toBe('accepting');
  for (const name of ['fitted', 'blind', 'control', 'fairBlind'] as const)
    expect(beside.gapIn(name)).toBe(alone.gapIn(name));
});

test('with no gender in the files, the tier is named and nothing else, though scooters are asked more than bicycles', async () => {
  const rows = platformRows({ food: 1, batch: 1, tier: 1, days: 5 });
  const drivers = rows.drivers.map(({ tier, vehicle }) => ({ tier, vehicle }));
  const { attributes, decisions } = await causesOf(logOf({ ...rows, drivers }), { groupBy: [], reference: null });
  expect(attributes!.filter(({ followed }) => followed)).toMatchObject([{ attribute: 'tier', favoured: 'gold' }]);
  expect(decisions).toMatchObject({ isBatched: true, batchSeconds: 30 });
});

test('with gender for a third of the drivers a penalty is still found, and so is personal pay among boosts', async () => {
  const log = logOf(platformRows({ penalty: 1, personal: 0.5, boosts: 1, days: 5 }));
  const [gender] = log.drivers.attributes;
  gender.values = gender.values.map((value, driver) => (driver % 3 === 0 ? value : null));
  const { groups, surveys, personalPay, decisions } = await causesOf(log);
  expect(groups[0].dispatch.finding).toBe('against');
  expect(surveys).toHaveLength(1);
  expect(personalPay).toMatchObject({ finding: 'found', follows: ['accepting'] });
  expect(decisions!.isBatched).toBe(false);
});

test('a preference that lies in the stacks alone is found there', async () => {
  const cost = (eta: number, { female, route }: { female: boolean; route: unknown[] }) =>
    eta + 2 * Number(female && route.length === 2);
  const [{ dispatch }] = (await causesOf(logOf(platformRows({ food: 1, stacked: 1 }, { cost })))).groups;
  expect(dispatch).toMatchObject({ finding: 'against', preference: { onlyIn: ['stacked'] } });
});
