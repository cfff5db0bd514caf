import { runAudit, withoutReplay } from '../../audit/run.ts';
import { measuresKey } from '../../case/comparing.ts';
import { findKnown, keepMeasures } from '../../case/kept-measures.ts';
import { call, nothing } from '../declare.ts';

export const MEASURE_CALLS = {
  /** The gap alone, under the saved settings. The case keeps it, so asking again is instant. */
  measure: call({
    given: nothing,
    async run(_, { workspace: { current }, progress }) {
      const known = findKnown(current, current.settings, measuresKey);
      if (known) return withoutReplay(known);

      const settings = { ...current.settings, replay: null };
      const { result } = await runAudit(current.log(settings, progress), settings, { progress });
      keepMeasures(current, result);
      return result;
    },
  }),
};
