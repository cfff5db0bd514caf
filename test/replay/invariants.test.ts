import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNSERVED } from '../../core/common/log.ts';
import { FORMS, INTER_MEASURES, INTRA_MEASURES, type ReplayObjective } from '../../core/common/objective.ts';
import { HOUR_BASES } from '../../core/common/settings.ts';
import type { Market } from '../../core/replay/market.ts';
import { nearestDispatcher } from '../../core/replay/dispatchers/nearest.ts';
import { replay, type ReplayedDispatch } from '../../core/replay/replay.ts';
import { runTask } from '../../core/replay/task.ts';
import { anyMarket, fairnessFor, RULES } from './markets.ts';

function expectPossibleWorld({ trips, shifts }: Market, world: ReplayedDispatch) {
  const all = [...trips.driver.keys()];
  const isPlaced = (trip: number) => !Number.isNaN(trips.places!.pickupLat[trip] + trips.places!.dropoffLat[trip]);
  const isPinned = (trip: number) => all.some(isPlaced) && !isPlaced(trip);
  const startOf = (trip: number) => (isPinned(trip) ? world.pickupAt[trip] : world.acceptedAt[trip]);

  for (const trip of all.filter(isPinned)) {
    expect([world.driver[trip], world.pickupAt[trip]]).toEqual([trips.driver[trip], trips.pickupAt[trip]]);
  }
  for (const trip of all.filter((trip) => !isPinned(trip) && world.driver[trip] !== UNSERVED)) {
    const [driver, accepted] = [world.driver[trip], world.acceptedAt[trip]];
    const isOnShift = shifts.driver.some(
      (owner, row) => owner === driver && shifts.start[row] <= accepted && accepted < shifts.end[row],
    );
    const heldAtOnce = all.filter(
      (other) =>
        other !== trip &&
        world.driver[other] === driver &&
        startOf(other) < world.dropoffAt[trip] &&
        accepted < world.dropoffAt[other],
    );
    expect(isOnShift).toBe(true);
    expect(heldAtOnce).toEqual([]);
    expect(accepted).toBeGreaterThanOrEqual(trips.pickupAt[trip]);
    expect(world.pickupAt[trip] - trips.pickupAt[trip]).toBeLessThanOrEqual(RULES.maxWaitMs);
    expect(world.dropoffAt[trip] - world.pickupAt[trip]).toBe(trips.dropoffAt[trip] - trips.pickupAt[trip]);
  }
}

test('in the control no driver holds two jobs at once or accepts one off shift, and no rider waits too long', () => {
  fc.assert(
    fc.property(anyMarket, fc.integer({ min: 1, max: 4 }), (market, candidates) => {
      expectPossibleWorld(
        market,
        runTask(market, { rules: { ...RULES, candidates }, dispatcher: { name: 'nearest' } }).dispatch,
      );
    }),
    { numRuns: 200 },
  );
});

const objectives = INTRA_MEASURES.flatMap((intra) => INTER_MEASURES.map((inter) => ({ intra, inter })));

test.each(objectives)('the same holds in the fair world under $intra and $inter', (measures) => {
  const choices = fc.record({
    form: fc.constantFrom(...FORMS),
    target: fc.constantFrom('mean', 'highest'),
    hours: fc.constantFrom(...HOUR_BASES),
  });
  fc.assert(
    fc.property(anyMarket, choices, (market, { form, target, hours }) => {
      const objective = { ...measures, form, target, weights: [0.5, 0.5, 0.25], alpha: 2 } as ReplayObjective;
      const fairness = fairnessFor(market, objective);
      fairness.accounting.hours = hours;
      expectPossibleWorld(
        market,
        runTask(market, { rules: RULES, dispatcher: { name: 'fair', ...fairness } }).dispatch,
      );
    }),
    { numRuns: 15 },
  );
});

test('no job is served twice, and the pay handed out plus the unserved pay is the logged pay', () => {
  fc.assert(
    fc.property(anyMarket, (market) => {
      const handedOut: number[] = [];
      const ignore = () => undefined;
      const observer = {
        startedShift: ignore,
        endedShift: ignore,
        wasPaid: ignore,
        tookJob: (_: number, { trip }: { trip: number }) => handedOut.push(trip),
      };
      const world = replay(market, RULES, { ...nearestDispatcher, observer });
      const unserved = [...world.driver.keys()].filter((trip) => world.driver[trip] === UNSERVED);
      const payOf = (trips: number[]) => trips.reduce((sum, trip) => sum + market.trips.pay[trip], 0);
      expect([...handedOut, ...unserved].sort((a, b) => a - b)).toEqual([...world.driver.keys()]);
      expect(payOf(handedOut) + payOf(unserved)).toBe(payOf([...world.driver.keys()]));
    }),
  );
});
