import { engagedAt, type Places } from '../../common/log.ts';
import { joinShifts } from '../../habits/stints.ts';
import { isPinned, type Market } from '../market.ts';

/** What is fixed for one driver in every world. Each list is in time order. */
export interface Timetable {
  /** Positions in `Stints`. */
  stints: number[];
  pinnedTrips: number[];
  payments: number[];
}

/** Unbroken stretches online. A place is NaN when the log does not show it. */
export type Stints = Record<'start' | 'end' | 'lat' | 'lon', Float64Array>;

export function buildTimetables(market: Market, places: Places | null): { timetables: Timetable[]; stints: Stints } {
  const { trips, shifts, payments } = market;
  const { ofDriver, end } = joinShifts(shifts, market.driverCount);
  const timetables = ofDriver.map((own): Timetable => ({ stints: own, pinnedTrips: [], payments: [] }));
  const copyOf = (column: Float64Array | null): Float64Array =>
    column ? new Float64Array(column) : new Float64Array(shifts.count).fill(NaN);
  const stints = { start: shifts.start, end, lat: copyOf(shifts.startLat), lon: copyOf(shifts.startLon) };
  for (let trip = 0; trip < trips.count; trip++) {
    if (isPinned(places, trip)) timetables[trips.driver[trip]].pinnedTrips.push(trip);
  }
  for (let payment = 0; payment < payments.count; payment++) {
    timetables[payments.driver[payment]].payments.push(payment);
  }
  for (const timetable of timetables) {
    timetable.pinnedTrips.sort((first, second) => engagedAt(trips, first) - engagedAt(trips, second));
    timetable.payments.sort((first, second) => payments.at[first] - payments.at[second]);
  }
  if (places) placeStints(market, places, timetables, stints);
  return { timetables, stints };
}

/**
 * A stint with no logged place starts at its first pickup. Without one the driver stays where they were, or,
 * on their first stint, starts at the first place at which the log ever shows them.
 */
function placeStints({ trips }: Market, places: Places, timetables: Timetable[], stints: Stints): void {
  const current = new Int32Array(timetables.length);
  const firstPlacedTrip = new Int32Array(timetables.length).fill(-1);
  const startAtPickup = (stint: number, trip: number): void => {
    if (!Number.isNaN(stints.lat[stint])) return;
    stints.lat[stint] = places.pickupLat[trip];
    stints.lon[stint] = places.pickupLon[trip];
  };
  for (let trip = 0; trip < trips.count; trip++) {
    if (Number.isNaN(places.pickupLat[trip])) continue;
    const driver = trips.driver[trip];
    const own = timetables[driver].stints;
    const at = engagedAt(trips, trip);
    if (firstPlacedTrip[driver] < 0) firstPlacedTrip[driver] = trip;
    while (current[driver] < own.length && stints.end[own[current[driver]]] < at) current[driver]++;
    const stint = own.at(current[driver]);
    if (stint !== undefined && stints.start[stint] <= trips.dropoffAt[trip]) startAtPickup(stint, trip);
  }
  timetables.forEach(({ stints: own }, driver) => {
    if (own.length > 0 && firstPlacedTrip[driver] >= 0) startAtPickup(own[0], firstPlacedTrip[driver]);
  });
}
