import type { Log } from '../../common/log.ts';
import type { LogSettings } from '../../common/settings.ts';
import type { DataAccount, Quality, Totals } from './types.ts';
import type { Workforce } from '../assemble.ts';
import type { ResolvedAttribute } from '../drivers/attributes.ts';
import type { Catalogue } from '../rows/catalogue.ts';
import type { RosterMatch } from '../drivers/roster.ts';
import type { CaseRows } from '../rows/rows.ts';
import type { Selection } from '../selection/select.ts';
import { accountForSources, countRows, countsByReason, countUnplaced, explainReasons } from './tallies.ts';
import { warningsFor } from '../warnings/warnings.ts';

/** A case's rows, and all that has been decided about them. */
export interface Examined {
  catalogue: Catalogue;
  rows: CaseRows;
  timeZone: string;
  selection: Selection;
  workforce: Workforce;
  roster: RosterMatch;
  attributes: ResolvedAttribute[];
  totals: Totals;
  firstDay: string;
  lastDay: string;
}

function qualityOf(log: Log, { rows, selection, workforce, roster, attributes }: Examined): Quality {
  const listed = rows.roster.ids.length;
  const listedWithWork = workforce.codes.filter((code) => roster.rowsOf(code).length > 0).length;
  return {
    driversNotInRoster: listed > 0 ? workforce.codes.length - listedWithWork : 0,
    rosterDriversWithoutWork: listed - listedWithWork,
    rosterConflicts: new Set(attributes.flatMap(({ conflicts }) => conflicts)).size,
    driversWithInferredShifts: log.drivers.shiftsInferred.reduce((sum, inferred) => sum + inferred, 0),
    overlappingTrips: selection.overlappingTrips,
    tripsOutsideShifts: selection.tripsOutsideShifts,
    tripsWithoutPlaces: countUnplaced(log.trips.places, log.trips.count),
    reusedTripIds: selection.reusedIds,
    timesOutOfOrder: selection.timesOutOfOrder,
    implausible: countsByReason(selection.implausible),
  };
}

function rowCountsOf(
  rows: CaseRows,
  { tables }: Catalogue,
): Pick<DataAccount, Extract<keyof CaseRows, keyof DataAccount>> {
  return {
    trips: countRows(rows.trips, 'trips', tables),
    shifts: countRows(rows.shifts, 'shifts', tables),
    payments: countRows(rows.payments, 'payments', tables),
    roster: countRows(rows.roster, 'drivers', tables),
    zones: countRows(rows.zones, 'zones', tables),
  };
}

export function renderAccount(log: Log, examined: Examined, settings: LogSettings): DataAccount {
  const { catalogue, rows, selection, workforce, roster } = examined;
  const { sources } = catalogue;
  const counts = rowCountsOf(rows, catalogue);
  const quality = qualityOf(log, examined);
  const account = {
    ...counts,
    reasons: explainReasons([...Object.values(counts).map(({ setAside }) => setAside), quality.implausible]),
    sources: accountForSources(sources),
    firstDay: examined.firstDay,
    lastDay: examined.lastDay,
    timeZone: log.timeZone,
    currency: log.currency,
    timeRoundingMinutes: log.timeRoundingMinutes,
    synthetic: sources.some((source) => source.isSynthetic),
    drivers: workforce.codes.length,
    totals: examined.totals,
    quality,
    markets: selection.markets,
    services: selection.services,
    attributes: examined.attributes.map((resolved) => resolved.account),
  };
  const driversWithoutTrips = workforce.codes.filter((code) => selection.tripsOf(code).length === 0).length;
  const { unplacedZones } = rows.trips;
  const evidence = { log, account, settings, sources, selection, roster, unplacedZones, driversWithoutTrips };
  return { ...account, ...warningsFor({ ...evidence, respeltDrivers: rows.respeltDrivers }) };
}
