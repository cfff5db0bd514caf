import { expect, test } from 'vitest';
import { evidenceOf } from '../../core/causes/evidence.ts';
import { logOf, rowsOfSome, withoutDecisions } from './logs.ts';
import { toyMarket } from './toy-market.ts';

const whole = toyMarket();
const log = logOf(whole);

test('a whole market is not doubted, and its level follows its files', () => {
  expect(evidenceOf(log, null)).toEqual({ evidence: 'decisions', coverage: { said: null, doubts: [] }, lacks: [] });
  expect(evidenceOf(logOf(withoutDecisions(whole)), 'whole')).toMatchObject({
    evidence: 'trips',
    lacks: ['no-offers', 'no-positions'],
  });
});

test.each([null, 'whole'] as const)('half of a market is a sample when the user says %s', (said) => {
  const half = logOf(withoutDecisions(rowsOfSome(whole, (driver) => driver % 2 === 0)));
  expect(evidenceOf(half, said)).toMatchObject({
    evidence: 'sample',
    coverage: { said, doubts: ['nearer-drivers-missing'] },
  });
});

test("two drivers, and members' own exports, are samples", () => {
  expect(evidenceOf(logOf(rowsOfSome(whole, (driver) => driver < 2)), 'whole').coverage.doubts).toEqual([
    'few-drivers',
  ]);
  expect(evidenceOf({ ...log, isMarketSample: true }, 'whole').coverage.doubts).toEqual(['members-exports']);
});

test.each([
  ['no-shifts', { drivers: { ...log.drivers, shiftsInferred: log.drivers.shiftsInferred.map(() => 1) } }],
  ['no-places', { trips: { ...log.trips, places: null } }],
  ['rounded-times', { timeRoundingMinutes: 15 }],
])('offers and positions do not make the level of decisions with %s', (reason, change) => {
  expect(evidenceOf({ ...log, ...change }, 'whole')).toMatchObject({ evidence: 'trips', lacks: [reason] });
});
