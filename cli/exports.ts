import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { AuditResult, Tradeoff } from '../core/audit/result.ts';
import type { AuditRun } from '../core/audit/run.ts';
import { assignmentRows, driverRows } from '../core/audit/tables.ts';
import { writeFileAtomically } from '../core/common/atomic-file.ts';
import { explainFileError } from '../core/common/errors.ts';
import { withWords } from '../core/common/messages/words.ts';
import { csvChunks, groupRows } from '../core/report/csv.ts';
import type { Work } from './case-flags.ts';
import { tell } from './output.ts';

export async function writePdf(
  path: string,
  { details, progress }: Work,
  result: AuditResult,
  tradeoff?: Tradeoff,
): Promise<void> {
  progress({ stage: `Writing ${path}`, fraction: null });
  // The PDF libraries are slow to load.
  const { renderPdf } = await import('../core/report/pdf/render.ts');
  await writeFileAtomically(path, await renderPdf({ result: withWords(result), details, tradeoff }));
}

export function tablePaths(folder: string): string[] {
  return ['groups.csv', 'drivers-by-pseudonym.csv', 'assignments.csv'].map((name) => join(folder, name));
}

export async function writeTables(folder: string, { loaded: { log }, progress }: Work, run: AuditRun): Promise<void> {
  progress({ stage: `Writing the tables in ${folder}`, fraction: null });
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw explainFileError(error, 'write', folder);
  });
  const [groups, drivers, assignments] = tablePaths(folder);
  await writeFileAtomically(groups, csvChunks(groupRows(withWords(run.result))));
  await writeFileAtomically(drivers, csvChunks(driverRows(log, run)));
  if (run.replays) await writeFileAtomically(assignments, csvChunks(assignmentRows(log, run)));
  else if (existsSync(assignments)) tell(`Warning: ${assignments} is from an earlier audit. This one has no replay.`);
}
