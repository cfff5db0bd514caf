import {
  type Evidence,
  type GroupCauses,
  type Part,
  PART_NAMES,
  type PartName,
  type Verdict,
} from '../../causes/types.ts';
import { type Grouping, type GroupWithGap, leadingGroup, type ReportResult } from '../result.ts';

/** The comparison that the findings are about. */
export interface Subject {
  result: ReportResult;
  position: number;
  grouping: Grouping | undefined;
  group: GroupWithGap | undefined;
  causes: GroupCauses | undefined;
  /** The two groups, as values for a sentence. */
  pair: Record<'group' | 'reference', { drivers: string }>;
}

const FROM_PAY: PartName[] = ['prices', 'tips', 'bonuses'];
const FROM_TRIPS: PartName[] = [...FROM_PAY, 'services', 'speed', 'shifts'];

/** The causes that each level of evidence can show. */
const CAUSES_SHOWN_BY: Record<Evidence, PartName[]> = {
  sample: FROM_PAY,
  trips: FROM_TRIPS,
  decisions: [...FROM_TRIPS, 'dispatch', 'accepting', 'cruising'],
};

export function isFound({ finding }: Verdict): boolean {
  return finding === 'against' || finding === 'in-favour';
}

/** Everything that is said or drawn about causes passes through here, so none of it can outrun the evidence. */
function withinEvidence(causes: GroupCauses, evidence: Evidence): GroupCauses {
  const dispatch: GroupCauses['dispatch'] =
    evidence === 'decisions' || causes.dispatch.finding === 'unknown'
      ? causes.dispatch
      : {
          finding: 'unknown',
          reason: evidence === 'sample' ? 'sample' : 'no-offers',
          needs: [],
          through: [],
          preference: null,
        };
  const side = causes.gap < 0 ? 'in-favour' : 'against';
  const tests: Partial<Record<PartName, Verdict>> = { dispatch, prices: causes.prices };
  const likelyCauses = causes.likelyCauses.filter(
    (part) => CAUSES_SHOWN_BY[evidence].includes(part) && (tests[part]?.finding ?? side) === side,
  );
  return { ...causes, dispatch, likelyCauses };
}

/** The causes of every gap in the audit. Empty for a run that release 0.1.0 saved. */
export function allCauses({ causes }: ReportResult): GroupCauses[] {
  return causes?.groups.map((group) => withinEvidence(group, causes.evidence)) ?? [];
}

/** The parts of a gap: its likely causes, then the others by size. */
export function partsInOrder({ parts, likelyCauses }: GroupCauses): [PartName, Part][] {
  const size = (part: PartName): number => Math.abs(parts[part]?.gap ?? 0);
  const others = PART_NAMES.filter((part) => !likelyCauses.includes(part)).sort((a, b) => size(b) - size(a));
  return [...likelyCauses, ...others].flatMap((name): [PartName, Part][] => (parts[name] ? [[name, parts[name]]] : []));
}

export function subjectOf(result: ReportResult, position: number): Subject {
  const grouping = result.worlds.logged.groupings.at(position);
  const group = leadingGroup(grouping);
  const causes = allCauses(result).find((row) => row.grouping === position && row.group === group?.name);
  const pair = { group: { drivers: group?.name ?? '' }, reference: { drivers: grouping?.reference ?? '' } };
  return { result, position, grouping, group, causes, pair };
}
