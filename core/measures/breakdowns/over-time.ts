import type { MeasureSettings } from '../../common/settings.ts';
import { isCompared } from '../groups/partition.ts';
import type { Partition } from '../groups/partition.ts';
import { hasEnoughHours } from '../groups/population.ts';
import { gapBetween } from '../summary.ts';
import type { Timeline } from '../work/timeline.ts';
import type { StepGap } from '../types.ts';
import { Sums } from '../../common/sums.ts';

/** A first or last step with less than this share of the busiest one's hours is a stub. */
export const STUB_SHARE = 0.05;

/** The steps from the first to the last with a mean rate to show. A few trips past midnight do not make another day. */
export function busySteps(
  timeline: Timeline,
  members: Int32Array,
  settings: MeasureSettings,
): [from: number, to: number] {
  const minGroup = Math.min(settings.minGroup, members.length);
  const hours = new Float64Array(timeline.starts.length);
  timeline.cells.step.forEach((step, cell) => (hours[step] += timeline.cells.hours[cell]));
  const fewestHours = STUB_SHARE * hours.reduce((most, own) => Math.max(most, own), 0);
  const isBusy = meanRates(timeline, members, { ...settings, minGroup }).map(
    ({ meanRate }, step) => meanRate !== null && hours[step] >= fewestHours,
  );
  return isBusy.includes(true) ? [isBusy.indexOf(true), isBusy.lastIndexOf(true) + 1] : [0, isBusy.length];
}

/** For each group, its gap in each step. The minimum hours and the minimum group apply within the step. */
export function gapsOverTime(timeline: Timeline, partition: Partition, settings: MeasureSettings): StepGap[][] {
  const steps = partition.groups.map(({ members }) => meanRates(timeline, members, settings));
  return steps.map((own, group) =>
    own.map(({ drivers, meanRate }, step) => {
      const referenceMean = steps[partition.reference]?.[step].meanRate ?? null;
      return {
        drivers,
        meanRate,
        gap: isCompared(partition.groups[group]) ? gapBetween(meanRate, referenceMean) : null,
      };
    }),
  );
}

function meanRates(
  { starts, offsets, cells }: Timeline,
  members: Int32Array,
  settings: MeasureSettings,
): Omit<StepGap, 'gap'>[] {
  const counts = new Int32Array(starts.length);
  const rates = new Sums(starts.length);
  for (const driver of members) {
    for (let cell = offsets[driver]; cell < offsets[driver + 1]; cell++) {
      if (!hasEnoughHours(cells.hours[cell], settings.minHours)) continue;
      const pay = cells.pay[cell] + (settings.tips === 'include' ? cells.tips[cell] : 0);
      counts[cells.step[cell]]++;
      rates.add(cells.step[cell], (pay - settings.pickupCostPerKm * cells.pickupKm[cell]) / cells.hours[cell]);
    }
  }
  return Array.from(rates.values(), (total, step) => ({
    drivers: counts[step],
    meanRate: counts[step] >= Math.max(1, settings.minGroup) ? total / counts[step] : null,
  }));
}
