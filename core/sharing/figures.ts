import type { RunOptions } from '../audit/replay/counterfactual.ts';
import type { AuditResult } from '../audit/result.ts';
import { runAudit, type AuditRun } from '../audit/run.ts';
import type { LoadedLog } from '../log/load.ts';
import type { CutLog } from './cut-log.ts';
import { figuresOfNobody } from './nobody.ts';
import { hidesAnybody, type Shown } from './shown.ts';

export type Figures = Omit<AuditResult, 'version' | 'settings' | 'data' | 'digest'>;

/** The audit's figures, worked out again from the shown drivers alone. */
export async function figuresOfShown(
  { account }: Pick<LoadedLog, 'log' | 'account'>,
  { result }: AuditRun,
  shown: Shown,
  cut: CutLog,
  options: RunOptions,
): Promise<Figures> {
  if (shown.counts.shown === 0) return figuresOfNobody(shown.population, result.settings);
  if (!hidesAnybody(shown.counts) && result.settings.adjustFor.length === 0) return result;
  const isReferenceShown = shown.population.groupings.some(({ reference }) => reference >= 0);
  const settings = { ...result.settings, reference: isReferenceShown ? result.settings.reference : null };
  return (await runAudit({ log: cut.log, account }, settings, options)).result;
}
