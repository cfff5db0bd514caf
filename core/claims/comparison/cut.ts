import type { Trips } from '../../common/log.ts';
import { concatenate, quantile } from '../../measures/summary.ts';
import { type DriverHistory, type SideName, SIDES } from './history.ts';
import type { CutOverTrips } from './types.ts';

/** The bins are centred on 5%, 10% and so on, so that a fixed commission falls in one of them and not on an edge. */
const CUT_EDGES = Array.from({ length: 13 }, (_, edge) => (2.5 + 5 * edge) / 100);
const FARE_QUANTILES = [0.2, 0.4, 0.6, 0.8];

/** How the platform's cut differs from trip to trip. Null unless enough drivers have riders' fares on both sides. */
export function cutOverTrips({ pay, riderFare }: Trips, drivers: DriverHistory[], fewest: number): CutOverTrips | null {
  const withFares = (side: SideName): number => drivers.filter((own) => own[side].faredTrips.length > 0).length;
  if (!riderFare || SIDES.some((side) => withFares(side) < fewest)) return null;
  const overTrips = (side: SideName, valueOf: (trip: number) => number): Float64Array =>
    concatenate(drivers.map((own) => Float64Array.from(own[side].faredTrips, valueOf)));
  const cuts = bySide((side) => overTrips(side, (trip) => 1 - pay[trip] / riderFare[trip]).sort());
  const fares = concatenate(SIDES.map((side) => overTrips(side, (trip) => riderFare[trip]))).sort();
  const fareEdges = [...new Set(FARE_QUANTILES.map((share) => roundFare(quantile(fares, share))))].filter(
    (edge) => edge > fares[0] && edge <= fares[fares.length - 1],
  );

  const spread = bySide((side) => {
    const counts = new Array<number>(CUT_EDGES.length + 1).fill(0);
    for (const cut of cuts[side]) counts[binOf(cut, CUT_EDGES)]++;
    return counts.map((count) => count / cuts[side].length);
  });
  const byFare = bySide((side) => {
    const bands = binsOf(fareEdges).map(() => ({ pay: 0, fares: 0, drivers: new Set<number>() }));
    for (const own of drivers) {
      for (const trip of own[side].faredTrips) {
        const band = bands[binOf(riderFare[trip], fareEdges)];
        band.pay += pay[trip];
        band.fares += riderFare[trip];
        band.drivers.add(own.driver);
      }
    }
    return bands.map((band) => (band.drivers.size >= fewest ? 1 - band.pay / band.fares : null));
  });
  return {
    spread: binsOf(CUT_EDGES).map((bin, position) => ({ ...bin, ...bySide((side) => spread[side][position]) })),
    quantiles: bySide((side) => {
      const [low, median, high] = [0.1, 0.5, 0.9].map((share) => quantile(cuts[side], share));
      return { low, median, high };
    }),
    byFare: binsOf(fareEdges).map((bin, position) => ({ ...bin, ...bySide((side) => byFare[side][position]) })),
  };
}

function bySide<Value>(valueOf: (side: SideName) => Value): Record<SideName, Value> {
  return { before: valueOf('before'), after: valueOf('after') };
}

function roundFare(fare: number): number {
  return Number(fare.toPrecision(fare < 10 ? 1 : 2));
}

function binsOf(edges: number[]): { from: number | null; to: number | null }[] {
  return [null, ...edges].map((from, position) => ({ from, to: edges.at(position) ?? null }));
}

function binOf(value: number, edges: number[]): number {
  let bin = 0;
  while (bin < edges.length && value >= edges[bin]) bin++;
  return bin;
}
