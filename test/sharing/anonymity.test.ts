import * as fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { anonymousDrivers } from '../../core/measures/groups/anonymity.ts';
import { riskOfCombining, type Footprint } from '../../core/sharing/history.ts';

/** Each cell is a word with a letter for each grouping, and how many drivers it holds. */
function groupingsOf(cells: Record<string, number>) {
  const drivers = Object.entries(cells).flatMap(([word, count]) => Array<string>(count).fill(word));
  return { drivers, groupings: [...drivers[0]].map((_, at) => drivers.map((word) => word.charCodeAt(at))) };
}

function hiddenCells(cells: Record<string, number>, detail: 'groups' | 'drivers', minGroup = 5) {
  const { drivers, groupings } = groupingsOf(cells);
  const shown = anonymousDrivers(Int32Array.from(drivers.keys()), groupings, minGroup, detail);
  return [...new Set(drivers.filter((_, driver) => !shown.includes(driver)))];
}

describe('who may be shown', () => {
  it('is, with one grouping, everybody in a group of the minimum size', () => {
    expect(hiddenCells({ a: 5, b: 4, c: 1, d: 30 }, 'groups')).toEqual(['b', 'c']);
    expect(hiddenCells({ a: 1, b: 2 }, 'groups', 1)).toEqual([]);
  });

  it('is nobody when all the drivers together are too few', () => {
    const shownOf = (count: number) =>
      anonymousDrivers(
        new Int32Array(count).map((_, at) => at),
        [],
        5,
        'groups',
      ).length;
    expect([shownOf(4), shownOf(5)]).toEqual([0, 5]);
  });

  it('takes in a small overlap of large groups, until each driver gets a row', () => {
    const cells = { fx: 1, fy: 12, fz: 9, mx: 10, my: 20, mz: 8 };
    expect([hiddenCells(cells, 'groups'), hiddenCells(cells, 'drivers')]).toEqual([[], ['fx']]);
  });

  it('leaves out the difference of two groups, when that is under the minimum', () => {
    expect(hiddenCells({ fp: 10, mp: 4, mq: 20 }, 'groups')).toEqual(['mp']);
    expect(hiddenCells({ fp: 10, mp: 5, mq: 20 }, 'groups')).toEqual([]);
  });

  it('leaves out a group that falls under the minimum once others are left out', () => {
    expect(hiddenCells({ fx: 4, fy: 1, mx: 30 }, 'groups')).toEqual(['fx', 'fy']);
  });

  it('allows no sum or difference of groups that comes to fewer than the minimum', async () => {
    const rankOf = (rows: number[][]) => new SingularValueDecomposition(new Matrix(rows), { autoTranspose: true }).rank;
    const driver = fc.tuple(fc.nat(1), fc.nat(2), fc.nat(1));
    let withSmallCells = 0;
    const property = fc.property(fc.array(driver, { minLength: 12, maxLength: 18 }), (drivers) => {
      const groupings = [0, 1, 2].map((at) => drivers.map((labels) => labels[at]));
      const everyone = Int32Array.from(drivers.keys());
      const shown = [...anonymousDrivers(everyone, groupings, 3, 'groups')];
      fc.pre(shown.length > 2);
      withSmallCells += Number(anonymousDrivers(everyone, groupings, 3, 'drivers').length < shown.length);
      // A combination that is 0 for all but two drivers exists just when the rank falls without those two.
      const rankWithout = (...gone: number[]) =>
        rankOf(
          shown
            .filter((own) => !gone.includes(own))
            .map((own) => drivers[own].flatMap((label) => [0, 1, 2].map((group) => Number(label === group)))),
        );
      const ranks = shown.flatMap((first, at) => shown.slice(0, at).map((second) => rankWithout(first, second)));
      expect(new Set(ranks)).toEqual(new Set([rankWithout()]));
    });
    await fc.assert(property, { numRuns: 25 });
    expect(withSmallCells).toBeGreaterThan(5);
  });
});

describe('a second export', () => {
  const { drivers, groupings } = groupingsOf({ fxp: 1, fyp: 12, mxp: 1, mxq: 10, myq: 20 });
  const [bySex, byOrigin, byHours] = groupings.map((labels): Footprint => ({
    drivers: 'a',
    rows: 'b',
    shown: drivers.length,
    groupings: [labels],
    minGroup: 5,
    detail: 'groups',
  }));
  const risk = (earlier: Footprint[], next: Footprint) => riskOfCombining(earlier, next);

  it('gets no warning as the first, as a repeat, or in groups that overlap widely', () => {
    const asTable = { ...bySex, detail: 'drivers' } as const;
    expect([risk([], bySex), risk([bySex], bySex), risk([bySex], asTable), risk([bySex], byOrigin)]).toEqual(
      Array(4).fill(null),
    );
  });

  it('gets one when any earlier export covered other drivers or other rows', () => {
    expect(risk([{ ...bySex, drivers: 'c', shown: 43 }, bySex], bySex)).toEqual({
      code: 'export.other-drivers',
      values: { earlier: 43, now: 44 },
    });
    expect(risk([{ ...bySex, rows: 'c' }, bySex], bySex)?.code).toBe('export.other-rows');
  });

  it("gets one when the two exports' groups differ by a driver, or when a table of drivers joins them", () => {
    expect(risk([bySex], byHours)).toEqual({ code: 'export.other-groups', values: { drivers: 1 } });
    expect(risk([{ ...bySex, detail: 'drivers' }], byOrigin)?.code).toBe('export.other-groups');
  });

  it('gets none beside an export that showed nobody', () => {
    const empty = { ...bySex, drivers: 'c', shown: 0, groupings: [[]] };
    expect([risk([empty], bySex), risk([bySex], empty)]).toEqual([null, null]);
  });
});
