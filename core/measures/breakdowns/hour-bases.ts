import type { Log } from '../../common/log.ts';
import type { HourBasis, MeasureSettings } from '../../common/settings.ts';
import { drawCounts } from '../inference/draws.ts';
import { isCompared, partitionAll } from '../groups/partition.ts';
import type { Partition } from '../groups/partition.ts';
import { driversToMeasure, findAttribute } from '../groups/population.ts';
import { gapBetween, mean, pick } from '../summary.ts';
import { driverTotals } from '../work/totals.ts';
import type { BasisGap } from '../types.ts';
import { uncertaintyAgainst } from '../inference/uncertainty.ts';
import type { NamedRates } from '../inference/uncertainty.ts';

/**
 * For each of the partition's groups, what the audit would find on another basis. The minimum hours apply on that
 * basis, so the drivers can differ, but the reference stays.
 */
export function gapsOnBasis(log: Log, partition: Partition, basis: HourBasis, settings: MeasureSettings): BasisGap[] {
  const { hours, rate } = driverTotals(log, log.trips, { ...settings, hours: basis });
  const members = driversToMeasure(log, hours, settings.minHours);
  const attributes = partition.by.map((name) => findAttribute(log, name, '--group-by'));
  const [regrouped] = partitionAll([attributes], members, { ...settings, reference: null });
  const rates = partition.groups.map(({ name, role }) => {
    const same = regrouped.groups.find((other) => (role === 'unknown' ? other.role === role : other.name === name));
    return pick(rate, same?.members ?? []).sort();
  });
  const isKnown = !(basis === 'online' && log.mixesTimeOnline);
  const means = rates.map((own) => (isKnown && own.length >= Math.max(1, settings.minGroup) ? mean(own) : null));
  const referenceMean = means[partition.reference] ?? null;
  const named = (group: number): NamedRates => ({ name: partition.groups[group].name, rates: rates[group] });
  const assess =
    referenceMean !== null && partition.reason === null
      ? uncertaintyAgainst(named(partition.reference), drawCounts(members.length, 1), settings.seed)
      : null;
  return partition.groups.map((label, group) => {
    const gap = isCompared(label) ? gapBetween(means[group], referenceMean) : null;
    const uncertainty = assess && gap !== null && label.role === 'compared' ? assess(named(group)) : null;
    return { drivers: rates[group].length, meanRate: means[group], gap, gapInterval: uncertainty?.gapInterval ?? null };
  });
}
