import { sharedFloats, sharedIntegers } from '../../common/log.ts';
import { ignoreProgress, type ReportProgress } from '../../common/progress.ts';
import { compareText } from '../../text/strings.ts';
import type { SourceReader } from '../../store/case-file.ts';
import type { NamedLabels } from '../../tables/declaration.ts';
import { type BatchOf, columnsIn, type Role, type RowBatch, TABLES, type UnknownPayBatch } from '../../tables/kinds.ts';
import { findIds, joinCopiedExports, joinSpellings } from '../drivers/driver-ids.ts';
import { betterIdColumn } from '../drivers/roster-id.ts';
import { nameKey } from '../drivers/spelling.ts';
import { REASON_CODE } from '../selection/reasons.ts';
import type { Asker } from '../../common/asker.ts';
import type { Catalogue, StoredTable } from './catalogue.ts';
import { NO_ROW } from './key-index.ts';
import { Dictionary, LabelCollector, NO_LABEL, recode } from './labels.ts';
import {
  type CaseRows,
  type RosterRows,
  type Rows,
  type RowsOf,
  TRIP_VALUES,
  type TripRows,
  type UnpaidRows,
} from './rows.ts';
import { ZoneTable } from './zones.ts';
import { message } from '../../text/message.ts';

type BatchOfKind<Kind> = Kind extends Role ? BatchOf<Kind> : UnknownPayBatch;

/** Calls `take` with each batch of a kind, and notes in `rows` which table it is from. */
type ReadBatches = <Kind extends Role | 'unknown-pay'>(
  kind: Kind,
  rows: Rows,
  take: (batch: BatchOfKind<Kind>, offset: number, table: StoredTable) => void,
) => void;

function batchReader(reader: SourceReader, catalogue: Catalogue, progress: ReportProgress): ReadBatches {
  const total = catalogue.storedBatches.filter(({ entry }) => entry.kind !== 'set-aside').length;
  let done = 0;
  return (kind, rows, take) => {
    for (const { source, entry, offset, firstTable } of catalogue.storedBatches) {
      if (entry.kind !== kind) continue;
      progress({ stage: message('stage.reading-the-case'), fraction: done++ / total });
      const batch = reader.readBatch(source, entry);
      rows.table.fill(firstTable + batch.table, offset, offset + entry.count);
      take(batch as unknown as BatchOfKind<typeof kind>, offset, catalogue.tables[firstTable + batch.table]);
    }
  };
}

function emptyRows(count: number): Rows {
  return { count, table: new Int32Array(count), reasonCode: new Uint8Array(count) };
}

/** A column is made when the first batch that has it comes. */
function copyColumns<Name extends string>(
  names: readonly Name[],
  batch: Record<Name, Float64Array | null>,
  rows: Record<Name, Float64Array | null> & Rows,
  offset: number,
  allocate = (length: number): Float64Array => new Float64Array(length),
): void {
  const columns: Record<Name, Float64Array | null> = rows;
  for (const name of names) {
    const values = batch[name];
    if (values) (columns[name] ??= allocate(rows.count).fill(NaN)).set(values, offset);
  }
}

/** Joins the attribute columns of many tables by name. */
class AttributeCollector {
  private readonly columns = new Map<string, { name: string; labels: LabelCollector }>();
  private readonly rowCount: number;

  constructor(rowCount: number) {
    this.rowCount = rowCount;
  }

  add(labels: NamedLabels, offset: number): void {
    const key = nameKey(labels.name);
    const column = this.columns.get(key) ?? { name: labels.name, labels: new LabelCollector(this.rowCount) };
    if (compareText(labels.name, column.name) > 0) column.name = labels.name;
    column.labels.add(labels, offset);
    this.columns.set(key, column);
  }

  finish(): NamedLabels[] {
    return [...this.columns.values()]
      .sort((first, second) => compareText(first.name, second.name))
      .map(({ name, labels }) => ({ name, ...labels.finish() }));
  }
}

function gatherZones(read: ReadBatches, count: number): { rows: Rows; centres: ZoneTable } {
  const [rows, centres] = [emptyRows(count), new ZoneTable()];
  read('zones', rows, (batch, offset) => centres.add(batch, rows.reasonCode.subarray(offset)));
  return { rows, centres };
}

