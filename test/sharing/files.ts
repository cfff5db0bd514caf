import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** 41 made-up drivers with one five-hour trip each. The last is the only non-binary one, and earns `rate` an hour. */
export function writeMembers(folder: string, rate: number) {
  const members = Array.from({ length: 41 }, (_, at) => ({
    id: `member-${at}`,
    gender: at === 40 ? 'non-binary' : at % 3 ? 'male' : 'female',
    depot: at % 2 ? 'north' : 'south',
    pay: 5 * (at === 40 ? rate : 14 + ((at * 7) % 11) / 2),
  }));
  const files = { trips: join(folder, 'jane-doe.csv'), drivers: join(folder, 'drivers.csv') };
  const trip = ({ id, pay }: (typeof members)[0]) =>
    `${id},2026-03-02T08:00:00Z,2026-03-02T13:00:00Z,${pay.toFixed(2)}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(files.trips, ['driver_id,pickup_at,dropoff_at,pay', ...members.map(trip)].join('\n'));
  writeFileSync(
    files.drivers,
    ['driver_id,gender,depot', ...members.map(({ id, gender, depot }) => [id, gender, depot])].join('\n'),
  );
  return files;
}
