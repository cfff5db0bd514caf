import type { Dispatch, Log } from '../common/log.ts';
import type { MeasureSettings } from '../common/settings.ts';
import { adjustGaps } from './adjusted-gap/adjustment.ts';
import { auditFactors } from './adjusted-gap/audit-factors.ts';
import { measureService } from './work/jobs.ts';
import type { Population } from './groups/population.ts';
import { measureRates } from './groups/rates.ts';
import { pick, sum } from './summary.ts';
import type { DriverTotals } from './work/totals.ts';
import type { World } from './types.ts';

/** `uncertainty` adds intervals and p-values, and in the logged world the adjusted gaps. */
export function measureWorld(
  log: Log,
  dispatch: Dispatch,
  population: Population,
  totals: DriverTotals,
  settings: MeasureSettings,
  { uncertainty }: { uncertainty: boolean },
): World {
  const { members } = population;
  const hours = pick(totals.hours, members);
  const world: World = {
    drivers: members.length,
    leftOut: { ...population.leftOut },
    driversWithoutHours: hours.filter((own) => own === 0).length,
    pay: sum(pick(totals.pay, members)),
    hours: sum(hours),
    ...measureService(log, dispatch),
    ...measureRates(population, totals, settings, uncertainty),
  };
  if (uncertainty && dispatch === log.trips) {
    world.groupings = population.groupings.map((partition, position) => {
      const factors = auditFactors(log, partition.by, settings.adjustFor);
      return adjustGaps(world.groupings[position], partition, totals.rate, factors, settings.minGroup);
    });
  }
  return world;
}
