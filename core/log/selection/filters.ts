import type { LogSettings } from '../../common/settings.ts';
import type { Labels } from '../../tables/declaration.ts';
import type { ValueCount } from '../account/types.ts';
import { valueKey } from '../drivers/spelling.ts';
import { commonestFirst, NO_LABEL } from '../rows/labels.ts';
import { keepUsed } from '../rows/order.ts';
import type { TripRows } from '../rows/rows.ts';
import type { Span } from '../../common/spans.ts';
import { REASON_CODE } from './reasons.ts';

export function countLabels(labels: Labels | null, order: Int32Array): ValueCount[] {
  if (!labels) return [];
  const counts = new Float64Array(labels.values.length);
  for (let index = 0; index < order.length; index++) {
    if (labels.codes[order[index]] !== NO_LABEL) counts[labels.codes[order[index]]]++;
  }
  return commonestFirst(labels.values.map((value, code) => [value, counts[code]])).filter(({ count }) => count > 0);
}

/** The names among `chosen` that no trip has. */
export function unknownChoices(chosen: string[], known: ValueCount[]): string[] {
  const keys = new Set(known.map(({ value }) => valueKey(value)));
  return chosen.filter((name) => !keys.has(valueKey(name)));
}

export function isChosen(labels: Labels | null, chosen: string[]): (row: number) => boolean {
  if (chosen.length === 0) return () => true;
  if (!labels) return () => false;
  const keys = new Set(chosen.map(valueKey));
  const wanted = labels.values.map((value) => keys.has(valueKey(value)));
  return (row) => labels.codes[row] !== NO_LABEL && wanted[labels.codes[row]];
}

interface FilteredTrips {
  chosen: Int32Array;
  /** Trips on the chosen dates in other markets or services. Null when that leaves none out. */
  otherWork: Int32Array | null;
}

/** A trip's date is that of its pickup. Both lists keep the order of `order`, which is overwritten. */
export function filterTrips(trips: TripRows, order: Int32Array, dates: Span, settings: LogSettings): FilteredTrips {
  const { pickupAt, reasonCode } = trips;
  const inMarket = isChosen(trips.market, settings.markets);
  const ofService = isChosen(trips.service, settings.services);
  const otherWork = new Int32Array(order.length);
  let others = 0;
  for (let index = 0; index < order.length; index++) {
    const row = order[index];
    if (pickupAt[row] < dates.start || pickupAt[row] >= dates.end) reasonCode[row] = REASON_CODE['outside-dates'];
    else if (!inMarket(row) || !ofService(row)) {
      reasonCode[row] = inMarket(row) ? REASON_CODE['other-service'] : REASON_CODE['other-market'];
      otherWork[others++] = row;
    }
  }
  return { chosen: keepUsed(order, reasonCode), otherWork: others > 0 ? otherWork.subarray(0, others) : null };
}
