import { firstFrom } from '../../common/bisect.ts';
import { groupBy } from '../../common/group-by.ts';
import { NO_TRIP, OFFER_OUTCOME, type Offers, sharedIntegers } from '../../common/log.ts';
import type { LogSettings } from '../../common/settings.ts';
import { DAY, HOUR, MINUTE } from '../../common/time.ts';
import { pickDrivers, unlessEmpty } from '../assemble.ts';
import type { Examined, Workforce } from '../examine.ts';
import { askAboutClocks } from '../fit/clocks.ts';
import type { Asker } from '../../common/asker.ts';
import type { StoredTable } from '../rows/catalogue.ts';
import { KeyIndex, NO_ROW } from '../rows/key-index.ts';
import { allRows, byContent, forEachRun, keepUsed, sortRows, pick } from '../rows/order.ts';
import { type CaseRows, type OfferRows, takenOnAt, type TripRows } from '../rows/rows.ts';
import { isChosen } from '../selection/filters.ts';
import { REASON_CODE, USED } from '../selection/reasons.ts';
import { absentJob } from '../time/absent-jobs.ts';
import { firstReaching, joined } from '../time/spans.ts';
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

/** Clocks differ by whole half hours, and by no more than this. */
const CLOCK_STEP = 30 * MINUTE;
const WIDEST_CLOCK_GAP = 14 * HOUR;
const OFFERS_SAMPLED = 2000;

export interface ChosenOffers {
  /** The rows used, by time. */
  order: Int32Array;
  /** Per row: the first row of its job. */
  jobOf: Int32Array;
  /** Per first row of a job: the row of its trip, or `NO_ROW`. */
  tripOf: Int32Array;
}

/** A job's id recurs with each driver who was asked. Only the same driver at the same moment is a repeat, of which the latest delivery's is used. */
function distinctOffers(offers: OfferRows, tables: StoredTable[]): Int32Array {
  const { id, driver, offeredAt, outcome, pay, pickupLat, pickupLon, driverLat, driverLon, service } = offers;
  const deliveryOf = (row: number): number => tables[offers.table[row]].delivery;
  const rest = byContent([pay, pickupLat, pickupLon, driverLat, driverLon, service?.codes ?? null]);
  const order = sortRows(
    keepUsed(allRows(offers.count), offers.reasonCode),
    offeredAt,
    (a, b) =>
      id[a] - id[b] || driver[a] - driver[b] || deliveryOf(b) - deliveryOf(a) || outcome[a] - outcome[b] || rest(a, b),
  );
  forEachRun(
    order,
    (a, b) => offeredAt[a] === offeredAt[b] && id[a] === id[b] && driver[a] === driver[b],
    (run) => {
      for (const row of run.subarray(1)) {
        const isReplaced =
          deliveryOf(row) < deliveryOf(run[0]) && (outcome[row] !== outcome[run[0]] || rest(row, run[0]) !== 0);
        offers.reasonCode[row] = isReplaced ? REASON_CODE.replaced : REASON_CODE.duplicate;
      }
    },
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
    const isReal = [USED, REASON_CODE['outside-dates']].includes(trips.reasonCode[trip]) || absentJob(trips, trip);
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
  { tripsOf, selection: { roundingMinutes } }: Examined,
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

/** Asks when accepted offers lie a whole number of half hours from their own trips. */
function checkClock(
  { rows: { offers, trips }, catalogue: { tables } }: Examined,
  { order, jobOf, tripOf }: ChosenOffers,
  asker: Asker,
): void {
  const taken = order.filter(
    (row) => offers.outcome[row] === OFFER_OUTCOME.accepted && trips.driver[tripOf[jobOf[row]]] === offers.driver[row],
  );
  const sampled = taken.filter((_, position) => position % Math.ceil(taken.length / OFFERS_SAMPLED) === 0);
  const tripTable = (row: number): number => trips.table[tripOf[jobOf[row]]];
  for (const own of groupBy(sampled, (row) => `${offers.table[row]} ${tripTable(row)}`).values()) {
    const moveOf = (row: number): number =>
      CLOCK_STEP * Math.round((takenOnAt(trips, tripOf[jobOf[row]]) - offers.offeredAt[row]) / CLOCK_STEP);
    const [move, rows] = [...groupBy(own, moveOf)].reduce((most, other) =>
      other[1].length > most[1].length ? other : most,
    );
    // Without the time of acceptance, the drive to the pickup may take half an hour.
    const isDrive = move === CLOCK_STEP && !trips.acceptedAt;
    const sources = [tables[offers.table[own[0]]].source, tables[tripTable(own[0])].source] as const;
    if (
      move === 0 ||
      isDrive ||
      Math.abs(move) > WIDEST_CLOCK_GAP ||
      2 * rows.length <= own.length ||
      sources[0] === sources[1]
    )
      continue;
    askAboutClocks({ sources: [...sources], moves: [move], at: offers.offeredAt[own[0]] }, asker);
  }
}

/** The jobs without a trip that were accepted within work that is left out: their trips are among that work. */
function jobsLeftOut(
  { rows: { offers }, selection, accounts }: Examined,
  { order, jobOf, tripOf }: ChosenOffers,
): Set<number> {
  const unpriced = selection.timetable.leftOut.filter(({ trips, reason }) => trips > 0 && reason === 'unknown-pay');
  const spansOf = new Map(
    Array.from(
      groupBy(unpriced, ({ account }) => accounts.driver[account]),
      ([driver, own]) => [driver, joined([own])],
    ),
  );
  const isLeftOut = (row: number): boolean => {
    const spans =
      offers.outcome[row] === OFFER_OUTCOME.accepted &&
      tripOf[jobOf[row]] === NO_ROW &&
      spansOf.get(offers.driver[row]);
    return (
      !!spans && spans[firstReaching(spans, offers.offeredAt[row])]?.start <= offers.offeredAt[row] + TIME_TO_PICKUP / 2
    );
  };
  return new Set(spansOf.size > 0 ? order.filter(isLeftOut).map((row) => jobOf[row]) : []);
}

/** An offer goes wherever its job's trip goes. A job that nobody took is judged by its own time and service. */
export function selectOffers(examined: Examined, settings: LogSettings, asker: Asker): ChosenOffers {
  const {
    rows: { offers, trips },
    selection,
    workforce,
  } = examined;
  const order = distinctOffers(offers, examined.catalogue.tables);
  const chosen = { order, jobOf: groupIntoJobs(offers, order), tripOf: new Int32Array(offers.count).fill(NO_ROW) };
  if (order.length === 0) return chosen;
  const jobOfTrip = new Int32Array(trips.count).fill(NO_ROW);
  linkById(offers, trips, chosen, jobOfTrip);
  checkClock(examined, chosen, asker);
  linkByTime(offers, trips, chosen, jobOfTrip, examined);

  const { dates } = selection.work;
  const leftOut = jobsLeftOut(examined, chosen);
  const ofService = isChosen(offers.service, offers.service ? settings.services : []);
  for (const row of order) {
    const job = chosen.jobOf[row];
    const trip = chosen.tripOf[job];
    if (trip !== NO_ROW) offers.reasonCode[row] = trips.reasonCode[trip];
    else if (leftOut.has(job)) offers.reasonCode[row] = REASON_CODE['no-pay'];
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
