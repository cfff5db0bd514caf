import { simulateCity, type City, type CityOptions } from '../../core/synthetic/city.ts';

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** How much less women earn for an hour online than men, from the city's own records. */
export function genderGap({ drivers, shifts, trips }: City) {
  const [driverOf, payOf, acceptedAt, dropoffAt] = (['driver', 'pay', 'acceptedAt', 'dropoffAt'] as const).map(
    (field) => trips.column(field),
  );
  const work = drivers.map(() => ({ pay: 0, shifts: [] as { start: number; end: number }[] }));
  for (const { driver, start, end } of shifts) work[driver].shifts.push({ start, end });
  for (let trip = 0; trip < trips.count; trip++) {
    const own = work[driverOf(trip)];
    const shift = own.shifts.findLast(({ start }) => start <= acceptedAt(trip))!;
    shift.end = Math.max(shift.end, dropoffAt(trip));
    own.pay += payOf(trip);
  }
  const meanRate = (gender: string) =>
    mean(
      work
        .filter((own, driver) => drivers[driver].gender === gender && own.shifts.length > 0)
        .map((own) => own.pay / own.shifts.reduce((hours, { start, end }) => hours + (end - start) / 3600, 0)),
    );
  return 1 - meanRate('female') / meanRate('male');
}

/** The gap to expect from these drivers, shifts and jobs, over several plays. */
export function expectedGap(options: CityOptions, plays = 4) {
  const quiet = { ...options, offers: false, positionEvery: 0 };
  return mean(Array.from({ length: plays }, (_, play) => genderGap(simulateCity({ ...quiet, rerun: play + 1 }))));
}

/** What the dispatcher's preferences add to the gap. */
export function trueDispatchPart(options: CityOptions, plays = 4) {
  return (
    expectedGap(options, plays) - expectedGap({ ...options, dispatchBias: 0, distanceBias: 0, tierBias: 0 }, plays)
  );
}
