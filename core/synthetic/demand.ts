import type { Trips } from '../common/log.ts';
import type { Random } from '../common/random.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../common/time.ts';
import { roadKm } from '../replay/geography.ts';
import { driveMs } from '../replay/market.ts';
import type { CityPlan } from './city.ts';
import { drawOffset, FIRST_DAY, placeOf, radiusKm, roundTo, SPEED_KMH, TOWN_SHARE, type Offset } from './layout.ts';
import { MEAN_ATTENDANCE } from './workforce.ts';

export const TYPICAL_PAY = 11;
const JOBS_PER_SHIFT = 8.8;
/** The spread of a ride's length, east and north, in km. */
const RIDE_KM = 2.6;
/** Demand in each hour of the day, from midnight. */
const DEMAND = [1, 0, 0, 0, 0, 0, 4, 16, 30, 38, 42, 43, 41, 38, 38, 42, 48, 54, 56, 54, 46, 33, 18, 7];
const EVENING = { from: 17, surge: 1.3 };

/** Every job that riders ask for, in time order, as trips that have no driver yet. */
export function drawJobs(plan: CityPlan, random: Random): Trips {
  const requestedAt = drawRequestTimes(plan, random);
  const count = requestedAt.length;
  const column = (): Float64Array => new Float64Array(count);
  const places = { pickupLat: column(), pickupLon: column(), dropoffLat: column(), dropoffLon: column() };
  const [dropoffAt, distanceKm, pay, tip, riderFare] = [column(), column(), column(), column(), column()];
  const radius = radiusKm(plan.drivers);
  for (let job = 0; job < count; job++) {
    const area = random() < TOWN_SHARE.jobs && plan.areaDifference > 0 ? 'town' : 'city';
    const offset = drawOffset(random, radius);
    const from = placeOf(area, offset, radius);
    const to = placeOf(area, drawDestination(offset, radius, random), radius);
    places.pickupLat[job] = from.lat;
    places.pickupLon[job] = from.lon;
    places.dropoffLat[job] = to.lat;
    places.dropoffLon[job] = to.lon;
    const km = roadKm(from.lat, from.lon, to.lat, to.lon);
    const isEvening = (requestedAt[job] % DAY) / HOUR >= EVENING.from;
    dropoffAt[job] = requestedAt[job] + MINUTE + driveMs(km, SPEED_KMH);
    distanceKm[job] = roundTo(km, 2);
    pay[job] = roundTo((3 + 1.8 * km) * (isEvening ? EVENING.surge : 1), 2);
    tip[job] = random() < 0.2 ? roundTo(pay[job] * (0.05 + 0.15 * random()), 2) : 0;
    riderFare[job] = roundTo(pay[job] / (0.7 + 0.1 * random()), 2);
  }
  const undispatched = {
    driver: new Int32Array(count),
    acceptedAt: null,
    pickupAt: requestedAt,
    pickupKm: null,
    arrivedAt: null,
    service: null,
  };
  return { count, requestedAt, dropoffAt, distanceKm, pay, tip, riderFare, places, ...undispatched };
}

/** A Poisson process whose rate follows the hour of the day. */
function drawRequestTimes({ drivers, days }: CityPlan, random: Random): Float64Array {
  const jobsPerUnit = (drivers * MEAN_ATTENDANCE * JOBS_PER_SHIFT) / DEMAND.reduce((sum, demand) => sum + demand);
  const times: number[] = [];
  for (let hour = 1; hour <= 24 * days; hour++) {
    const meanInterval = HOUR / (jobsPerUnit * DEMAND[hour % 24]);
    const interval = (): number => -Math.log(1 - random()) * meanInterval;
    for (let at = interval(); at < HOUR; at += interval()) {
      times.push(FIRST_DAY + hour * HOUR + Math.floor(at / SECOND) * SECOND);
    }
  }
  return new Float64Array(times);
}

/** Drop-offs are spread like pickups, so that drivers do not drift out of town, and rides stay short in a large city. */
function drawDestination({ east, north }: Offset, radius: number, random: Random): Offset {
  const correlation = Math.max(0, 1 - (RIDE_KM / radius) ** 2 / 2);
  const step = drawOffset(random, radius * Math.sqrt(1 - correlation ** 2));
  return { east: correlation * east + step.east, north: correlation * north + step.north };
}
