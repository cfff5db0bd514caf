/** The slow half of finding causes: it fits and replays the whole log once. `summariseCauses` makes figures of it. */
import { studyDecisions, type DecisionStudy } from '../../causes/decisions/study.ts';
import { evidenceOf, type EvidenceLevel } from '../../causes/evidence.ts';
import { replayParts, type PartsPlan, type PartsWorlds } from '../../causes/parts/worlds.ts';
import { groupPrices } from '../../causes/prices/findings.ts';
import { isFinding } from '../../causes/verdict.ts';
import type { ReportProgress } from '../../common/progress.ts';
import { learnServices } from '../../habits/services.ts';
import { HABIT_NAMES, type HabitName } from '../../habits/types.ts';
import type { Prices } from '../../replay/market.ts';
import { ReplayPool } from '../../replay/pool.ts';
import type { ReplayTask } from '../../replay/task.ts';
import type { Baseline } from '../baseline.ts';
import { serviceRosterOf } from '../replay/conditions.ts';
import type { ReplayPlan } from '../replay/plan.ts';

/** It holds figures for each driver, so it is no part of a result. */
export interface CauseStudy extends EvidenceLevel {
  decisions: Omit<DecisionStudy, 'fitDispatcher'> | null;
  worlds: PartsWorlds | null;
}

export interface StudyOptions {
  progress?: ReportProgress;
  /** By default, the calling thread replays. */
  pool?: ReplayPool;
  /** The drivers who may be shown. Outside the replays, nobody else's pay is read. By default all in the measures. */
  shown?: Int32Array;
}

/** From trips alone, these habits can be told from the dispatcher's doing. */
const SEEN_IN_TRIPS: HabitName[] = ['services', 'speed'];

/** The plan comes back with the fitted world, where there is one, and knowing whether the log looks like a sample. */
export async function studyCauses<Plan extends ReplayPlan | null>(
  baseline: Baseline,
  plan: Plan,
  { shown = baseline.population.members, progress, pool = new ReplayPool(1) }: StudyOptions = {},
): Promise<{ study: CauseStudy; plan: Plan }> {
  const { log, settings, population } = baseline;
  const { offers, positions } = log;
  const onStep = (): void => progress?.({ stage: 'Testing how jobs were offered', fraction: null });
  const level = evidenceOf(log, settings.coverage, settings.services.length > 0);
  const roster = settings.replay && serviceRosterOf(log, settings.replay);
  const inputs = { groupings: population.groupings, pricedFrom: shown, services: roster && learnServices(log, roster) };
  const canTest = level.evidence === 'decisions' && offers && positions;
  const tested = canTest ? studyDecisions({ ...log, offers, positions }, inputs, onStep) : null;
  const decisions = tested && { summary: tested.summary, findings: tested.findings, otherwise: tested.otherwise };
  const study: CauseStudy = { ...level, decisions, worlds: null };
  if (!plan) return { study, plan };
  const isSample = plan.facts.isSample || level.coverage.doubts.includes('nearer-drivers-missing');
  if (level.evidence === 'sample' || settings.replay?.habits === 'none' || !plan.facts.hasPlaces) {
    return { study, plan: { ...plan, facts: { ...plan.facts, isSample } } };
  }

  const prices = groupPrices(log, population.groupings, shown);
  const parts = planParts(plan, tested);
  if (population.groupings.some(({ reason }) => reason === null)) {
    const onProgress = (fraction: number): void => progress?.({ stage: 'Weighing the causes', fraction });
    study.worlds = await replayParts(atBlindPrices(baseline, prices), population.groupings, parts, settings, {
      pool,
      onProgress,
    });
  }
  const fitted = parts.preferences && { ...parts.preferences.taskAt(1), ...(prices && { prices }) };
  return { study, plan: fitted ? { ...plan, worlds: { ...plan.worlds, fitted } } : plan };
}

function planParts(plan: ReplayPlan, tested: DecisionStudy | null): PartsPlan {
  const { market } = plan;
  const learnt = HABIT_NAMES.filter((name) => plan.facts.habits?.ofDrivers[name]);
  if (!tested?.fitDispatcher) {
    return {
      market,
      differing: learnt.filter((name) => SEEN_IN_TRIPS.includes(name)),
      preferences: null,
      blind: plan.worlds.control,
    };
  }
  const { choice, candidates, magnification } = tested.fitDispatcher();
  const rules = { ...plan.rules, candidates, periodMs: plan.offerPeriodMs };
  const taskAt = (multiple: number): ReplayTask => ({
    rules,
    dispatcher: { name: 'fitted', ...choice, preferences: choice.preferences.map((value) => multiple * value) },
  });
  const isFound = tested.findings.some((ofGrouping) => [...ofGrouping.values()].some(isFinding));
  return { market, differing: learnt, blind: taskAt(0), preferences: { taskAt, magnification, isFound } };
}

function atBlindPrices({ log }: Baseline, prices: Prices | null): Baseline['log'] {
  const none = new Float64Array(0);
  return {
    ...log,
    trips: { ...log.trips, pay: prices?.ofTrip ?? log.trips.pay, tip: null },
    payments: { count: 0, driver: new Int32Array(0), at: none, pay: none, tip: none },
  };
}
