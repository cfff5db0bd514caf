import { errorMessage, InputError } from '../common/errors.ts';
import { VERSION } from '../common/installation.ts';
import { ignoreProgress } from '../common/progress.ts';
import { logSettingsOf, parseSettings } from '../common/settings.ts';
import { compareText, countOf } from '../common/text.ts';
import { hashSource } from '../import/hash.ts';
import { loadLog } from '../log/load.ts';
import type { CaseFile, RunEntry, Source } from '../store/case-file.ts';
import { DamagedCaseError } from '../store/faults.ts';
import type { RunOptions } from './replay/counterfactual.ts';
import { digestOf } from './digest.ts';
import { runAudit, type AuditRun } from './run.ts';
import { loadRun } from './saved-runs.ts';

export interface Check {
  name: 'rows' | 'result' | 'data' | 'figures' | 'assignments' | 'source';
  ok: boolean;
  /** What was found, in a sentence. */
  detail: string;
}

export interface Verification {
  /** Whether every check passed. */
  ok: boolean;
  run: { id: number; name: string; savedAt: string };
  /** Null when damage stopped the check before it got that far. */
  savedDigest: string | null;
  recomputedDigest: string | null;
  checks: Check[];
}

export interface VerifyOptions extends RunOptions {
  /** The newest run by default. */
  runId?: number;
  /** Files to hash and compare with the case's sources. An empty list means wherever they were imported from. */
  sources?: string[];
}

/** Computes a saved audit again from the rows in its case, and compares the two. */
export async function verifyCase(caseFile: CaseFile, options: VerifyOptions = {}): Promise<Verification> {
  const entry = findRun(caseFile, options.runId);
  const { id, name, savedAt } = entry;
  const found: Verification = {
    ok: false,
    run: { id, name, savedAt },
    savedDigest: null,
    recomputedDigest: null,
    checks: [],
  };
  try {
    await checkRun(caseFile, entry, options, found);
    if (options.sources) found.checks.push(...(await checkSources(caseFile.sources(), options.sources)));
  } catch (error) {
    if (!(error instanceof DamagedCaseError)) throw error;
    found.checks.push({ name: 'rows', ok: false, detail: error.message });
  }
  return { ...found, ok: found.checks.every((check) => check.ok) };
}

function findRun(caseFile: CaseFile, id: number | undefined): RunEntry {
  const runs = caseFile.runs();
  const entry = id === undefined ? runs.at(-1) : runs.find((run) => run.id === id);
  if (entry) return entry;
  if (runs.length === 0) throw new InputError(`${caseFile.path} holds no saved audit to verify.`);
  throw new InputError(`${caseFile.path} has no run ${id}. Its runs are ${runs.map((run) => run.id).join(', ')}.`);
}

/** Adds to `found` as it goes, so that what passed is still reported if damage stops it. */
async function checkRun(caseFile: CaseFile, entry: RunEntry, options: RunOptions, found: Verification): Promise<void> {
  const check = (name: Check['name'], ok: boolean, passed: string, failed: string): boolean => {
    found.checks.push({ name, ok, detail: ok ? passed : failed });
    return ok;
  };
  const progress = options.progress ?? ignoreProgress;
  const areRowsWhole = caseFile.recomputeDataDigest(progress) === caseFile.dataDigest();
  if (
    !check('rows', areRowsWhole, 'The rows are as they were imported.', 'A row has been changed since it was imported.')
  )
    return;

  const saved = loadRun(caseFile, entry.id);
  const { digest, version } = saved.result;
  found.savedDigest = digest;
  check(
    'result',
    digestOf(saved.result) === digest,
    'The saved figures match their digest.',
    'The saved figures have been changed.',
  );
  const isSameData = entry.dataDigest === caseFile.dataDigest();
  if (
    !check(
      'data',
      isSameData,
      'The case holds the files that were audited.',
      'Files have been added to or removed from the case since this audit.',
    )
  )
    return;

  const settings = parseSettings(saved.result.settings);
  const again = await runAudit(loadLog(caseFile, logSettingsOf(settings), progress), settings, options);
  found.recomputedDigest = digestOf({ ...again.result, version });
  const versions =
    version === VERSION
      ? ''
      : ` It was made by Fairclear ${version}, and this is ${VERSION}: verify it with ${version}.`;
  check(
    'figures',
    found.recomputedDigest === digest,
    'Computing the audit again gives the same digest.',
    `Computing the audit again gives another digest.${versions}`,
  );
  if (saved.replays) {
    check(
      'assignments',
      hasSameDrivers(saved, again),
      'Every replayed job goes to the same driver.',
      'A replayed job goes to another driver than the saved one.',
    );
  }
}

function hasSameDrivers(saved: AuditRun, again: AuditRun): boolean {
  return (['control', 'fair'] as const).every((world) => {
    const [before, after] = [saved.replays?.[world].driver, again.replays?.[world].driver];
    return before?.length === after?.length && before?.every((driver, trip) => driver === after?.[trip]);
  });
}

/** Files are matched to sources by their hashes, so they may have been renamed or moved. */
async function checkSources(sources: Source[], given: string[]): Promise<Check[]> {
  const checks: Check[] = [];
  const hashed = new Set<string>();
  for (const [position, path] of (given.length > 0 ? given : sources.map((source) => source.path)).entries()) {
    try {
      const sha256 = await hashSource(path);
      const match = (given.length > 0 ? sources : [sources[position]]).find((source) => source.sha256 === sha256);
      hashed.add(sha256);
      const detail = match
        ? `${path} is the file that was imported as ${match.name}.`
        : `${path} differs from what was imported.`;
      checks.push({ name: 'source', ok: match !== undefined, detail });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      checks.push({ name: 'source', ok: false, detail: errorMessage(error) });
    }
  }
  const missing = sources
    .filter((source) => !hashed.has(source.sha256))
    .map((source) => source.name)
    .sort(compareText);
  if (given.length > 0 && missing.length > 0) {
    checks.push({
      name: 'source',
      ok: false,
      detail: `No file given matches ${countOf(missing.length, 'source')}: ${missing.join(', ')}.`,
    });
  }
  return checks;
}
