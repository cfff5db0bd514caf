import { SECOND } from '../common/time.ts';
import type { City } from './city.ts';
import { latitudeAt, longitudeAt } from './streets.ts';
import { OUTCOMES } from './working-driver.ts';

export const TABLE_NAMES = ['trips', 'drivers', 'shifts', 'offers', 'positions'] as const;

type Numbers = (row: number) => number;
type Cells = (row: number) => string | number;

/** A column's name, and its value in each row. No value needs quoting. */
export type Columns = Record<string, Cells>;

interface SyntheticTable {
  count: number;
  columns: Columns;
}

/** A Monday. The city keeps UTC. */
const FIRST_DAY = Date.UTC(2026, 3, 6);

const shown =
  (format: (value: number) => string | number) =>
  (values: Numbers): Cells =>
  (row) =>
    format(values(row));
const rounded = (value: number, decimals: number): number => Math.round(value * 10 ** decimals) / 10 ** decimals;
const time = shown((second) => `${new Date(FIRST_DAY + second * SECOND).toISOString().slice(0, 19)}Z`);
const amount = shown((value) => rounded(value, 2));
const latitude = shown((north) => rounded(latitudeAt(north), 5));
const longitude = shown((east) => rounded(longitudeAt(east), 5));
const tripId = shown((job) => `T${job}`);
const driverId = shown((driver) => `D${String(driver + 1).padStart(6, '0')}`);
const service = shown((isLarge) => (isLarge ? 'large' : 'standard'));
const outcome = shown((position) => OUTCOMES[position]);

export function tablesOf(city: City): Record<(typeof TABLE_NAMES)[number], SyntheticTable | null> {
  const { trips, drivers, shifts, offers, positions } = city;
  return {
    trips: { count: trips.count, columns: tripColumns(trips) },
    drivers: { count: drivers.length, columns: driverColumns(drivers) },
    shifts: { count: shifts.length, columns: shiftColumns(shifts) },
    offers: offers && { count: offers.count, columns: offerColumns(offers) },
    positions: positions && { count: positions.count, columns: positionColumns(positions) },
  };
}

function tripColumns(trips: City['trips']): Columns {
  return {
    trip_id: tripId(trips.column('job')),
    driver_id: driverId(trips.column('driver')),
    requested_at: time(trips.column('requestedAt')),
    accepted_at: time(trips.column('acceptedAt')),
    arrived_at: time(trips.column('arrivedAt')),
    pickup_at: time(trips.column('pickupAt')),
    dropoff_at: time(trips.column('dropoffAt')),
    pay: amount(trips.column('pay')),
    tip: amount(trips.column('tip')),
    rider_fare: amount(trips.column('riderFare')),
    currency: () => 'EUR',
    distance_km: amount(trips.column('km')),
    pickup_distance_km: amount(trips.column('pickupKm')),
    service: service(trips.column('isLarge')),
    pickup_lat: latitude(trips.column('fromNorth')),
    pickup_lon: longitude(trips.column('fromEast')),
    dropoff_lat: latitude(trips.column('toNorth')),
    dropoff_lon: longitude(trips.column('toEast')),
  };
}

function driverColumns(drivers: City['drivers']): Columns {
  return {
    driver_id: driverId((row) => row),
    gender: (row) => drivers[row].gender,
    origin: (row) => drivers[row].origin,
    age: (row) => drivers[row].age,
    tier: (row) => drivers[row].tier,
    vehicle: (row) => drivers[row].vehicle,
  };
}

function shiftColumns(shifts: City['shifts']): Columns {
  return {
    driver_id: driverId((row) => shifts[row].driver),
    start: time((row) => shifts[row].start),
    end: time((row) => shifts[row].end),
    start_lat: latitude((row) => shifts[row].place.north),
    start_lon: longitude((row) => shifts[row].place.east),
  };
}

function offerColumns(offers: NonNullable<City['offers']>): Columns {
  return {
    trip_id: tripId(offers.column('job')),
    driver_id: driverId(offers.column('driver')),
    offered_at: time(offers.column('offeredAt')),
    outcome: outcome(offers.column('outcome')),
    pay: amount(offers.column('pay')),
    service: service(offers.column('isLarge')),
    pickup_lat: latitude(offers.column('fromNorth')),
    pickup_lon: longitude(offers.column('fromEast')),
    driver_lat: latitude(offers.column('north')),
    driver_lon: longitude(offers.column('east')),
  };
}

function positionColumns(positions: NonNullable<City['positions']>): Columns {
  return {
    driver_id: driverId(positions.column('driver')),
    at: time(positions.column('at')),
    lat: latitude(positions.column('north')),
    lon: longitude(positions.column('east')),
  };
}
