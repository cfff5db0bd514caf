/**
 * The second half of an audit. It simulates nothing, and reads only the baseline that it is given: the sharing step
 * runs it again on a log of fewer drivers.
 */
import { underFloorInAnyWeek } from '../claims/shortfall/shortfall.ts';
import { isMessage, type Message } from '../common/messages/message.ts';
import { describeLog } from '../measures/breakdowns/statistics.ts';
import { describeWhereWhen } from '../measures/where-when/describe.ts';
import { attribute } from './attribution.ts';
import { measure, type Baseline } from './baseline.ts';
import { describeReplay } from './replay/describe.ts';
import type { Simulation } from './replay/simulation.ts';
import type { Figures } from './result.ts';

/** What the slow half leaves behind. It holds figures of single drivers, and is never saved. */
export interface Simulations {
  /** The reason instead, when the log cannot be replayed. Null when no replay was asked for. */
  replay: Simulation | Message | null;
}

export type LoggedFigures = Pick<Figures, 'worlds' | 'statistics'>;

export function loggedFigures(baseline: Baseline): LoggedFigures {
  const { log, settings, population, totals } = baseline;
  return {
    worlds: { logged: measure(baseline, log.trips, true).world },
    statistics: describeLog(log, population, totals, settings, underFloorInAnyWeek(log, settings)),
  };
}

export function allFigures(baseline: Baseline, logged: LoggedFigures, simulations: Simulations): Figures {
  const { log, settings, population } = baseline;
  const figures = { ...logged, ...replayFigures(baseline, logged, simulations.replay) };
  const isReliable = figures.replay?.match.verdict === 'good';
  const fair = isReliable ? (simulations.replay as Simulation).worlds.fair.dispatch : null;
  return { ...figures, whereWhen: describeWhereWhen(log, population, fair, settings) };
}

function replayFigures(
  baseline: Baseline,
  { worlds: { logged } }: LoggedFigures,
  simulation: Simulations['replay'],
): Partial<Figures> {
  if (simulation === null) return {};
  if (isMessage(simulation)) return { replayOmitted: simulation };
  const { worlds, clearing, replay } = describeReplay(baseline, logged, simulation);
  const attribution = attribute({
    logged,
    control: worlds.control,
    change: replay.changes.loggedToControl,
    controlSpread: replay.spread.control,
    match: replay.match.verdict,
  });
  return { worlds: { logged, ...worlds }, clearing, replay: { ...replay, attribution } };
}
