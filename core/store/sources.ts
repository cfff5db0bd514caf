import * as z from 'zod';
import { compareText } from '../text/strings.ts';
import { importOptionsSchema } from '../import/types.ts';
import { FIELD_NAMES } from '../tables/fields.ts';
import { type Batch, ROLES } from '../tables/kinds.ts';
import { MONEY_KINDS } from '../tables/money.ts';
import type { SourceDescription } from '../tables/source.ts';
import { decodeBatch, reasonSchema, type StoredBatch } from './batch-codec.ts';
import { checksum } from './columns.ts';
import type { Connection } from './connection.ts';
import { type Delivery, FIRST_DELIVERY, listDeliveries } from './deliveries.ts';
import { messageForSentence } from './format-1.ts';
import { ROW_LIMITS } from './limits.ts';

/** An imported file, or one driver's export. `path` is where it was found, and may come from a stranger's case. */
export interface Source extends SourceDescription {
  id: number;
  /** ISO 8601, UTC. */
  importedAt: string;
  delivery: Delivery;
  /** The user's word. Where there is one, `platform` is that too. */
  statedPlatform: string | null;
}

/** A stored batch that has not been read yet. */
export interface BatchEntry {
  id: number;
  kind: Batch['kind'];
  count: number;
  checksum: string;
}

interface SourceRow {
  id: number;
  path: string;
  imported_at: string;
  description: string;
  checksum: string;
  /** Format 1 lacks it. */
  request?: string | null;
  /** Formats 1 and 2 lack these two. */
  delivery_id?: number;
  platform?: string | null;
}

type PlacedRow = SourceRow & { delivery: Delivery };

const said = z.union([
  z.object({ code: z.string(), values: z.record(z.string(), z.unknown()) }),
  z.string().transform(messageForSentence),
]);
const count = z.int().min(0);
const descriptionSchema: z.ZodType<Omit<SourceDescription, 'path'>> = z.object({
  name: z.string(),
  bytes: count,
  sha256: z.string(),
  tables: z.array(
    z.object({
      name: z.string(),
      role: z.enum(ROLES),
      format: z.object({ id: z.string(), name: said }),
      read: count,
      used: count,
      setAside: z.partialRecord(reasonSchema, count),
      paySetAside: z.number().optional(),
      payIs: z.enum(['pay', 'fare', 'absent']).optional(),
      splitsPay: z.boolean().optional(),
      money: z
        .array(
          z.object({
            name: z.string(),
            from: z.enum(['category', 'column']),
            countsAs: z.enum(MONEY_KINDS),
            sum: z.number().nullable(),
          }),
        )
        .optional(),
      isSessions: z.boolean().optional(),
      isIdGuessed: z.boolean().optional(),
      columns: z.partialRecord(z.enum(FIELD_NAMES), z.string()),
      attributes: z.array(z.string()),
      conventions: z.array(z.object({ name: said, value: said })),
      unmatchedPayments: z.enum(['keep', 'set-aside']),
    }),
  ),
  timeZone: importOptionsSchema.shape.timeZone.unwrap().nullable(),
  currency: z.string().nullable(),
  platform: z.string().optional(),
  timeRoundingMinutes: z.number().min(0),
  isMarketSample: z.boolean(),
  isSynthetic: z.boolean(),
  warnings: z.array(said),
});

export function batchChecksum(kind: string, rowCount: number, { layout, bytes }: StoredBatch): string {
  return checksum(kind, String(rowCount), layout, bytes);
}

export function sourceChecksum(description: string, batchChecksums: string[]): string {
  return checksum(description, batchChecksums.join());
}

function sourceRows(connection: Connection): PlacedRow[] {
  const deliveries = new Map(listDeliveries(connection).map((delivery) => [delivery.id, delivery]));
  return connection.select<SourceRow>('sources', '*', 'ORDER BY id').map((row) => {
    const delivery = deliveries.get(row.delivery_id ?? FIRST_DELIVERY);
    if (!delivery) throw connection.damaged('source-unreadable');
    return { ...row, delivery };
  });
}

export function batchEntries(connection: Connection, sourceId: number): BatchEntry[] {
  const columns = 'kind, row_count AS count, checksum';
  const entries = connection.select<BatchEntry>('batches', columns, 'WHERE source_id = ? ORDER BY id', sourceId);
  if (!entries.every(({ kind, count }) => Object.hasOwn(ROW_LIMITS, kind) && Number.isInteger(count) && count >= 0)) {
    throw connection.damaged('batch-list');
  }
  return entries;
}

