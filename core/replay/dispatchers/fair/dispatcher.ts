import { clearPeriod } from '../../../clearing/clear.ts';
import type { Period, PeriodGrouping } from '../../../clearing/period.ts';
import type { ReplayObjective } from '../../../common/objective.ts';
import type { PeriodJobs } from '../../period-jobs.ts';
import { usualReachKm, type Market, type Rules } from '../../market.ts';
import { pairsOf } from '../nearest.ts';
import { Panel } from './panel.ts';
import { PeriodRecorder } from '../../period-record.ts';
import type { BatchDispatcher } from '../dispatcher.ts';
import { Standings, type Accounting, type InterGrouping, type GroupStanding } from './standings.ts';
import { scaleWeights } from './weights.ts';
import { briefFloats, briefIntegers } from '../../../common/vectors.ts';

export interface Fairness {
  objective: ReplayObjective;
  presolve: boolean;
  accounting: Accounting;
  groupings: InterGrouping[];
}

/** Clears each batch under a fair objective, given what every driver has earned so far in this world. */
export class FairDispatcher implements BatchDispatcher {
  readonly observer: Standings;
  readonly periods = new PeriodRecorder();
  private readonly panel: Panel;
  private readonly rules: Rules;
  private readonly fairness: Fairness;

  constructor(market: Market, rules: Rules, fairness: Fairness) {
    this.rules = rules;
    this.fairness = fairness;
    this.observer = new Standings(market, fairness.accounting, fairness.groupings);
    this.panel = new Panel(this.observer);
  }

  choose(batch: PeriodJobs, now: number): Int32Array {
    const clearing = clearPeriod(this.periodFor(batch, now), { presolve: this.fairness.presolve, effort: 'replay' });
    this.periods.add(now, clearing);
    return clearing.assignment;
  }

  periodFor(batch: PeriodJobs, now: number): Period {
    const { observer: standings, panel, rules } = this;
    const { objective, accounting } = this.fairness;
    standings.advanceTo(now);
    const needsBystanders = objective.intra !== 'intra5';
    const needsHighest = !needsBystanders && objective.target === 'highest';
    if (needsBystanders || needsHighest) panel.refresh();

    const pairs = pairsOf(batch);
    for (let position = 0; position < batch.trips.length; position++) {
      for (let pair = batch.start[position]; pair < batch.start[position + 1]; pair++) {
        const driver = batch.drivers[batch.pairCandidate[pair]];
        pairs.gain[pair] = standings.gainFrom(driver, batch.jobFor(position, pair));
      }
    }
    const weights = scaleWeights(objective, standings, accounting, usualReachKm(rules));
    return {
      objective: { ...objective, weights },
      target: needsHighest ? panel.highestRate(batch) : standings.rateSum / standings.seen.length,
      utility: pick(standings.utility, batch.drivers),
      workload: pick(standings.workload, batch.drivers),
      pairs,
      groupings: standings.groupings.map((grouping) => groupingFor(grouping, standings.rates, batch.drivers)),
      bystanders: needsBystanders ? panel.bystanders(batch) : undefined,
    };
  }
}

function pick(column: Float64Array, drivers: number[]): Float64Array {
  const picked = briefFloats(drivers.length);
  for (let candidate = 0; candidate < drivers.length; candidate++) picked[candidate] = column[drivers[candidate]];
  return picked;
}

function groupingFor(standing: GroupStanding, rates: Float64Array, drivers: number[]): PeriodGrouping {
  const groupOf = briefIntegers(drivers.length);
  const bystanderCount = standing.counts.slice();
  const bystanderRateSum = standing.rateSums.slice();
  drivers.forEach((driver, candidate) => {
    const group = (groupOf[candidate] = standing.groupOf[driver]);
    if (group < 0) return;
    // Subtracting the last member would leave rounding error where there should be nothing.
    bystanderRateSum[group] = --bystanderCount[group] === 0 ? 0 : bystanderRateSum[group] - rates[driver];
  });
  return { groupOf, bystanderCount, bystanderRateSum };
}
