import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { IdleGrid } from '../../core/replay/fleet/idle-grid.ts';
import { haversineRoadKm } from './plain-dispatcher.ts';

const offset = fc.integer({ min: -50_000, max: 50_000 }).map((steps) => steps / 1e6);
const centres = fc.constantFrom([0, 0], [48, 16], [-17, 180], [69, -180], [82, 20], [-34, -58]);

test('the grid finds the same distances as looking at every driver, across the date line and in the far north too', async () => {
  const offsets = fc.array(fc.tuple(offset, offset), { minLength: 5, maxLength: 120, size: 'max' });
  await fc.assert(
    fc.property(centres, offsets, fc.integer({ min: 1, max: 9 }), ([lat, lon], moves, reachKm) => {
      const places = moves.map(([north, east]) => ({ lat: lat + north, lon: ((lon + east + 540) % 360) - 180 }));
      const grid = new IdleGrid(places.length, 2.25);
      places.forEach((place, driver) => grid.add(driver, place.lat, place.lon));
      places.forEach((_, driver) => driver % 5 === 0 && grid.remove(driver));
      const [drivers, km] = [new Int32Array(6), new Float64Array(6)];
      for (const pickup of places.slice(0, 5)) {
        const found = grid.nearest({ ...pickup, reachKm, draw: 7, canTake: (driver) => driver % 7 > 0 }, drivers, km);
        const expected = places
          .filter((_, driver) => driver % 5 > 0 && driver % 7 > 0)
          .map((place) => haversineRoadKm(place, pickup))
          .filter((distance) => distance <= reachKm)
          .sort((a, b) => a - b)
          .slice(0, 6);
        expect([...km.subarray(0, found)]).toEqual(expected.map((distance) => expect.closeTo(distance, 5)));
        expect(new Set(drivers.subarray(0, found)).size).toBe(found);
      }
    }),
  );
});
