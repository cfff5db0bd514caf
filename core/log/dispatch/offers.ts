import { firstFrom } from '../../common/bisect.ts';
import { NO_TRIP, OFFER_OUTCOME, type Offers, sharedIntegers } from '../../common/log.ts';
import type { LogSettings } from '../../common/settings.ts';
import { DAY, HOUR, MINUTE } from '../../common/time.ts';
import { pick, pickDrivers, unlessEmpty, type Workforce } from '../assemble.ts';
import { KeyIndex, NO_ROW } from '../rows/key-index.ts';
import { allRows, byContent, forEachRun, keepUsed, sortRows } from '../rows/order.ts';
import { type CaseRows, type OfferRows, takenOnAt, type TripRows } from '../rows/rows.ts';
import { isChosen } from '../selection/filters.ts';
import { REASON_CODE, USED } from '../selection/reasons.ts';
import type { Selection } from '../selection/select.ts';
import { setAsideOutsiders } from './outsiders.ts';

/** Ids often restart in each file, so offers with one id that lie further apart than this are of two jobs. */
const LONGEST_PAUSE = 6 * HOUR;
/** A job may be offered this long before its trip, if it is the same driver's: a booking, or a file on another clock. */
const LONGEST_LEAD = 30 * DAY;
/** Without a shared id, a trip is an accepted offer's if it was accepted, or else picked up, this soon after. */
const TIME_TO_ACCEPT = 2 * MINUTE;
const TIME_TO_PICKUP = HOUR;
/** How many trips with one id a job is compared with. */
const LOOK_BACK = 1000;

const FILTERS: number[] = [REASON_CODE['outside-dates'], REASON_CODE['other-market'], REASON_CODE['other-service']];

export interface ChosenOffers {
  /** The rows used, by time. */
  order: Int32Array;
  /** Per row: the first row of its job. */
  jobOf: Int32Array;
  /** Per first row of a job: the row of its trip, or `NO_ROW`. */
  tripOf: Int32Array;
}

/** A job's id recurs with each driver who was asked. Only the same driver at the same moment is a repeat. */
function distinctOffers(offers: OfferRows): Int32Array {
  const { id, driver, offeredAt, outcome, pay, pickupLat, pickupLon, driverLat, driverLon, service } = offers;
  const rest = byContent([pay, pickupLat, pickupLon, driverLat, driverLon, service?.codes ?? null]);
  const order = sortRows(
    keepUsed(allRows(offers.count), offers.reasonCode),
    offeredAt,
    (a, b) => id[a] - id[b] || driver[a] - driver[b] || outcome[a] - outcome[b] || rest(a, b),
  );
  forEachRun(
    order,
    (a, b) => offeredAt[a] === offeredAt[b] && id[a] === id[b] && driver[a] === driver[b],
    (run) => run.subarray(1).forEach((row) => (offers.reasonCode[row] = REASON_CODE.duplicate)),
  );
  return keepUsed(order, offers.reasonCode);
}

function groupIntoJobs({ count, id, offeredAt }: OfferRows, order: Int32Array): Int32Array {
  const jobOf = new Int32Array(count);
  const index = new KeyIndex(new Int32Array(count), id);
  for (const row of order) {
    const previous = index.find(0, id[row]);
    jobOf[row] = previous !== NO_ROW && offeredAt[row] - offeredAt[previous] <= LONGEST_PAUSE ? jobOf[previous] : row;
    index.add(row);
  }
  return jobOf;
}

/** Gives each trip, even one that the settings leave out, to the job with its id that was offered nearest in time. */
function linkById(
  offers: OfferRows,
  trips: TripRows,
  { order, jobOf, tripOf }: ChosenOffers,
  jobOfTrip: Int32Array,
): void {
  if (!trips.id) return;
  const index = new KeyIndex(new Int32Array(trips.count), trips.id);
  for (let trip = 0; trip < trips.count; trip++) {
    const isReal = trips.reasonCode[trip] === USED || FILTERS.includes(trips.reasonCode[trip]);
    if (isReal && !Number.isNaN(trips.id[trip])) index.add(trip);
  }
  const nearest = new Float64Array(trips.count).fill(Infinity);
  for (const row of order) {
    let trip = index.find(0, offers.id[row]);
    for (let step = 0; trip !== NO_ROW && step < LOOK_BACK; trip = index.earlier[trip], step++) {
      const apart = Math.abs(takenOnAt(trips, trip) - offers.offeredAt[row]);
      const isOwn = offers.outcome[row] === OFFER_OUTCOME.accepted && offers.driver[row] === trips.driver[trip];
      const distance = isOwn ? apart : apart + LONGEST_LEAD;
      if (apart > (isOwn ? LONGEST_LEAD : LONGEST_PAUSE) || distance >= nearest[trip]) continue;
      nearest[trip] = distance;
      jobOfTrip[trip] = jobOf[row];
    }
  }
  // The orders of one delivery round may share an id, and the job is then the first of them.
  const compare = byContent([trips.driver, trips.dropoffAt, trips.pay]);
  jobOfTrip.forEach((job, trip) => {
    if (job === NO_ROW) return;
    const rival = tripOf[job];
    const comesFirst =
      rival === NO_ROW ||
      (nearest[trip] - nearest[rival] || trips.pickupAt[trip] - trips.pickupAt[rival] || compare(trip, rival)) < 0;
    if (comesFirst) tripOf[job] = trip;
  });
}

