import { NO_ROW } from '../rows/key-index.ts';
import type { TripRows } from '../rows/rows.ts';
import { REASON_CODE } from '../selection/reasons.ts';
import { chooseVersion, hasSeveralTripTables, isOneFile, type Review } from './review.ts';

/** Fewer clashes than this, or than this share of the smaller file, are stacked orders or slips. */
const FEWEST_CLASHES = 10;
const TELLING_SHARE = 0.05;
/** Stacked orders that were split at random clash across two files about as often as within them. */
const TIMES_WITHIN = 3;

/**
 * Two files that keep putting a driver on different trips at one time are two accounts of the same work, though no row
 * repeats. The user says which is right, and the other's trips go for the drivers and dates that it covers.
 */
export function settleRivals(trips: TripRows, order: Int32Array, review: Review): void {
  const { driver, table, pickupAt, dropoffAt } = trips;
  const { tables } = review;
  if (!hasSeveralTripTables(review)) return;
  const sizes = new Int32Array(tables.length);
  const clashes = new Map<number, number>();
  const pairOf = (first: number, second: number): number =>
    Math.min(first, second) * tables.length + Math.max(first, second);
  const busyWith = new Int32Array(review.driverIds.length).fill(NO_ROW);
  for (const row of order) {
    sizes[table[row]]++;
    const other = busyWith[driver[row]];
    if (other !== NO_ROW && (pickupAt[row] + dropoffAt[row]) / 2 < dropoffAt[other]) {
      const pair = pairOf(table[row], table[other]);
      clashes.set(pair, (clashes.get(pair) ?? 0) + 1);
    }
    if (other === NO_ROW || dropoffAt[row] > dropoffAt[other]) busyWith[driver[row]] = row;
  }
  for (const [pair, count] of clashes) {
    const both = [Math.floor(pair / tables.length), pair % tables.length];
    const [first, second] = both.map((own) => tables[own]);
    const within = both.reduce((sum, own) => sum + (clashes.get(pairOf(own, own)) ?? 0), 0);
    const least = Math.max(
      FEWEST_CLASHES,
      TELLING_SHARE * Math.min(...both.map((own) => sizes[own])),
      TIMES_WITHIN * within,
    );
    if (count < least || isOneFile(first, second) || first.isSessions || second.isSessions) continue;
    const believed = chooseVersion(review, first, second, 'ask.rivals');
    if (believed) giveWay(trips, order, believed === first ? both : both.toReversed());
  }
}

function giveWay(
  { driver, table, pickupAt, reasonCode }: TripRows,
  order: Int32Array,
  [believed, other]: number[],
): void {
  const rows = order.filter((row) => table[row] === believed);
  const drivers = new Set(Array.from(rows, (row) => driver[row]));
  const [from, to] = [pickupAt[rows[0]], pickupAt[rows[rows.length - 1]]];
  for (const row of order) {
    if (table[row] === other && drivers.has(driver[row]) && pickupAt[row] >= from && pickupAt[row] <= to)
      reasonCode[row] = REASON_CODE['conflicting-duplicate'];
  }
}