/** The records and the checks, in the order of import. */
export function listSources(connection: Connection): readonly Source[] {
  return connection.cached('sources', () => readSources(connection));
}

function readSources(connection: Connection): Source[] {
  return sourceRows(connection).map((row) => {
    const { id, path, imported_at: importedAt, delivery, description, checksum: recorded, request } = row;
    const batchChecksums = batchEntries(connection, id).map((entry) => entry.checksum);
    const { data } = descriptionSchema.safeParse(connection.parse(description, 'source-unreadable'));
    if (!data || sourceChecksum(description, batchChecksums) !== recorded) {
      throw connection.damaged('source-checksum');
    }
    return {
      ...data,
      id,
      path,
      importedAt,
      delivery,
      platform: row.platform ?? data.platform,
      statedPlatform: row.platform ?? null,
      request: request ? connection.parse(request, 'source-unreadable') : undefined,
    };
  });
}

function storedBatch(connection: Connection, entry: BatchEntry): StoredBatch {
  const [stored] = connection.select<StoredBatch>('batches', 'layout, bytes', 'WHERE id = ?', entry.id);
  if (!stored || !Buffer.isBuffer(stored.bytes) || typeof stored.layout !== 'string') {
    throw connection.damaged('rows-missing');
  }
  return stored;
}

/** SQLite does not notice a changed byte within a value, so every read is checked. */
export function readBatch(connection: Connection, source: Source, entry: BatchEntry): Batch {
  const stored = storedBatch(connection, entry);
  if (batchChecksum(entry.kind, entry.count, stored) !== entry.checksum) {
    throw connection.damaged('rows-checksum', source.name);
  }
  const batch = decodeBatch(
    entry.kind,
    connection.parse(stored.layout, 'rows-unreadable', source.name),
    stored.bytes,
    entry.count,
  );
  if (!batch || batch.table >= source.tables.length) {
    throw connection.damaged('rows-unreadable', source.name);
  }
  return batch;
}

/** A source of the first delivery with no platform by the user's word counts as it did in format 2, whose digests stay. */
function digestOf(rows: PlacedRow[]): string {
  const parts = rows.map(({ checksum: own, delivery: { order }, platform }) =>
    order === 1 && !platform ? own : checksum(own, String(order), platform ?? ''),
  );
  return checksum(parts.sort(compareText).join());
}

export function recordedDigest(connection: Connection): string {
  return connection.cached('digest', () => digestOf(sourceRows(connection)));
}

export function recomputedDigest(connection: Connection, onBatch: (fraction: number) => void): string {
  const sources = sourceRows(connection).map((row) => ({ ...row, entries: batchEntries(connection, row.id) }));
  const total = sources.reduce((sum, { entries }) => sum + entries.length, 0);
  let done = 0;
  const recompute = (entry: BatchEntry): string => {
    onBatch(done++ / total);
    return batchChecksum(entry.kind, entry.count, storedBatch(connection, entry));
  };
  return digestOf(
    sources.map((row) => ({ ...row, checksum: sourceChecksum(row.description, row.entries.map(recompute)) })),
  );
}

/** Numbers the deliveries from 1 again, after some were left out. */
function renumbered<Placed extends { delivery: Delivery }>(kept: Placed[]): Placed[] {
  const orders = [...new Set([0, ...kept.map(({ delivery }) => delivery.order)])].sort((a, b) => a - b);
  return kept.map((one) => ({ ...one, delivery: { ...one.delivery, order: orders.indexOf(one.delivery.order) } }));
}

/** The sources that have a run's data digest: those of the first few deliveries, or those imported before it was saved. */
export function sourcesBehind(connection: Connection, run: { dataDigest: string; savedAt: string }): Source[] | null {
  const rows = sourceRows(connection);
  const candidates = [
    ...[...new Set(rows.map(({ delivery }) => delivery.id))].map((last) =>
      rows.filter(({ delivery }) => delivery.id <= last),
    ),
    rows.filter((row) => row.imported_at <= run.savedAt),
  ];
  const found = candidates.find((some) => digestOf(renumbered(some)) === run.dataDigest);
  if (!found) return null;
  const ids = new Set(found.map(({ id }) => id));
  return renumbered(listSources(connection).filter(({ id }) => ids.has(id)));
}
