// Plays the reference data's market generator, which shares no code with the project, into rows in memory.
import { pathToFileURL } from 'node:url';
import type { Place, Rows } from '../../causes/logs.ts';
import { referencePath } from '../../support/reference.ts';

export interface MarketDriver {
  id: string;
  female: boolean;
  gold: boolean;
  large: boolean;
  pace: number;
  keenness: number;
  idleSince: number;
}

/** The lowest score gets the offer. `eta` is in minutes, and `now` in seconds. */
export type Score = (
  eta: number,
  driver: MarketDriver,
  job: { pay: number; km: number },
  causes: object,
  now: number,
) => number;

export interface MarketOptions {
  /** The generator's settings: drivers, days, seed and the strength of each cause. */
  settings?: Record<string, number>;
  score?: Score;
  /** Further columns of the roster. */
  roster?: (driver: MarketDriver) => Rows['drivers'][number];
  positionSeconds?: number;
  /** Jobs an hour for each driver online. */
  busyness?: number;
}

const generator = await import(pathToFileURL(referencePath('tools', 'market.mjs')).href);
const FIRST_DAY = Date.UTC(2026, 2, 2);

function play(
  { settings, score = generator.HABITS.score, busyness = generator.HABITS.busyness }: MarketOptions,
  luck: number,
  write?: (table: string, row: string) => void,
) {
  const causes = Object.fromEntries(Object.keys(generator.CAUSES).map((name) => [name, 0]));
  const all = { drivers: 400, days: 14, seed: 1, ...causes, ...settings };
  return generator.play(all, { ...generator.HABITS, score, busyness }, luck, write) as {
    drivers: MarketDriver[];
    gap: number;
  };
}

export function marketRows(options: MarketOptions): Rows {
  const rows: Rows = { drivers: [], shifts: [], trips: [], offers: [], positions: [] };
  let [lastStamp, lastSecond] = ['', 0];
  const second = (stamp: string) =>
    stamp === lastStamp ? lastSecond : (lastSecond = (Date.parse((lastStamp = stamp)) - FIRST_DAY) / 1000);
  const { drivers } = play(options, 0, (table, row) => {
    const cells = row.split(',');
    const place = (at: number): Place => [Number(cells[at]), Number(cells[at + 1])];
    const driverAt = (at: number) => Number(cells[at].slice(1)) - 1000;
    if (table === 'positions') {
      const at = second(cells[1]);
      if (at % (options.positionSeconds ?? 60) > 0) return;
      return void rows.positions.push({ driver: driverAt(0), at, lat: Number(cells[2]), lon: Number(cells[3]) });
    }
    if (table === 'shifts') {
      return void rows.shifts.push({
        driver: driverAt(0),
        start: second(cells[1]),
        end: second(cells[2]),
        at: place(3),
      });
    }
    const ofJob = { job: Number(cells[0].slice(1)), driver: driverAt(1), service: Number(cells.includes('large')) };
    if (table === 'offers') {
      return void rows.offers.push({
        ...ofJob,
        at: second(cells[2]),
        outcome: cells[3],
        pay: Number(cells[4]),
        from: place(6),
      });
    }
    const [requestedAt, acceptedAt, pickupAt, dropoffAt] = cells.slice(2, 6).map(second);
    const [pay, km, pickupKm] = cells.slice(6, 9).map(Number);
    rows.trips.push({
      ...ofJob,
      requestedAt,
      acceptedAt,
      pickupAt,
      dropoffAt,
      pay,
      km,
      pickupKm,
      from: place(10),
      to: place(12),
    });
  });
  rows.drivers = drivers.map((driver) => ({
    gender: driver.female ? 'female' : 'male',
    tier: driver.gold ? 'gold' : 'blue',
    vehicle: driver.large ? 'large' : 'standard',
    ...options.roster?.(driver),
  }));
  return rows;
}

/** What the dispatcher's preferences add to the gap: the same market played with them and without. */
export function trueDispatchPart(options: MarketOptions, plays = 4) {
  const score: Score = options.score ?? generator.HABITS.score;
  const blind: Score = (eta, driver, ...rest) => score(eta, { ...driver, female: false, gold: false }, ...rest);
  const parts = Array.from(
    { length: plays },
    (_, at) => play(options, at + 1).gap - play({ ...options, score: blind }, at + 1).gap,
  );
  return parts.reduce((total, part) => total + part) / plays;
}
