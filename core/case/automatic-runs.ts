import * as z from 'zod';
import type { CaseFile, RunEntry } from '../store/case-file.ts';

/** Under this key the case lists the runs that the window made by itself, and that nobody has asked to keep. */
const KEY = 'automatic-runs';
const MOST_AUTOMATIC = 4;

const listSchema = z.array(z.string());

/** A deleted run's id may be given out again. */
export function runKey({ id, savedAt }: RunEntry): string {
  return `${id} ${savedAt}`;
}

/** Oldest first. */
export function automaticRuns(file: CaseFile): RunEntry[] {
  const listed = listSchema.safeParse(file.get(KEY)).data ?? [];
  return file.runs().filter((run) => listed.includes(runKey(run)));
}

/** Every change of settings makes a run, so only the latest few stay. A run that was kept is never deleted. */
export function markAutomatic(file: CaseFile, runId: number): void {
  const runs = [...automaticRuns(file), ...file.runs().filter(({ id }) => id === runId)];
  file.set(KEY, runs.slice(-MOST_AUTOMATIC).map(runKey));
  for (const { id } of runs.slice(0, -MOST_AUTOMATIC)) file.deleteRun(id);
}

/** For a run that was named or exported: a report that has been handed over must stay checkable. */
export function keepRun(file: CaseFile, runId: number): void {
  const runs = automaticRuns(file);
  const others = runs.filter(({ id }) => id !== runId);
  if (others.length < runs.length && !file.readOnly) file.set(KEY, others.map(runKey));
}
