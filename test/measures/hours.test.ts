import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SHIFT_STATE, UNSERVED } from '../../core/common/log.ts';
import { HOUR_BASES, parseSettings } from '../../core/common/settings.ts';
import { driverTotals } from '../../core/measures/work/totals.ts';
import { measureWorld } from '../../core/measures/world.ts';
import { audit, buildLog, earning, reassigned, roughly } from './fixtures.ts';
import type { DriverSpec } from './fixtures.ts';

const whole = (max: number) => fc.integer({ min: 0, max });
const trip = fc
  .record({ request: whole(60), wait: whole(15), approach: fc.option(whole(6)), length: whole(8) })
  .map(({ request, wait, approach, length }) => {
    const from = request + wait + (approach ?? 0);
    return { request, accept: approach === null ? undefined : request + wait, from, to: from + length, pay: 1 };
  });
const shift = fc
  .tuple(whole(70), whole(12), whole(2))
  .map(([start, length, state]): [number, number, number] => [start, start + length, state]);
const drivers = fc.array(fc.record({ trips: fc.array(trip), shifts: fc.array(shift, { maxLength: 5 }) }), {
  minLength: 1,
  maxLength: 3,
});

/** Counts the whole hours that any span touches. */
function hoursByTicking({ trips = [], shifts = [] }: DriverSpec, basis: string, lowestState: number) {
  const spans = [
    ...trips.map(({ accept, from, to }) => [basis === 'on-trip' ? from : (accept ?? from), to]),
    ...shifts.filter(([, , state]) => state! >= lowestState),
  ];
  return Array.from({ length: 100 }, (_, hour) => hour).filter((hour) =>
    spans.some(([start, end]) => start! <= hour && hour < end!),
  ).length;
}

describe('hours', () => {
  it('are the union of the spans on each basis, and a replay ignores the logged trip states', async () => {
    await fc.assert(
      fc.property(drivers, (specs) => {
        const log = buildLog(specs);
        const replayed = reassigned(log, [...log.trips.driver]);
        HOUR_BASES.forEach((basis, state) => {
          const settings = parseSettings({ hours: basis });
          expect([...driverTotals(log, log.trips, settings).hours]).toEqual(
            specs.map((spec) => hoursByTicking(spec, basis, state)),
          );
          expect([...driverTotals(log, replayed, settings).hours]).toEqual(
            specs.map((spec) => hoursByTicking(spec, basis, basis === 'online' ? SHIFT_STATE.online : Infinity)),
          );
        });
      }),
      { numRuns: 300 },
    );
  });
});

describe('pay', () => {
  const log = buildLog([
    {
      shifts: [[0, 4]],
      trips: [
        { from: 1, to: 2, pay: 30, tip: 4, pickupKm: 2 },
        { from: 3, to: 5, pay: 50, pickupKm: 6 },
      ],
      payments: [[4, 20, 1]],
    },
  ]);

  it('counts a bonus, leaves tips out by default and takes off the pickup cost', () => {
    expect(audit(log).world).toMatchObject({ pay: 100, hours: 5, meanRate: 20, servedShare: 1, pickupKm: 4 });
    expect(audit(log, { tips: 'include' }).world).toMatchObject({ pay: 105, meanRate: 21 });
    expect(audit(log, { pickupCostPerKm: 0.5 }).world).toMatchObject({ pay: 100, meanRate: 96 / 5 });
  });

  it('refuses a pickup cost when a pickup distance is unknown', () => {
    const partly = buildLog([earning('a', 10, { pickupKm: 1 }), earning('a', 10)]);
    expect(() => audit(partly, { pickupCostPerKm: 1 })).toThrow(/unknown for 1 of 2 trips/);
    expect(audit(partly).world.pickupKm).toBe(1);
    expect(audit(buildLog([earning('a', 10)])).world.pickupKm).toBeNull();
  });

  it('measures one driver, with no grouping', () => {
    expect(audit(log).world).toMatchObject({ drivers: 1, intra: { gini: 0, ge0: 0 }, lorenz: null, groupings: [] });
  });
});

describe('who is measured', () => {
  const log = buildLog([
    earning('a', 12),
    { shifts: [[0, 3]] },
    { trips: [{ from: 0, to: 0.5, pay: 40 }] },
    { has: { g: 'b' } },
  ]);

  it('keeps an idle driver at a rate of 0, and counts those left out', () => {
    expect(audit(log).world).toMatchObject({ drivers: 2, meanRate: 6, leftOut: { underMinHours: 1, withoutHours: 1 } });
    expect(audit(log, { minHours: 0 }).world).toMatchObject({ drivers: 3, leftOut: { withoutHours: 1 } });
  });

  it('names the setting that left nobody', () => {
    expect(() => audit(log, { minHours: 5 })).toThrow(/--min-hours\) is 5, .* 4 online hours/);
    expect(() => audit(buildLog([{ shifts: [[0, 3]] }]), { hours: 'engaged' })).toThrow(/--hours/);
    expect(() => audit(buildLog([]))).toThrow(/no drivers/);
  });

  it('lists the real attributes and groups when a name is wrong', () => {
    expect(() => audit(log, { groupBy: [['sex']] })).toThrow(
      'no attribute "sex" (--group-by). The attributes are "g".',
    );
    expect(() => audit(log, { groupBy: [['g']], adjustFor: ['age'] })).toThrow(/"age" \(--adjust-for\)/);
    expect(() => audit(log, { groupBy: [['G']], reference: 'x' })).toThrow(/no group "x".* The groups are "a"\./);
    expect(() => audit(log, { reference: 'a' })).toThrow(/--group-by/);
  });
});

describe('a replayed world', () => {
  const log = buildLog([
    earning('a', 10, { request: 8.9 }),
    earning('a', 20, { request: 8.95 }),
    { ...earning('a', 30, { request: 8.98 }), payments: [[9, 7]] },
  ]);
  const dispatch = reassigned(log, [1, 0, UNSERVED]);
  const measure = (hours: 'online' | 'engaged') => {
    const { settings, population } = audit(log, { hours });
    return measureWorld(log, dispatch, population, driverTotals(log, dispatch, settings), settings, {
      uncertainty: false,
    });
  };

  it('accounts for unserved jobs and times the waits, and leaves a bonus with its driver', () => {
    const jobs = { served: 2, unserved: 1, servedPay: 120, unservedPay: 120, waitMinutes: { mean: 4.5, p90: 6 } };
    expect(measure('online')).toEqual(roughly({ pay: 127, servedShare: 2 / 3, jobs }));
  });

  it('gives a rate of 0 to a driver who has no hours in it, and counts them', () => {
    expect(measure('engaged')).toMatchObject({ drivers: 3, driversWithoutHours: 1, meanRate: (40 + 20 + 0) / 3 });
  });

  it('has waits where the log has none', () => {
    const plain = buildLog([earning('a', 10)]);
    const { world, population, totals, settings } = audit(plain);
    const later = { ...reassigned(plain, [0]), pickupAt: plain.trips.pickupAt.map((time) => time + 120_000) };
    expect(world.jobs.waitMinutes).toBeNull();
    expect(measureWorld(plain, later, population, totals, settings, { uncertainty: false }).jobs.waitMinutes).toEqual({
      mean: 2,
      median: 2,
      p90: 2,
    });
  });
});
