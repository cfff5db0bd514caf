import type { Log } from '../common/log.ts';
import { compareText } from '../common/text.ts';
import type { AttributeAccount, DataAccount, RowCounts, Totals } from '../log/account/types.ts';
import { sumOver, zeroIfMissing } from '../measures/summary.ts';
import { sharedFileName } from './names.ts';
import { hidesAnybody } from './shown.ts';
import type { DisclosedAccount, RowCountField, Sharing } from './types.ts';
import { tallyValues } from './values.ts';
import { sharedWarnings } from './warnings.ts';

/** The account of the data, field by field, so that a new one is not shared until it is added here. `log` is the cut one. */
export function sharedAccount(whole: DataAccount, log: Log, counts: Sharing, minGroup: number): DisclosedAccount {
  const isPartial = hidesAnybody(counts);
  // All trips less those of the groups would tell how much a few hidden drivers worked.
  const hidesTrips = counts.shown > 0 && counts.hidden.smallGroups > 0 && counts.hidden.smallGroups < minGroup;
  return {
    ...rowCountsOf(whole),
    trips: hidesTrips ? withRowsUsed(whole.trips, log.trips.count) : whole.trips,
    reasons: whole.reasons,
    ...sharedWarnings(whole, log, { isPartial, hidesTrips }),
    sources: whole.sources.map((source, position) => ({
      name: sharedFileName(source, `File ${position + 1}`),
      namesDriver: source.namesDriver,
      sha256: source.sha256,
      bytes: isPartial ? null : source.bytes,
      format: source.format,
      rows: hidesTrips || (isPartial && source.namesDriver) ? null : source.rows,
    })),
    firstDay: whole.firstDay,
    lastDay: whole.lastDay,
    timeZone: whole.timeZone,
    currency: whole.currency,
    synthetic: whole.synthetic,
    timeRoundingMinutes: whole.timeRoundingMinutes,
    drivers: whole.drivers,
    totals: counts.shown === 0 ? null : isPartial ? totalsOf(log) : whole.totals,
    quality: whole.quality,
    attributes: whole.attributes.map((attribute) => sharedAttribute(attribute, log, minGroup)),
    markets: hidesTrips ? [] : whole.markets,
    services: hidesTrips ? [] : whole.services,
  };
}

function rowCountsOf(whole: DataAccount): Pick<DataAccount, RowCountField> {
  const tables = Object.entries(whole).filter(([, field]) => (field as Partial<RowCounts> | null)?.setAside);
  return Object.fromEntries(tables) as Pick<DataAccount, RowCountField>;
}

function withRowsUsed({ read, used, setAside }: RowCounts, shown: number): RowCounts {
  return { read: read - used + shown, used: shown, setAside };
}

/** The log keeps neither tolls nor the rows set aside by driver, so those sums cannot be given for some drivers alone. */
function totalsOf({ trips, payments }: Log): NonNullable<DisclosedAccount['totals']> {
  const sumOf = (column: Float64Array | null | undefined): number =>
    column ? sumOver(column.length, (row) => zeroIfMissing(column[row])) : 0;
  const sumOrNull = (name: 'tip' | 'riderFare'): Totals['tips'] => sumOf(trips[name]) + sumOf(payments[name]) || null;
  return {
    pay: sumOf(trips.pay) + sumOf(payments.pay),
    payOutsideTrips: sumOf(payments.pay),
    paySetAside: null,
    tips: sumOrNull('tip'),
    tolls: null,
    riderFares: sumOrNull('riderFare'),
  };
}

function sharedAttribute(whole: AttributeAccount, { drivers }: Log, minGroup: number): AttributeAccount {
  const { name, from, kind, distinct, unknown } = whole;
  const shown = tallyValues(drivers.attributes.find((attribute) => attribute.name === name)?.values ?? []);
  const values = [...shown]
    .filter(([, count]) => count >= minGroup && whole.values.length > 0)
    .map(([value, count]) => ({ value, count }))
    .sort((first, second) => second.count - first.count || compareText(first.value, second.value));
  return { name, from, kind, distinct, values, unknown, suggestedMerges: [], suggestedCuts: [] };
}
