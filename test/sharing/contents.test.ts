import { beforeAll, describe, expect, it } from 'vitest';
import type { Simulation } from '../../core/replay/worlds/simulation.ts';
import type { AuditRun } from '../../core/audit/run.ts';
import { underTerms } from '../../core/audit/under-terms.ts';
import { runTradeoff } from '../../core/replay/worlds/tradeoff.ts';
import { parseShortfallTerms } from '../../core/claims/parse-terms.ts';
import { withWords } from '../../core/text/words.ts';
import { loggedHours } from '../../core/measures/work/hours.ts';
import { groupRows } from '../../core/documents/csv.ts';
import { disclose, shareTradeoff } from '../../core/sharing/share.ts';
import { withoutFineDetail } from '../../core/sharing/printed.ts';
import type { SharedResult } from '../../core/sharing/types.ts';
import { loadCity } from '../audit/cities.ts';
import { expectOnlyFiniteNumbers } from '../measures/fixtures.ts';
import {
  audited,
  BY_FIRM,
  firm,
  LONE,
  payOf,
  recordsOf,
  sharedOf,
  withAttributes,
  withLoneFirm,
  withOtherPay,
  type Given,
  type Loaded,
} from './markets.ts';

const REPLAYED: Given = { ...BY_FIRM, replay: { seeds: 1, habits: 'none' } };

let city: Loaded;
let market: Loaded;
let run: AuditRun;
let shared: SharedResult;
let drivers: number;

beforeAll(async () => {
  city = await loadCity({ drivers: 41, days: 4 });
  drivers = city.log.drivers.ids.length;
  market = withLoneFirm(city);
  run = await audited(market, REPLAYED);
  shared = withWords((await disclose(market, run)).result);
});

const total = (records: Record<string, unknown>[], column: string) =>
  records.reduce((sum, record) => sum + (record[column] as number), 0);

