import type { Period, PeriodGrouping } from '../period.ts';
import { briefFloats, briefIntegers } from '../../common/vectors.ts';

/** The groups that the Inter term counts, numbered through all groupings, and what each pair does to them. */
export interface Groups {
  count: number;
  /** One for each grouping with two groups or more. */
  spans: Span[];
  sizes: number[];
  /** Mean rates if nobody gets a job. */
  means: number[];
  /**
   * At `pair × spans.length + grouping`: the driver's group, and how far the pair shifts its mean. A driver without
   * a group shifts the spare group `count` by 0, so vectors over groups are one longer than `count`.
   */
  group: Int32Array;
  shift: Float64Array;
}

/** A grouping's groups are `from` up to `to`. */
interface Span {
  from: number;
  to: number;
  /** The driver's group, or −1. */
  groupOfDriver(driver: number): number;
}

interface GroupSummary {
  sizes: number[];
  means: number[];
  /** Per group of the grouping: its position in `sizes` and `means`, which leave out empty groups. */
  position: number[];
}

export function summariseGroups(grouping: PeriodGrouping, rates: Float64Array): GroupSummary {
  const { groupOf } = grouping;
  const counts = grouping.bystanderCount.slice();
  const sums = grouping.bystanderRateSum.slice();
  for (let driver = 0; driver < rates.length; driver++) {
    if (groupOf[driver] < 0) continue;
    counts[groupOf[driver]]++;
    sums[groupOf[driver]] += rates[driver];
  }
  const summary: GroupSummary = { sizes: [], means: [], position: [] };
  for (let group = 0; group < counts.length; group++) {
    summary.position.push(summary.sizes.length);
    if (counts[group] <= 0) continue;
    summary.sizes.push(counts[group]);
    summary.means.push(sums[group] / counts[group]);
  }
  return summary;
}

export function collectGroups(period: Period, rates: Float64Array, rise: Float64Array): Groups {
  const { objective, pairs } = period;
  const counted = (objective.inter === 'none' || objective.weights[1] === 0 ? [] : period.groupings)
    .map((grouping) => ({ groupOf: grouping.groupOf, summary: summariseGroups(grouping, rates) }))
    .filter(({ summary }) => summary.sizes.length > 1);
  const count = counted.reduce((sum, { summary }) => sum + summary.sizes.length, 0);
  const group = briefIntegers(rise.length * counted.length);
  const shift = briefFloats(group.length);
  const groups: Groups = { count, spans: [], sizes: [], means: [], group, shift };
  counted.forEach(({ groupOf, summary: { sizes, means, position } }, grouping) => {
    const from = groups.sizes.length;
    const groupOfDriver = (driver: number): number => (groupOf[driver] < 0 ? -1 : from + position[groupOf[driver]]);
    groups.spans.push({ from, to: from + sizes.length, groupOfDriver });
    groups.sizes = groups.sizes.concat(sizes);
    groups.means = groups.means.concat(means);
    for (let pair = 0, at = grouping; pair < rise.length; pair++, at += counted.length) {
      const own = groupOf[pairs.driver[pair]];
      group[at] = own < 0 ? count : from + position[own];
      if (own >= 0) shift[at] = rise[pair] / sizes[position[own]];
    }
  });
  return groups;
}

export function groupVector(groups: Groups): Float64Array {
  return new Float64Array(groups.count + 1);
}

/** Adds `times` the pair's effect to the shifts of the group means. */
export function addShift({ spans, group, shift }: Groups, pair: number, times: number, shifts: Float64Array): void {
  for (let at = pair * spans.length, end = at + spans.length; at < end; at++) shifts[group[at]] += times * shift[at];
}

export function sumShifts(groups: Groups, chosen: Int32Array, shifts = groupVector(groups)): Float64Array {
  for (let group = 0; group < shifts.length; group++) shifts[group] = 0;
  for (let job = 0; job < chosen.length; job++) addShift(groups, chosen[job], 1, shifts);
  return shifts;
}

/** What the pair costs when each group's mean has a price. */
export function priceShift({ spans, group, shift }: Groups, pair: number, slopes: Float64Array): number {
  let price = 0;
  for (let at = pair * spans.length, end = at + spans.length; at < end; at++) price += slopes[group[at]] * shift[at];
  return price;
}
