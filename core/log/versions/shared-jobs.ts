/** A log of offers that is read as trips pays one job to every driver who was asked. */
import { groupBy } from '../../common/group-by.ts';
import { message } from '../../text/message.ts';
import { markOf } from '../rows/catalogue.ts';
import { forEachRun, rowsWhere } from '../rows/order.ts';
import type { TripRows } from '../rows/rows.ts';
import { REASON_CODE } from '../selection/reasons.ts';
import { withRepeatedIds } from './copies.ts';
import type { Review } from './review.ts';

/** Up to this share of a table's rows, they are strays that are not worth a question. */
const MOST_STRAYS = 0.02;

/** Marks the rows of one table that pay different drivers for a trip with one id and the same times. `order` is by pickup. */
export function doubtSharedJobs(trips: TripRows, order: Int32Array, { tables, asker }: Review): void {
  const { id, table, driver, pickupAt, dropoffAt, pay, doubt } = trips;
  const repeated = rowsWhere(withRepeatedIds(trips, order), (row) => pay[row] > 0);
  const found: number[] = [];
  forEachRun(
    repeated,
    (first, second) => pickupAt[first] === pickupAt[second],
    (run) => {
      for (const rows of groupBy(run, (row) => `${table[row]} ${id?.[row]} ${dropoffAt[row]}`).values())
        if (rows.some((row) => driver[row] !== driver[rows[0]])) for (const row of rows) found.push(row);
    },
  );
  for (const [position, shared] of groupBy(found, (row) => table[row])) {
    const ids = new Set(shared.map((row) => id?.[row]));
    // Where ids start again for each driver, most trips that share one are at other times, and the rest are chance.
    if (rowsWhere(repeated, (row) => table[row] === position && ids.has(id?.[row])).length >= 2 * shared.length)
      continue;
    const { source, name, used } = tables[position];
    const isEachPaid =
      shared.length > Math.max(2, MOST_STRAYS * used) &&
      asker.ask(`shared-${markOf(source)}`, message('ask.shared-jobs', { file: name, count: shared.length }), [
        ['unknown', message('ask.shared-jobs.unknown')],
        ['each', message('ask.shared-jobs.each')],
      ]) === 'each';
    if (!isEachPaid) for (const row of shared) doubt[row] = REASON_CODE.disputed;
  }
}
