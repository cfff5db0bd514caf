import { baselineOf, type Baseline } from '../measures/baseline.ts';

import { allFigures, loggedFigures, type Simulations } from '../audit/figures.ts';
import type { RunOptions, SimulatedWorld, Simulation } from '../replay/worlds/simulation.ts';
import type { Figures } from '../audit/result.ts';
import { runSimulations, type AuditRun } from '../audit/run.ts';
import { UNSERVED, type Log } from '../common/log.ts';
import { isMessage, message } from '../text/message.ts';
import { parseSettings, type Settings } from '../common/settings.ts';
import { deliveryOfShown } from '../delivery/shared.ts';
import { isCompared } from '../measures/groups/partition.ts';
import { driverTotals, repriced, type DriverTotals } from '../measures/work/totals.ts';
import { takeRows, type CutLog } from './cut-log.ts';
import { figuresOfNobody } from './nobody.ts';
import { hidesAnybody, isSharedAsItIs, type Shown } from './shown.ts';
import { pricedDispatch, withStandInPrices } from './stand-in-prices.ts';

/** The audit's figures, worked out again from the shown drivers alone. */
export async function figuresOfShown(
  whole: Log,
  run: AuditRun,
  shown: Shown,
  cut: CutLog,
  options: RunOptions,
): Promise<Figures> {
  const settings = parseSettings(run.result.settings);
  const groups = shown.population.groupings.flatMap((one) => one.groups.filter(isCompared).map(({ name }) => name));
  const { delivery: ofAll } = run.result;
  const delivery = ofAll && hidesAnybody(shown.counts) ? deliveryOfShown(ofAll, cut.log, groups) : ofAll;
  if (shown.counts.shown === 0)
    return { ...figuresOfNobody(shown.population, settings), ...(delivery && { delivery }) };
  if (isSharedAsItIs(shown, settings)) return run.result;

  const simulations = run.simulations ?? (await runSimulations(baselineOf(whole, settings), options));
  const { log } = cut;
  const baseline: Baseline = {
    log,
    settings,
    population: shown.population,
    totals: driverTotals(log, log.trips, settings),
  };
  const { replay } = simulations;
  const ofShown: Simulations = {
    ...simulations,
    replay: replay === null || isMessage(replay) ? replay : cutSimulation(replay, whole, shown, cut, settings),
    // What is passed on must not conclude more than the audit did.
    mismatch: run.result.replay?.match.verdict === 'poor' ? message('sharing.poor-match') : undefined,
  };
  return allFigures(baseline, loggedFigures(baseline, delivery), ofShown);
}

/** Riders' figures come from the shown drivers' own jobs, and drivers' totals from all that they got, at stand-in prices. */
function cutSimulation(
  simulation: Simulation,
  whole: Log,
  { isShown }: Shown,
  cut: CutLog,
  settings: Settings,
): Simulation {
  const priced = withStandInPrices(whole, isShown);
  const cutWorld = ({ dispatch, takers, totals, waitMinutes }: SimulatedWorld): SimulatedWorld => {
    const { pay } = pricedDispatch(dispatch, priced, isShown);
    const ofOwnJobs = takers.map((driver) => takeRows({ driver }, cut.trips).driver);
    return {
      dispatch: takeRows(dispatch, cut.trips),
      takers: ofOwnJobs,
      waitMinutes,
      // A world's own prices follow the driver who got the job, so they are known for the first seed only.
      totals: totals.map((own, seed) =>
        ofShownOnly(
          repriced(own, priced, { driver: takers[seed], pay: seed === 0 ? pay : undefined }, settings),
          isShown,
        ),
      ),
      servedShare: ofOwnJobs.map(servedShareOf),
    };
  };
  const worlds = Object.entries(simulation.worlds).map(([name, world]) => [name, cutWorld(world)]);
  return { ...simulation, worlds: Object.fromEntries(worlds) as Simulation['worlds'] };
}

function servedShareOf(takers: Int32Array): number {
  return takers.length === 0 ? 1 : takers.filter((driver) => driver !== UNSERVED).length / takers.length;
}

function ofShownOnly(totals: DriverTotals, isShown: Uint8Array): DriverTotals {
  const columns = Object.entries(totals) as [string, Float64Array][];
  const cut = columns.map(([name, column]) => [name, column.map((value, driver) => (isShown[driver] ? value : 0))]);
  return Object.fromEntries(cut) as DriverTotals;
}
