import { createHash } from 'node:crypto';
import { InputError } from '../common/errors.ts';
import { appearedAt, UNSERVED, WORLD_NAMES, type Dispatch, type Log, type WorldName } from '../common/log.ts';
import { compareText } from '../common/text.ts';
import { NO_GROUP, type Partition, type PartitionGroup } from '../measures/groups/partition.ts';
import { choosePopulation, type Population } from '../measures/groups/population.ts';
import { driverTotals } from '../measures/work/totals.ts';
import { pickupIn } from './replay/pickup.ts';
import type { AuditRun } from './run.ts';
import { replaysOf } from './saved-runs.ts';

type Row = (string | number | null)[];

/** How drivers appear in a table meant for sharing. */
interface Disguise {
  population: Population;
  /** Per driver. Null for a member of a group under the minimum size. */
  pseudonyms: (string | null)[];
  hiddenDrivers: number;
}

const WITHHELD = 'withheld';

/** One row for each driver in the measures, header first. Drivers of groups under the minimum size have no row. */
export function driverRows(log: Log, run: AuditRun): Iterable<Row> {
  const { population, pseudonyms } = disguise(log, run);
  const worlds = worldsOf(log, run);
  const totals = worlds.map(([, dispatch]) => driverTotals(log, dispatch, run.result.settings));
  const header = [
    'driver',
    ...population.groupings.map(({ by }) => by.join(' × ')),
    ...worlds.flatMap(([world]) => ['trips', 'pay', 'tips', 'hours', 'rate'].map((figure) => `${world}_${figure}`)),
  ];
  const rows = [...population.members]
    .filter((driver) => pseudonyms[driver] !== null)
    .map((driver): Row => [
      pseudonyms[driver],
      ...population.groupings.map((partition) => groupOf(partition, driver).name),
      ...totals.flatMap(({ trips, pay, tips, hours, rate }) =>
        [trips, pay, tips, hours, rate].map((column) => rounded(column[driver], 9)),
      ),
    ]);
  return [header, ...rows.sort((first, second) => compareText(String(first[0]), String(second[0])))];
}

/** One row for each job, header first: who got it in each world. An unserved job has no driver. */
export function assignmentRows(log: Log, run: AuditRun): Iterable<Row> {
  const { trips } = log;
  replaysOf(run, trips.count);
  const { pseudonyms, hiddenDrivers } = disguise(log, run);
  const worlds = worldsOf(log, run);
  // With too few drivers withheld, a world's total less the jobs shown would give their pay.
  const isPoolSafe = hiddenDrivers === 0 || hiddenDrivers >= run.result.settings.minGroup;
  const cellsFor = (dispatch: Dispatch, trip: number): Row => {
    const { waitMinutes, pickupKm } = pickupIn(run, trips, dispatch, trip);
    const driver = dispatch.driver[trip];
    return [
      driver === UNSERVED ? null : (pseudonyms[driver] ?? WITHHELD),
      rounded(waitMinutes, 3),
      rounded(pickupKm, 3),
    ];
  };
  function* rows(): Generator<Row> {
    const figures = ['driver', 'wait_minutes', 'pickup_km'];
    yield ['job', 'appeared_at', 'pay', ...worlds.flatMap(([world]) => figures.map((figure) => `${world}_${figure}`))];
    for (let trip = 0; trip < trips.count; trip++) {
      const showsPay = isPoolSafe && pseudonyms[trips.driver[trip]] !== null;
      const job = [trip + 1, new Date(appearedAt(trips, trip)).toISOString(), showsPay ? trips.pay[trip] : WITHHELD];
      yield [...job, ...worlds.flatMap(([, dispatch]) => cellsFor(dispatch, trip))];
    }
  }
  return rows();
}

function worldsOf(log: Log, { replays }: AuditRun): [WorldName, Dispatch][] {
  if (!replays) return [['logged', log.trips]];
  return WORLD_NAMES.map((world) => [world, world === 'logged' ? log.trips : replays[world]]);
}

function disguise(log: Log, { result }: AuditRun): Disguise {
  const population = choosePopulation(log, result.settings);
  const hidden = population.members.filter((driver) =>
    population.groupings.some((partition) => groupOf(partition, driver).suppressed),
  );
  if (hidden.length > 0 && population.groupings.length > 1) {
    throw new InputError(
      'With attributes side by side, a table of drivers or jobs would let a reader work out the pay of a group ' +
        'under the minimum size. Export one attribute at a time, or merge the small groups.',
    );
  }
  const pseudonyms: Disguise['pseudonyms'] = pseudonymsFor(log);
  for (const driver of hidden) pseudonyms[driver] = null;
  return { population, pseudonyms, hiddenDrivers: hidden.length };
}

/** Numbered in an order keyed by the trips themselves, which a reader who has only the report cannot repeat. */
function pseudonymsFor({ drivers, trips }: Log): string[] {
  const key = createHash('sha256').update(trips.pay).update(trips.dropoffAt).digest();
  const hashes = drivers.ids.map((id) => createHash('sha256').update(key).update(id).digest('hex'));
  const digits = String(hashes.length).length;
  const pseudonyms = new Array<string>(hashes.length);
  [...hashes.keys()]
    .sort((first, second) => compareText(hashes[first], hashes[second]))
    .forEach((driver, rank) => (pseudonyms[driver] = `Driver ${String(rank + 1).padStart(digits, '0')}`));
  return pseudonyms;
}

/** For a driver in the measures. The unknown row comes last. */
function groupOf({ groups, groupOf: positions }: Partition, driver: number): PartitionGroup {
  return groups[positions[driver] === NO_GROUP ? groups.length - 1 : positions[driver]];
}

function rounded(value: number | null, decimals: number): number | null {
  return value === null ? null : Number(value.toFixed(decimals));
}
