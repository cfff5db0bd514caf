import { expect, test } from 'vitest';
import { noHabits } from '../../core/habits/none.ts';
import { learnServices, mayTake } from '../../core/habits/services.ts';
import { withSpreadOf } from '../../core/habits/swap.ts';
import { logWith, placeAt, ride } from './logs.ts';

/** Each driver's rides, as their numbers of standard and of large ones. */
function logOfRides(counts: number[][], offers: { driver: number; service: number }[] = []) {
  const jobs = counts.flatMap((own, driver) => own.flatMap((count, service) => Array(count).fill({ driver, service })));
  return logWith(counts.length, {
    trips: jobs.map(({ driver, service }, job) => ride(job, driver, 1000 * job, { service })),
    offers: offers.map((offer, job) => ({
      ...offer,
      job: -1 - job,
      at: job,
      outcome: 'declined',
      pay: 9,
      from: placeAt(0),
    })),
  });
}

function takersOf(service: number, ...given: Parameters<typeof learnServices>) {
  const learnt = learnServices(...given);
  return [...given[0].drivers.ids.keys()].filter((driver) => mayTake(learnt, driver, service));
}

const FLEET = [
  [20, 5],
  [20, 6],
  [30, 0],
  [30, 0],
  [3, 0],
  [0, 0],
];

test('a driver may take what they drove or were offered, and what everybody takes', () => {
  expect(takersOf(1, logOfRides(FLEET), null)).toEqual([0, 1]);
  expect(takersOf(1, logOfRides(FLEET, [{ driver: 3, service: 1 }]), null)).toEqual([0, 1, 3]);
  expect(takersOf(0, logOfRides(FLEET), null)).toEqual([0, 1, 2, 3, 4, 5]);
});

test('one busy driver who never had a common service is not given it, and one thin driver is', () => {
  const others = Array(30).fill([10, 10]);
  expect(takersOf(1, logOfRides([[40, 0], ...others]), null)).not.toContain(0);
  expect(takersOf(1, logOfRides([[1, 0], ...others]), null)).toContain(0);
});

test('a column with a value for nearly every trip limits nobody', () => {
  const log = { ...logOfRides(FLEET), services: Array.from({ length: 101 }, (_, service) => `order ${service}`) };
  expect(takersOf(1, log, null)).toHaveLength(FLEET.length);
});

test("a roster column opens a service to a driver's class, or by its name", () => {
  const log = logOfRides(FLEET);
  expect(takersOf(1, log, ['van', 'van', 'van', 'car', null, 'van'])).toEqual([0, 1, 2, 5]);
  expect(takersOf(1, log, [null, null, 'Standard; Large', 'standard', null, null])).toEqual([0, 1, 2]);
});

test('one driver who is listed wrongly does not open a service to the whole class', () => {
  const log = logOfRides([[20, 5], ...Array(9).fill([30, 0])]);
  expect(takersOf(1, log, Array(10).fill('car'))).toEqual([0]);
});

test("a group takes the reference's spread of one habit by rank, and nothing else changes", () => {
  const habits = noHabits(6);
  habits.drivers.pace.set([1.4, 1.2, 0.8, 1.1, 0.9, 1]);
  habits.drivers.refusing.set([5, 5]);
  const { drivers } = withSpreadOf(habits, 'speed', Int32Array.of(0, 1), Int32Array.of(2, 3, 4, 5));
  expect([...drivers.pace]).toEqual([1.1, 0.9, 0.8, 1.1, 0.9, 1]);
  expect(drivers.refusing).toEqual(habits.drivers.refusing);
  expect(habits.drivers.pace[0]).toBe(1.4);
});
