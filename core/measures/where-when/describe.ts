import type { Dispatch, Log } from '../../common/log.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { isCompared, type Partition, type PartitionGroup } from '../groups/partition.ts';
import type { Population } from '../groups/population.ts';
import { RowsByDriver } from '../work/rows-by-driver.ts';
import { HOURS_IN_WEEK, workByHour } from './by-hour.ts';
import { sumAtPickups, workByPlace, type MappedLog } from './by-place.ts';
import { showsMost } from './cell-sums.ts';
import { gridsOver } from './grid.ts';
import type { Activity, WhereWhen } from './types.ts';

const MOST_GROUPS = 40;
const CELLS_ACROSS = { fewest: 10, most: 64 };
/** Trips to a cell, were they spread evenly over a square. Comparing groups needs more than showing a city does. */
const TRIPS_PER_CELL = { everyone: 3, groups: 50 };

/** Where and when the drivers in the measures worked. `fair` is who got each trip under fair dispatch. */
export function describeWhereWhen(
  log: Log,
  population: Population,
  fair: Pick<Dispatch, 'driver'> | null,
  settings: MeasureSettings,
): WhereWhen {
  const rowsOf = ({ driver }: Pick<Dispatch, 'driver'>): RowsByDriver =>
    new RowsByDriver(driver, log.trips.count, log.drivers.ids.length);
  const tripsOf = rowsOf(log.trips);
  const groupings = population.groupings.map(largestComparedGroups);
  const leading = groupings.find((groups) => groups.length > 0);
  // The size of the cells suits the two largest groups of the first comparison, or else all drivers.
  const largest = leading?.slice(0, 2).map(({ members }) => members) ?? [population.members];
  const byWeekday = showsMost(
    largest.map((members) => workByHour(log, tripsOf, members, HOURS_IN_WEEK, settings).hours),
  );
  const mapped = chooseMap({ log, settings, tripsOf, fairTripsOf: fair && rowsOf(fair) }, largest);
  const activityOf = (members: Int32Array): Activity => {
    const { hours, cells } = workByHour(log, tripsOf, members, byWeekday ? HOURS_IN_WEEK : 24, settings);
    const { pickups = 0, waitingHours = 0, cells: places = [] } = mapped ? workByPlace(mapped, members) : {};
    return { totals: { hours: hours.total, pickups, waitingHours }, hours: cells, places };
  };
  return {
    grid: mapped?.grid ?? null,
    waitingPlacedBy: log.positions ? 'positions' : 'drop-offs',
    byWeekday,
    groupings: groupings.map((groups) => ({
      groups: groups.map(({ name, role, members }) => ({ name, role, ...activityOf(members) })),
    })),
    everyone: leading ? null : activityOf(population.members),
  };
}

/** The reference first. */
function largestComparedGroups({ groups, reason }: Partition): PartitionGroup[] {
  const isReference = ({ role }: PartitionGroup): number => Number(role === 'reference');
  return (reason ? [] : groups.filter(isCompared))
    .sort((first, second) => isReference(second) - isReference(first) || second.drivers - first.drivers)
    .slice(0, MOST_GROUPS);
}

/** The finest grid on which most pickups can be shown. */
function chooseMap(unmapped: Omit<MappedLog, 'places' | 'grid'>, groups: Int32Array[]): MappedLog | null {
  const { places, count } = unmapped.log.trips;
  if (!places) return null;
  const wanted = Math.sqrt(count / TRIPS_PER_CELL[groups.length > 1 ? 'groups' : 'everyone']);
  const grids = gridsOver(places, Math.min(CELLS_ACROSS.most, Math.max(CELLS_ACROSS.fewest, wanted)));
  const maps = grids.map((grid) => ({ ...unmapped, places, grid }));
  return maps.find((map) => showsMost(groups.map((members) => sumAtPickups(map, members, () => 1)))) ?? null;
}
