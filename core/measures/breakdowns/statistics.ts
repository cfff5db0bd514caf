import type { Log } from '../../common/log.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { chooseDistribution, histogram, quartilesOf } from './distribution.ts';
import { labelOf, referenceName } from '../groups/partition.ts';
import type { Partition } from '../groups/partition.ts';
import { gapsOnBasis } from './hour-bases.ts';
import { loggedHours } from '../work/hours.ts';
import { busySteps, gapsOverTime } from './over-time.ts';
import type { Population } from '../groups/population.ts';
import { splitRates } from './rate-split.ts';
import { difference, pick, sum } from '../summary.ts';
import { takeRateOf } from './take-rate.ts';
import { timelineOf } from '../work/timeline.ts';
import type { DriverTotals } from '../work/totals.ts';
import { payTransparency, transparencyBase, variablePay } from './transparency.ts';
import type {
  BasisGap,
  Grouping,
  GroupingStatistics,
  GroupStatistics,
  Headcount,
  Statistics,
  World,
} from '../types.ts';
import { byHourBasis } from '../../common/hour-bases.ts';

/** What all the groupings have in common. */
type Shared = Pick<Statistics, 'distribution' | 'hasVariablePay'> & {
  steps: [from: number, to: number];
  underFloorAmong: (drivers: Int32Array) => GroupStatistics['underFloor'];
};

interface AlreadyKnown {
  /** The logged world with its intervals, which then need not be drawn again. */
  measured?: World;
  /** Per driver: 1 when they had a week under the floor. */
  underInAWeek?: Uint8Array | null;
}

const NO_FIGURES = {
  histogram: null,
  quartiles: null,
  byHourBasis: null,
  overTime: null,
  underFloor: null,
  takeRate: null,
  transparency: null,
  rateSplit: null,
};

/** The closer look at the logged world, whose totals these must be. */
export function describeLog(
  log: Log,
  population: Population,
  totals: DriverTotals,
  settings: MeasureSettings,
  { measured, underInAWeek }: AlreadyKnown = {},
): Statistics {
  const { members, groupings } = population;
  const floor = settings.hourlyFloor;
  const timeline = timelineOf(log, settings.hours);
  const steps = busySteps(timeline, members, settings);
  const underFloorAmong = (drivers: Int32Array): GroupStatistics['underFloor'] =>
    floor === null
      ? null
      : {
          ...countAmong(drivers, (driver) => difference(totals.rate[driver], floor) < 0),
          ...(underInAWeek && { inAnyWeek: countAmong(drivers, (driver) => underInAWeek[driver] === 1) }),
        };
  const underFloor = underFloorAmong(members);
  const overall = {
    hours: byHourBasis((basis) => sum(pick(loggedHours(log, basis), members))),
    distribution: chooseDistribution(pick(totals.rate, shownDrivers(population)).sort(), settings.minGroup),
    underFloor: floor !== null && underFloor ? { floor, ...underFloor } : null,
    takeRate: takeRateOf(log, members, 1),
    hasVariablePay: members.some((driver) => variablePay(log)[driver] !== 0),
    timeline: { step: timeline.step, starts: timeline.starts.slice(...steps) },
  };
  return {
    ...overall,
    groupings: groupings.map((partition, position) =>
      describeGrouping(
        log,
        partition,
        totals,
        settings,
        { ...overall, steps, underFloorAmong },
        measured?.groupings[position],
      ),
    ),
  };
}

/** The drivers who are in no suppressed group. */
function shownDrivers({ members, groupings }: Population): Int32Array {
  const suppressed = groupings.flatMap(({ groups }) => groups.filter((group) => group.suppressed));
  const hidden = new Set(suppressed.flatMap((group) => [...group.members]));
  return members.filter((driver) => !hidden.has(driver));
}

function countAmong(members: Int32Array, counts: (driver: number) => boolean): Headcount {
  const drivers = members.filter(counts).length;
  return { drivers, share: drivers / members.length };
}

function describeGrouping(
  log: Log,
  partition: Partition,
  totals: DriverTotals,
  settings: MeasureSettings,
  { distribution, hasVariablePay, steps, underFloorAmong }: Shared,
  measured: Grouping | undefined,
): GroupingStatistics {
  const { minGroup } = settings;
  const rates = partition.groups.map(({ members }) => pick(totals.rate, members).sort());
  const onBasis = byHourBasis((basis): BasisGap[] =>
    basis === settings.hours && measured
      ? measured.groups.map(({ drivers, meanRate, gap, gapInterval }) => ({ drivers, meanRate, gap, gapInterval }))
      : gapsOnBasis(log, partition, basis, settings),
  );
  const overTime = gapsOverTime(timelineOf(log, settings.hours), partition, settings);
  const transparency = payTransparency(partition, rates, hasVariablePay ? variablePay(log) : null, minGroup);
  const rateSplits = splitRates(partition, totals, loggedHours(log, 'on-trip'));
  const groups = partition.groups.map((group, position): GroupStatistics => {
    if (group.suppressed) return { ...labelOf(group), ...NO_FIGURES };
    return {
      ...labelOf(group),
      histogram: distribution && histogram(rates[position], distribution.cuts),
      quartiles: quartilesOf(rates[position], minGroup),
      byHourBasis: byHourBasis((basis) => onBasis[basis][position]),
      overTime: overTime[position].slice(...steps),
      underFloor: underFloorAmong(group.members),
      takeRate: takeRateOf(log, group.members, minGroup)?.rate ?? null,
      transparency: transparency[position],
      rateSplit: rateSplits[position],
    };
  });
  return {
    by: partition.by,
    reference: referenceName(partition),
    transparencyBase: partition.groups[transparencyBase(partition)]?.name ?? null,
    groups,
  };
}
