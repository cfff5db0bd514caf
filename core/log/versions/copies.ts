/** Finds the rows that tell of one trip. Which of them is believed is decided in trips.ts. */
import { HOUR, MINUTE } from '../../common/time.ts';
import { message } from '../../text/message.ts';
import { contentColumns } from '../rows/by-pickup.ts';
import { markOf } from '../rows/catalogue.ts';
import { KeyIndex, NO_ROW } from '../rows/key-index.ts';
import { NO_LABEL } from '../rows/labels.ts';
import { byContent, forEachRun, rowsWhere } from '../rows/order.ts';
import { mayRepeat } from '../rows/repeats.ts';
import { TRIP_VALUES, type TripRows } from '../rows/rows.ts';
import { REASON_CODE, USED } from '../selection/reasons.ts';
import { TIMING_NOISE } from '../time/spans.ts';
import { type Review, hasSeveralTripTables } from './review.ts';

/** How many earlier rows each row is compared with. It bounds the work on a file whose ids or times are all alike. */
const LOOK_BACK = 200;
/** The most by which two clocks differ, and the step in which they do. */
const WIDEST_ZONE_GAP = 26 * HOUR;
const ZONE_STEP = 15 * MINUTE;
/** A correction may move a trip this far. */
const FURTHEST_MOVE = 3 * HOUR;
/** Less than this is the noise of saving a number another way. */
const TOLERANCE = 1e-6;
/** Two orders of one round may be alike in every column, but not this many of a file's. */
const MOST_TWINS = 0.02;

type Matches = (earlier: number, later: number) => boolean;

/** Whether rounding could have made two of a driver's trips look like this one. */
export type MayBeTwoTrips = (row: number) => boolean;

/** Sets of rows that tell of one trip, each under its first row. The others are marked as duplicates. */
export class Copies {
  readonly sets: Map<number, number[]> = new Map();
  private readonly joinedTo: Map<number, number> = new Map();
  private readonly trips: TripRows;

  constructor(trips: TripRows) {
    this.trips = trips;
  }

  of(first: number): number[] {
    return this.sets.get(first) ?? [first];
  }

  firstOf(row: number): number {
    return this.joinedTo.get(row) ?? row;
  }

  /** Makes one set of the sets that hold these rows. */
  join(earlier: number, later: number): void {
    const [first, other] = [this.firstOf(earlier), this.firstOf(later)];
    if (first === other) return;
    const set = this.of(first);
    for (const row of this.of(other)) {
      set.push(row);
      this.joinedTo.set(row, first);
    }
    this.sets.set(first, set).delete(other);
    this.trips.reasonCode[other] = REASON_CODE.duplicate;
  }

  shareTable(first: number, second: number): boolean {
    const { table } = this.trips;
    const tables = new Set(this.of(second).map((row) => table[row]));
    return this.of(first).some((row) => tables.has(table[row]));
  }
}

/** Whether two rows agree on everything that both of them give, ids aside. */
export function agreement(trips: TripRows): Matches {
  const optional = TRIP_VALUES.map((name) => trips[name]).filter((column) => column !== null);
  const numbers = [trips.pickupAt, trips.dropoffAt, trips.pay, ...optional];
  const labels = [trips.market, trips.service].flatMap((column) => (column ? [column.codes] : []));
  return (first, second) =>
    numbers.every((column) => !(Math.abs(column[first] - column[second]) > TOLERANCE)) &&
    labels.every((codes) => codes[first] === codes[second] || codes[first] === NO_LABEL || codes[second] === NO_LABEL);
}

export function haveLikeTimes({ pickupAt, dropoffAt }: TripRows, first: number, second: number): boolean {
  const apart = Math.max(Math.abs(pickupAt[first] - pickupAt[second]), Math.abs(dropoffAt[first] - dropoffAt[second]));
  return apart <= TIMING_NOISE;
}

/** A reversal is no version of the trip that it reverses. */
function haveOneSign({ pay }: TripRows, first: number, second: number): boolean {
  return pay[first] < 0 === pay[second] < 0;
}

function bothHaveIds({ id }: TripRows, first: number, second: number): boolean {
  return id !== null && !Number.isNaN(id[first] + id[second]);
}