/** For trips that have no id, or another system's. Later offers go first, as an earlier one may have been cancelled. */
function linkByTime(
  offers: OfferRows,
  trips: TripRows,
  { order, jobOf, tripOf }: ChosenOffers,
  jobOfTrip: Int32Array,
  { tripsOf, roundingMinutes }: Selection,
): void {
  const rounding = roundingMinutes * MINUTE;
  for (let index = order.length - 1; index >= 0; index--) {
    const row = order[index];
    if (offers.outcome[row] !== OFFER_OUTCOME.accepted || tripOf[jobOf[row]] !== NO_ROW) continue;
    const own = tripsOf(offers.driver[row]);
    const from = offers.offeredAt[row] - rounding;
    const trip = own.at(firstFrom(own.length, (position) => trips.pickupAt[own[position]] >= from));
    if (trip === undefined || jobOfTrip[trip] !== NO_ROW) continue;
    const takenOn = takenOnAt(trips, trip);
    const limit = takenOn < trips.pickupAt[trip] ? TIME_TO_ACCEPT : TIME_TO_PICKUP;
    if (Math.abs(takenOn - offers.offeredAt[row]) > limit + rounding) continue;
    tripOf[jobOf[row]] = trip;
    jobOfTrip[trip] = jobOf[row];
  }
}

/** An offer goes wherever its job's trip goes. A job that nobody took is judged by its own time and service. */
export function selectOffers(
  { offers, trips }: CaseRows,
  selection: Selection,
  workforce: Workforce,
  settings: LogSettings,
): ChosenOffers {
  const order = distinctOffers(offers);
  const chosen = { order, jobOf: groupIntoJobs(offers, order), tripOf: new Int32Array(offers.count).fill(NO_ROW) };
  if (order.length === 0) return chosen;
  const jobOfTrip = new Int32Array(trips.count).fill(NO_ROW);
  linkById(offers, trips, chosen, jobOfTrip);
  linkByTime(offers, trips, chosen, jobOfTrip, selection);

  const { dates } = selection;
  const ofService = isChosen(offers.service, offers.service ? settings.services : []);
  for (const row of order) {
    const job = chosen.jobOf[row];
    const trip = chosen.tripOf[job];
    if (trip !== NO_ROW) offers.reasonCode[row] = trips.reasonCode[trip];
    else if (offers.offeredAt[job] < dates.start || offers.offeredAt[job] >= dates.end)
      offers.reasonCode[row] = REASON_CODE['outside-dates'];
    else if (!ofService(row)) offers.reasonCode[row] = REASON_CODE['other-service'];
  }
  setAsideOutsiders(offers, workforce);
  return { ...chosen, order: keepUsed(order, offers.reasonCode) };
}

/** `tripOrder` holds the row of each of the log's trips. */
export function assembleOffers(
  { offers, trips }: CaseRows,
  { order, jobOf, tripOf }: ChosenOffers,
  tripOrder: Int32Array,
  workforce: Workforce,
  service: Int32Array | null,
): Offers | null {
  const count = order.length;
  if (count === 0) return null;
  const positionOfTrip = new Int32Array(trips.count).fill(NO_TRIP);
  tripOrder.forEach((row, position) => (positionOfTrip[row] = position));
  const numberOfJob = new Int32Array(offers.count).fill(NO_ROW);
  const [job, trip, outcome] = [
    sharedIntegers(count),
    sharedIntegers(count),
    new Uint8Array(new SharedArrayBuffer(count)),
  ];
  let jobCount = 0;
  order.forEach((row, index) => {
    const first = jobOf[row];
    if (numberOfJob[first] === NO_ROW) numberOfJob[first] = jobCount++;
    job[index] = numberOfJob[first];
    trip[index] = tripOf[first] === NO_ROW ? NO_TRIP : positionOfTrip[tripOf[first]];
    outcome[index] = offers.outcome[row];
  });
  const pickOptional = (column: Float64Array | null): Float64Array | null => column && unlessEmpty(pick(column, order));
  return {
    count,
    job,
    jobCount,
    trip,
    driver: pickDrivers(offers.driver, order, workforce),
    offeredAt: pick(offers.offeredAt, order),
    outcome,
    pay: pickOptional(offers.pay),
    service,
    pickupLat: pickOptional(offers.pickupLat),
    pickupLon: pickOptional(offers.pickupLon),
    driverLat: pickOptional(offers.driverLat),
    driverLon: pickOptional(offers.driverLon),
  };
}
