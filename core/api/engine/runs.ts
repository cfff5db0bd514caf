import { viewPeriod as view } from '../../audit/replay/period-view.ts';
import type { AuditResult, PeriodView, Tradeoff } from '../../audit/result.ts';
import { runAudit, type AuditRun } from '../../audit/run.ts';
import { loadResult, loadRun as loadWholeRun, saveRun } from '../../audit/saved-runs.ts';
import { runTradeoff as traceTradeoff } from '../../audit/replay/tradeoff.ts';
import { verifyCase, type Verification } from '../../audit/verify.ts';
import { InputError } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import { readOnlyCase } from '../../store/faults.ts';
import type { ArgumentsOf, Calls, CaseState } from '../calls.ts';
import { measureAhead } from '../../case/kept-measures.ts';
import type { OpenCase } from '../../case/open-case.ts';
import type { Context } from './workspace.ts';

interface RunChoice {
  runId: number;
}

/** Refuses before the long work, not after it. */
function writableCase({ workspace: { current } }: Context): OpenCase {
  if (current.file.readOnly) throw readOnlyCase(current.file.path);
  return current;
}

export async function replay({ name }: { name: string }, context: Context): Promise<ReturnType<Calls['replay']>> {
  const { progress } = context;
  const current = writableCase(context);
  const { settings } = current;
  await measureAhead(current, settings, progress);
  const run = await runAudit(current.log(settings, progress), settings, { progress });
  progress({ stage: 'Saving the run', fraction: null });
  const runId = saveRun(current.file, run, name);
  return { runId, result: run.result, state: current.state() };
}

export function loadRun({ runId }: RunChoice, { workspace: { current } }: Context): AuditResult {
  return loadResult(current.file, runId);
}

export function renameRun({ runId, name }: ArgumentsOf<'renameRun'>, { workspace: { current } }: Context): CaseState {
  current.file.renameRun(runId, name);
  return current.state();
}

export function deleteRun({ runId }: RunChoice, { workspace: { current } }: Context): CaseState {
  current.file.deleteRun(runId);
  return current.state();
}

/** A run names trips and drivers by position, so it fits only the log that its own data and settings gave. */
export function runWithLog(runId: number, { workspace: { current }, progress }: Context): { run: AuditRun; log: Log } {
  const { name, dataDigest } = current.file.loadRun(runId);
  if (dataDigest !== current.file.dataDigest()) {
    throw new InputError(`The case's data has changed since the run "${name}" was saved. Run it again.`);
  }
  const run = loadWholeRun(current.file, runId);
  return { run, log: current.log(run.result.settings, progress).log };
}

export function viewPeriod({ runId, period }: ArgumentsOf<'viewPeriod'>, context: Context): PeriodView {
  const { run, log } = runWithLog(runId, context);
  return view(log, run, period);
}

export async function runTradeoff(
  { points }: { points?: number },
  context: Context,
): Promise<ReturnType<Calls['runTradeoff']>> {
  const { progress } = context;
  const current = writableCase(context);
  const { settings } = current;
  const tradeoff = await traceTradeoff(current.log(settings, progress), settings, { progress, points });
  current.saveTradeoff(tradeoff);
  return { tradeoff, state: current.state() };
}

export function loadTradeoff(_: object, { workspace: { current } }: Context): Tradeoff | null {
  return current.savedTradeoff()?.tradeoff ?? null;
}

export function verify({ runId }: RunChoice, { workspace: { current }, progress }: Context): Promise<Verification> {
  return verifyCase(current.file, { runId, progress });
}
