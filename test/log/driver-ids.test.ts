import { describe, expect, it } from 'vitest';
import { trip } from '../store/sources.ts';
import { load, loadAnswering, shiftsOf, valuesOf } from './loading.ts';

const working = (...ids: string[]) => ({ trips: ids.map((id) => trip(id, 10, 30, 10)) });
const online = (...ids: string[]) => ({ shifts: ids.map((driver) => ({ driver, start: 0, end: 60 })) });

describe("a driver's id", () => {
  it.each(['9F3A', '9f 3a', "'9f3a"])('is one driver when another file writes it as %s', async (spelling) => {
    const roster = { drivers: [{ driver: '9f3a', attributes: { gender: 'female' } }] };
    const sources = [working('9f3a', 'z'), online(spelling, 'z'), roster];
    for (const order of [sources, sources.toReversed()]) {
      const { log } = await load(order);
      expect(shiftsOf(log)).toEqual([`${spelling} 0-60`, 'z 0-60']);
      expect([...log.trips.driver]).toEqual([0, 1]);
      expect(valuesOf(log, 'gender')).toEqual(['female', null]);
    }
  });

  it('counts a trip once when two extracts write its driver in different ways', async () => {
    const { account } = await load([working('ab'), working('AB')]);
    expect(account.trips).toMatchObject({ used: 1, setAside: { duplicate: 1 } });
  });

  it('keeps its case everywhere once one file shows that case tells drivers apart', async () => {
    const { log } = await load([working('aB', 'Ab', 'cd'), online('CD')]);
    expect(log.drivers.ids).toEqual(['Ab', 'CD', 'aB', 'cd']);
  });

  it('is asked about when another file has lost its leading zeros, unless one file has both', async () => {
    const sources = [working('7'), online('007')];
    expect(shiftsOf((await loadAnswering(sources, /one driver/)).log)).toEqual(['007 0-60']);
    expect((await loadAnswering(sources, /different/)).log.drivers.ids).toEqual(['007', '7']);
    expect((await load([working('7', '007'), online('007')])).log.drivers.ids).toEqual(['007', '7']);
  });
});

describe("a member's export that is there under two names", () => {
  const member = (name: string, sha256: string) => ({
    ...working(name),
    ...online(name),
    payments: [{ driver: name, at: 40, pay: 5 }],
    name: `${name}.zip`,
    sha256,
    isMarketSample: true,
    table: { columns: {} },
  });
  const files = [member('m1 copy', 'same'), member('m1', 'same'), member('m2', 'other')];

  it('counts once, under the name that the question gives', async () => {
    const { log, account } = await loadAnswering(files, /once, as "m1"/);
    expect([log.drivers.ids, shiftsOf(log), account.totals.pay]).toEqual([['m1', 'm2'], ['m1 0-60', 'm2 0-60'], 30]);
  });

  it('counts twice only on the user’s word', async () => {
    expect((await loadAnswering(files, /under each name/)).account.totals.pay).toBe(45);
  });
});
