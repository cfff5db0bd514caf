/** The copy of an older case that is kept when it is upgraded, since the release that saved it cannot open it after. */
import { existsSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import * as z from 'zod';
import { chunksOf, hashOfChunks } from '../common/file-chunks.ts';
import type { Connection } from './connection.ts';
import { placeCase } from './disk.ts';
import { readEntry, writeEntry } from './entries.ts';
import { dropBundles, keepFile, keptFiles } from './kept-files.ts';

/** The key of its record among the entries, and the name of its bundle. */
export const EARLIER_COPY = 'earlier-copy';

const recordSchema = z.object({ name: z.string(), format: z.int().min(1), sha256: z.string() });

export interface EarlierCopy extends z.output<typeof recordSchema> {
  path: string;
  /** False when the very same copy was there already. */
  isNew: boolean;
}

function holds(path: string, sha256: string, connection: Connection): boolean {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  return isFile && !connection.isAt(path) && hashOfChunks(chunksOf(path)) === sha256;
}

/** "Leeds.format-2.fairclear", or "Leeds.format-2 (2).fairclear" if that is another file. */
function placeCopy(connection: Connection, format: number, sha256: string, bytes: Iterable<Uint8Array>): EarlierCopy {
  const { dir, name: stem, ext } = parse(connection.file);
  for (let number = 1; ; number++) {
    const name = `${stem}.format-${format}${number > 1 ? ` (${number})` : ''}${ext}`;
    const path = join(dir, name);
    const isNew = !existsSync(path);
    if (isNew) placeCase(path, bytes, statSync(connection.file).mode);
    if (isNew || holds(path, sha256, connection)) return { name, format, sha256, path, isNew };
  }
}

/** Before the first change, while the file is still as it was saved. */
export function copyBeside(connection: Connection): EarlierCopy {
  return placeCopy(connection, connection.format, hashOfChunks(connection.bytes()), connection.bytes());
}

export function recordCopy(connection: Connection, { name, format, sha256 }: EarlierCopy): void {
  writeEntry(connection, EARLIER_COPY, { name, format, sha256 });
}

/** Where the recorded copy lies, if it is still beside the case, and whether it has been worked in since. */
export function findCopy(connection: Connection): { path: string; isChanged: boolean } | null {
  const record = recordSchema.safeParse(readEntry(connection, EARLIER_COPY)).data;
  if (!record) return null;
  const path = join(dirname(connection.file), basename(record.name));
  if (!existsSync(path) || connection.isAt(path)) return null;
  return { path, isChanged: !holds(path, record.sha256, connection) };
}

/** Before a case is sealed. The copy is deleted only once the case is sure to have it. */
export function takeCopyIn(connection: Connection, path: string): void {
  connection.write(() => {
    dropBundles(connection, (bundle) => bundle === EARLIER_COPY);
    keepFile(connection, EARLIER_COPY, EARLIER_COPY, path);
  });
  rmSync(path);
}

/** Once a case has no passphrase. Gives where the copy now lies, or null if the case held none. */
export function putCopyBack(connection: Connection): string | null {
  const bytes = keptFiles(connection, EARLIER_COPY).get(EARLIER_COPY);
  const record = recordSchema.safeParse(readEntry(connection, EARLIER_COPY)).data;
  if (!bytes || !record) return null;
  const copy = placeCopy(connection, record.format, record.sha256, bytes);
  connection.write(() => {
    recordCopy(connection, copy);
    dropBundles(connection, (bundle) => bundle === EARLIER_COPY);
  });
  return copy.path;
}
