import { sharedFloats } from '../../common/log.ts';
import { USED } from '../selection/reasons.ts';

export type CompareRows = (first: number, second: number) => number;
export type NumberColumn = Float64Array | Int32Array | Uint8Array;

/** Below this, insertion is quicker than another round of buckets. */
const SMALL_RANGE = 24;
/** Keys that stay bunched after this many rounds are compared instead. */
const MOST_ROUNDS = 6;

export function allRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** Several times quicker than a typed array's own `filter`. */
export function rowsWhere(rows: Int32Array, isWanted: (row: number) => boolean): Int32Array {
  const wanted = new Int32Array(rows.length);
  let count = 0;
  for (let index = 0; index < rows.length; index++) if (isWanted(rows[index])) wanted[count++] = rows[index];
  return wanted.slice(0, count);
}

/** Those of `rows` that are still used, moved to the front of the same array. */
export function keepUsed(rows: Int32Array, reasonCode: Uint8Array): Int32Array {
  let kept = 0;
  for (let index = 0; index < rows.length; index++) if (reasonCode[rows[index]] === USED) rows[kept++] = rows[index];
  return rows.subarray(0, kept);
}

export function pick(column: ArrayLike<number>, rows: Int32Array, into = sharedFloats(rows.length)): Float64Array {
  for (let index = 0; index < rows.length; index++) into[index] = column[rows[index]];
  return into.subarray(0, rows.length);
}

/** Orders rows by each column in turn, the highest value first and a missing one last. */
export function byContent(optionalColumns: (NumberColumn | null)[]): CompareRows {
  const columns = optionalColumns.filter((column) => column !== null);
  return (first, second) => {
    for (const column of columns) {
      const a = column[first];
      const b = column[second];
      if (a === b) continue;
      if (!Number.isNaN(a)) return a < b ? 1 : -1;
      if (!Number.isNaN(b)) return 1;
    }
    return 0;
  };
}

/**
 * Sorts `rows` in place by a finite key and then by `breakTie`, keeping the order of rows that still tie. Times are
 * spread fairly evenly, so dealing them into buckets takes linear time, several times less than comparing them.
 */
export function sortRows(rows: Int32Array, key: Float64Array, breakTie: CompareRows = () => 0): Int32Array {
  const spare = new Int32Array(rows.length);
  const compare: CompareRows = (first, second) => key[first] - key[second] || breakTie(first, second);

  const sortRange = (from: number, to: number, round: number): void => {
    if (to - from <= SMALL_RANGE) return sortByInsertion(rows, from, to, compare);
    const ends = round < MOST_ROUNDS ? dealIntoBuckets(rows.subarray(from, to), spare, key) : null;
    if (!ends) return void rows.subarray(from, to).sort(compare);
    for (let bucket = 0, start = 0; bucket < ends.length; start = ends[bucket++]) {
      if (ends[bucket] - start > 1) sortRange(from + start, from + ends[bucket], round + 1);
    }
  };
  sortRange(0, rows.length, 0);
  return rows;
}

function sortByInsertion(rows: Int32Array, from: number, to: number, compare: CompareRows): void {
  for (let next = from + 1; next < to; next++) {
    const row = rows[next];
    let place = next;
    for (; place > from && compare(rows[place - 1], row) > 0; place--) rows[place] = rows[place - 1];
    rows[place] = row;
  }
}

/** Gives the end of each bucket, or null when the keys cannot be told apart. */
function dealIntoBuckets(rows: Int32Array, spare: Int32Array, key: Float64Array): Int32Array | null {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let index = 0; index < rows.length; index++) {
    const value = key[rows[index]];
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  const buckets = rows.length >> 1;
  const scale = (buckets - 1) / (highest - lowest);
  if (!Number.isFinite(scale)) return null;

  const next = new Int32Array(buckets + 1);
  for (let index = 0; index < rows.length; index++) next[(((key[rows[index]] - lowest) * scale) | 0) + 1]++;
  for (let bucket = 1; bucket <= buckets; bucket++) next[bucket] += next[bucket - 1];
  for (let index = 0; index < rows.length; index++) {
    spare[next[((key[rows[index]] - lowest) * scale) | 0]++] = rows[index];
  }
  rows.set(spare.subarray(0, rows.length));
  return next.subarray(0, buckets);
}

/** One driver's rows, in the order in which they were given. */
export type RowsOfDriver = (driver: number) => Int32Array;

export function groupByDriver(rows: Int32Array, driver: Int32Array, driverCount: number): RowsOfDriver {
  const starts = new Int32Array(driverCount + 1);
  for (let index = 0; index < rows.length; index++) starts[driver[rows[index]] + 1]++;
  for (let code = 1; code <= driverCount; code++) starts[code] += starts[code - 1];
  const next = starts.slice();
  const grouped = new Int32Array(rows.length);
  for (let index = 0; index < rows.length; index++) grouped[next[driver[rows[index]]]++] = rows[index];
  return (code) => grouped.subarray(starts[code], starts[code + 1]);
}

/** Calls `visit` with each stretch of two or more neighbouring rows that are `alike`. */
export function forEachRun(
  rows: Int32Array,
  alike: (first: number, second: number) => boolean,
  visit: (run: Int32Array) => void,
): void {
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && alike(rows[start], rows[end])) end++;
    if (end - start > 1) visit(rows.subarray(start, end));
  }
}
