// A small market whose dispatcher a test can write. It shares no code with the engine or with the synthetic city.
import { createRandom } from '../../core/common/random.ts';
import type { Place, Rows } from './logs.ts';

export interface ToyDriver {
  index: number;
  female: boolean;
  gold: boolean;
  origin: string;
  /** The time that they take over a drive, as a ratio to the usual. */
  pace: number;
  at: number[];
  freeAt: number;
  /** When the job before the last one ended, or the last refusal was over. */
  askableAt: number;
}

export interface ToyOptions {
  drivers?: number;
  hours?: number;
  seed?: number;
  /** The lowest score gets the offer. By default it is the distance. */
  score?: (km: number, driver: ToyDriver, job: { km: number; now: number }) => number;
  pay?: (km: number, minutes: number, driver: ToyDriver, job: { from: number[]; traffic: number }) => number;
  /** Drivers may be asked this long before their trip ends. */
  finishingSeconds?: number;
  /** Women's chances, and their pace. Men refuse a tenth of their offers, and half of the time head for the centre. */
  women?: { refuse?: number; roam?: number; pace?: number; gold?: number };
}

const [TICK, KM_PER_SECOND, SIDE_KM] = [10, 25 / 3600, 8];
const between = (first: number[], second: number[]) =>
  Math.sqrt((first[0] - second[0]) ** 2 + (first[1] - second[1]) ** 2);
const placeOf = ([east, north]: number[]): Place => [50 + north / 111.2, 8 + east / 71.5];

export function toyMarket(options: ToyOptions = {}): Rows {
  const { hours = 24, score = (km) => km, pay = (km) => 3 + 1.4 * km, finishingSeconds = 0, women = {} } = options;
  const random = createRandom(options.seed ?? 1);
  const somewhere = () => [0, 1].map(() => (random() + random() - 1) * SIDE_KM * 0.5);
  const drivers = Array.from({ length: options.drivers ?? 60 }, (_, index): ToyDriver => {
    const female = index % 5 < 2;
    const gold = random() < (female ? (women.gold ?? 0.5) : 0.5);
    const pace = (0.92 + 0.16 * random()) * (female ? (women.pace ?? 1) : 1);
    return { index, female, gold, origin: 'ABC'[index % 3], pace, at: somewhere(), freeAt: 0, askableAt: 0 };
  });
  const rows: Rows = {
    drivers: drivers.map(({ female, gold, origin }) => ({
      gender: female ? 'female' : 'male',
      tier: gold ? 'gold' : 'blue',
      origin,
    })),
    shifts: drivers.map(({ index, at }) => ({ driver: index, start: 0, end: 3600 * hours, at: placeOf(at) })),
    trips: [],
    offers: [],
    positions: [],
  };
  const roaming = new Set<ToyDriver>();
  let waiting: { job: number; requestedAt: number; from: number[]; to: number[]; refusers: ToyDriver[] }[] = [];
  for (let now = TICK, job = 0; now < 3600 * hours; now += TICK) {
    for (const driver of drivers) {
      if (driver.freeAt >= now) continue;
      const fromCentre = roaming.has(driver) ? between(driver.at, [0, 0]) : 0;
      if (fromCentre > 1.5) driver.at = driver.at.map((value) => value * (1 - (TICK * KM_PER_SECOND) / fromCentre));
      if (now % 60 > 0) continue;
      const [lat, lon] = placeOf(driver.at);
      rows.positions.push({ driver: driver.index, at: now, lat, lon });
    }
    for (
      let left = (2.2 * drivers.length * TICK) / 3600 + Math.log(1 - random());
      left > 0;
      left += Math.log(1 - random())
    ) {
      waiting.push({
        job: job++,
        requestedAt: now - Math.floor(TICK * random()),
        from: somewhere(),
        to: somewhere(),
        refusers: [],
      });
    }
    waiting = waiting.filter(({ refusers, from, to, ...request }) => {
      const km = 0.3 + between(from, to);
      const scored = drivers
        .filter(
          (driver) => driver.freeAt <= now + finishingSeconds && driver.askableAt <= now && !refusers.includes(driver),
        )
        .map((driver) => ({
          driver,
          score: score(between(driver.at, from) * (0.85 + 0.3 * random()), driver, { km, now }),
        }));
      if (scored.length === 0) return true;
      const { driver } = scored.reduce((best, other) => (other.score < best.score ? other : best));
      const traffic = 0.7 + 0.6 * random();
      const seconds = (distance: number) => Math.round((distance * driver.pace * traffic) / KM_PER_SECOND);
      const ofJob = { job: request.job, driver: driver.index, service: 0, from: placeOf(from) };
      const price = pay(km, seconds(km) / 60, driver, { from, traffic });
      const refuses = random() < (driver.female ? (women.refuse ?? 0.1) : 0.1);
      rows.offers.push({ ...ofJob, at: now, outcome: refuses ? 'declined' : 'accepted', pay: price });
      driver.askableAt = Math.max(driver.freeAt, now + TICK);
      if (refuses) return refusers.push(driver);
      const pickupKm = between(driver.at, from);
      const pickupAt = Math.max(now, driver.freeAt) + 30 + seconds(pickupKm);
      const dropoffAt = (driver.freeAt = pickupAt + seconds(km));
      rows.trips.push({
        ...ofJob,
        requestedAt: request.requestedAt,
        acceptedAt: now + 3,
        pickupAt,
        dropoffAt,
        pay: price,
        km,
        pickupKm,
        to: placeOf(to),
      });
      driver.at = to;
      if (random() < (driver.female ? (women.roam ?? 0.5) : 0.5)) roaming.add(driver);
      else roaming.delete(driver);
      return false;
    });
  }
  return rows;
}
