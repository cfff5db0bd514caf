import { VERSION } from '../common/installation.ts';
import { isMessage } from '../common/messages/message.ts';
import type { Settings } from '../common/settings.ts';
import type { LoadedLog } from '../log/load.ts';
import { describeLog } from '../measures/breakdowns/statistics.ts';
import { baselineOf, measure } from './baseline.ts';
import { runCounterfactual, type Replays, type RunOptions } from './replay/counterfactual.ts';
import { seal } from './digest.ts';
import { planReplay } from './replay/plan.ts';
import type { AuditResult } from './result.ts';

export interface AuditRun {
  result: AuditResult;
  replays: Replays | null;
}

/** Measures the log and, unless `settings.replay` is null, replays it. */
export async function runAudit(
  { log, account }: Pick<LoadedLog, 'log' | 'account'>,
  settings: Settings,
  options: RunOptions = {},
): Promise<AuditRun> {
  const measuring = (fraction: number): void => options.progress?.({ stage: 'Measuring pay', fraction });
  measuring(0);
  const baseline = baselineOf(log, settings);
  measuring(0.2);
  const logged = measure(baseline, log.trips, true);
  measuring(0.6);
  const statistics = describeLog(log, baseline.population, baseline.totals, settings);
  const measures = { version: VERSION, settings, data: account, worlds: { logged: logged.world }, statistics };
  if (!settings.replay) return { result: seal(measures), replays: null };

  const plan = planReplay(baseline, settings.replay);
  if (isMessage(plan)) return { result: seal({ ...measures, replayOmitted: plan }), replays: null };
  const { worlds, clearing, replay, replays } = await runCounterfactual(baseline, plan, logged, options);
  return { result: seal({ ...measures, worlds: { ...measures.worlds, ...worlds }, clearing, replay }), replays };
}

/** What the same audit would have given without its replay. */
export function withoutReplay({ version, settings, data, worlds, statistics }: AuditResult): AuditResult {
  return seal({
    version,
    settings: { ...settings, replay: null },
    data,
    worlds: { logged: worlds.logged },
    statistics,
  });
}