describe('the shared result', () => {
  it('totals the drivers shown, says so, and keeps their gap', () => {
    const { logged } = run.result.worlds;
    const pay = logged.pay! - payOf(market.log, LONE);
    expect(shared.sharing).toEqual({ shown: drivers - 1, hidden: { fewHours: 0, smallGroups: 1 } });
    expect(shared.withheld!.overall).toMatch(`covers ${drivers - 1} of the ${drivers} drivers`);
    expect(shared.withheld!.overall).toMatch('In the replays');
    expect(shared.withheld!.groupings).toEqual([expect.stringMatching(/^1 group of fewer than 5/)]);
    for (const sum of [shared.worlds.logged.pay, shared.data.totals!.pay]) expect(sum).toBeCloseTo(pay, 6);
    const gapOf = ({ groups }: { groups: { name: string; gap: number | null; gapInterval: unknown }[] }) =>
      groups.filter(({ gap }) => gap !== null).map(({ name, gap, gapInterval }) => [name, gap, gapInterval]);
    expect(gapOf(shared.worlds.logged.groupings[0])).toEqual(gapOf(logged.groupings[0]));
    expect(shared.digest).toBe(run.result.digest);
    expectOnlyFiniteNumbers(shared);
  });

  it('does not tell how many trips a lone driver had', () => {
    const trips = market.log.trips.driver.filter((driver) => driver !== LONE).length;
    expect(shared.data).toMatchObject({ trips: { read: trips, used: trips }, markets: [] });
    expect(total(shared.data.services, 'count')).toBe(trips);
    expect(shared.data.sources.map(({ rows, bytes }) => [rows, bytes])).toEqual(Array(3).fill([null, null]));
    expect(shared.data.warnings).toContainEqual(expect.stringMatching(/^The counts of trips leave out/));
    for (const { jobs } of Object.values(shared.worlds)) expect(jobs.served + jobs.unserved).toBe(trips);
    expect(shared.replay!.spread.fair.servedShare).toEqual(Array(2).fill(shared.worlds.fair!.servedShare));
  });

  it('does not tell it through the trips without places either', async () => {
    const { log, account } = market;
    const quality = { ...account.quality, tripsWithoutPlaces: log.trips.count };
    const placeless = { log: { ...log, trips: { ...log.trips, places: null } }, account: { ...account, quality } };
    expect((await sharedOf(placeless, BY_FIRM)).data.quality.tripsWithoutPlaces).toBe(shared.data.trips.used);
  });

  it('counts every trip when the drivers left out are a crowd', async () => {
    const crowd = withAttributes(city, { firm: (driver) => (driver < 5 ? `Owner ${driver}` : firm(driver)) });
    const { data } = await sharedOf(crowd, BY_FIRM);
    expect([data.trips, data.services]).toEqual([city.account.trips, city.account.services]);
    expect(data.sources.map(({ rows }) => rows)).toEqual(city.account.sources.map(({ rows }) => rows));
  });

  it("is the auditor's own, less its fine detail, when nobody is hidden", async () => {
    const given = { groupBy: [['gender']], minHours: 0 };
    const { sharing, data, ...figures } = await sharedOf(city, given);
    const { data: own, ...ownFigures } = withWords((await audited(city, given)).result);
    expect(figures).toEqual(withoutFineDetail(ownFigures));
    expect(figures.worlds.logged.intra).toMatchObject({ intra5: null, gini: ownFigures.worlds.logged.intra.gini });
    expect(figures.statistics.groupings[0].groups.map(({ overTime }) => overTime)).toEqual([null, null]);
    expect(sharing.shown).toBe(drivers);
    expect({ ...data, attributes: [] }).toEqual({
      ...own,
      attributes: [],
      money: undefined,
      totals: { ...own.totals, paySetAside: null },
    });
    const valuesOf = ({ attributes }: typeof data) => attributes.find(({ name }) => name === 'gender')!.values;
    expect(valuesOf(data)).toEqual(valuesOf(own));
  });

  it.each([
    ["no driver's group is known", () => null],
    ['there is only one group', () => 'City Cabs'],
    ['only one group has 5 or more', (driver: number) => (driver === LONE ? 'Alone' : 'City Cabs')],
  ])('gives no gap when %s', async (reason, valueOf) => {
    const minHours = loggedHours(city.log, 'online').toSorted()[1];
    const { worlds } = await sharedOf(withAttributes(city, { firm: valueOf }), { ...BY_FIRM, minHours });
    expect(worlds.logged.groupings[0].reason).toMatch(reason);
  });

  it('has every field and no figure when nobody may be shown', async () => {
    const nobody = await sharedOf(market, { ...BY_FIRM, minGroup: 100 });
    expect(nobody.worlds.logged).toMatchObject({
      drivers: 0,
      pay: null,
      intra: { gini: null },
      groupings: [{ groups: [] }],
    });
    expect(nobody.worlds.logged.groupings[0].reason).toMatch('no group has 100 or more');
    expect(nobody.data).toMatchObject({ totals: null, trips: city.account.trips });
    expect(nobody.withheld!.overall).toMatch(/^No pay figure is given/);
    expectOnlyFiniteNumbers(nobody);
  });

  it('warns of much work under the minimum hours by its trips, where the audit does by its pay', async () => {
    const given = { ...BY_FIRM, minHours: 12 };
    const { result } = await audited(city, { ...given, groupBy: [] });
    const payShare = Math.round(100 * (1 - result.worlds.logged.pay! / result.data.totals.pay));
    expect(withWords(result.data.keyWarnings)).toContainEqual(expect.stringContaining(`${payShare}% of the pay`));
    const { data, worlds } = await sharedOf(city, { ...given, groupBy: [] });
    const tripShare = Math.round(100 * (1 - worlds.logged.jobs.served / city.log.trips.count));
    expect(data.keyWarnings).toEqual([expect.stringContaining(`${tripShare}% of the trips`)]);
  });

  it('keeps a poor match poor, although the drivers shown match well', async () => {
    const tidy = withAttributes(await loadCity({ drivers: 80, days: 2, habits: false }), {
      firm: (driver) => (driver === LONE ? null : firm(driver)),
    });
    const own = await audited(tidy, { ...BY_FIRM, replay: { seeds: 1, habits: 'none', maxWaitMinutes: 25 } });
    expect((await disclose(tidy, own)).result.replay!.match.reasons).toEqual([]);
    own.result.replay!.match.verdict = 'poor';
    const { replay } = (await disclose(tidy, own)).result;
    expect(replay).toMatchObject({
      match: { verdict: 'poor', reasons: [{ code: 'sharing.poor-match' }] },
    });
  });

  it("keeps a replay's own prices for the shown drivers' jobs, and for no others", async () => {
    const { trips } = market.log;
    const replay = run.simulations!.replay as Simulation;
    const { control } = replay.worlds;
    const dispatch = {
      ...control.dispatch,
      pay: trips.pay.map((pay, trip) => (trips.driver[trip] === LONE ? 1e6 : pay + 1)),
    };
    const worlds = { ...replay.worlds, control: { ...control, dispatch } };
    const dearer = { ...run, simulations: { ...run.simulations!, replay: { ...replay, worlds } } };
    const jobs = dispatch.driver.filter(
      (driver, trip) => driver >= 0 && driver !== LONE && trips.driver[trip] !== LONE,
    );
    const { pay } = (await disclose(market, dearer)).result.worlds.control!;
    expect(pay).toBeCloseTo(shared.worlds.control!.pay! + jobs.length, 6);
  });

  it('is the same for a saved run, whose replays must be made again', async () => {
    expect(withWords((await disclose(market, { result: run.result, replays: null })).result)).toEqual(shared);
  });

  it('compares before and after, and tests the floor, on the drivers shown', async () => {
    const shortfall = parseShortfallTerms({ hourlyFloor: [{ amount: 200 }], per: 'day' });
    const terms = { shortfall, comparison: { at: '2026-04-08', prices: null } };
    const compared = async (loaded: Loaded) => {
      const own = await audited(loaded, BY_FIRM);
      return {
        ...(await disclose(loaded, underTerms(own, { ...loaded, ownRecords: loaded.log }, terms))).result,
        digest: '',
      };
    };
    const found = await compared(market);
    expect(found.comparison!.before.drivers).toBeGreaterThan(10);
    expect(found.shortfall!.totals!.driversOwed).toBe(found.sharing.shown);
    expect(await compared(withOtherPay(market, [LONE], 3))).toEqual(found);
  });

  it('takes from a trade-off whatever counts a hidden driver', async () => {
    const curve = await runTradeoff(market, run.result.settings, { points: 2, threads: 1 });
    const { logged, control, points, match } = withWords(shareTradeoff(curve, shared)!);
    expect([logged.gini, control.gini, match]).toEqual([
      shared.worlds.logged.intra.gini,
      shared.worlds.control!.intra.gini,
      shared.replay!.match,
    ]);
    expect(points).toMatchObject(curve.points.map(({ gap }) => ({ gap, gini: null, onGiniFront: false })));
    expect(shareTradeoff(curve, await sharedOf(market, BY_FIRM))).toBeUndefined();
    expect(shareTradeoff(curve, await sharedOf(city, { minHours: 0 }))!.points).toEqual(curve.points);
  });
});

describe('the tables', () => {
  it('name the row of drivers whose group is unknown, when they are enough', async () => {
    const partly = withAttributes(city, {
      firm: (driver) => (driver < 6 ? null : driver === LONE ? 'Alone' : firm(driver)),
    });
    const own = await audited(partly, BY_FIRM);
    const { groups } = (await disclose(partly, own)).result.worlds.logged.groupings[0];
    expect(groups.at(-1)).toEqual(own.result.worlds.logged.groupings[0].groups.at(-1));
  });

  it('of groups counts the hidden drivers, and labels the total', () => {
    const records = recordsOf(groupRows(shared)).filter(({ world }) => world === 'logged');
    expect(records.map(({ group }) => group)).toEqual(['City Cabs', 'Star Cars', 'All drivers shown', 'Not shown']);
    expect(records[2]).toMatchObject({
      drivers: drivers - 1,
      pay: expect.closeTo(total(records.slice(0, 2), 'pay')),
      note: shared.withheld!.overall,
    });
    expect(records[3]).toMatchObject({ drivers: 1, pay: null, synthetic: 'true' });
    expect(new Set(groupRows(shared).map((row) => row.length)).size).toBe(1);
  });
});
