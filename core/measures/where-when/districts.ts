import * as z from 'zod';
import { InputError } from '../../common/errors.ts';
import { message } from '../../text/message.ts';

export const MOST_DISTRICT_BYTES = 50_000_000;
const MOST_DISTRICTS = 5000;
/** About ten metres. Finer bends do not show on a map of a city, and would only swell the case and the report. */
const DECIMALS = 4;
const DEEPEST_COLLECTION = 8;

const point = z.tuple([z.number(), z.number()], z.unknown());
const polygon = z.array(z.array(point));
const geometry = z.discriminatedUnion('type', [
  z.object({ type: z.literal('Polygon'), coordinates: polygon }),
  z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(polygon) }),
  z.object({ type: z.literal('GeometryCollection'), geometries: z.array(z.unknown()) }),
]);
const feature = z.object({ geometry: z.unknown(), properties: z.record(z.string(), z.unknown()).nullish() });
const collection = z.object({ features: z.array(feature) });

/** The user's own boundaries, drawn with the maps. A ring's points are longitude, then latitude. */
export const districtsSchema = z
  .array(z.strictObject({ name: z.string().nullable(), rings: z.array(z.array(z.tuple([z.number(), z.number()]))) }))
  .max(MOST_DISTRICTS);
export type Districts = z.output<typeof districtsSchema>;

/** Reads the polygons of a GeoJSON text (RFC 7946). Points and lines are passed over. */
export function parseDistricts(text: string, file: string): Districts {
  if (text.length > MOST_DISTRICT_BYTES) throw new InputError(message('districts.too-large', { file }));
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new InputError(message('districts.not-geojson', { file }), { cause });
  }
  const features = collection.safeParse(json).data?.features ?? [
    { geometry: json },
    feature.safeParse(json).data ?? { geometry: null },
  ];
  const districts = features.flatMap(({ geometry: given, properties }: z.output<typeof feature>) => {
    const rings = ringsOf(given).map(simplified);
    return rings.length > 0 ? { name: nameAmong(properties ?? {}), rings } : [];
  });
  if (districts.length === 0) throw new InputError(message('districts.not-geojson', { file }));
  if (districts.length > MOST_DISTRICTS) throw new InputError(message('districts.too-large', { file }));
  const isInDegrees = ([lon, lat]: number[]): boolean => Math.abs(lon) <= 180 && Math.abs(lat) <= 90;
  if (districts.every(({ rings }) => rings.flat().every(isInDegrees))) return districts;
  throw new InputError(message('districts.not-degrees', { file }));
}

/** A collection's polygons make one district. RFC 7946 advises against nesting them, so few levels are followed. */
function ringsOf(given: unknown, depth = 0): z.output<typeof polygon> {
  const shape = geometry.safeParse(given).data;
  if (!shape || depth > DEEPEST_COLLECTION) return [];
  if (shape.type === 'GeometryCollection') return shape.geometries.flatMap((part) => ringsOf(part, depth + 1));
  return shape.type === 'Polygon' ? shape.coordinates : shape.coordinates.flat();
}

function nameAmong(properties: Record<string, unknown>): string | null {
  const texts = Object.entries(properties).filter(([, value]) => typeof value === 'string' && /\p{L}/u.test(value));
  const named = [/^(name|nom|nombre)$/i, /name|nom|district|community|zone|bezirk|barrio|quartier|ward|borough/i]
    .flatMap((pattern) => texts.filter(([key]) => pattern.test(key)))
    .at(0);
  return named ? String(named[1]).slice(0, 80) : null;
}

function simplified(ring: z.output<typeof point>[]): [number, number][] {
  const points = ring.map(([lon, lat]): [number, number] => [
    Number(lon.toFixed(DECIMALS)),
    Number(lat.toFixed(DECIMALS)),
  ]);
  return points.filter(([lon, lat], at) => at === 0 || lon !== points[at - 1][0] || lat !== points[at - 1][1]);
}
