import { NO_GROUP, type Partition, type PartitionGroup } from '../../measures/groups/partition.ts';
import { MOST_TESTED_GROUPS } from '../thresholds.ts';

/** The groups of one grouping that get terms of their own in a regression. The reference is the first. */
export interface TestedGroups {
  groups: PartitionGroup[];
  /** Per driver of the log: a position in `groups`, or `NO_GROUP`. */
  groupOf: Int32Array;
}

/** Null when the grouping has nothing to compare. */
export function testedGroups(partition: Partition): TestedGroups | null {
  const compared = partition.groups.filter(({ role }) => role === 'compared');
  if (partition.reference === NO_GROUP || compared.length === 0) return null;
  const largest = compared.sort((first, second) => second.drivers - first.drivers).slice(0, MOST_TESTED_GROUPS);
  const groups = [partition.groups[partition.reference], ...largest];
  const groupOf = new Int32Array(partition.groupOf.length).fill(NO_GROUP);
  groups.forEach(({ members }, position) => members.forEach((driver) => (groupOf[driver] = position)));
  return { groups, groupOf };
}
