import type { AuditResult } from '../audit/result.ts';
import { WORLD_NAMES, type WorldName } from '../common/log.ts';
import type { Worded } from '../common/messages/words.ts';
import type * as measures from '../measures/types.ts';

/** The measures as the report gets them, with their reasons in words. */
export type World = Worded<measures.World>;
export type Grouping = Worded<measures.Grouping>;
export type Group = Worded<measures.Group>;
export type Adjustment = Worded<measures.Adjustment>;

type Account = Worded<AuditResult>['data'];

/** An audit's result, whole or as `protectForSharing` leaves it. Everything in this folder takes either. */
export interface ReportResult extends Omit<Worded<AuditResult>, 'data'> {
  data: Omit<Account, 'totals'> & { totals: Account['totals'] | null };
  /** Why figures were taken out: the overall ones, and those of each grouping. */
  withheld?: { overall: string | null; groupings: (string | null)[] };
}

export type GroupWithGap = Group & { gap: number };

/** Whether chance is ruled out: by the p-value and the interval together. */
export function isFinding({ significant }: Pick<Group, 'significant'>): boolean {
  return significant === true;
}

export function worldsOf(result: ReportResult): { name: WorldName; world: World }[] {
  return WORLD_NAMES.flatMap((name) => {
    const world = result.worlds[name];
    return world ? [{ name, world }] : [];
  });
}

export function groupingName(grouping: { by: string[] }): string {
  return grouping.by.join(' × ');
}

export function comparedGroups(grouping: Grouping | undefined): GroupWithGap[] {
  return (grouping?.groups ?? []).filter(
    (group): group is GroupWithGap => group.role === 'compared' && group.gap !== null,
  );
}

/** The group that the finding is about: the largest gap that chance does not explain, else the largest gap. */
export function leadingGroup(grouping: Grouping | undefined): GroupWithGap | undefined {
  const compared = comparedGroups(grouping);
  const findings = compared.filter(isFinding);
  return (findings.length > 0 ? findings : compared).sort((a, b) => Math.abs(b.gap) - Math.abs(a.gap)).at(0);
}

/** The grouping that page one is about: the first that has a gap to report. */
export function leadingGrouping(result: ReportResult): number {
  return Math.max(
    0,
    result.worlds.logged.groupings.findIndex((grouping) => comparedGroups(grouping).length > 0),
  );
}

/** The same group in another world or in the statistics. A real group can share the unknown row's name. */
export function sameGroup<Row extends Pick<Group, 'name' | 'role'>>(
  grouping: { groups: Row[] } | undefined,
  group: Pick<Group, 'name' | 'role'>,
): Row | undefined {
  return grouping?.groups.find(({ name, role }) => name === group.name && role === group.role);
}
