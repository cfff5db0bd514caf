import { median } from '../../measures/summary.ts';

/** Gives the cell of a place, from 0. */
export type CellOf = (lat: number, lon: number) => number;

/** Cuts the map into 2 ^ `depth` cells that hold about equally many of the rows' places (a k-d tree). */
export function cutIntoCells(lat: ArrayLike<number>, lon: ArrayLike<number>, rows: number[], depth: number): CellOf {
  if (depth === 0) return () => 0;
  const axis = depth % 2 === 0 ? lat : lon;
  const cut = median(Float64Array.from(rows, (row) => axis[row]).sort());
  const [below, above] = [true, false].map((side) =>
    cutIntoCells(
      lat,
      lon,
      rows.filter((row) => axis[row] < cut === side),
      depth - 1,
    ),
  );
  const half = 2 ** (depth - 1);
  return (ownLat, ownLon) =>
    (axis === lat ? ownLat : ownLon) < cut ? below(ownLat, ownLon) : half + above(ownLat, ownLon);
}
