import type { AuditResult } from '../../audit/result.ts';
import { runAudit, withoutReplay } from '../../audit/run.ts';
import type { DataAccount } from '../../log/account/types.ts';
import { measuresKey } from '../../case/comparing.ts';
import { findKnown, keepMeasures } from '../../case/kept-measures.ts';
import type { Context } from './workspace.ts';

export function account(_: object, { workspace: { current }, progress }: Context): DataAccount {
  const known = findKnown(current, current.settings, (settings) => current.logKey(settings));
  return known?.data ?? current.log(current.settings, progress).account;
}

/** Trusts nothing that the case has kept. */
export async function measureAfresh({ workspace: { current }, progress }: Context): Promise<AuditResult> {
  const settings = { ...current.settings, replay: null };
  return (await runAudit(current.log(settings, progress), settings, { progress })).result;
}

export async function measure(_: object, context: Context): Promise<AuditResult> {
  const { current } = context.workspace;
  const known = findKnown(current, current.settings, measuresKey);
  if (known) return withoutReplay(known);

  const result = await measureAfresh(context);
  keepMeasures(current, result);
  return result;
}