/** For two rows with one driver and one id. Ids often restart in each file, so the id alone does not decide. */
function sameIdMatcher(trips: TripRows, copies: Copies, { tables }: Review): Matches {
  const { table, pickupAt, dropoffAt, pay } = trips;
  return (earlier, later) => {
    if (!haveOneSign(trips, earlier, later)) return false;
    const hasSameTimes = (row: number): boolean =>
      pickupAt[row] === pickupAt[later] && dropoffAt[row] === dropoffAt[later];
    // Within one file, the orders of one delivery round may share an id.
    const inOwnTable = copies.of(earlier).find((row) => table[row] === table[later]);
    if (inOwnTable !== undefined) return hasSameTimes(inOwnTable);
    const delay = pickupAt[later] - pickupAt[earlier];
    if (delay === 0 || pickupAt[later] < dropoffAt[earlier]) return true;
    if (delay <= FURTHEST_MOVE && tables[table[earlier]].delivery !== tables[table[later]].delivery) return true;
    const onAnotherClock = delay <= WIDEST_ZONE_GAP && delay % ZONE_STEP === 0 && delay !== 24 * HOUR;
    return onAnotherClock && dropoffAt[later] - dropoffAt[earlier] === delay && pay[earlier] === pay[later];
  };
}

/** Those of `order` whose id another trip may have too. */
export function withRepeatedIds({ id }: TripRows, order: Int32Array): Int32Array {
  if (!id) return new Int32Array(0);
  const repeats = mayRepeat(id);
  return rowsWhere(order, (row) => repeats[row] === 1);
}

/** Gives the number of trips that have the id of another, different trip. */
function joinById(trips: TripRows, order: Int32Array, copies: Copies, isSame: Matches): number {
  if (!trips.id) return 0;
  const index = new KeyIndex(trips.driver, trips.id);
  let reused = 0;
  for (const row of withRepeatedIds(trips, order)) {
    const latest = index.find(trips.driver[row], trips.id[row]);
    let original = latest;
    for (let step = 0; original !== NO_ROW && !isSame(original, row); step++) {
      original = step < LOOK_BACK ? index.earlier[original] : NO_ROW;
    }
    if (original !== NO_ROW) copies.join(original, row);
    else index.add(row);
    if (original === NO_ROW && latest !== NO_ROW && haveOneSign(trips, latest, row)) reused++;
  }
  return reused;
}

/**
 * Equal rows of one table are one trip. Where many differ only in an id or a label, the user says what they are. A row
 * that its id has joined to another table's still takes part, or a table's twins would depend on the other files.
 */
function joinWithinTables(
  trips: TripRows,
  order: Int32Array,
  copies: Copies,
  mayBeTwo: MayBeTwoTrips,
  review: Review,
): void {
  const { driver, pickupAt, dropoffAt, pay, table } = trips;
  const compare = byContent(contentColumns(trips));
  const agree = agreement(trips);
  const twins: [number, number][] = [];
  const sameTimes: Matches = (first, second) =>
    pickupAt[first] === pickupAt[second] && driver[first] === driver[second] && dropoffAt[first] === dropoffAt[second];
  forEachRun(order, sameTimes, (run) => {
    if (run.some(mayBeTwo)) return;
    const latest = new Map<number, number>();
    const seen = new Set<string>();
    for (const row of run) {
      const tripInTable = `${copies.firstOf(row)} ${table[row]}`;
      if (seen.has(tripInTable)) continue;
      seen.add(tripInTable);
      const other = latest.get(table[row]);
      if (other !== undefined && compare(other, row) === 0) copies.join(other, row);
      else if (other !== undefined && pay[row] > 0 && agree(other, row)) twins.push([other, row]);
      else latest.set(table[row], row);
    }
  });
  const counts = new Int32Array(review.tables.length);
  for (const [row] of twins) counts[table[row]]++;
  const countsOnce = review.tables.map(({ source, name, used }, position) => {
    const count = counts[position];
    if (count <= Math.max(1, MOST_TWINS * used)) return false;
    const answer = review.asker.ask(`twice-${markOf(source)}`, message('ask.twice', { file: name, count }), [
      ['once', message('ask.twice.once')],
      ['each', message('ask.twice.each')],
    ]);
    return answer === 'once';
  });
  // By pickup, since the order of the tables follows the files' names.
  for (const [first, other] of twins) if (countsOnce[table[first]]) copies.join(first, other);
}

