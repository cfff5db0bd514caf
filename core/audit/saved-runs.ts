import * as z from 'zod';
import { InputError } from '../common/errors.ts';
import { message } from '../text/message.ts';
import { settingsSchema } from '../common/settings.ts';
import type { CaseFile, NumberColumn } from '../store/case-file.ts';
import type { Replays } from '../replay/worlds/simulation.ts';
import type { AuditResult } from './result.ts';
import type { AuditRun } from './run.ts';

const floats = z.instanceof(Float64Array);
const codes = z.instanceof(Uint8Array);
const dispatchSchema = z.object({
  driver: z.instanceof(Int32Array),
  acceptedAt: floats,
  pickupAt: floats,
  dropoffAt: floats,
  pickupKm: floats,
});
const replaysSchema = z.object({
  control: dispatchSchema,
  fair: dispatchSchema,
  periods: z.object({ at: floats, objective: floats, bound: floats, status: codes, closedBy: codes }),
});

/** Enough to compute the result again. Whether its figures are true is for `verify` to say. */
const resultSchema = z.object({ version: z.string(), digest: z.string(), settings: settingsSchema });

/** A replay's columns, under names such as "fair.driver". */
export function columnsOf(replays: Replays | null): Record<string, NumberColumn> {
  const parts = Object.entries(replays ?? {}) as [string, Record<string, NumberColumn>][];
  return Object.fromEntries(
    parts.flatMap(([part, columns]) => Object.entries(columns).map(([name, column]) => [`${part}.${name}`, column])),
  );
}

export function saveRun(caseFile: CaseFile, { result, replays }: AuditRun, name: string): number {
  return caseFile.saveRun({ name, result: JSON.stringify(result), columns: columnsOf(replays) });
}

/** Reads none of the replay's columns, so it is quick for any size of case. */
export function loadResult(caseFile: CaseFile, id: number): AuditResult {
  const saved = caseFile.loadRun(id);
  try {
    const result: unknown = JSON.parse(saved.result);
    resultSchema.parse(result);
    return result as AuditResult;
  } catch (cause) {
    throw unreadable(caseFile, cause);
  }
}

export function loadRun(caseFile: CaseFile, id: number): AuditRun {
  const result = loadResult(caseFile, id);
  if (!result.replay) return { result, replays: null };
  const columns = Object.entries(caseFile.loadRunColumns(id)).map(
    ([name, column]) => [name.split('.'), column] as const,
  );
  const part = (wanted: string): Record<string, NumberColumn> =>
    Object.fromEntries(columns.filter(([[own]]) => own === wanted).map(([[, name], column]) => [name, column]));
  const parsed = replaysSchema.safeParse({ control: part('control'), fair: part('fair'), periods: part('periods') });
  if (!parsed.success) throw unreadable(caseFile, parsed.error);
  return { result, replays: parsed.data };
}

function unreadable(caseFile: CaseFile, cause: unknown): InputError {
  return new InputError(message('replay.unreadable', { path: caseFile.path }), { cause });
}

/** The replay of a run, for the views and tables that need one. */
export function replaysOf({ replays, result }: AuditRun, tripCount: number): Replays {
  if (!replays) throw new InputError(result.replayOmitted ?? message('replay.none'));
  if (replays.fair.driver.length !== tripCount) throw new InputError(message('replay.stale'));
  return replays;
}
