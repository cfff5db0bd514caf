import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function write(folder: string, name: string, content: string[] | Uint8Array) {
  const path = join(folder, name);
  writeFileSync(path, Array.isArray(content) ? `${content.join('\r\n')}\r\n` : content);
  return path;
}

/**
 * Seven men and six women, who each drive four half-hour trips back to back, and so work two hours. The men's rates
 * are 17, 18 … 23 (mean 20) and the women's 13.5, 14.5 … 18.5 (mean 16). By hand, the gap is 4 / 20 = 20%.
 */
export const DRIVERS = Array.from({ length: 13 }, (_, index) => ({
  id: `00${index + 1}`,
  woman: index >= 7,
  rate: index < 7 ? 17 + index : 6.5 + index,
  age: 20 + 3 * index,
}));

const CLOCK = ['09:00', '09:30', '10:00', '10:30', '11:00'];

export const TRIPS = DRIVERS.flatMap(({ id, rate }) =>
  CLOCK.slice(1).map((end, leg) => ({ id, start: CLOCK[leg], end, pay: rate / 2 })),
);

export function cleanTrips(folder: string) {
  const rows = TRIPS.map(({ id, start, end, pay }) => `${id},2026-04-03T${start}Z,2026-04-03T${end}Z,${pay},GBP`);
  return write(folder, 'trips.csv', ['driver_id,pickup_at,dropoff_at,pay,currency', ...rows]);
}

export function roster(folder: string, women = 'women') {
  const rows = DRIVERS.map(({ id, woman, age }) => `${id},${woman ? women : 'men'},${age}`);
  return write(folder, 'drivers.csv', ['driver_id,gender,age', ...rows]);
}
