import { InputError } from '../common/errors.ts';
import { createRandom, drawNormal } from '../common/random.ts';
import { countOf, formatCount } from '../common/text.ts';
import type { InputTable } from '../import/table.ts';

/** Pickups are uniform from 0 to this, as in the paper. A trip no longer than it can cost more than it pays. */
export const LONGEST_PICKUP = 0.5;

const LONGEST_TRIP = 1000;
const SYNTHETIC = { trips: 2000, median: 1.6, logDeviation: 0.9, seed: 2018 };
const USUAL_COLUMNS = ['trip_distance', 'distance', 'distance_km', 'trip_km', 'trip_miles'];

/** Where the jobs' pay comes from: in the paper a job pays its trip's distance. */
export interface DistanceSource {
  synthetic: boolean;
  /** The file's name, or the synthetic distribution in words. */
  source: string;
  column: string | null;
  read: number;
  used: number;
  leftOut: { empty: number; short: number };
}

export interface Distances extends DistanceSource {
  values: Float64Array;
}

/** The same stand-in for a file whatever the experiment's seed. */
export function syntheticDistances(keepShortTrips = false): Distances {
  const { trips, median, logDeviation, seed } = SYNTHETIC;
  const random = createRandom(seed);
  const draw = (): number => Math.round(100 * median * Math.exp(logDeviation * drawNormal(random))) / 100;
  const source = `log-normal, median ${median}, log standard deviation ${logDeviation}`;
  return {
    synthetic: true,
    source,
    column: null,
    ...usable(Float64Array.from({ length: trips }, draw), keepShortTrips),
  };
}

export function distancesFromTable(
  table: InputTable,
  chosenColumn: string | undefined,
  keepShortTrips = false,
): Distances {
  const column = chosenColumn === undefined ? distanceColumn(table) : (table.find(chosenColumn) ?? chosenColumn);
  const values = table.numbers(column);
  const bad = values.findIndex((value) => value < 0 || value > LONGEST_TRIP);
  if (bad >= 0) {
    throw new InputError(
      `${table.name}, line ${table.lines[bad]}: "${column}" is ${values[bad]}, but a trip's distance must be from 0 ` +
        `to ${formatCount(LONGEST_TRIP)} miles or kilometres.`,
    );
  }
  return { synthetic: isMarkedSynthetic(table), source: table.name, column, ...usable(values, keepShortTrips) };
}

function distanceColumn(table: InputTable): string {
  const found = USUAL_COLUMNS.map((name) => table.find(name)).find((header) => header !== null);
  if (found) return found;
  const [first] = table.headers;
  if (table.headers.length > 1) {
    throw new InputError(
      `${table.name} has no column "trip_distance". Name one with --distance-column: ${table.headers.join(', ')}.`,
    );
  }
  if (/^[\d.,\s]+$/.test(first)) {
    throw new InputError(`${table.name} starts with a number, ${first}. Put the header "trip_distance" above it.`);
  }
  return first;
}

/** The files that `fairclear simulate` writes say so in a column. */
function isMarkedSynthetic(table: InputTable): boolean {
  const column = table.find('synthetic');
  return column !== null && table.text(column).some((value) => value?.toLowerCase() === 'true');
}

function usable(all: Float64Array, keepShortTrips: boolean): Pick<Distances, 'read' | 'used' | 'leftOut' | 'values'> {
  const present = all.filter((value) => !Number.isNaN(value));
  const values = keepShortTrips ? present : present.filter((value) => value > LONGEST_PICKUP);
  const leftOut = { empty: all.length - present.length, short: present.length - values.length };
  return { read: all.length, used: values.length, leftOut, values };
}

export function checkEnoughTrips({ source, used, leftOut }: DistanceSource, jobs: number): void {
  if (used >= jobs) return;
  const short = `; --keep-short-trips would add ${formatCount(leftOut.short)} of ${LONGEST_PICKUP} or less`;
  throw new InputError(
    `A batch needs ${countOf(jobs, 'trip')}, and ${source} has ${formatCount(used)}${leftOut.short > 0 ? short : ''}.`,
  );
}
