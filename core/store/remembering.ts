/** A case remembers how its files were read, corrections included, for the next files with the same columns. */
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { InputError } from '../common/errors.ts';
import type { ReportProgress } from '../common/progress.ts';
import {
  type ImportOptions,
  importOptionsSchema,
  type ImportRequest,
  type Reading,
  readingSchema,
} from '../import/types.ts';
import { distinct } from '../tables/distinct.ts';
import type { Source } from './sources.ts';

const storedSchema = z.object({
  options: importOptionsSchema.optional(),
  remembered: z.array(readingSchema).optional(),
});

/** Formats 1 and 2 kept less: the columns that were read, and in format 2 the user's options for the whole source. */
export function readingsOf({ request, tables }: Source): Reading[] {
  const { options, remembered } = storedSchema.safeParse(request).data ?? {};
  return (
    remembered ?? tables.map(({ role, columns }) => ({ role, headers: [], columns, options: options ?? { columns } }))
  );
}

/** What must be known before a table's headers can be read. */
const FOR_OPENING = ['encoding', 'sheet', 'driverFrom'];

function optionsOf({ options }: Reading, areForOpening: boolean): ImportOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => FOR_OPENING.includes(name) === areForOpening));
}

const openingOptions = (reading: Reading): ImportOptions => optionsOf(reading, true);

/** The request with what `sources` say of such files. One that has its own `remembered`, even an empty one, stays as it is. */
export async function remembering(
  request: ImportRequest,
  sources: Source[],
  progress: ReportProgress,
): Promise<ImportRequest> {
  if (request.remembered) return request;
  const readings = distinct(sources.flatMap(readingsOf).reverse()).reverse();
  const plain = {
    ...request,
    remembered: readings.map((reading) => ({ ...reading, options: optionsOf(reading, false) })),
  };
  const hardToOpen = readings.filter((reading) => Object.keys(openingOptions(reading)).length > 0).reverse();
  if (hardToOpen.length === 0 || (await headersIfReady(plain, progress))) return plain;
  // A code page is assumed only for a file that cannot be read without one, and that then has the same columns.
  for (const options of distinct(hardToOpen.map(openingOptions))) {
    const opened = { ...plain, options: { ...options, ...request.options } };
    const headers = await headersIfReady(opened, progress);
    const fits = (reading: Reading): boolean => Object.values(reading.columns).every((name) => headers?.includes(name));
    if (hardToOpen.some((reading) => isDeepStrictEqual(openingOptions(reading), options) && fits(reading)))
      return opened;
  }
  return plain;
}

async function headersIfReady(request: ImportRequest, progress: ReportProgress): Promise<string[] | null> {
  // The readers are slow to load, and opening a saved case does not need them.
  const { inspectFile } = await import('../import/inspect.ts');
  try {
    const { ready, headers } = await inspectFile(request, progress);
    return ready ? headers : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
