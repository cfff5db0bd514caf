import { resolve } from 'node:path';
import type { Batch } from '../tables/kinds.ts';
import type { SourceDescription, SourceSink } from '../tables/source.ts';
import { encodeBatch, rowCountOf } from './batch-codec.ts';
import type { Connection } from './connection.ts';
import { commonCurrency } from './currency.ts';
import { checkLimit } from './limits.ts';
import { batchChecksum, batchEntries, listSources, type Source, sourceChecksum } from './sources.ts';

function isSameFile(first: SourceDescription, second: SourceDescription): boolean {
  // One log may serve as both the trips and the offers.
  const tablesOf = (source: SourceDescription): string =>
    JSON.stringify(source.tables.map(({ name, role }) => [name, role === 'offers']));
  return first.sha256 === second.sha256 && first.name === second.name && tablesOf(first) === tablesOf(second);
}

/**
 * SQLite copies each batch twice. glibc returns such large blocks to the system and faults them in again for the next
 * batch, until it has once freed a larger one (see M_MMAP_THRESHOLD in mallopt(3)). This one is never touched.
 */
function raiseMallocThreshold(): void {
  Buffer.allocUnsafeSlow(31 * 2 ** 20);
}

/** Stores the sources of one import, within the caller's transaction. */
export class SourceWriter implements SourceSink {
  private readonly connection: Connection;
  private readonly importedAt = new Date().toISOString();
  private readonly added: Source[] = [];
  private earlier: Source[];
  private sourceId = 0;
  /** The memory of the largest batch so far, which SQLite has finished with. */
  private spare: Buffer | undefined;
  /** The rows of this import alone, as an earlier source may yet be replaced. */
  private finishedRows = new Map<Batch['kind'], number>();
  private rows = new Map<Batch['kind'], number>();

  constructor(connection: Connection) {
    this.connection = connection;
    this.earlier = listSources(connection);
    raiseMallocThreshold();
  }

  begin(): void {
    const insert = "INSERT INTO sources (path, imported_at, description, checksum) VALUES ('', ?, '', '')";
    this.sourceId = this.connection.run(insert, this.importedAt);
  }

  add(batch: Batch): void {
    const count = rowCountOf(batch);
    const total = (this.rows.get(batch.kind) ?? 0) + count;
    checkLimit(batch.kind, total);
    this.rows.set(batch.kind, total);
    const stored = encodeBatch(batch, this.spare);
    if (stored.bytes.length > (this.spare?.length ?? 0)) this.spare = stored.bytes;
    this.connection.run(
      'INSERT INTO batches (source_id, kind, row_count, checksum, layout, bytes) VALUES (?, ?, ?, ?, ?, ?)',
      this.sourceId,
      batch.kind,
      count,
      batchChecksum(this.connection, batch.kind, count, stored),
      stored.layout,
      stored.bytes,
    );
  }

  restart(): void {
    this.connection.run('DELETE FROM batches WHERE source_id = ?', this.sourceId);
    this.rows = new Map(this.finishedRows);
  }

  finish(given: SourceDescription): void {
    const source = { ...given, path: resolve(given.path), id: this.sourceId, importedAt: this.importedAt };
    // The folder and the request are no part of the data, so they stay out of the checksum.
    const description = JSON.stringify({ ...given, path: undefined, request: undefined });
    const batchChecksums = batchEntries(this.connection, source.id).map((entry) => entry.checksum);
    this.connection.run(
      'UPDATE sources SET path = ?, description = ?, checksum = ?, request = ? WHERE id = ?',
      source.path,
      description,
      sourceChecksum(description, batchChecksums),
      JSON.stringify(given.request) ?? null,
      source.id,
    );
    this.added.push(source);
    this.finishedRows = new Map(this.rows);
    this.replaceEarlier(source);
  }

  /** Importing a file again, perhaps with a corrected mapping or time zone, takes the place of the first import. */
  private replaceEarlier(source: Source): void {
    const replaced = this.earlier.filter((other) => isSameFile(source, other));
    for (const { id } of replaced) this.connection.run('DELETE FROM sources WHERE id = ?', id);
    this.earlier = this.earlier.filter((other) => !replaced.includes(other));
  }

  private checkCaseLimits(): void {
    const query = 'SELECT kind, sum(row_count) AS count FROM batches GROUP BY kind';
    for (const { kind, count } of this.connection.all<{ kind: Batch['kind']; count: number }>(query)) {
      checkLimit(kind, count);
    }
  }

  /** Checks that the case makes sense as a whole, and gives the sources that were added. */
  conclude(): Source[] {
    this.checkCaseLimits();
    commonCurrency([...this.earlier, ...this.added]);
    return this.added;
  }
}
