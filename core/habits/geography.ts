import { USUAL_DETOUR } from './none.ts';

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;
export const KM_PER_DEGREE: number = EARTH_RADIUS_KM * RADIANS;

/**
 * Writes a place as x, y and z in km from the Earth's centre. A distance is then a square root, and the chord
 * is within 0.001% of the great circle up to 100 km.
 */
export function writePoint(lat: number, lon: number, into: Float64Array): void {
  const fromAxis = EARTH_RADIUS_KM * cosDegrees(lat);
  into[0] = fromAxis * cosDegrees(lon);
  into[1] = fromAxis * cosDegrees(90 - lon);
  into[2] = EARTH_RADIUS_KM * cosDegrees(90 - lat);
}

/** The cosine's Taylor coefficients, highest power first. They reach full precision within a right angle. */
const COSINE_SERIES = new Float64Array(11).fill(1);
for (let term = 1; term <= 10; term++)
  COSINE_SERIES[10 - term] = -COSINE_SERIES[11 - term] / (2 * term * (2 * term - 1));

/**
 * `Math.cos` differs in its last bit between Node and Electron, and one changed choice changes the rest of a replay.
 * Sums and products are the same everywhere.
 */
export function cosDegrees(degrees: number): number {
  const turned = Math.abs(degrees - 360 * Math.round(degrees / 360));
  const angle = (turned > 90 ? 180 - turned : turned) * RADIANS;
  let cosine = 0;
  for (let term = 0; term < COSINE_SERIES.length; term++) cosine = cosine * angle * angle + COSINE_SERIES[term];
  return turned > 90 ? -cosine : Math.max(0, cosine);
}

const [from, to] = [new Float64Array(3), new Float64Array(3)];

export function roadKm(fromLat: number, fromLon: number, toLat: number, toLon: number): number {
  writePoint(fromLat, fromLon, from);
  writePoint(toLat, toLon, to);
  return USUAL_DETOUR * Math.sqrt((from[0] - to[0]) ** 2 + (from[1] - to[1]) ** 2 + (from[2] - to[2]) ** 2);
}

/** The straight line on a flat map, which is quicker and as good within a city. */
export function straightKm(fromLat: number, fromLon: number, toLat: number, toLon: number): number {
  const north = toLat - fromLat;
  const east = (toLon - fromLon) * cosDegrees(fromLat);
  return KM_PER_DEGREE * Math.sqrt(north * north + east * east);
}
