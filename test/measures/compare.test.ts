import { describe, expect, it } from 'vitest';
import { UNSERVED } from '../../core/common/log.ts';
import { compareWorlds } from '../../core/measures/compare.ts';
import { driverTotals } from '../../core/measures/work/totals.ts';
import { audit, buildLog, earning, reassigned, roughly } from './fixtures.ts';
import type { DriverSpec } from './fixtures.ts';

function compare(drivers: DriverSpec[], takers: number[]) {
  const log = buildLog(drivers);
  const { population, totals, settings } = audit(log, { groupBy: [['g']], minGroup: 2 });
  return compareWorlds(population, totals, driverTotals(log, reassigned(log, takers), settings), settings);
}

describe('comparing two worlds', () => {
  const drivers = [earning('a', 30), earning('a', 20), earning('b', 10), earning('b', 20), earning('small', 5)];

  it('follows the pay and the drivers', () => {
    const comparison = compare(drivers, [2, 1, 0, 3, UNSERVED]);
    expect(comparison).toMatchObject({ betterOff: 1, worseOff: 2, unchanged: 2, payChange: -20 });
    expect(comparison.groupings[0]).toEqual(
      roughly({
        payMoved: 80,
        groups: [
          { payChange: -80, meanRateChange: -10, worseOff: 1, gapChange: 0 },
          { payChange: 80, betterOff: 1, gapBefore: 0.4, gapAfter: -2 / 3, gapChange: -2 / 3 - 0.4 },
          { drivers: 1, payChange: null, meanRateChange: null, worseOff: null, gapBefore: null, gapChange: null },
        ],
      }),
    );
  });

  it('finds no change between a world and itself', () => {
    const [{ payMoved, groups }] = compare(drivers, [0, 1, 2, 3, 4]).groupings;
    expect(payMoved).toBe(0);
    expect(groups[1]).toMatchObject({ gapChange: 0, gapChangeInterval: [0, 0] });
  });

  it('pairs the drivers, so a small change shows through a wide spread', () => {
    const log = buildLog(Array.from({ length: 60 }, (_, driver) => earning('ab'[driver % 2], 5 + driver)));
    const { population, totals, settings, world } = audit(log, { groupBy: [['g']] });
    const rate = totals.rate.map((own, driver) => own * (driver % 2 === 1 ? 1.02 : 1) + 0.05 * Math.sin(driver));
    const [, group] = compareWorlds(population, totals, { ...totals, rate }, settings).groupings[0].groups;
    const [low, high] = group.gapChangeInterval!;
    expect(world.groupings[0].groups[1].gapInterval![1]).toBeGreaterThan(0.1);
    expect(low).toBeGreaterThan(-0.03);
    expect(high).toBeLessThan(-0.01);
  });
});
