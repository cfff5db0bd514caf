/** The sums from which the measures follow. They add up across days and drivers, and a driver's can be taken off again. */
const NAMES = [
  'hours',
  /** In real terms, and less any cost of driving to pickups. */
  'pay',
  'nominalPay',
  'trips',
  'online',
  'waiting',
  'fares',
  'faredPay',
  // Over the trips with pay and a distance: their count, then the sums of km, minutes and pay, and of their products.
  'fitted',
  'k',
  'm',
  'p',
  'kk',
  'km',
  'mm',
  'kp',
  'mp',
  'pp',
] as const;

export type Tally = Record<(typeof NAMES)[number], number>;

const EMPTY = Object.fromEntries(NAMES.map((name) => [name, 0])) as Tally;

export function emptyTally(): Tally {
  return { ...EMPTY };
}

export function addTally(total: Tally, part: Tally, sign: 1 | -1 = 1): Tally {
  for (const name of NAMES) total[name] += sign * part[name];
  return total;
}

export function addTrip(tally: Tally, km: number, minutes: number, pay: number): void {
  tally.fitted++;
  tally.k += km;
  tally.m += minutes;
  tally.p += pay;
  tally.kk += km * km;
  tally.km += km * minutes;
  tally.mm += minutes * minutes;
  tally.kp += km * pay;
  tally.mp += minutes * pay;
  tally.pp += pay * pay;
}
