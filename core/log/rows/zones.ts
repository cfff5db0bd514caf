import type { Labels } from '../../tables/declaration.ts';
import type { BatchOf } from '../../tables/kinds.ts';
import { valueKey } from '../drivers/spelling.ts';
import { REASON_CODE } from '../selection/reasons.ts';
import { NO_LABEL } from './labels.ts';

type Point = [lat: number, lon: number];

/** A spreadsheet turns zone 08 into 8, and a data frame into 8.0. */
function zoneKey(name: string): string {
  return valueKey(name).replace(/^0*(\d+?)(\.0+)?$/, '$1');
}

/** The centre of each zone. A zone in several parts has the mean of their centres. */
export class ZoneTable {
  private readonly parts = new Map<string, Map<string, Point>>();
  private readonly centres = new Map<string, Point>();

  /** Marks the rows that repeat an earlier one in `reasonCode`. */
  add({ count, zone, lat, lon }: BatchOf<'zones'>, reasonCode: Uint8Array): void {
    for (let row = 0; row < count; row++) {
      const key = zoneKey(zone.values[zone.codes[row]]);
      const points = this.parts.get(key) ?? new Map<string, Point>();
      const point: Point = [lat[row], lon[row]];
      if (points.has(point.join())) reasonCode[row] = REASON_CODE.duplicate;
      this.parts.set(key, points.set(point.join(), point));
    }
  }

  /** Call it once every zone has been added. */
  private centreOf(name: string): Point | undefined {
    const key = zoneKey(name);
    const parts = this.parts.get(key);
    if (parts && !this.centres.has(key)) {
      const points = [...parts.values()].sort((first, second) => first[0] - second[0] || first[1] - second[1]);
      const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
      this.centres.set(key, [mean(0), mean(1)]);
    }
    return this.centres.get(key);
  }

  /** The coordinates of a batch's places, with centres for those that are missing, and how many zones had none. */
  place(zone: Labels | null, lat: Float64Array | null, lon: Float64Array | null): Placed {
    if (!zone) return { lat, lon, unplaced: 0 };
    const centres = zone.values.map((name) => this.centreOf(name));
    let unplaced = 0;
    for (let row = 0; row < zone.codes.length; row++) {
      if (zone.codes[row] === NO_LABEL || (lat && !Number.isNaN(lat[row]))) continue;
      const centre = centres[zone.codes[row]];
      if (centre) {
        (lat ??= new Float64Array(zone.codes.length).fill(NaN))[row] = centre[0];
        (lon ??= new Float64Array(zone.codes.length).fill(NaN))[row] = centre[1];
      } else unplaced++;
    }
    return { lat, lon, unplaced };
  }
}

interface Placed {
  lat: Float64Array | null;
  lon: Float64Array | null;
  unplaced: number;
}
