import { allFigures, loggedFigures } from '../../../core/audit/figures.ts';
import { runSimulations } from '../../../core/audit/run.ts';
import { parseSettings } from '../../../core/common/settings.ts';
import { baselineOf } from '../../../core/measures/baseline.ts';
import { logOf, type Rows } from '../../causes/logs.ts';

/** The whole audit of a market in memory. */
export async function auditOf(rows: Rows, groupBy = [['gender']]) {
  const baseline = baselineOf(logOf(rows), parseSettings({ groupBy }));
  const { worlds, causes, replay } = allFigures(baseline, loggedFigures(baseline), await runSimulations(baseline, {}));
  const gapIn = (name: keyof typeof worlds) => worlds[name]!.groupings[0].groups[0].gap!;
  return { worlds, gapIn, women: causes!.groups[0], match: replay!.match };
}
