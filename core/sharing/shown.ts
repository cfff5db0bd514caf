import type { Log } from '../common/log.ts';
import { message, type Message } from '../text/message.ts';
import type { MeasureSettings } from '../common/settings.ts';
import { anonymousDrivers, type Labels, labelsOf } from '../measures/groups/anonymity.ts';
import { isCompared, NO_GROUP, type Partition, type PartitionGroup } from '../measures/groups/partition.ts';
import { choosePopulation, type Population } from '../measures/groups/population.ts';
import { pick, sum } from '../measures/summary.ts';
import { BOTH_SIDES } from './sides.ts';
import { loggedHours } from '../measures/work/hours.ts';
import type { Sharing } from './types.ts';
import { driverTotals } from '../measures/work/totals.ts';

/** Who may be shown. Hours and groups decide it, and pay has no part in it. */
export interface Shown {
  /** The drivers shown, in their groups. It has no group under the minimum, and may have no members. */
  population: Population;
  /** Per driver of the log. */
  isShown: Uint8Array;
  counts: Sharing;
  /** The share of the log's trips that drivers with too few hours drove. */
  fewHoursTripShare: number;
}

/**
 * `sides` numbers each driver by the sides of a date on which they worked. A group less those in it who worked on both is
 * its leavers and joiners, so these must be enough for a group too. Where that leaves nobody to compare, the sides are passed over.
 */
export function chooseShown(log: Log, settings: MeasureSettings, sides: Uint8Array | null = null): Shown {
  const measured = choosePopulation(log, settings);
  const anonymousIn = (labels: Labels[]): Int32Array => anonymousDrivers(measured.members, labels, settings.minGroup);
  const labels = labelsOf(measured);
  const bySides =
    sides && anonymousIn([...labels.map((own) => crossed(own, sides)), ...(labels.length > 0 ? [] : [sides])]);
  const members = bySides?.some((driver) => sides?.[driver] === BOTH_SIDES) ? bySides : anonymousIn(labels);
  const isShown = new Uint8Array(log.drivers.ids.length);
  for (const driver of members) isShown[driver] = 1;
  const groupings = measured.groupings.map((partition) => narrow(partition, isShown, settings.minGroup));
  const fewHours = Int32Array.from(isShown.keys()).filter(
    (driver) => loggedHours(log, settings.hours)[driver] < settings.minHours,
  );
  const hidden = {
    fewHours: isShown.length - measured.members.length,
    smallGroups: measured.members.length - members.length,
  };
  return {
    population: { members, leftOut: measured.leftOut, groupings },
    isShown,
    counts: { shown: members.length, hidden },
    fewHoursTripShare: sum(pick(driverTotals(log, log.trips, settings).trips, fewHours)) / Math.max(1, log.trips.count),
  };
}

function crossed(labels: Labels, sides: Uint8Array): Labels {
  return Int32Array.from(labels, (label, driver) => label * (BOTH_SIDES + 1) + sides[driver]);
}

export function hidesAnybody({ hidden }: Sharing): boolean {
  return hidden.fewHours + hidden.smallGroups > 0;
}

/** The columns that a gap is adjusted for are named after their values, which the cut log disguises when rare. */
export function isSharedAsItIs({ counts }: Shown, { adjustFor }: MeasureSettings): boolean {
  return !hidesAnybody(counts) && adjustFor.length === 0;
}

/** The reference stays the auditor's, even where another group is now the largest. */
function narrow(whole: Partition, isShown: Uint8Array, minGroup: number): Partition {
  const groups = whole.groups.flatMap((group): PartitionGroup[] => {
    const members = group.members.filter((driver) => isShown[driver]);
    return members.length > 0 ? [{ ...group, members, drivers: members.length }] : [];
  });
  const groupOf = new Int32Array(isShown.length).fill(NO_GROUP);
  groups.forEach(({ role, members }, position) => {
    if (role !== 'unknown') for (const driver of members) groupOf[driver] = position;
  });
  const reference = groups.findIndex(({ role }) => role === 'reference');
  return { by: whole.by, groups, groupOf, reference, reason: whyNoGap(whole, groups, minGroup) };
}

function whyNoGap(whole: Partition, groups: PartitionGroup[], minGroup: number): Message | null {
  if (whole.groups.filter(({ role }) => role !== 'unknown').length < 2 && whole.reference !== NO_GROUP)
    return whole.reason;
  if (whole.groups.every(({ role }) => role === 'unknown')) return message('groups.none-known');
  const compared = groups.filter(isCompared);
  if (compared.length === 0) return message('groups.none-large-enough', { minGroup });
  if (compared.every(({ role }) => role !== 'reference')) return message('sharing.reference-not-shown');
  return compared.length === 1 ? message('groups.only-one-large-enough', { minGroup }) : null;
}

/** Whether those hidden for their groups are so few that whatever is said of them together is said of individuals. */
export function hidesFew({ shown, hidden }: Sharing, minGroup: number): boolean {
  return shown > 0 && hidden.smallGroups > 0 && hidden.smallGroups < minGroup;
}