function placeByZones(batch: BatchOf<'trips'>, zones: ZoneTable): number {
  const pickup = zones.place(batch.pickupZone, batch.pickupLat, batch.pickupLon);
  const dropoff = zones.place(batch.dropoffZone, batch.dropoffLat, batch.dropoffLon);
  Object.assign(batch, { pickupLat: pickup.lat, pickupLon: pickup.lon });
  Object.assign(batch, { dropoffLat: dropoff.lat, dropoffLon: dropoff.lon });
  return pickup.unplaced + dropoff.unplaced;
}

/** The columns lie in shared memory from the start, as they will be reordered in place to become the log's. */
function gatherTrips(read: ReadBatches, count: number, drivers: Dictionary, zones: ZoneTable): TripRows {
  const trips: TripRows = {
    ...emptyRows(count),
    ...(Object.fromEntries(TRIP_VALUES.map((name) => [name, null])) as Record<(typeof TRIP_VALUES)[number], null>),
    id: null,
    tripKey: null,
    market: null,
    service: null,
    platform: null,
    doubt: new Uint8Array(count),
    attributes: [],
    unplacedZones: 0,
    driver: sharedIntegers(count),
    pickupAt: sharedFloats(count),
    dropoffAt: sharedFloats(count),
    pay: sharedFloats(count),
  };
  const attributes = new AttributeCollector(count);
  const filters: Partial<Record<'market' | 'service' | 'platform', LabelCollector>> = {};
  read('trips', trips, (batch, offset, table) => {
    drivers.copy(batch.driver, trips.driver, offset);
    trips.unplacedZones += placeByZones(batch, zones);
    copyColumns(['pickupAt', 'dropoffAt', 'pay', ...TRIP_VALUES], batch, trips, offset, sharedFloats);
    copyColumns(['id', 'tripKey'], batch, trips, offset);
    for (const labels of batch.attributes) if (table.attributes.includes(labels.name)) attributes.add(labels, offset);
    for (const field of ['market', 'service', 'platform'] as const) {
      const labels = batch[field];
      if (!labels) continue;
      (filters[field] ??= new LabelCollector(count)).add(labels, offset);
      const name = table.columns[field] ?? field;
      if (!table.attributes.includes(name)) attributes.add({ name, ...labels }, offset);
    }
  });
  trips.market = filters.market?.finish() ?? null;
  trips.service = filters.service?.finish() ?? null;
  trips.platform = filters.platform?.finish() ?? null;
  trips.attributes = attributes.finish();
  return trips;
}

const NUMBER_COLUMNS = { numbers: Float64Array, hashes: Float64Array, singles: Float32Array, choices: Uint8Array };

/** Any table that has drivers and no attributes, by its declaration alone. */
function gatherDeclared<Kind extends Role>(
  kind: Kind,
  read: ReadBatches,
  count: number,
  drivers: Dictionary,
): RowsOf<Kind> {
  const rows = { ...emptyRows(count), driver: new Int32Array(count) };
  const declared = TABLES[kind].columns;
  const numbers = new Map<string, Float64Array | Float32Array | Uint8Array>();
  const labels = new Map<string, LabelCollector>();
  const numbersFor = (name: string): Float64Array | Float32Array | Uint8Array => {
    const column =
      numbers.get(name) ?? new NUMBER_COLUMNS[declared[name].type as keyof typeof NUMBER_COLUMNS](count).fill(NaN);
    numbers.set(name, column);
    return column;
  };
  read(kind, rows, (batch, offset) => {
    for (const { name, values } of columnsIn(batch as unknown as RowBatch)) {
      if (values === null || Array.isArray(values)) continue;
      if (!('codes' in values)) numbersFor(name).set(values, offset);
      else if (name === 'driver') drivers.copy(values, rows.driver, offset);
      else
        labels
          .set(name, labels.get(name) ?? new LabelCollector(count))
          .get(name)
          ?.add(values, offset);
    }
  });
  const columns = Object.entries(declared).map(([name, { type, presence }]) => {
    if (type === 'labels') return [name, labels.get(name)?.finish() ?? null];
    return [name, presence === 'optional' ? (numbers.get(name) ?? null) : numbersFor(name)];
  });
  return { ...Object.fromEntries(columns), ...rows };
}

