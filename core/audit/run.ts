import { VERSION } from '../common/installation.ts';
import { isMessage, message } from '../text/message.ts';
import type { Settings } from '../common/settings.ts';
import { assessDelivery } from '../delivery/assess.ts';
import { type Delivered, examine } from '../delivery/examine.ts';
import type { LoadedCase } from '../delivery/load.ts';
import type { Delivery } from '../delivery/types.ts';
import { describeWhereWhen } from '../measures/where-when/describe.ts';
import type { ReportProgress } from '../common/progress.ts';
import { withPool, type Pool } from '../threads/pool.ts';
import { baselineOf, type Baseline } from '../measures/baseline.ts';
import type { LogTests } from '../causes/study/log-tests.ts';
import { startTests, studyCauses } from '../causes/study/study.ts';
import { judgeDeliveries } from '../remedies/stretches.ts';
import { seal } from './digest.ts';
import { allFigures, loggedFigures, type Simulations } from './figures.ts';
import { withPayLeftOut } from './left-out.ts';
import { planReplay } from '../replay/worlds/plan.ts';
import { replaysIn, WorldReplays, type Replays, type RunOptions } from '../replay/worlds/simulation.ts';
import type { AuditResult } from './result.ts';

export interface AuditRun {
  result: AuditResult;
  replays: Replays | null;
  /** Absent from a run that was read from a case. */
  simulations?: Simulations;
}

/** With fewer of both and no replay, a thread takes longer to start than the tests do. */
const ROWS_FOR_A_THREAD = { trips: 50_000, offers: 5000 };

type Loaded = Delivered & Partial<Pick<LoadedCase, 'examination' | 'during' | 'deliveredDays'>>;

function deliveryOf(loaded: Loaded, settings: Settings): Delivery {
  return assessDelivery(loaded.examination?.() ?? examine(loaded), settings);
}

/** Measures the log, looks for the causes of its gaps and, unless `settings.replay` is null, replays it. */
export async function runAudit(loaded: Loaded, settings: Settings, options: RunOptions = {}): Promise<AuditRun> {
  const { log, account } = loaded;
  options.progress?.({ stage: message('stage.measuring-pay'), fraction: 0 });
  return withPoolFor({ log, settings }, options, async (pool) => {
    const baseline = baselineOf(log, settings);
    options.progress?.({ stage: message('stage.measuring-pay'), fraction: 0.3 });
    await pool.started;
    const tests = startTests(pool, baseline);
    // First, so that a setting which the measures refuse is refused before the long work.
    const logged = loggedFigures(baseline, deliveryOf(loaded, settings));
    // With no replay to wait for, the maps are made while the tests run.
    const whereWhen = settings.replay ? undefined : describeWhereWhen(log, baseline.population, null, settings);
    const simulations = await simulate(baseline, pool, tests, options.progress);
    const { groupings } = logged.worlds.logged;
    const compliance = judgeDeliveries({ loaded, settings, groupings, progress: options.progress });
    const { prices } = await tests;
    options.progress?.({ stage: message('stage.working-out-the-figures'), fraction: null });
    const { replay } = simulations;
    return {
      result: seal({
        version: VERSION,
        settings,
        data: withPayLeftOut(account, baseline),
        ...allFigures(baseline, logged, simulations, { prices, whereWhen }),
        ...(compliance && { compliance }),
      }),
      replays: replay === null || isMessage(replay) ? null : replaysIn(replay),
      simulations,
    };
  });
}

/** The slow half of an audit. */
export function runSimulations(baseline: Baseline, options: RunOptions): Promise<Simulations> {
  return withPoolFor(baseline, options, (pool) =>
    simulate(baseline, pool, startTests(pool, baseline), options.progress),
  );
}

function withPoolFor<Result>(
  { log, settings }: Pick<Baseline, 'log' | 'settings'>,
  { threads }: RunOptions,
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  const trips = log.trips.count;
  const isQuick =
    !settings.replay && trips < ROWS_FOR_A_THREAD.trips && (log.offers?.count ?? 0) < ROWS_FOR_A_THREAD.offers;
  return withPool({ threads: isQuick ? 1 : threads, trips }, work);
}

async function simulate(
  baseline: Baseline,
  pool: Pool,
  tests: Promise<LogTests>,
  progress?: ReportProgress,
): Promise<Simulations> {
  const { settings } = baseline;
  const asked = settings.replay && planReplay(baseline, settings.replay, progress);
  const [planned, omitted] = isMessage(asked) ? [null, asked] : [asked, null];
  // Started first, so that they run while the dispatcher's decisions are tested.
  const replays = planned && new WorldReplays(baseline, planned, pool).startPlanned();
  const { study, plan } = await studyCauses(baseline, planned, { progress, pool, tests, replays });
  return { causes: study, replay: replays && plan ? await replays.finish(plan, progress) : omitted };
}

/** The logged world alone, which takes a moment. It has no causes, maps or replay. */
export function measureLog(loaded: Loaded, settings: Settings): AuditResult {
  const { log, account } = loaded;
  const baseline = baselineOf(log, settings);
  const data = withPayLeftOut(account, baseline);
  return seal({
    version: VERSION,
    settings: { ...settings, replay: null },
    data,
    ...loggedFigures(baseline, deliveryOf(loaded, settings)),
  });
}

/** What `measureLog` would have given. */
export function withoutReplay({
  version,
  settings,
  data,
  delivery,
  worlds,
  statistics,
  choices,
}: AuditResult): AuditResult {
  return seal({
    version,
    settings: { ...settings, replay: null },
    data,
    ...(delivery && { delivery }),
    worlds: { logged: worlds.logged },
    statistics,
    ...(choices && { choices }),
  });
}
