import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import * as z from 'zod';
import { explainFileError, InputError } from '../common/errors.ts';
import type { Log } from '../common/log.ts';
import { holdsAnyPickup } from '../measures/where-when/by-district.ts';
import { districtsSchema, MOST_DISTRICT_BYTES, parseDistricts } from '../measures/where-when/districts.ts';
import type { CaseFile } from '../store/case-file.ts';
import { message } from '../text/message.ts';

const KEY = 'districts';

const savedSchema = z.object({ file: z.string(), districts: districtsSchema });

/** The user's boundaries, with the name of the file that they came from. They are no part of any digest. */
export type SavedDistricts = z.output<typeof savedSchema>;

export async function readDistricts(path: string): Promise<SavedDistricts> {
  const file = basename(path);
  const unreadable = (error: unknown): never => {
    throw explainFileError(error, 'read', path);
  };
  const { size } = await stat(path).catch(unreadable);
  if (size > MOST_DISTRICT_BYTES) throw new InputError(message('districts.too-large', { file }));
  return { file, districts: parseDistricts(await readFile(path, 'utf8').catch(unreadable), file) };
}

/** Refuses the districts of another market. */
export function checkDistricts({ file, districts }: SavedDistricts, log: Log): void {
  if (!holdsAnyPickup(districts, log)) throw new InputError(message('districts.off-the-map', { file }));
}

export function savedDistricts(caseFile: CaseFile): SavedDistricts | null {
  return savedSchema.safeParse(caseFile.get(KEY)).data ?? null;
}

export function saveDistricts(caseFile: CaseFile, saved: SavedDistricts | null): void {
  caseFile.set(KEY, saved);
}
