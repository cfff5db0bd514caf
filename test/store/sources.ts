import { createHash } from 'node:crypto';
import type { Batch, Role } from '../../core/tables/kinds.ts';
import type { SourceDescription, SourceSink, TableDescription } from '../../core/tables/source.ts';

/** Builds what the import would hand to a case, from plain rows. Times are minutes after `START`. */
export const START = Date.UTC(2026, 2, 2);

export type Row = Record<string, string | number | null | undefined | Record<string, string>>;

export interface TestSource extends Partial<Omit<SourceDescription, 'tables'>> {
  trips?: Row[];
  shifts?: Row[];
  payments?: Row[];
  drivers?: Row[];
  zones?: Row[];
  /** Lines of the trips table that the import set aside. */
  unreadable?: number[];
  /** Payments that come from the trips table. */
  fees?: Row[];
  table?: Partial<TableDescription>;
}

const TIMES = ['requestedAt', 'acceptedAt', 'pickupAt', 'dropoffAt', 'start', 'end', 'at'];

function numbers(rows: Row[], name: string, fallback = NaN) {
  const column = Float64Array.from(rows, (row) => (row[name] as number | undefined) ?? fallback);
  return TIMES.includes(name) ? column.map((minutes) => START + minutes * 60_000) : column;
}

function labels(texts: unknown[]) {
  const values = [...new Set(texts.filter((text) => typeof text === 'string'))];
  return { values, codes: Int32Array.from(texts, (text) => values.indexOf(text as string)) };
}

function attributesOf(rows: Row[]) {
  const cells = rows.map((row) => new Map(Object.entries(row.attributes ?? {})));
  const names = [...new Set(cells.flatMap((row) => [...row.keys()]))];
  return names.map((name) => ({ name, ...labels(cells.map((row) => row.get(name))) }));
}

function batchOf(kind: Role, rows: Row[], table: number) {
  const has = (name: string) => rows.some((row) => row[name] !== undefined);
  const columns = (names: string, make: (name: string) => unknown) =>
    Object.fromEntries(names.split(' ').map((name) => [name, make(name)]));
  const needed = (names: string, fallback?: number) => columns(names, (name) => numbers(rows, name, fallback));
  const optional = (names: string) => columns(names, (name) => (has(name) ? numbers(rows, name) : null));
  const text = (names: string) => columns(names, (name) => (has(name) ? labels(rows.map((row) => row[name])) : null));
  const byKind = {
    trips: () => ({
      ...text('driver pickupZone dropoffZone market service'),
      ...needed('pickupAt dropoffAt pay'),
      ...optional('id tripKey requestedAt acceptedAt tip tolls riderFare distanceKm pickupKm'),
      ...optional('pickupLat pickupLon dropoffLat dropoffLon'),
      attributes: attributesOf(rows),
    }),
    shifts: () => ({
      ...text('driver'),
      ...needed('start end'),
      ...optional('startLat startLon'),
      state: has('state') ? Uint8Array.from(numbers(rows, 'state', 0)) : null,
    }),
    payments: () => ({
      ...text('driver'),
      ...needed('tripKey at'),
      ...needed('pay tip tolls', 0),
      ...optional('riderFare'),
    }),
    drivers: () => ({ ...text('driver'), attributes: attributesOf(rows) }),
    zones: () => ({ ...text('zone'), ...needed('lat lon') }),
  };
  return {
    kind,
    table,
    count: rows.length,
    line: Int32Array.from(rows, (_, row) => row + 2),
    ...byKind[kind](),
  } as Batch;
}

export function writeSource(sink: SourceSink, source: TestSource) {
  const { trips, shifts, payments, drivers, zones, unreadable = [], fees, table: overrides, ...description } = source;
  const tables: TableDescription[] = [];
  const name = source.name ?? 'rows.csv';
  sink.begin();
  for (const [role, rows] of Object.entries({ trips, shifts, payments, drivers, zones }) as [Role, Row[]?][]) {
    if (!rows?.length) continue;
    const table = tables.length;
    const lines = role === 'trips' ? unreadable : [];
    sink.add(batchOf(role, rows, table));
    if (role === 'trips' && fees) sink.add(batchOf('payments', fees, table));
    if (lines.length > 0) {
      sink.add({
        kind: 'set-aside',
        table,
        rows: lines.map((line) => ({ line, reason: 'no-time', text: `line ${line}` })),
      });
    }
    tables.push({
      name,
      role,
      format: { id: 'test', name: 'Test rows' },
      read: rows.length + lines.length,
      used: rows.length,
      setAside: lines.length > 0 ? { 'no-time': lines.length } : {},
      columns: { driver_id: 'driver_id' },
      attributes: attributesOf(rows).map((column) => column.name),
      conventions: [],
      unmatchedPayments: 'keep',
      ...overrides,
    });
  }
  const content = JSON.stringify([trips, shifts, payments, drivers, zones]);
  sink.finish({
    name,
    path: name,
    bytes: content.length,
    sha256: createHash('sha256').update(content).digest('hex'),
    timeZone: null,
    currency: null,
    timeRoundingMinutes: 0,
    isMarketSample: false,
    isSynthetic: false,
    warnings: [],
    ...description,
    tables,
  });
}

export function writeSources(...sources: TestSource[]) {
  return (sink: SourceSink) => sources.forEach((source) => writeSource(sink, source));
}

export function trip(driver: string, pickupAt: number, dropoffAt: number, pay?: number, more: Row = {}): Row {
  return { driver, pickupAt, dropoffAt, pay, ...more };
}

/** Different trips by 40 drivers, enough to fill many pages of a case. */
export function manyTrips(count: number, firstMinute = 0) {
  return Array.from({ length: count }, (_, row) =>
    trip(`D${row % 40}`, firstMinute + row, firstMinute + row + 17, 5 + (row % 13)),
  );
}
