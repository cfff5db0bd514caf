import type { Period } from '../../../clearing/period.ts';
import type { PeriodJobs } from '../../period-jobs.ts';
import type { Standings } from './standings.ts';

const PANEL_SIZE = 256;

/**
 * Stands in for the whole fleet where an objective needs more than sums: drivers taken evenly from lowest rate to
 * highest. Up to `PANEL_SIZE` drivers it is everyone. Past that it is redrawn just often enough to cost the same
 * per period however large the fleet is.
 */
export class Panel {
  private members: number[] = [];
  private highest = 0;
  private periodsLeft = 0;
  private readonly standings: Standings;

  constructor(standings: Standings) {
    this.standings = standings;
  }

  /** Call once a period. */
  refresh(): void {
    if (--this.periodsLeft > 0) return;
    const { seen, rates } = this.standings;
    const ranked = [...seen].sort((first, second) => rates[first] - rates[second]);
    const size = Math.min(PANEL_SIZE, ranked.length);
    this.members = Array.from({ length: size }, (_, rank) => ranked[Math.floor(((rank + 0.5) * ranked.length) / size)]);
    this.highest = ranked[ranked.length - 1];
    this.periodsLeft = Math.ceil(ranked.length / PANEL_SIZE);
  }

  highestRate(batch: PeriodJobs): number {
    const { rates } = this.standings;
    return batch.drivers.reduce((highest, driver) => Math.max(highest, rates[driver]), rates[this.highest]);
  }

  bystanders(batch: PeriodJobs): Period['bystanders'] {
    const { seen, rates } = this.standings;
    const outside = this.members.filter((driver) => batch.candidateOf[driver] < 0);
    if (outside.length === 0) return undefined;
    return {
      rates: Float64Array.from(outside, (driver) => rates[driver]).sort(),
      weight: (seen.length - batch.drivers.length) / outside.length,
    };
  }
}
