import type { AuditResult } from '../../audit/result.ts';
import { runAudit, withoutReplay } from '../../audit/run.ts';
import { measuresKey } from '../../case/comparing.ts';
import { findKnown, keepMeasures } from '../../case/kept-measures.ts';
import { call, nothing, type Context } from '../declare.ts';

/** Trusts nothing that the case has kept. */
export async function measureAfresh({ workspace: { current }, progress }: Context): Promise<AuditResult> {
  const settings = { ...current.settings, replay: null };
  return (await runAudit(current.log(settings, progress), settings, { progress })).result;
}

export const MEASURE_CALLS = {
  /** The logged world alone, under the saved settings. The case keeps it, so asking again is instant. */
  measure: call({
    given: nothing,
    async run(_, context) {
      const { current } = context.workspace;
      const known = findKnown(current, current.settings, measuresKey);
      if (known) return withoutReplay(known);

      const result = await measureAfresh(context);
      keepMeasures(current, result);
      return result;
    },
  }),
};
