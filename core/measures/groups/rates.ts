import { measureGrouping } from './grouping.ts';
import type { Amounts, GroupingSettings } from './grouping.ts';
import { lorenzCurve, measureIntra } from '../inequality/intra.ts';
import type { Population } from './population.ts';
import { mean, median, pick } from '../summary.ts';
import type { World } from '../types.ts';

/** The part of a world that follows from the rates, whether they come from a log or from a table. */
export function measureRates(
  { members, groupings }: Pick<Population, 'members' | 'groupings'>,
  amounts: Amounts,
  settings: GroupingSettings,
  uncertainty: boolean,
): Pick<World, 'meanRate' | 'medianRate' | 'intra' | 'lorenz' | 'groupings'> {
  const rates = pick(amounts.rate, members).sort();
  return {
    meanRate: mean(rates),
    medianRate: median(rates),
    intra: measureIntra(rates, settings.alpha),
    lorenz: lorenzCurve(rates, settings.minGroup),
    groupings: groupings.map((partition) => measureGrouping(partition, amounts, settings, uncertainty)),
  };
}