/** Joins each row to an earlier one of its driver's that `matches`. A set has one row of each table. */
function joinAcrossTables(trips: TripRows, order: Int32Array, copies: Copies, matches: Matches, drivers: number): void {
  const { driver, pickupAt, dropoffAt, table, reasonCode } = trips;
  const [previous, latest] = [new Int32Array(trips.count), new Int32Array(drivers).fill(NO_ROW)];
  for (let index = 0; index < order.length; index++) {
    const row = order[index];
    if (reasonCode[row] !== USED) continue;
    const earliest = pickupAt[row] - Math.max(TIMING_NOISE, dropoffAt[row] - pickupAt[row]);
    let original = NO_ROW;
    for (
      let other = latest[driver[row]], step = 0;
      other !== NO_ROW && step < LOOK_BACK;
      other = previous[other], step++
    ) {
      if (pickupAt[other] < earliest) break;
      if (table[other] === table[row] || !haveOneSign(trips, other, row)) continue;
      if (matches(other, row) && !copies.shareTable(other, row)) original = other;
    }
    if (original !== NO_ROW) copies.join(original, row);
    else {
      previous[row] = latest[driver[row]];
      latest[driver[row]] = row;
    }
  }
}

/** Those of `order` that lie near the dates of another table. Files of different months have few such. */
function nearOtherTables({ count, table, pickupAt }: TripRows, order: Int32Array, tables: number): Int32Array {
  const [first, last] = [new Float64Array(tables).fill(Infinity), new Float64Array(tables).fill(-Infinity)];
  for (let row = 0; row < count; row++) {
    first[table[row]] = Math.min(first[table[row]], pickupAt[row]);
    last[table[row]] = Math.max(last[table[row]], pickupAt[row]);
  }
  // A table is alone from the end of those that begin before it to the start of the next.
  const [aloneFrom, aloneTo] = [new Float64Array(tables), new Float64Array(tables)];
  const byStart = [...first.keys()].filter((own) => first[own] < Infinity).sort((a, b) => first[a] - first[b]);
  let reached = -Infinity;
  byStart.forEach((own, position) => {
    aloneFrom[own] = reached + FURTHEST_MOVE;
    aloneTo[own] = (first[byStart[position + 1]] ?? Infinity) - FURTHEST_MOVE;
    reached = Math.max(reached, last[own]);
  });
  return rowsWhere(order, (row) => pickupAt[row] <= aloneFrom[table[row]] || pickupAt[row] >= aloneTo[table[row]]);
}

/** `order` is by pickup. */
export function findCopies(
  trips: TripRows,
  order: Int32Array,
  mayBeTwo: MayBeTwoTrips,
  review: Review,
): { copies: Copies; reusedIds: number } {
  const { pickupAt, dropoffAt, table } = trips;
  const copies = new Copies(trips);
  const reusedIds = joinById(trips, order, copies, sameIdMatcher(trips, copies, review));
  joinWithinTables(trips, order, copies, mayBeTwo, review);
  if (!hasSeveralTripTables(review)) return { copies, reusedIds };

  const agree = agreement(trips);
  const isCopy: Matches = (first, second) =>
    agree(first, second) && !(mayBeTwo(first) && bothHaveIds(trips, first, second));
  const isVersion: Matches = (first, second) => {
    if (mayBeTwo(first) || mayBeTwo(second)) return false;
    const shared = Math.min(dropoffAt[first], dropoffAt[second]) - pickupAt[second];
    if (haveLikeTimes(trips, first, second)) return shared > 0 || pickupAt[first] === pickupAt[second];
    const shorter = Math.min(dropoffAt[first] - pickupAt[first], dropoffAt[second] - pickupAt[second]);
    const isLater = review.tables[table[first]].delivery !== review.tables[table[second]].delivery;
    return isLater && !bothHaveIds(trips, first, second) && 2 * shared > shorter;
  };
  const near = nearOtherTables(trips, order, review.tables.length);
  for (const matches of [isCopy, isVersion]) joinAcrossTables(trips, near, copies, matches, review.driverIds.length);
  return { copies, reusedIds };
}
