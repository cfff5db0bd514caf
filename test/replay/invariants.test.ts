import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNSERVED } from '../../core/common/log.ts';
import { FORMS, INTER_MEASURES, INTRA_MEASURES, type ReplayObjective } from '../../core/common/objective.ts';
import { HOUR_BASES } from '../../core/common/settings.ts';
import { towardPickups } from '../../core/habits/cruising/toward-pickups.ts';
import { FairDispatcher } from '../../core/replay/dispatchers/fair/dispatcher.ts';
import { usablePlaces, type Market } from '../../core/replay/market.ts';
import { nearestDispatcher } from '../../core/replay/dispatchers/nearest.ts';
import { replay, type ReplayedDispatch } from '../../core/replay/replay.ts';
import { runTask } from '../../core/replay/task.ts';
import { anyMarket, EVEN_ODDS, fairnessFor, ONE_BY_ONE, RULES, withHabits } from './markets.ts';

function expectPossibleWorld({ trips, shifts, habits }: Market, world: ReplayedDispatch) {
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
    const stretch = habits ? habits.drivers.pace[driver] / habits.drivers.pace[trips.driver[trip]] : 1;
    expect(world.dropoffAt[trip] - world.pickupAt[trip]).toBe(stretch * (trips.dropoffAt[trip] - trips.pickupAt[trip]));
    if (habits && trips.service![trip] === 1) expect(driver % 3).toBe(0);
  }
}

test('in the control no driver holds two jobs at once or accepts one off shift, and no rider waits too long', async () => {
  await fc.assert(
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

test.each(objectives)('the same holds in the fair world under $intra and $inter', async (measures) => {
  const choices = fc.record({
    form: fc.constantFrom(...FORMS),
    target: fc.constantFrom('mean', 'highest'),
    hours: fc.constantFrom(...HOUR_BASES),
  });
  await fc.assert(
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

/** Odd drivers are twice as slow, only every third may take the even jobs, and all refuse and cruise. */
function withEveryHabit(plain: Market) {
  const trips = { ...plain.trips, service: plain.trips.driver.map((_, trip) => 1 - (trip % 2)) };
  const places = usablePlaces(trips);
  return withHabits({ ...plain, trips }, (habits) => {
    habits.services = { allowed: [Uint8Array.of(1, 1), Uint8Array.of(1, 0)], workShare: Float64Array.of(1, 0.5) };
    habits.drivers.serviceSet = habits.drivers.serviceSet.map((_, driver) => Math.min(1, driver % 3));
    habits.drivers.pace = habits.drivers.pace.map((_, driver) => 1 + (driver % 2));
    habits.accepting = { ...EVEN_ODDS, refusalMs: 0 };
    habits.cruising = places && towardPickups(places, 0.4 / 60_000)(0.7);
    habits.overtimeMs = 0;
  });
}

test.each([
  ['nearest', () => nearestDispatcher],
  ['fair', (market: Market) => new FairDispatcher(market, RULES, fairnessFor(market))],
  ['one by one', () => ONE_BY_ONE],
])(
  'with every habit the same holds under %s dispatch, and nobody gets a service that they may not take',
  async (_, dispatcherFor) => {
    await fc.assert(
      fc.property(anyMarket.map(withEveryHabit), (market) => {
        expectPossibleWorld(market, replay(market, RULES, dispatcherFor(market)));
      }),
      { numRuns: 60 },
    );
  },
);

test('no job is served twice, and the pay handed out plus the unserved pay is the logged pay', async () => {
  await fc.assert(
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