/** A table that only tells more of the drivers in the work. The rows of anyone else are set aside. */
function gatherAbout<Kind extends Role>(
  kind: Kind,
  read: ReadBatches,
  count: number,
  driverIds: string[],
): RowsOf<Kind> {
  const own = new Dictionary();
  const rows = gatherDeclared(kind, read, count, own);
  const { driver, reasonCode } = rows;
  const codes = findIds(own.values, driverIds);
  recode(driver, codes);
  if (codes.includes(NO_ROW)) {
    for (let row = 0; row < count; row++) if (driver[row] === NO_ROW) reasonCode[row] = REASON_CODE['unknown-driver'];
  }
  return rows;
}

function gatherUnpaid(read: ReadBatches, count: number, drivers: Dictionary): UnpaidRows {
  const [start, end] = [new Float64Array(count), new Float64Array(count)];
  const rows = { ...emptyRows(count), driver: new Int32Array(count), start, end, platform: null };
  read('unknown-pay', rows, (batch, offset) => {
    drivers.copy(batch.driver, rows.driver, offset);
    start.set(batch.start, offset);
    end.set(batch.end, offset);
  });
  return rows;
}

function gatherRoster(read: ReadBatches, count: number, workIds: string[]): RosterRows {
  const rows = { ...emptyRows(count), driver: new Int32Array(count).fill(NO_LABEL) };
  const byTable = new Map<StoredTable, { batch: BatchOf<'drivers'>; offset: number }[]>();
  read('drivers', rows, (batch, offset, table) =>
    byTable.set(table, [...(byTable.get(table) ?? []), { batch, offset }]),
  );

  const [ids, attributes] = [new Dictionary(), new AttributeCollector(count)];
  const changedIds: RosterRows['changedIds'] = [];
  for (const [table, stored] of byTable) {
    const header = table.isIdGuessed
      ? betterIdColumn(
          stored.map(({ batch }) => batch),
          workIds,
        )
      : null;
    if (header !== null) changedIds.push({ header, instead: table.columns.driver_id ?? '' });
    for (const { batch, offset } of stored) {
      const better = batch.attributes.find(({ name }) => name === header);
      // A row that lacks the better id keeps the other, and so stays a driver without work.
      const lacksIt = (code: number, row: number): number =>
        better && better.codes[row] !== NO_LABEL ? NO_LABEL : code;
      ids.copy({ values: batch.driver.values, codes: batch.driver.codes.map(lacksIt) }, rows.driver, offset);
      if (better) ids.copy(better, rows.driver, offset);
      for (const labels of batch.attributes) if (labels !== better) attributes.add(labels, offset);
    }
  }
  return { ...rows, ids: ids.sortInto([rows.driver]), attributes: attributes.finish(), changedIds };
}

/** The roster alone. `workIds` are the ids in the trips, shifts and payments. */
export function readRoster(reader: SourceReader, catalogue: Catalogue, workIds: string[]): RosterRows {
  return gatherRoster(batchReader(reader, catalogue, ignoreProgress), catalogue.rowCounts.drivers, workIds);
}

/** Reads every stored row into columns, with codes that do not depend on the order of the files or rows. */
export function gatherRows(
  reader: SourceReader,
  catalogue: Catalogue,
  asker: Asker,
  progress: ReportProgress,
): CaseRows {
  const read = batchReader(reader, catalogue, progress);
  const { rowCounts } = catalogue;
  const drivers = new Dictionary();
  const zones = gatherZones(read, rowCounts.zones);
  const trips = gatherTrips(read, rowCounts.trips, drivers, zones.centres);
  const shifts = gatherDeclared('shifts', read, rowCounts.shifts, drivers);
  const payments = gatherDeclared('payments', read, rowCounts.payments, drivers);
  const unpaid = gatherUnpaid(read, rowCounts['unknown-pay'], drivers);
  const work = [trips, shifts, payments, unpaid];
  const spelt = joinSpellings(drivers.sortInto(work.map(({ driver }) => driver)), work, asker);
  const driverIds = joinCopiedExports(spelt, work, catalogue.tables, asker);
  return {
    driverIds,
    unpaid,
    trips,
    shifts: { ...shifts, state: shifts.state ?? new Uint8Array(shifts.count) },
    payments,
    roster: gatherRoster(read, rowCounts.drivers, driverIds),
    zones: zones.rows,
    declared: gatherDeclared('totals', read, rowCounts.totals, drivers),
    offers: gatherAbout('offers', read, rowCounts.offers, driverIds),
    positions: gatherAbout('positions', read, rowCounts.positions, driverIds),
  };
}
